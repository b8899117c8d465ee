// The rail net as a graph on a plane: x runs east and y south, in metres.

import { courseBetween } from "./course.js";
import { alignPlatforms, spreadLines } from "./lanes.js";
import { layOut } from "./layout.js";

/** @import { Vertex } from "./course.js" */

/**
 * The net as the server and the reports give it.
 * @typedef {object} NetView
 * @property {StationView[]} stations
 * @property {(Spot & {ways?: Way[], crossover?: boolean})[]} junctions
 * @property {LineView[]} lines
 * @property {{notes: string[]}} [inferred] what of the railway is made up
 */
/** @typedef {{id: string, lat?: number, lon?: number}} Spot */
/** @typedef {{from: string, to: string, sections: string[], speed_kmh?: number}} Way */
/** @typedef {{line: string, platform: string, sections: string[], speed_kmh?: number}} ThroatWay */
/**
 * @typedef {object} StationView
 * @property {string} id
 * @property {string} name
 * @property {number} [lat]
 * @property {number} [lon]
 * @property {string[]} platforms
 * @property {string[]} sidings
 * @property {Record<string, string[]>} [connections] the lines of each track that does not connect to all
 * @property {ThroatWay[]} [throat]
 * @property {number} calls
 */
/**
 * @typedef {object} LineView
 * @property {string} id
 * @property {string} from
 * @property {string} to
 * @property {number} length_m
 * @property {number} speed_kmh
 * @property {number} blocks
 * @property {boolean} one_way
 * @property {number} [wrong_line_kmh]
 * @property {number[]} [signals] where its blocks meet, in metres, unless they are equal
 * @property {boolean} [unsignalled]
 * @property {number[][]} [speeds] pairs of metres and km/h
 * @property {number[][]} [gradients] pairs of metres and permille
 * @property {number[][]} [shape] pairs of latitude and longitude
 */

/**
 * A station or a junction.
 * @typedef {object} Place
 * @property {"station" | "junction"} sort
 * @property {string} id
 * @property {string} name
 * @property {number} index
 * @property {boolean} located whether it has coordinates of its own
 * @property {number} x
 * @property {number} y
 * @property {number} angle of the tracks through it
 * @property {number} abreast the most lines that leave it side by side
 * @property {Line[]} lines
 * @property {{id: string, lines: string[], lane: number}[]} tracks its platforms and sidings
 * @property {Way[]} ways through a junction, or from a station's lines to its tracks
 * @property {boolean} crossover
 * @property {number} calls how many stops the timetable has here
 */

/**
 * @typedef {object} Line
 * @property {"line"} sort
 * @property {string} id
 * @property {string} name
 * @property {Place} from
 * @property {Place} to
 * @property {number} metres
 * @property {number[]} speedsKmh each limit that holds on some part of it
 * @property {number} steepest its gradient, up or down, in permille
 * @property {number[]} signals where its blocks meet, as shares of the way
 * @property {boolean} unsignalled
 * @property {boolean} oneWay
 * @property {number | null} wrongLineKmh
 * @property {boolean} directed whether trains run from `from` to `to`, always or as a rule
 * @property {Vertex[]} course
 * @property {number} lane
 * @property {number} abreast how many lines join its two ends
 */

const METRES_A_DEGREE = 111195;

export class Net {
  /** @param {NetView} view */
  constructor(view) {
    const project = projection([...view.stations, ...view.junctions]);
    /** @type {Map<string, Place>} */
    this.places = new Map();
    /** @type {(spot: Spot, own: Pick<Place, "sort" | "name" | "tracks" | "ways" | "crossover" | "calls">) => Place} */
    const add = (spot, own) => {
      const place = { id: spot.id, index: this.places.size, ...own, ...project(spot), angle: 0, abreast: 1, lines: [] };
      this.places.set(spot.id, place);
      return place;
    };
    this.stations = view.stations.map((station) => {
      const connections = new Map(Object.entries(station.connections ?? {}));
      const ids = [...station.platforms, ...station.sidings];
      const tracks = ids.map((id) => ({ id, lines: connections.get(id) ?? [], lane: 0 }));
      const ways = (station.throat ?? []).map(({ line, platform, ...switches }) => ({
        from: line,
        to: platform,
        ...switches,
      }));
      return add(station, {
        sort: "station",
        name: station.name,
        tracks,
        ways,
        crossover: false,
        calls: station.calls,
      });
    });
    this.junctions = view.junctions.map((junction) =>
      add(junction, {
        sort: "junction",
        name: junction.id,
        tracks: [],
        ways: junction.ways ?? [],
        crossover: junction.crossover ?? false,
        calls: 0,
      }),
    );
    this.lines = new Map(view.lines.map((line) => [line.id, this.#join(line)]));

    layOut([...this.places.values()]);
    for (const { id, shape = [] } of view.lines) {
      const line = /** @type {Line} */ (this.lines.get(id));
      line.course = courseBetween(
        line.from,
        line.to,
        shape.map(([lat, lon]) => project({ id, lat, lon })),
      );
    }
    spreadLines([...this.lines.values()]);
    this.places.forEach(alignPlatforms);
  }

  /** @param {string | null | undefined} id */
  part(id) {
    return this.places.get(id ?? "") ?? this.lines.get(id ?? "");
  }

  /**
   * A station's name, or else the id itself.
   * @param {string} id
   */
  nameOf(id) {
    return this.places.get(id)?.name ?? id;
  }

  /** @param {LineView} view */
  #join(view) {
    const from = /** @type {Place} */ (this.places.get(view.from));
    const to = /** @type {Place} */ (this.places.get(view.to));
    const { speeds = [], gradients = [] } = view;
    const directed = view.one_way || view.wrong_line_kmh !== undefined;
    /** @type {Line} */
    const line = {
      sort: "line",
      id: view.id,
      name: `${from.name} ${directed ? "→" : "–"} ${to.name}`,
      from,
      to,
      metres: view.length_m,
      speedsKmh: [...(speeds[0]?.[0] === 0 ? [] : [view.speed_kmh]), ...speeds.map(([, kmh]) => kmh)],
      steepest: d3.max(gradients, ([, permille]) => Math.abs(permille)) ?? 0,
      signals: view.signals?.map((at) => at / view.length_m) ?? d3.range(1, view.blocks).map((at) => at / view.blocks),
      unsignalled: view.unsignalled ?? false,
      oneWay: view.one_way,
      wrongLineKmh: view.wrong_line_kmh ?? null,
      directed,
      course: [],
      lane: 0,
      abreast: 1,
    };
    from.lines.push(line);
    to.lines.push(line);
    return line;
  }
}

/**
 * Mercator, to scale in the middle of the net, which may lie across the date line.
 * @param {Spot[]} spots
 */
function projection(spots) {
  const lat0 = d3.mean(spots, (spot) => spot.lat) ?? 0;
  const lon0 = spots.find((spot) => typeof spot.lon === "number")?.lon ?? 0;
  const mercator = d3
    .geoMercator()
    .rotate([-lon0, 0])
    .scale(((METRES_A_DEGREE * 180) / Math.PI) * Math.cos((lat0 * Math.PI) / 180))
    .center([0, lat0]);
  return (/** @type {Spot} */ { lat, lon }) => {
    const point = typeof lat === "number" && typeof lon === "number" ? mercator([lon, lat]) : null;
    return { located: point !== null, x: point?.[0] ?? 0, y: point?.[1] ?? 0 };
  };
}
