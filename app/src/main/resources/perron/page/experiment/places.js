import { NetMap } from "../map/map.js";
import { marksLayer } from "../map/marks.js";
import { Net } from "../net/net.js";
import { el, fill, table } from "../text/dom.js";
import { count, duration } from "../text/words.js";
import { shareMark } from "./charts.js";
import { change, range } from "./study.js";
import { figures } from "./variants.js";

/** @import { Mark } from "../map/marks.js" */
/** @import { Child, Column } from "../text/dom.js" */
/** @import { Study } from "./study.js" */

/**
 * One way to rank the places.
 * @typedef {object} Ranking
 * @property {string} title
 * @property {string} about
 * @property {Mark[]} marks with squared weights, so that their widths follow the bars of the table
 * @property {(string | Column)[]} columns
 * @property {(Child | Child[])[][]} rows the worst first
 */

const FIRST_ROWS = 10;

/**
 * Adds the weakest places to the report. A map needs its size, and so its place in the page, before it is drawn.
 * @param {HTMLElement} main
 * @param {Study} study
 */
export function addPlaces(main, study) {
  const rankings = [byClosure(study), byLoss(study)].filter(({ rows }) => rows.length > 0);
  const section = main.appendChild(el("section", {}, el("h2", {}, "The weakest places")));
  if (rankings.length === 0) {
    section.append(
      el("p", {}, "No train of the baseline lost any time. A sweep would show where a closure hurts most."),
    );
    return;
  }
  const [about, drawing, list] = [el("p"), el("div", { class: "drawing" }), el("div", { class: "ranking" })];
  const choice = el(
    "select",
    { "aria-label": "Ranking", hidden: rankings.length < 2, change: () => show(rankings[choice.selectedIndex]) },
    rankings.map(({ title }) => el("option", {}, title)),
  );
  section.append(about, choice, drawing, list);
  const map = new NetMap(drawing, new Net(study.net), { scrolls: false });
  /** @param {Ranking} ranking */
  const show = ({ about: text, marks, columns, rows }) => {
    const rest = rows.slice(FIRST_ROWS);
    about.textContent = text;
    map.layers = [marksLayer(marks)];
    map.surface.redraw();
    fill(
      list,
      el("div", { class: "wide" }, table(columns, rows.slice(0, FIRST_ROWS))),
      rest.length > 0 &&
        el("details", { class: "wide" }, el("summary", {}, count(rest.length, "more place")), table(columns, rest)),
    );
  };
  show(rankings[0]);
}

/**
 * @param {Study} study
 * @returns {Ranking}
 */
function byClosure({ analysis: { closures }, measures: [measure, ...others], sweep }) {
  const harms = closures.map(({ harm }) => harm[measure.key]);
  const weights = harms.map(({ mean }) => mean * measure.harm);
  const spread = harms.some(({ interval }) => interval);
  const moved = others.filter(({ key }) => closures.some(({ harm }) => harm[key].mean !== 0));
  return {
    title: "Harm of a closure",
    about: `${sweep} The larger and darker a mark, the more harm; a place without one did none, or was not closed.`,
    marks: closures.map(({ place, rank }, n) => ({
      id: place,
      weight: Math.max(0, weights[n]) ** 2,
      note: `No. ${rank}. ${measure.title}: ${change(harms[n].mean)}`,
    })),
    columns: [
      "Rank",
      "Closed",
      "",
      ...[measure.title, ...(spread ? ["Interval"] : []), ...moved.map(({ title }) => title)].map(figures),
    ],
    rows: closures.map(({ rank, kind, place, name, harm, stuck_runs: stuck }, n) => [
      String(rank),
      [name, el("small", {}, ` ${kind} ${place}`), stuck > 0 && el("b", { class: "finding" }, " trains stuck")],
      shareMark(weights[0] > 0 ? weights[n] / weights[0] : 0),
      el("strong", {}, change(harms[n].mean)),
      ...(spread ? [range(harms[n], change)] : []),
      ...moved.map(({ key }) => change(harm[key].mean)),
    ]),
  };
}

/**
 * @param {Study} study
 * @returns {Ranking}
 */
function byLoss({ analysis: { variants } }) {
  const [{ id, losses }] = variants;
  return {
    title: "Time lost on an ordinary day",
    about:
      `How much later the trains of ${id} became at each station and on the way to it, in all, on an average day. ` +
      "This is where delay arises, which need not be where its cause lies.",
    marks: losses.map(({ station, seconds }) => ({
      id: station,
      weight: seconds ** 2,
      note: `${duration(seconds)} lost a day`,
    })),
    columns: ["Rank", "Station", "", figures("Time lost a day")],
    rows: losses.map(({ station, name, seconds }, n) => [
      String(n + 1),
      [name, el("small", {}, ` ${station}`)],
      shareMark(seconds / losses[0].seconds),
      duration(seconds),
    ]),
  };
}
