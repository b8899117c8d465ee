// Unpacks the journeys of a day, which PackedDay.java packs.

import { stamp } from "../text/words.js";

/** @import { Call, Journey } from "../api/views.js" */

/** @typedef {{day: number, journeys: string}} PackedDay */
/** @typedef {[string, Call["status"], run: number, stand: number, number | null, number | null]} CallRow */
/** @typedef {[id: string, train: string, start: number, CallRow[], [string, number][], Journey["halts"]]} Row */

/**
 * @param {PackedDay} packed
 * @returns {Promise<Journey[]>}
 */
export async function unpack({ day, journeys }) {
  const bytes = Uint8Array.from(atob(journeys), (letter) => letter.charCodeAt(0));
  /** @type {Row[]} */
  const rows = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
  return rows.map(([id, train, start, calls, passings, halts]) => {
    let leaves = start;
    return {
      id,
      day,
      train,
      halts,
      passings: passings.map(([station, since]) => ({ station, time: stamp(start + since) })),
      calls: calls.map(([station, status, run, stand, lateIn, lateOut]) => {
        const arrives = leaves + run;
        leaves = arrives + stand;
        return {
          station,
          status,
          planned_arrival: stamp(arrives),
          planned_departure: stamp(leaves),
          arrival: lateIn === null ? undefined : stamp(arrives + lateIn),
          departure: lateOut === null ? undefined : stamp(leaves + lateOut),
        };
      }),
    };
  });
}
