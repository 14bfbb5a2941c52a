import type { Instant } from "../../catalog/period.js";
import { positionSetBackFrom } from "../../platform/change-log/clock-steps.js";
import { firstPositionSince } from "../../platform/change-log/read.js";
import type { Config } from "../../platform/config.js";
import { parseMoment } from "../../platform/dates.js";
import { Refusal } from "../refusal.js";
import type { Viewer } from "../viewer.js";

/** One state of everything: the log up to a position, judged at a time. */
export interface Mark {
  readonly position: number;
  readonly at: Instant;
}

/** What a cursor holds. The feed goes through the changed products in passes, each in the order of their ids. */
export interface Place {
  /** The partner holds each product as it was at some moment since. Null: it holds nothing. */
  readonly from: Mark | null;
  /** A pass that stopped part way. The products up to `after` were read since `began`, where the next one starts. */
  readonly pass?: { readonly began: Mark; readonly after: string };
}

/** Where to start: nothing for a first load, a cursor, or a time as a `Date` or in ISO 8601. */
export type Since = string | Date | null | undefined;

type Sealed = readonly [from: string | null, began?: string, after?: string];

/** Numbers have a fixed width, so that a cursor's length tells nothing of its position. */
const DIGITS = 10;
/** Unix seconds and local forms of a date too, so that they are told what a time should look like. */
const MEANT_AS_TIME = /^\d{4}-|^[\d/.]{6,16}$/;

const pack = ({ position, at }: Mark): string =>
  [position, at].map((value) => value.toString(36).padStart(DIGITS, "0")).join("");
const unpack = (text: string): Mark => ({
  position: Number.parseInt(text.slice(0, DIGITS), 36),
  at: Number.parseInt(text.slice(DIGITS), 36),
});

export function sealPlace(viewer: Viewer, { from, pass }: Place): string {
  const start = from && pack(from);
  return viewer.sealFor("log").seal((pass ? [start, pack(pass.began), pass.after] : [start]) satisfies Sealed);
}

export function markOf({ log, at }: Viewer): Mark {
  return { position: log.head, at };
}

/** The earliest state that the partner may hold; undefined if it holds nothing. */
export function oldestOf({ from, pass }: Place): Mark | undefined {
  return from ?? pass?.began;
}

export function expired(): Refusal {
  return new Refusal("CURSOR_EXPIRED", "The changes since then are no longer kept. Start again without a cursor.");
}

export async function placeOf(viewer: Viewer, since: Since, config: Config): Promise<Place> {
  if (since == null) return { from: null };
  if (since instanceof Date) return placeAt(viewer, since, config);
  if (MEANT_AS_TIME.test(since)) return placeAt(viewer, parseMoment(since, "start", config.timeZone), config);
  const [from, began, after = ""] = viewer.sealFor("log").open(since) as Sealed;
  const place = {
    from: from === null ? null : unpack(from),
    ...(began !== undefined && { pass: { began: unpack(began), after } }),
  };
  checkKept(viewer, place, config);
  return place;
}

/** Age decides, not what has been pruned: how long a cursor lasts must not tell how busy the log is. */
function checkKept(viewer: Viewer, place: Place, { logRetentionMs }: Config): void {
  const oldest = oldestOf(place);
  if (!oldest) return;
  const { floor, head } = viewer.log;
  if (oldest.at < viewer.at - logRetentionMs || oldest.position < floor || oldest.position > head) throw expired();
}

async function placeAt(viewer: Viewer, time: Date | undefined, config: Config): Promise<Place> {
  if (!time || Number.isNaN(time.getTime())) {
    throw new Refusal("BAD_USER_INPUT", "Give a cursor, or a time in ISO 8601 such as 2027-01-31T09:00:00Z.");
  }
  if (time.getTime() < viewer.account.customer.createdAt) return { from: null };
  if (time.getTime() < viewer.at - config.logRetentionMs) throw expired();
  const { database } = viewer.catalog;
  const [first, setBack] = await Promise.all([firstPositionSince(database, time), positionSetBackFrom(database, time)]);
  if (setBack === null && time.getTime() > viewer.at) return { from: markOf(viewer) };
  if (first === "pruned") throw expired();
  // A time that the clock has shown twice means the first of them.
  return { from: { position: Math.min(first - 1, setBack ?? Infinity, viewer.log.head), at: time.getTime() } };
}
