import { DAY, HOUR, MINUTE, hourAndMinute } from "../text/words.js";

const STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  DAY,
];

/**
 * Round moments for an axis of time, far enough apart for their labels.
 * @param {d3.ScaleLinear<number, number>} scale from seconds to pixels
 */
export function timeTicks(scale, apart = 70) {
  const [from, until] = scale.domain();
  const least = scale.invert(apart) - scale.invert(0);
  const step = STEPS.find((each) => each >= least) ?? Math.ceil(least / DAY) * DAY;
  return d3.range(Math.max(0, Math.ceil(from / step) * step), until + 1, step).map((time) => ({
    x: scale(time),
    label: time % DAY === 0 && (time > 0 || step >= DAY) ? `Day ${time / DAY + 1}` : hourAndMinute(time),
  }));
}
