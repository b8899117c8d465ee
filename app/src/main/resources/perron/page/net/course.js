// The course of a line on the map: straight from end to end, or along its shape.

/** @import { Line, Place } from "./net.js" */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {share: number}} Vertex Its share of the way is counted from the line's `from` end. */

/** Over this share of a line its direction at a place is taken, so that a last kink does not turn the platforms. */
const END_SHARE = 0.08;

/**
 * A shape seldom ends exactly at the points of its places. Its ends are eased over to them, so that lines meet.
 * @param {Point} from
 * @param {Point} to
 * @param {Point[]} shape empty for a straight line
 * @returns {Vertex[]}
 */
export function courseBetween(from, to, shape) {
  const fars = d3.cumsum(shape, (point, i) => (i > 0 ? apart(shape[i - 1], point) : 0));
  const whole = fars.at(-1) ?? 0;
  if (whole === 0) {
    return [from, to].map(({ x, y }, share) => ({ x, y, share }));
  }
  const [first, last] = [shape[0], shape[shape.length - 1]];
  /** @type {(gap: number, far: number) => number} */
  const pull = (gap, far) => Math.max(0, 1 - far / Math.min(whole, 1 + 10 * gap));
  return shape.map(({ x, y }, i) => {
    const [back, on] = [pull(apart(from, first), fars[i]), pull(apart(to, last), whole - fars[i])];
    return {
      x: x + back * (from.x - first.x) + on * (to.x - last.x),
      y: y + back * (from.y - first.y) + on * (to.y - last.y),
      share: fars[i] / whole,
    };
  });
}

/**
 * The point at a share of the way along a line, and the line's direction there.
 * @param {Line} line
 * @param {number} share
 */
export function pointOn({ course }, share) {
  const next = Math.min(course.length - 1, Math.max(firstAfter(course, 0), firstFrom(course, share)));
  const [a, b] = [course[next - 1], course[next]];
  const part = (share - a.share) / (b.share - a.share || 1);
  return { x: a.x + part * (b.x - a.x), y: a.y + part * (b.y - a.y), angle: direction(a, b) };
}

/**
 * The points of a line between two shares of the way, in ascending order whichever is given first.
 * @param {Line} line
 * @param {number} from
 * @param {number} to
 * @returns {Point[]}
 */
export function pointsOf(line, from, to) {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const between = line.course.slice(firstAfter(line.course, low), firstFrom(line.course, high));
  return [pointOn(line, low), ...between, pointOn(line, high)];
}

/**
 * A line's direction, from its `from` end to its `to` end, where it meets one of them.
 * @param {Line} line
 * @param {Place} place
 */
export function angleAt(line, place) {
  const start = line.from === place ? 0 : 1 - END_SHARE;
  return direction(pointOn(line, start), pointOn(line, start + END_SHARE));
}

/** @type {(a: Point, b: Point) => number} */
export const direction = (a, b) => Math.atan2(b.y - a.y, b.x - a.x);

/** @type {(a: Point, b: Point) => number} */
export const apart = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

const { left: firstFrom, right: firstAfter } = d3.bisector((/** @type {Vertex} */ vertex) => vertex.share);
