import { el } from "../text/dom.js";
import { signed } from "../text/words.js";
import { DELAYS, grade } from "./palette.js";

/** @typedef {[swatch: string, label: string]} Key The swatch is a class in the style sheet. */

/** @type {Key[]} */
export const DELAY_KEYS = DELAYS.map(({ colour, label }) => [colour, label]);

/** @param {Key[]} keys */
export function legend(keys) {
  const items = keys.map(([swatch, label]) => el("li", {}, el("i", { class: `swatch ${swatch}` }), label));
  return el("ul", { class: "legend", "aria-label": "Legend" }, items);
}

/**
 * A delay in figures, with its colour beside it.
 * @param {number} delay in seconds
 */
export function delayTag(delay) {
  const swatch = el("i", { class: `swatch ${DELAYS[grade(delay)].colour}` });
  return el("span", { class: "delay" }, delay === 0 ? "on time" : signed(delay), swatch);
}
