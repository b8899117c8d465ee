import { get } from "../api/server.js";
import { figure, refresh } from "../text/dom.js";
import { DAY, duration, number, share, stamp } from "../text/words.js";
import { Errand } from "./errand.js";
import { reason, slot } from "./notices.js";

/** @import { Counts, Figures } from "../api/views.js" */
/** @import { Desk } from "./desk.js" */

/**
 * The figures at the top: of the moment, and of its day so far.
 * @param {Desk} desk
 */
export function showHeadline({ moment }) {
  /** @type {Counts | null} */
  let today = null;
  const show = () => {
    const { trains, late, passengers_aboard: aboard, passengers_waiting: waiting } = moment.state.headline;
    const arrived = today?.passengers_arrived ?? 0;
    const stranded = today?.passengers_stranded ? ` · ${number(today.passengers_stranded)} stranded` : undefined;
    refresh(
      slot("headline"),
      figure("Trains", number(trains), late ? ` · ${number(late)} late` : undefined),
      figure("Within 3 min today", today ? share(today.within_180s, today.arrivals) : "–"),
      figure("Cancelled", today ? number(today.journeys_cancelled) : "–"),
      aboard + waiting + (today?.passengers_set_out ?? 0) > 0 && [
        figure("Passengers", number(aboard + waiting), ` · ${number(waiting)} waiting`),
        figure("Their mean delay", today && arrived ? duration(today.passenger_delay_s / arrived) : "–", stranded),
      ],
    );
  };
  const errand = new Errand(1500, async () => {
    const { time } = moment;
    try {
      today = /** @type {Figures} */ (
        await get(["figures"], { from: stamp(time - (time % DAY)), until: stamp(time + 1) })
      ).total;
    } catch (error) {
      slot("headline").title = reason(error);
    }
    show();
  });
  moment.addEventListener("leap", () => errand.now());
  moment.addEventListener("state", () => {
    show();
    errand.soon();
  });
}
