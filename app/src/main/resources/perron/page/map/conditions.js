// Draws the state of the track and the stations: what is occupied, what is at fault, and where people wait.

import { stroke } from "../draw/surface.js";
import { capital, number } from "../text/words.js";
import { traceLine, trackWidth } from "./ground.js";
import { highlight } from "./map.js";

/** @import { Fault, State } from "../api/views.js" */
/** @import { Scene } from "./ground.js" */

/** The layer of a map that lies between the net and the trains. */
export class ConditionsLayer {
  /** @type {Pick<State, "occupied" | "faults" | "crowds">} */
  state = { occupied: [], faults: [], crowds: [] };

  /** @param {Scene} scene */
  under(scene) {
    const { pen, surface, camera, net } = scene;
    const { occupied, faults, crowds } = this.state;
    Object.assign(pen, { fillStyle: surface.palette.crowd, globalAlpha: 0.22 });
    pen.beginPath();
    for (const { station, waiting } of crowds) {
      const place = net.places.get(station);
      if (place) {
        // The disc's area follows the number, up to a size that still leaves the map legible.
        const { x, y } = camera.screen(place);
        const radius = Math.min(60, 1 + 5 * camera.detail + Math.sqrt(waiting) * (0.3 + 2.4 * camera.detail ** 2));
        pen.moveTo(x + radius, y);
        pen.arc(x, y, radius, 0, 2 * Math.PI);
      }
    }
    pen.fill();
    const alpha = 0.25 + 0.75 * camera.detail;
    stroke(pen, { colour: surface.palette.occupied, width: trackWidth(camera), alpha }, () => {
      for (const { part, from_m: from = 0, to_m: to = 0 } of occupied) {
        const line = net.lines.get(part);
        if (line) {
          traceLine(scene, line, from / line.metres, to / line.metres);
        }
      }
    });
    drawFaults(scene, faults);
  }

  /** @param {string} id */
  note(id) {
    const waiting = this.state.crowds.find((crowd) => crowd.station === id)?.waiting;
    const faults = this.state.faults.filter((fault) => fault.parts.includes(id)).map((fault) => capital(fault.text));
    return [...faults, ...(waiting ? [`${number(waiting)} waiting`] : [])].join(". ") || undefined;
  }
}

/**
 * A closed line is broken up, and any other part at fault has a glow.
 * @param {Scene} scene
 * @param {Fault[]} faults
 */
export function drawFaults(scene, faults) {
  const { pen, surface, camera, net } = scene;
  const { palette } = surface;
  const hit = faults.flatMap(({ kind, parts }) => parts.map((id) => ({ kind, part: net.part(id) })));
  for (const { kind, part } of hit) {
    if (part) {
      highlight(scene, part, palette.fault, kind === "line-closure" ? 0.12 : 0.3, 6);
    }
  }
  for (const { kind, part } of hit) {
    if (kind === "line-closure" && part?.sort === "line") {
      const width = trackWidth(camera) + 1;
      stroke(pen, { colour: palette.ground, width }, () => traceLine(scene, part));
      stroke(pen, { colour: palette.fault, width, dash: [2 * width, width] }, () => traceLine(scene, part));
    }
  }
}
