import { el } from "../text/dom.js";
import { count } from "../text/words.js";
import { amount } from "./study.js";

/** @import { Contrast, Estimate } from "./study.js" */

/** @typedef {d3.Selection<SVGGElement, undefined, null, undefined>} Group */
/** @typedef {{label: string, values: number[], estimate: Estimate}} Series */

const WIDTH = 520;
const MARGIN = 16;
const LABEL = 24;
const BARS = 64;
const ROW = LABEL + BARS + 24;
const AXIS = 24;
const BINS = 40;

/**
 * Histograms one above another, on the same scales, each over its mean and the mean's interval.
 * @param {string} title
 * @param {Series[]} series
 * @param {(value: number) => string} [tone] the class of the bar that holds a value
 */
export function histograms(title, series, tone = () => "") {
  const all = series.flatMap(({ values }) => values);
  const [least = 0, most = 0] = d3.extent(all);
  const ends = series.flatMap(({ estimate: { interval } }) => (interval ? [interval.low, interval.high] : []));
  // A bar is centred on a round figure, so that a count, or no difference at all, has a bar of its own.
  const fine = least === most ? 1 : d3.tickStep(Math.min(least, ...ends), Math.max(most, ...ends), BINS);
  const step = all.every(Number.isInteger) ? Math.max(1, fine) : fine;
  const pad = step * (most - least < 8 * step ? 2 : 1);
  const x = d3.scaleLinear([Math.min(least - pad, ...ends), Math.max(most + pad, ...ends)], [MARGIN, WIDTH - MARGIN]);
  const bins = series.map(({ values }) =>
    d3.rollups(
      values,
      (days) => days.length,
      (value) => Math.round(value / step),
    ),
  );
  const tallest = d3.max(bins.flat(), ([, days]) => days) ?? 1;
  const svg = canvas(title, WIDTH, series.length * ROW + AXIS);
  const ticks = x.ticks(7).filter((tick) => step < 1 || Number.isInteger(tick));
  svg
    .append("g")
    .attr("class", "axis")
    .attr("transform", `translate(0,${series.length * ROW})`)
    .call(d3.axisBottom(x).tickValues(ticks).tickFormat(d3.format(",~f")).tickSizeOuter(0));
  series.forEach(({ label, estimate }, row) => {
    const group = svg.append("g").attr("transform", `translate(0,${row * ROW + LABEL + BARS})`);
    group
      .append("text")
      .attr("x", MARGIN)
      .attr("y", -BARS - 8)
      .text(label);
    group
      .append("line")
      .attr("class", "ground")
      .attr("x1", MARGIN)
      .attr("x2", WIDTH - MARGIN);
    for (const [bin, days] of bins[row]) {
      const [from, until] = [(bin - 0.5) * step, (bin + 0.5) * step];
      const height = Math.max(2, (BARS * days) / tallest);
      group
        .append("rect")
        .attr("class", `days ${tone(bin)}`)
        .attr("x", x(from) + 0.5)
        .attr("width", Math.max(1, x(until) - x(from) - 1))
        .attr("y", -height)
        .attr("height", height)
        .append("title")
        .text(`${count(days, "day")} at about ${amount(bin * step)}`);
    }
    whisker(group.append("g").attr("transform", "translate(0,11)"), x, estimate);
  });
  return el("figure", { class: "chart" }, el("h3", {}, title), svg.node());
}

/**
 * A difference and its interval beside a line at zero, for a cell of a table.
 * @param {Contrast} contrast
 * @param {Contrast[]} peers all that share its scale
 */
export function differenceMark(contrast, peers) {
  const ends = peers.flatMap(({ mean, interval }) => [mean, interval?.low ?? 0, interval?.high ?? 0]);
  const reach = d3.max(ends, Math.abs) || 1;
  const x = d3.scaleLinear([-reach, reach], [6, 154]);
  const svg = canvas(contrast.verdict, 160, 20).attr("class", `mark ${contrast.verdict}`);
  svg.append("line").attr("class", "zero").attr("x1", x(0)).attr("x2", x(0)).attr("y2", 20);
  whisker(svg.append("g").attr("transform", "translate(0,10)"), x, contrast);
  return svg.node();
}

/**
 * A bar for a cell of a table.
 * @param {number} share of the longest
 */
export function shareMark(share) {
  const svg = canvas(`${Math.round(100 * share)}% of the largest`, 160, 10).attr("class", "mark");
  svg
    .append("rect")
    .attr("class", "days worse")
    .attr("width", 160 * Math.max(0, share))
    .attr("height", 10);
  return svg.node();
}

/**
 * @param {string} label
 * @param {number} width
 * @param {number} height
 */
function canvas(label, width, height) {
  return d3.create("svg").attr("viewBox", `0 0 ${width} ${height}`).attr("role", "img").attr("aria-label", label);
}

/**
 * @param {Group} group
 * @param {(value: number) => number} x
 * @param {Estimate} estimate
 */
function whisker(group, x, { mean, interval, rough }) {
  group.attr("class", rough ? "whisker rough" : "whisker");
  if (interval) {
    group.append("line").attr("x1", x(interval.low)).attr("x2", x(interval.high));
  }
  group.append("circle").attr("cx", x(mean)).attr("r", 3.5);
}
