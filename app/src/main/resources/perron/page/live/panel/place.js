// What the panel tells of a station, a junction or a line.

import { get } from "../../api/server.js";
import { mainLine } from "../../diagram/corridor.js";
import { delayTag } from "../../draw/legend.js";
import { el, table } from "../../text/dom.js";
import { MINUTE, capital, count, distance, number } from "../../text/words.js";
import { to } from "../address.js";
import { badge, facts, link, minute, nothing, section, trainTable } from "./pieces.js";

/** @import { Departure } from "../../api/views.js" */
/** @import { Place } from "../../net/net.js" */
/** @import { Subject } from "./panel.js" */

/** @param {Subject} subject */
export function placeFacts({ context, part }) {
  const { net, address } = context;
  const line = net.lines.get(part.id);
  if (line) {
    const speeds = [...new Set(d3.extent(line.speedsKmh, Math.round))];
    const blocks = line.unsignalled ? ", with no signal" : ` in ${count(line.signals.length + 1, "block")}`;
    return [
      facts([
        [
          line.directed ? "From" : "Between",
          [link(context, line.from.id), line.directed ? " to " : " and ", link(context, line.to.id)],
        ],
        ["Length", distance(line.metres) + blocks],
        ["Speed", `${speeds.join(" to ")} km/h`],
        ["Wrong line", line.wrongLineKmh !== null && `${Math.round(line.wrongLineKmh)} km/h`],
        ["Gradient", line.steepest > 0 && `Up to ${Math.round(line.steepest * 10) / 10}‰`],
        ["State", capital(part.text)],
      ]),
    ];
  }
  const place = net.places.get(part.id);
  const click = () => address.go({ corridor: mainLine(net, place).map(({ id }) => id), show: "both" });
  if (place?.sort !== "station") {
    return [facts([["State", capital(part.text)]])];
  }
  const trains = context.moment.state.occupied
    .filter((occupation) => occupation.part === part.id)
    .flatMap(({ train }, i) => [i > 0 && ", ", link(context, train)]);
  const waiting = part.travellers?.length ?? 0;
  return [
    facts([
      ["Trains here", trains.length > 0 ? trains : "None"],
      ["Waiting", waiting > 0 ? number(waiting) : "Nobody"],
      ["Diagram", el("button", { type: "button", class: "link", value: part.id, click }, "The main line through here")],
    ]),
  ];
}

/** @param {Subject} subject */
export async function departures({ context, part }) {
  /** @type {{departures: Departure[]}} */
  const board = await get(["stations", part.id, "departures"], { at: part.time, limit: 20 });
  if (board.departures.length === 0) {
    return [nothing("No more trains leave from here.")];
  }
  const rows = board.departures.map(
    ({ journey, day, train, destination, platform, planned, expected, delay_s: delay, status }) => [
      el("b", {}, minute(planned)),
      [
        el("a", { href: to({ part: train, journey, day }) }, context.net.nameOf(destination)),
        status === "boarding" && badge("here"),
        el("div", {}, el("small", {}, train)),
      ],
      platform ?? "–",
      status === "cancelled"
        ? badge("cancelled")
        : [
            delay === undefined ? badge("delayed") : delayTag(delay < MINUTE ? 0 : delay),
            expected &&
              minute(expected) !== minute(planned) &&
              el("div", {}, el("small", {}, `at ${minute(expected)}`)),
          ],
    ],
  );
  return [table(["Time", "To", "Track", { title: "Expected", figure: true }], rows)];
}

/**
 * The trains that are at a place, its ways, and the lines that meet there.
 * @param {Subject} subject
 */
export function tracks({ context, part }) {
  const { net, moment } = context;
  const here = moment.state.occupied.filter((occupation) => occupation.part === part.id);
  const trains = moment.state.trains.filter(({ id }) => here.some(({ train }) => train === id));
  const place = net.places.get(part.id);
  const line = net.lines.get(part.id);
  const lines =
    place?.lines ?? line?.from.lines.filter((other) => other !== line && line.to.lines.includes(other)) ?? [];
  const berths = (place?.tracks ?? []).map(({ id }) => {
    const on = here.filter(({ track }) => track === id).map(({ train }) => link(context, train));
    const closed = part.faults.some((fault) => fault.platform === id) && badge("closed");
    return [id, [...(on.length > 0 ? on : [el("span", { class: "muted" }, "free")]), closed]];
  });
  return [
    berths.length > 0
      ? table(["Track", "Train"], berths)
      : trains.length > 0
        ? trainTable(context, trains)
        : nothing("No train is on it."),
    place && place.ways.length > 0 && ways(place),
    lines.length > 0 &&
      section(
        place ? "Lines" : "Beside it",
        table(
          ["Line", "Runs"],
          lines.map(({ id, name }) => [el("a", { href: to({ part: id }) }, id), name]),
        ),
      ),
  ];
}

/**
 * The ways through a junction or a station's throat. Those that share a section exclude each other.
 * @param {Place} place
 */
function ways(place) {
  const station = place.sort === "station";
  const rows = place.ways.map(({ from, to: end, sections, speed_kmh: kmh }) => [
    el("a", { href: to({ part: from }) }, from),
    station ? end : el("a", { href: to({ part: end }) }, end),
    sections.join(" "),
    kmh ? String(Math.round(kmh)) : "–",
  ]);
  const columns = ["Line", station ? "Track" : "Line", "Sections", { title: "km/h", figure: true }];
  return section(station ? "Throat" : place.crossover ? "Crossover" : "Ways", table(columns, rows));
}
