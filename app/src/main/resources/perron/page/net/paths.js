// Shortest ways through the net.

import { Heap } from "./heap.js";

/** @import { Line, Place } from "./net.js" */

/**
 * A place, how far away it is, and the way there.
 * @typedef {{place: Place, far: number, by: Line | null, before: Reach | null}} Reach
 */

/** @typedef {(line: Line, from: Place) => number} Cost Infinity where the line may not be taken */

/** @type {Cost} */
export const EITHER_WAY = (line) => line.metres;

/** The wrong line counts as this much longer, so that its neighbour is taken where there is one. */
const WRONG_LINE = 1.2;

/** @type {Cost} */
export const AS_TRAINS_RUN = (line, from) =>
  line.directed && line.from !== from ? line.metres * (line.oneWay ? Infinity : WRONG_LINE) : line.metres;

/**
 * Every place that can be reached, the nearest first.
 * @param {Place} start
 * @param {Cost} cost
 * @returns {Generator<Reach>}
 */
export function* outwards(start, cost) {
  /** @type {Heap<Reach>} */
  const open = new Heap();
  const reached = new Set();
  open.push(0, { place: start, far: 0, by: null, before: null });
  for (let reach = open.pop()?.item; reach; reach = open.pop()?.item) {
    if (!reached.has(reach.place)) {
      reached.add(reach.place);
      yield reach;
      for (const line of reach.place.lines) {
        const place = line.from === reach.place ? line.to : line.from;
        const far = reach.far + cost(line, reach.place);
        if (far < Infinity && !reached.has(place)) {
          open.push(far, { place, far, by: line, before: reach });
        }
      }
    }
  }
}

/**
 * Each place on the shortest way, from `start` to `end`; null if there is none within `limit`.
 * @param {Place} start
 * @param {Place} end
 * @param {Cost} cost
 */
export function shortest(start, end, cost, limit = Infinity) {
  for (const reach of outwards(start, cost)) {
    if (reach.far > limit) {
      break;
    }
    if (reach.place === end) {
      const way = [];
      for (let step = /** @type {Reach | null} */ (reach); step; step = step.before) {
        way.push(step);
      }
      return way.reverse();
    }
  }
  return null;
}
