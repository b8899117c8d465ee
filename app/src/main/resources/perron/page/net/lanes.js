// Gives tracks that run side by side a lane each, and lines a station's platforms up with them. Lanes are counted to
// the right of the direction of travel, and the map decides how many pixels one is wide.

import { angleAt } from "./course.js";

/** @import { Line, Place } from "./net.js" */

/** @param {Line[]} lines */
export function spreadLines(lines) {
  const pairs = d3.group(
    lines,
    ({ from, to }) => `${Math.min(from.index, to.index)} ${Math.max(from.index, to.index)}`,
  );
  for (const bundle of pairs.values()) {
    const start = bundle[0].from;
    /** @param {Line} line */
    const sense = (line) => (line.from === start ? 1 : -1);
    // Each direction keeps to its right, and the first of its lines lies outermost.
    const across = d3.sort(bundle, (line) =>
      line.directed ? sense(line) * (bundle.length - bundle.indexOf(line)) : 0,
    );
    across.forEach((line, i) => {
      line.lane = sense(line) * (i - (bundle.length - 1) / 2);
      line.abreast = bundle.length;
    });
  }
}

/** @param {Place} place */
export function alignPlatforms(place) {
  // Doubling the angles makes opposite directions agree, and not cancel.
  const sin = d3.sum(place.lines, (line) => Math.sin(2 * angleAt(line, place)));
  const cos = d3.sum(place.lines, (line) => Math.cos(2 * angleAt(line, place)));
  place.angle = Math.atan2(sin, cos) / 2;
  place.abreast = d3.max(place.lines, (line) => line.abreast) ?? 1;
  /** @param {string[]} ids */
  const side = (ids) =>
    d3.mean(
      place.lines.filter((line) => ids.includes(line.id)),
      (line) => line.lane * Math.sign(Math.cos(angleAt(line, place) - place.angle)),
    ) ?? 0;
  d3.sort(place.tracks, (track) => side(track.lines)).forEach((track, i) => {
    track.lane = i - (place.tracks.length - 1) / 2;
  });
}
