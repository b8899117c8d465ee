import { send } from "../api/server.js";
import { el } from "../text/dom.js";
import { clock, stamp } from "../text/words.js";
import { ask } from "./notices.js";

/** @import { Fork } from "../api/views.js" */
/** @import { Desk } from "./desk.js" */

/**
 * Makes a run that has the past up to a moment, and goes there with the view as it is.
 * @param {Desk} desk
 * @param {number} time the last second that the two have in common
 * @param {object[]} faults to begin with
 */
export async function fork({ address }, time, faults) {
  /** @type {Fork} */
  const made = await send("POST", ["forks"], { at: stamp(time + 1), faults });
  location.assign(made.url + address.with({ at: null }));
}

/** @param {Desk} desk */
export function offerFork(desk) {
  const { time } = desk.moment;
  const text =
    "The fork is a new live run with the same past, paused at this moment. " +
    "Inject or lift faults there and let it run. This run stays as it is.";
  ask(`Fork at ${clock(time)}`, [el("p", { class: "muted" }, text)], {
    label: "Fork",
    run: () => fork(desk, time, []),
  });
}
