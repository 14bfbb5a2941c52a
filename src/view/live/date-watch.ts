import type { Instant } from "../../catalog/period.js";
import type { ProductChange } from "../../catalog/product-change.js";
import type { Change } from "../../platform/change-log/change.js";
import { LAST_CLOCK_STEP } from "../../platform/change-log/clock-steps.js";
import type { LogListener } from "../../platform/change-log/follower.js";
import { lock, write } from "../../platform/change-log/write.js";
import { Prisma } from "../../platform/database.js";
import type { Installation } from "../../platform/installation.js";

const DATES = `
  SELECT at FROM price_dates
  UNION ALL SELECT starts_at FROM price_rules UNION ALL SELECT ends_at + interval '1 ms' FROM price_rules
  UNION ALL SELECT starts_at FROM customers UNION ALL SELECT ends_at + interval '1 ms' FROM customers`;

/** Logs each date of a contract, a rule or a price as it passes. It asks Postgres only when the next may have moved. */
export class DateWatch implements LogListener {
  private checkedThrough: Instant;
  /** Undefined: not known. */
  private next: Instant | undefined;
  private edits = 0;
  /** The earliest time that the clock has gone back to since the last check. */
  private setBackTo = Infinity;
  private checking: Promise<void> | undefined;

  /** `passed` is called even if another process logged the date: by this one's clock, that may have been too early. */
  constructor(
    private readonly installation: Installation,
    private readonly passed: () => void,
  ) {
    this.checkedThrough = installation.now().getTime();
  }

  changed(changes: readonly Change[]): void {
    const setsDates = ({ kind, data }: Change): boolean =>
      kind === "product" ? (data as ProductChange).aspects.join() !== "stock" : kind === "rule" || kind === "customer";
    if (changes.some(setsDates)) this.reset();
  }

  reset(): void {
    this.next = undefined;
    this.edits++;
  }

  /** The dates after this time will pass again. */
  setBack(to: Instant): void {
    this.setBackTo = Math.min(this.setBackTo, to);
    this.reset();
  }

  check(): Promise<void> {
    return (this.checking ??= this.logPassed().finally(() => (this.checking = undefined)));
  }

  async close(): Promise<void> {
    await this.checking?.catch(() => undefined);
  }

  private async logPassed(): Promise<void> {
    const { database, now } = this.installation;
    const at = now().getTime();
    this.checkedThrough = Math.min(this.checkedThrough, this.setBackTo);
    this.setBackTo = Infinity;
    if (this.next === undefined || this.next <= at || at < this.checkedThrough) {
      const { edits } = this;
      const { rows } = await database.pool.query<{ due: Date[]; next: Date | null }>(
        `SELECT ARRAY(SELECT DISTINCT at FROM (${DATES}) dates WHERE at > $1 AND at <= $2 ORDER BY at) AS due,
           (SELECT min(at) FROM (${DATES}) dates WHERE at > $2) AS next FROM change_counter`,
        [new Date(this.checkedThrough), new Date(at)],
      );
      const { due = [], next } = rows[0] ?? {};
      if (due.length > 0) await this.log(due.map((date) => date.toISOString()));
      this.next = edits === this.edits ? (next?.getTime() ?? Infinity) : undefined;
    }
    this.checkedThrough = at;
  }

  private async log(dates: string[]): Promise<void> {
    const { database, now } = this.installation;
    await write(
      database,
      async (tx) => {
        await lock(tx, "dates");
        const logged = await tx.db.$queryRaw<{ subject: string }[]>`
          SELECT subject FROM changes WHERE subject = ANY(${dates}::text[]) AND position > ${Prisma.raw(LAST_CLOCK_STEP)}`;
        const known = new Set(logged.map(({ subject }) => subject));
        for (const subject of dates) if (!known.has(subject)) tx.log({ kind: "date", subject, data: {} });
      },
      now,
    );
    this.passed();
  }
}
