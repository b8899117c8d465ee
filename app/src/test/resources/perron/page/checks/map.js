import { SIDES, Space, beside } from "../draw/space.js";
import { Motion } from "../map/motion.js";
import { pointOn, pointsOf } from "../net/course.js";
import { AS_TRAINS_RUN, shortest } from "../net/paths.js";
import { netOf, placesOf, same, within } from "./kit.js";

/** @import { Train } from "../api/views.js" */
/** @import { Point } from "../map/camera.js" */

/** @type {(a: Point, b: Point) => number} */
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @param {Point[]} points */
const closest = (points) => d3.min(points, (a) => d3.min(points, (b) => (a === b ? Infinity : apart(a, b)))) ?? 0;

/** @type {(part: string, metres: number, toward: string) => Train} */
const train = (part, metres, toward) => ({
  id: "T",
  status: "running",
  part,
  metres,
  toward,
  speed_kmh: 50,
  delay_s: 0,
  passengers: 0,
  places: 0,
  length_m: 50,
});

/** @type {(...points: [east: number, north: number][]) => number[][]} */
const shapeOf = (...points) => points.map(([east, north]) => [north / 111.195, east / 111.195]);

/** @type {Record<string, () => void>} */
export const MAP = {
  "a chain without coordinates is laid out straight, from left to right"() {
    const [a, c, e] = placesOf(netOf("A-B B-C C-D D-E"), "A C E");
    within(e.x - a.x, 3950, 4050);
    within(Math.abs(c.y - a.y), 0, 150);
  },

  "branches, a ring and separate pieces are laid out clear of each other"() {
    const net = netOf("A-J J-B J-C J-D B-E E-F F-G G-B P-Q Q-R X-Y");
    within(closest([...net.places.values()]), 800, 1100);
  },

  "a large net is laid out without folds"() {
    const arms = d3.cross(d3.range(6), d3.range(50), (arm, i) => `${i ? `S${arm}_${i}` : "Hub"}-S${arm}_${i + 1}`);
    within(closest(netOf(arms.join(" ")).stations), 500, 1100);
  },

  "places without coordinates go between those that have them, which stay"() {
    const [a, junction, b] = placesOf(netOf("A-J J-B B-C", { A: [0, 0], B: [2, 0] }), "A J B");
    within(b.x - a.x, 1999, 2001);
    within(apart(junction, { x: (a.x + b.x) / 2, y: a.y }), 0, 150);
  },

  "parallel tracks have a lane each, with every direction on its right"() {
    const lanes = [...netOf("A>B A-B B>A").lines.values()].map((line) => line.lane);
    same(lanes, [1, 0, 1]);
  },

  "a train follows its line's shape, and faces the way that it runs"() {
    const shape = shapeOf([0, 0], [0, 0], [3, 0], [3, 1]);
    const net = netOf("A-B", { A: [0, 0], B: [3, 1] }, { "A-B": { shape, wrong_line_kmh: 40 } });
    const [a] = placesOf(net, "A");
    /** @type {(metres: number, toward: string) => number[]} */
    const seen = (metres, toward) => {
      const motion = new Motion(net);
      motion.update([train("A-B", metres, toward)], 0, false, 0);
      const { x = NaN, y = NaN, heading } = motion.movers.get("T")?.advance(1) ?? {};
      return [x - a.x, a.y - y, ((heading ?? NaN) * 180) / Math.PI].map(Math.round);
    };
    same(seen(0, "B"), [0, 0, 0]);
    same(seen(500, "B"), [2000, 0, 0]);
    same(seen(900, "B"), [3000, 600, -90]);
    same(seen(900, "A"), [3000, 600, 90]);
  },

  "a shape that ends beside its stations is eased over to them"() {
    const shape = shapeOf([0, 0.05], [1, 0.05], [2, 0.05], [3, 0.05]);
    const net = netOf("A-B", { A: [0, 0], B: [3, 0] }, { "A-B": { shape } });
    const [line] = net.lines.values();
    within(apart(pointOn(line, 0), line.from) + apart(pointOn(line, 1), line.to), 0, 0.01);
    within(line.from.y - pointOn(line, 0.5).y, 49, 51);
    same(pointsOf(line, 0.9, 0.5).length, 3);
  },

  "blocks meet at the signals, or else at equal shares"() {
    const net = netOf("A-B B-C", {}, { "A-B": { blocks: 3, signals: [100, 700] }, "B-C": { blocks: 2 } });
    same(
      [...net.lines.values()].map((line) => line.signals),
      [[0.1, 0.7], [0.5]],
    );
  },

  "lines with a normal direction keep to their right, and trains to them"() {
    const normal = { wrong_line_kmh: 40 };
    const net = netOf("B-A A-B", {}, { "A-B": normal, "B-A": normal });
    const [a, b] = placesOf(net, "A B");
    same(
      [...net.lines.values()].map((line) => line.lane),
      [0.5, 0.5],
    );
    same(shortest(a, b, AS_TRAINS_RUN)?.[1].by?.id, "A-B");
  },

  "labels never touch each other or leave the drawing"() {
    const random = d3.randomLcg(0.1);
    const space = new Space(400, 300, { x: -13.7, y: 5.2 });
    const boxes = d3.range(600).flatMap(() => {
      const [centre, width] = [{ x: 400 * random(), y: 300 * random() }, 10 + 60 * random()];
      const sides = SIDES.map((side) => beside(centre, 4, side, width, 11));
      return sides[space.claim(sides, 0)] ?? [];
    });
    within(boxes.length, 80, 599);
    const overlaps = d3
      .cross(boxes, boxes)
      .filter(
        ([a, b]) =>
          a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
      );
    same(overlaps, []);
    same(
      boxes.filter(({ x, y, width, height }) => x < 0 || y < 0 || x + width > 400 || y + height > 300),
      [],
    );
  },

  "a train runs round a corner, evenly, and does not jump when a state comes early"() {
    const net = netOf("A-B B-C C-D", { A: [0, 0], B: [1, 0], C: [1, 1], D: [2, 1] });
    const [b, c] = placesOf(net, "B C");
    const motion = new Motion(net);
    /** @param {number} share */
    const at = (share) => motion.movers.get("T")?.advance(share) ?? { x: NaN, y: NaN };
    motion.update([train("A-B", 500, "B")], 0, true, 0);
    motion.update([train("C-D", 500, "D")], 120, true, 300);
    within(apart(at(0.25), b), 0, 1);
    within(apart(at(0.75), c), 0, 1);
    const before = at(motion.share(400));
    motion.update([train("C-D", 900, "D")], 150, true, 400);
    within(apart(at(0), before), 0, 1);
    within(at(1).x - c.x, 899, 901);
  },

  "a train leaps when the moment does"() {
    const net = netOf("A-B", { A: [0, 0], B: [1, 0] });
    const motion = new Motion(net);
    motion.update([train("A-B", 100, "B")], 0, true, 0);
    motion.update([train("A-B", 800, "B")], 60, false, 300);
    within((motion.movers.get("T")?.advance(0).x ?? NaN) - net.stations[0].x, 799, 801);
  },
};
