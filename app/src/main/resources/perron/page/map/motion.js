// Moves trains from where one state has them to where the next does, along the track and not across country.

import { pointOn } from "../net/course.js";
import { AS_TRAINS_RUN, shortest } from "../net/paths.js";

/** @import { Train } from "../api/views.js" */
/** @import { Line, Net, Place } from "../net/net.js" */

/**
 * Part of a train's way: along a line, from one share of it to another.
 * @typedef {{line: Line, from: number, to: number, forward: boolean}} Leg
 */

/** Faster than any train, in metres a second. A way that needs more is not the one that it took. */
const TOO_FAST = 150;

/** One train on the map. */
export class Mover {
  /**
   * What is left of the train's way, from where it was drawn when the last state came.
   * @type {Leg[]}
   */
  #legs = [];
  /** The share of those legs that the train has covered. */
  #done = 0;
  #heading = 0;
  /** Sideways from the middle of the track bed, in lanes. It eases over, where the lane would jump. */
  shift = { x: NaN, y: NaN };
  /** Where the train was last drawn, in pixels, and on which side its label was. */
  drawn = { x: NaN, y: NaN, side: 0 };

  /**
   * @param {Train} train
   * @param {Place | Line} part that it is on
   */
  constructor(train, part) {
    this.train = train;
    this.part = part;
  }

  /**
   * @param {Train} train
   * @param {Place | Line} part
   * @param {number} elapsed simulated seconds since the state before; 0 to put it there at once
   */
  head(train, part, elapsed) {
    const way = elapsed > 0 ? wayBetween(this, { train, part }, 1000 + TOO_FAST * elapsed) : null;
    this.#legs = way ? [...this.#rest(), ...way].filter((leg) => leg.from !== leg.to) : [];
    this.#done = 0;
    [this.train, this.part] = [train, part];
    if (!way) {
      this.shift = { x: NaN, y: NaN };
    }
  }

  /**
   * Moves the train to a share of its way.
   * @param {number} share
   * @returns {{x: number, y: number, heading: number | null, angle: number, lane: number, at: Place | null}}
   */
  advance(share) {
    this.#done = share;
    const { part, train } = this;
    const [leg] = share < 1 ? this.#rest() : [];
    const on = leg ?? (part.sort === "line" ? legOf(train, part) : null);
    if (on) {
      const { x, y, angle } = pointOn(on.line, on.from);
      this.#heading = on.forward ? angle : angle + Math.PI;
      return { x, y, heading: this.#heading, angle, lane: on.line.lane, at: null };
    }
    const place = /** @type {Place} */ (part);
    const lane = place.tracks.find((track) => track.id === train.track)?.lane ?? 0;
    const heading = train.speed_kmh > 0 ? this.#heading : null;
    return { x: place.x, y: place.y, heading, angle: place.angle, lane, at: place };
  }

  /** Whether the train has any way left to cover. */
  get moving() {
    return this.#legs.length > 0 && this.#done < 1;
  }

  /** The legs that the train has yet to cover. */
  #rest() {
    /** @param {Leg} leg */
    const metres = (leg) => Math.abs(leg.to - leg.from) * leg.line.metres;
    let covered = this.#done * d3.sum(this.#legs, metres);
    const rest = [];
    for (const leg of this.#done < 1 ? this.#legs : []) {
      if (covered < metres(leg)) {
        rest.push({ ...leg, from: leg.from + ((leg.to - leg.from) * Math.max(0, covered)) / metres(leg) });
      }
      covered -= metres(leg);
    }
    return rest;
  }
}

/**
 * A leg of no length, where a train is on a line.
 * @param {Train} train
 * @param {Line} line
 * @returns {Leg}
 */
function legOf(train, line) {
  const share = Math.max(0, Math.min(1, (train.metres ?? 0) / line.metres));
  return { line, from: share, to: share, forward: train.toward !== line.from.id };
}

/**
 * @param {{train: Train, part: Place | Line}} before
 * @param {{train: Train, part: Place | Line}} after
 * @param {number} limit in metres
 * @returns {Leg[] | null}
 */
function wayBetween(before, after, limit) {
  const [out, into] = [before, after].map(({ train, part }) => (part.sort === "line" ? legOf(train, part) : null));
  if (out && into && out.line === into.line && out.forward === into.forward) {
    return [{ ...out, to: into.to }];
  }
  const start = out ? (out.forward ? out.line.to : out.line.from) : /** @type {Place} */ (before.part);
  const end = into ? (into.forward ? into.line.from : into.line.to) : /** @type {Place} */ (after.part);
  const between = shortest(start, end, AS_TRAINS_RUN, limit)?.flatMap(({ place, by }) => {
    const forward = by?.to === place;
    return by ? [{ line: by, from: Number(!forward), to: Number(forward), forward }] : [];
  });
  if (!between) {
    return null;
  }
  return [
    ...(out ? [{ ...out, to: Number(out.forward) }] : []),
    ...between,
    ...(into ? [{ ...into, from: Number(!into.forward) }] : []),
  ];
}

/** All trains on the map, and the pace at which they catch up with the latest state. */
export class Motion {
  /** @type {Map<string, Mover>} */
  movers = new Map();
  #net;
  #time = NaN;
  #came = 0;
  /** The milliseconds between states, as they have lately been. */
  #interval = 300;

  /** @param {Net} net */
  constructor(net) {
    this.#net = net;
  }

  /**
   * @param {Train[]} trains
   * @param {number} time of the state
   * @param {boolean} follows whether it follows on from the last, and is not a leap to another moment
   * @param {number} now on the browser's clock
   */
  update(trains, time, follows, now) {
    const before = this.movers;
    if (time === this.#time && trains.every((train) => before.has(train.id))) {
      trains.forEach((train) => Object.assign(before.get(train.id) ?? {}, { train }));
      return;
    }
    const elapsed = follows && time > this.#time ? time - this.#time : 0;
    const share = this.share(now);
    this.movers = new Map();
    for (const train of trains) {
      const part = this.#net.part(train.part);
      if (part) {
        const mover = before.get(train.id);
        mover?.advance(share);
        mover?.head(train, part, elapsed);
        this.movers.set(train.id, mover ?? new Mover(train, part));
      }
    }
    if (elapsed > 0 && now - this.#came < 2500) {
      this.#interval += 0.3 * (now - this.#came - this.#interval);
    }
    [this.#time, this.#came] = [time, now];
  }

  /**
   * How much of their way the trains have covered. They take a little longer than a state is expected to, so that one
   * which comes late does not bring them to a stop.
   * @param {number} now
   */
  share(now) {
    return Math.max(0, Math.min(1, (now - this.#came) / (1.5 * this.#interval)));
  }
}
