import { nextTurn } from "../../platform/event-loop.js";

/** The cost that one customer may run up in a turn of the event loop: about 10 ms. A usual request fits in one. */
export const COST_PER_TURN = 40_000;
/** While a customer's unfinished replies hold more values than this, only one of them grows. */
const MAX_VALUES_HELD = 250_000;
/** Each field that waits for the database holds a promise, which is far larger than its value. */
const MAX_FIELDS_LOADING = 10_000;

export interface Job {
  /** Whether it has put a step off. */
  readonly isWaiting: boolean;
  /** Runs the next such step. */
  resume(): void;
}

/** Rations one customer's use of the event loop and the heap. Work that is put off resumes oldest job first. */
export class Scheduler {
  private readonly jobs = new Set<Job>();
  private budget = COST_PER_TURN;
  private valuesHeld = 0;
  private fieldsLoading = 0;
  /** The one job that may run while too many values are held. */
  private exempt: Job | undefined;
  private running = false;
  private woken = false;

  constructor(private readonly owner: string) {}

  add(job: Job): void {
    this.jobs.add(job);
  }

  /** `values` is all that the job has passed to `hold`. */
  remove(job: Job, values: number): void {
    this.jobs.delete(job);
    if (this.valuesHeld > MAX_VALUES_HELD) this.wake();
    this.valuesHeld -= values;
    if (this.exempt === job || this.valuesHeld <= MAX_VALUES_HELD) this.exempt = undefined;
  }

  /** The cost that a job may run up now. At 0 it must put its work off, and is resumed later. */
  budgetFor(job: Job): number {
    if (this.budget <= 0 || this.fieldsLoading > MAX_FIELDS_LOADING) return 0;
    return this.valuesHeld <= MAX_VALUES_HELD || (this.exempt ??= job) === job ? this.budget : 0;
  }

  spend(cost: number): void {
    this.budget -= cost;
    // Small requests share one refill, so that none of them pays for a timer.
    if (this.budget < COST_PER_TURN / 2) this.wake();
  }

  hold(values: number): void {
    this.valuesHeld += values;
  }

  loadStarted(): void {
    this.fieldsLoading++;
  }

  loadEnded(): void {
    if (this.fieldsLoading-- > MAX_FIELDS_LOADING) this.wake();
  }

  private wake(): void {
    this.woken = true;
    if (!this.running) void this.run();
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.woken) {
      await nextTurn(this.owner);
      this.woken = false;
      this.budget = COST_PER_TURN;
      for (const job of this.jobs) {
        while (job.isWaiting && this.budgetFor(job) > 0) {
          job.resume();
          // The executor acts on a step in a microtask, and what it spends there decides whether the next may run.
          await Promise.resolve();
        }
      }
    }
    this.running = false;
  }
}
