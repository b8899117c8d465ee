// Draws what stands still: tracks, junctions, stations and their names.

import { SIDES, Space, beside } from "../draw/space.js";
import { shortened, stroke, write } from "../draw/surface.js";
import { angleAt, apart } from "../net/course.js";

/** @import { Pen, Surface } from "../draw/surface.js" */
/** @import { Line, Net, Place } from "../net/net.js" */
/** @import { Camera, Point } from "./camera.js" */

/** @typedef {{pen: Pen, surface: Surface, camera: Camera, net: Net}} Scene */

/** @param {Camera} camera */
export function trackWidth(camera) {
  return 1.2 + 1.3 * camera.detail;
}

/**
 * Adds a line, or a part of it, to the path.
 * @param {Scene} scene
 * @param {Line} line
 */
export function traceLine({ pen, camera }, line, from = 0, to = 1) {
  let joined = false;
  for (const [a, b] of d3.pairs(camera.path(line, from, to))) {
    const seen = camera.sees(a, b);
    if (seen && !joined) {
      pen.moveTo(a.x, a.y);
    }
    if (seen) {
      pen.lineTo(b.x, b.y);
    }
    joined = seen;
  }
}

/**
 * The radius of a place's symbol, in pixels.
 * @param {Camera} camera
 * @param {Place} place
 */
export function radiusOf(camera, place) {
  return ((camera.lanes(place) - 1) * camera.gauge) / 2 + thickness(camera) / 2;
}

/** @param {Camera} camera */
function thickness(camera) {
  return 3 + 6 * camera.detail;
}

/**
 * @param {Scene} scene
 * @param {Space} space
 */
export function drawTracks(scene, space) {
  const { pen, surface, camera, net } = scene;
  stroke(pen, { colour: surface.palette.track, width: trackWidth(camera), cap: "round" }, () => {
    for (const line of net.lines.values()) {
      traceLine(scene, line);
      // A train is wider than its track, and must not run over a name.
      for (const beyond of camera.detail > 0.3 ? [-3, 0, 3] : [0]) {
        d3.pairs(camera.path(line, 0, 1, line.lane + beyond / camera.gauge), (a, b) => space.cross(a, b));
      }
    }
  });
  stroke(pen, { colour: surface.palette.ground, width: 2 }, () => {
    for (const line of net.lines.values()) {
      traceBlockJoints(scene, line);
    }
  });
}

/**
 * Where there is room, a gap in the track shows where one block ends and the next begins.
 * @param {Scene} scene
 * @param {Line} line
 */
function traceBlockJoints({ pen, camera }, line) {
  const pixels = d3.sum(d3.pairs(camera.path(line), apart));
  for (const share of pixels / (line.signals.length + 1) > 45 ? line.signals : []) {
    const { x, y, angle } = camera.along(line, share);
    if (camera.sees({ x, y })) {
      const [dx, dy] = [-2 * Math.sin(angle), 2 * Math.cos(angle)];
      pen.moveTo(x - dx, y - dy);
      pen.lineTo(x + dx, y + dy);
    }
  }
}

/**
 * A station is a bar across its tracks, and a junction a smaller, solid one. A crossover is a cross where there is room.
 * @param {Scene} scene
 * @param {Space} space
 */
export function drawPlaces(scene, space) {
  const { pen, camera, net } = scene;
  const { palette } = scene.surface;
  /** @param {Place[]} places */
  const bars = (places) => () => {
    for (const place of places.filter((each) => camera.sees(camera.screen(each)))) {
      const half = (camera.lanes(place) - 1) / 2 + 0.01;
      const [a, b] = [camera.aside(place, place.angle, -half), camera.aside(place, place.angle, half)];
      pen.moveTo(a.x, a.y);
      pen.lineTo(b.x, b.y);
    }
  };
  const scissors = net.junctions.filter(
    (junction) => junction.crossover && camera.detail > 0.4 && camera.sees(camera.screen(junction)),
  );
  const width = thickness(camera);
  const rim = camera.detail < 0.4 ? palette.muted : palette.ink;
  stroke(
    pen,
    { colour: palette.track, width: trackWidth(camera) + 3 * camera.detail, cap: "round" },
    bars(net.junctions.filter((junction) => !scissors.includes(junction))),
  );
  stroke(pen, { colour: palette.track, width: trackWidth(camera), cap: "round" }, () =>
    scissors.forEach((crossover) => traceScissors(scene, crossover)),
  );
  stroke(pen, { colour: rim, width: width + 0.6, cap: "round" }, bars(net.stations));
  stroke(pen, { colour: palette.paper, width: width - 1 - 1.4 * camera.detail, cap: "round" }, bars(net.stations));
  for (const station of net.stations) {
    const half = (camera.lanes(station) - 1) / 2;
    for (let lane = -half; lane < half + 0.5; lane += 0.5) {
      space.takeAround(camera.aside(station, station.angle, Math.min(lane, half)), 0.35 * width);
    }
  }
}

