import { setTimeout as pause } from "node:timers/promises";
import type { Instant } from "../../catalog/period.js";
import { type ClockReading, type ClockStep, logClockSteps } from "../../platform/change-log/clock-steps.js";
import type { LogFollower } from "../../platform/change-log/follower.js";
import { CONNECT_TIMEOUT_MS } from "../../platform/database.js";
import type { Installation } from "../../platform/installation.js";
import type { Logger } from "../../platform/logger.js";

/**
 * Reads the clock for partners' views, and logs each step back. A partner may hold a price from any time that the
 * clock has shown, and a cursor alone does not say how far it went.
 */
export class ClockWatch {
  /** Set while a step is being logged. A view waits for it, so that its feed includes the step. Never rejects. */
  logging: Promise<void> | undefined;
  private readonly unlogged: ClockStep[] = [];

  constructor(
    private readonly installation: Installation,
    private readonly follower: LogFollower,
    private readonly logger: Logger,
    private readonly onSetBack: (to: Instant) => void,
    private last: ClockReading | undefined,
  ) {}

  now(): Instant {
    const { last } = this;
    const at = this.installation.now().getTime();
    this.last = { position: this.follower.state.head, at };
    if (last && at < last.at) {
      this.logger.warn({ from: new Date(last.at), to: new Date(at) }, "The clock was set back");
      this.unlogged.push({ from: last, to: at });
      this.onSetBack(at);
      this.flush();
    }
    return at;
  }

  /** Logs the steps that wait. A database that takes no writes delays them, but stops no reads. */
  flush(): void {
    if (this.logging || this.unlogged.length === 0) return;
    const timeout = pause(CONNECT_TIMEOUT_MS, undefined, { ref: false });
    this.logging = Promise.race([this.log(), timeout])
      .catch((error: unknown) => this.logger.debug({ err: error }, "The clock's step could not be logged"))
      .finally(() => (this.logging = undefined));
  }

  private async log(): Promise<void> {
    while (this.unlogged.length > 0) {
      const steps = [...this.unlogged];
      await logClockSteps(this.installation, steps);
      // By identity, since an attempt that timed out may still be running beside this one.
      while (this.unlogged[0] && steps.includes(this.unlogged[0])) this.unlogged.shift();
      await this.follower.catchUp();
    }
  }
}
