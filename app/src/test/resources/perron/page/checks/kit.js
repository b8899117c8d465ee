import { Net } from "../net/net.js";

/** @import { LineView, Place } from "../net/net.js" */

/**
 * @param {unknown} actual
 * @param {unknown} expected
 */
export function same(actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) {
    throw new Error(`${JSON.stringify(actual)} is not ${JSON.stringify(expected)}`);
  }
}

/**
 * @param {number} actual
 * @param {number} least
 * @param {number} most
 */
export function within(actual, least, most) {
  if (!(actual >= least && actual <= most)) {
    throw new Error(`${actual} is not from ${least} to ${most}`);
  }
}

/**
 * A net from lines such as "A-B", or "A>B" for one way, each a kilometre long. A place called J is a junction.
 * @param {string} lines
 * @param {Record<string, [east: number, north: number]>} [spots] in kilometres
 * @param {Record<string, Partial<LineView>>} [more] what some lines have besides
 */
export function netOf(lines, spots = {}, more = {}) {
  const ends = lines.split(" ").map((id) => ({ id, places: id.split(/[->]/) }));
  const places = [...new Set(ends.flatMap((line) => line.places))].map((id) => ({
    id,
    ...(spots[id] && { lon: spots[id][0] / 111.195, lat: spots[id][1] / 111.195 }),
  }));
  return new Net({
    stations: places
      .filter(({ id }) => id !== "J")
      .map((spot) => ({ ...spot, name: `Station ${spot.id}`, platforms: ["1"], sidings: [], calls: 1 })),
    junctions: places.filter(({ id }) => id === "J"),
    lines: ends.map(({ id, places: [from, to] }) => ({
      id,
      from,
      to,
      length_m: 1000,
      speed_kmh: 80,
      blocks: 1,
      one_way: id.includes(">"),
      ...more[id],
    })),
  });
}

/**
 * @param {Net} net
 * @param {string} ids with spaces between
 */
export function placesOf(net, ids) {
  return ids.split(" ").map((id) => /** @type {Place} */ (net.places.get(id)));
}