/**
 * The diagonals run from line to line, so that they stay on the track in a curve.
 * @param {Scene} scene
 * @param {Place} crossover
 */
function traceScissors({ pen, camera, net }, crossover) {
  /** @param {string} id */
  const near = (id) => {
    const line = /** @type {Line} */ (net.lines.get(id));
    const share = Math.min(0.4, camera.gauge / (camera.transform.k * d3.sum(d3.pairs(line.course, apart))));
    return camera.along(line, line.from === crossover ? share : 1 - share);
  };
  for (const { from, to } of crossover.ways.filter(({ sections }) => sections.length > 1)) {
    const [a, b] = [near(from), near(to)];
    pen.moveTo(a.x, a.y);
    pen.lineTo(b.x, b.y);
  }
}

/**
 * Names as many stations as there is room for, in the order given.
 * @param {Scene} scene
 * @param {Space} space
 * @param {Place[]} stations
 * @param {(id: string) => number} reach the pixels to leave free round a station
 */
export function drawNames({ pen, surface, camera }, space, stations, reach) {
  const size = camera.detail < 0.6 ? 11 : 12.5;
  const measure = surface.font(pen, size);
  // Names get a wider margin when zoomed out, so that the map is not crowded.
  const air = 5 * (1 - camera.detail);
  /** @type {Map<string, Point>} */
  const named = new Map();
  for (const station of stations) {
    const centre = camera.screen(station);
    // The stations of one interchange often share a name.
    const namesake = named.get(station.name);
    if (camera.sees(centre) && !(namesake && Math.hypot(namesake.x - centre.x, namesake.y - centre.y) < 60)) {
      const name = shortened(station.name, 190, measure);
      const half = ((camera.lanes(station) - 1) * camera.gauge) / 2;
      const rim = thickness(camera) / 2 + Math.max(4 * camera.detail, reach(station.id) - 3);
      const boxes = d3
        .sort(SIDES, (side) => crowding(station, side))
        .map((side) =>
          beside(centre, rim + half * Math.abs(Math.sin(side - station.angle)), side, measure(name), size),
        );
      const box = boxes[space.claim(boxes, 0.3 * camera.detail ** 2)];
      if (box) {
        named.set(station.name, centre);
        write(pen, name, { x: box.x, y: box.y + size / 2 + 0.5 }, surface.palette.ink, surface.palette.ground);
        space.take({ x: box.x - air, y: box.y - air, width: box.width + 2 * air, height: box.height + 2 * air });
      }
    }
  }
}

/**
 * How nearly a side of a station points along one of its lines, where a name could be taken for a neighbour's. A name
 * above or below is wide, and so reaches further towards them.
 * @param {Place} station
 * @param {number} side
 */
function crowding(station, side) {
  const towards = station.lines.map(
    (line) => Math.cos(side - angleAt(line, station)) * (line.from === station ? 1 : -1),
  );
  return Math.max(0.3, ...towards) + 0.25 * Math.abs(Math.sin(2 * side)) + 0.1 * Math.abs(Math.sin(side));
}

/**
 * Termini and busy stations are named first.
 * @param {Net} net
 */
export function byImportance(net) {
  return d3.sort(net.stations, (station) => {
    const neighbours = new Set(station.lines.flatMap((line) => [line.from, line.to])).size - 1;
    return -(1 + station.calls) * (neighbours === 1 ? 8 : Math.max(1, neighbours - 1));
  });
}

/**
 * The empty space of a map, less what lies under its buttons and its legend.
 * @param {Scene} scene
 */
export function freeSpace({ surface, camera }) {
  const space = new Space(surface.width, surface.height, camera.transform);
  const frame = surface.element.getBoundingClientRect();
  for (const cover of document.querySelectorAll(".over")) {
    const { x, y, width, height } = cover.getBoundingClientRect();
    space.take({ x: x - frame.x, y: y - frame.y, width, height });
  }
  return space;
}
