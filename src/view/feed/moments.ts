import type { Instant } from "../../catalog/period.js";
import type { Mark } from "./place.js";

/** Where and when something may have changed. */
export interface Turns {
  readonly steps: readonly Mark[];
  readonly dates: readonly Instant[];
}

/** A step back of the clock: the last state that was served before it, and the first after. */
export interface SetBack {
  readonly before: Mark;
  readonly after: Mark;
}

/** From a cursor to the present. Time runs forward in it, except at each of `setBacks`. */
export interface Timeline {
  readonly from: Mark;
  readonly to: Mark;
  readonly setBacks: readonly SetBack[];
}

/**
 * Every state in which the partner may have read a product since its cursor, from the cursor's own to the present.
 * Both ends are not enough: a page that was read in between may hold a price that has since gone back.
 */
export function momentsOf({ from, to, setBacks }: Timeline, turns: readonly Turns[]): Mark[] {
  const steps = new Map(turns.flatMap((turn) => turn.steps).map((step) => [step.position, step]));
  const dates = [...new Set(turns.flatMap((turn) => turn.dates))].sort((a, b) => a - b);
  const moments = [from];
  let last = from;
  const reach = (position: number, at: Instant): void => {
    for (const date of dates) if (last.at < date && date <= at) moments.push({ position: last.position, at: date });
    moments.push((last = { position, at }));
  };
  const clock = setBacks.flatMap(({ before, after }) => [before, after]);
  for (const mark of [...steps.values(), ...clock].sort((a, b) => a.position - b.position)) {
    const { position, at } = mark;
    if (position > to.position) break;
    const ahead = setBacks.filter(({ after }) => position <= after.position);
    const latest = Math.max(to.at, ...ahead.map(({ before }) => before.at));
    // A write made just before a step was logged may be on either side of it, and only its stamp says which.
    const mayGoBack = ahead.some(({ before }) => before.position < position);
    // Stamps come from the writers' clocks, which need not agree.
    if (clock.includes(mark)) reach(position, at);
    else reach(position, Math.max(mayGoBack ? -Infinity : last.at, Math.min(at, latest)));
  }
  reach(to.position, to.at);
  return moments;
}

/** The earliest and the latest time at which the partner may have read. */
export function timeRangeOf({ from, to, setBacks }: Timeline): [earliest: Instant, latest: Instant] {
  const times = [from, to, ...setBacks.flatMap(({ before, after }) => [before, after])].map(({ at }) => at);
  return [Math.min(...times), Math.max(...times)];
}
