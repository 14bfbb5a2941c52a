import type { ExecutionResult } from "graphql";
import type { Eventually } from "../../view/eventually.js";
import { asRefusal, Refusal } from "../../view/refusal.js";
import { overloaded } from "../overload/load.js";
import { COST_PER_TURN, type Job, type Scheduler } from "../overload/scheduler.js";
import { CHARACTERS_PER_POINT, ERROR_COST } from "./cost-weights.js";
import { jsonSize } from "./json-size.js";

const MAX_ERRORS = 10_000;
/** A list that costs less is never split over turns. */
const SMALL_LIST_COST = COST_PER_TURN / 4;
/** Nor is a reply this small once it is begun: a pause would cost more than finishing it. */
const SMALL_REPLY_VALUES = COST_PER_TURN / 2;
const ADVICE = "Ask for a smaller page or fewer fields.";

export interface ReplyLimits {
  readonly maxCost: number;
  readonly maxCharacters: number;
}

export interface MeterOptions extends ReplyLimits {
  readonly scheduler: Scheduler;
  /** Whether nobody is left to read the reply. */
  readonly abandoned?: () => boolean;
  /** Called once, when the cost passes `at`. A rejection ends the run. */
  readonly checkpoint?: { readonly at: number; readonly check: () => Promise<void> };
}

/**
 * Counts what one run of an operation really costs, as it runs. It puts work off while the customer has had its share
 * of the event loop, and ends the run at a limit. Resolvers report to it through `metered-fields.ts`.
 */
export class Meter implements Job {
  private readonly scheduler: Scheduler;
  private checkpoint: MeterOptions["checkpoint"];
  /** Counted a list at a time, before its items are built, and so as if none of their fields were null. */
  private values = 0;
  private work = 0;
  private errors = 0;
  private errorCharacters = 0;
  private finalCost: number | undefined;
  private refusal: Error | undefined;
  private reject: ((refusal: Error) => void) | undefined;
  /** Put off since the last step. They go first, so that the reply is built depth first and few promises wait. */
  private newSteps: (() => void)[] = [];
  private steps: (() => void)[] = [];
  private lastCall: Promise<unknown> | undefined;
  private remembered: Map<object, Map<string, unknown>> | undefined;

  constructor(private readonly options: MeterOptions) {
    this.scheduler = options.scheduler;
    this.checkpoint = options.checkpoint;
  }

  get cost(): number {
    return Math.min(this.finalCost ?? this.values + this.work, this.options.maxCost);
  }

  /** A resolver's value is paid for with its list, so it waits only if the run is stopped, or errors took the budget. */
  get mustWait(): boolean {
    return this.refusal !== undefined || (this.errors > 0 && this.scheduler.budgetFor(this) === 0);
  }

  /** Runs the operation, and gives its result to `finish` once it is known to fit. Throws a `Refusal` at a limit. */
  async run<T>(execute: () => Eventually<ExecutionResult>, finish: (result: ExecutionResult) => T): Promise<T> {
    this.scheduler.add(this);
    try {
      const running = this.schedule(execute);
      const result = running instanceof Promise ? await this.unlessStopped(running) : running;
      const textCost = this.measure(result);
      const finishing = this.schedule(() => {
        this.scheduler.spend(textCost);
        return finish(result);
      });
      return finishing instanceof Promise ? await this.unlessStopped(finishing) : finishing;
    } finally {
      this.scheduler.remove(this, this.values);
    }
  }

  /** Runs a step now if the customer has budget left, and otherwise in a later turn. */
  schedule<T>(step: () => Eventually<T>): Eventually<T> {
    if (!this.refusal && this.scheduler.budgetFor(this) > 0) return step();
    return this.later(undefined, 0).then(step);
  }

  /** Counts a list whose items each hold `values`. Those that do not fit in this turn become promises. */
  list(items: readonly unknown[], values: number): Eventually<readonly unknown[]> {
    const cost = items.length * values;
    const isSmall = this.values > 0 && this.values + cost <= SMALL_REPLY_VALUES;
    const budget = this.refusal ? 0 : isSmall ? cost : this.scheduler.budgetFor(this);
    if (budget === 0) return this.listLater(items, values);
    this.values += cost;
    this.scheduler.hold(cost);
    if (!this.checkCost()) return this.later(items, 0);
    const fitting = cost <= SMALL_LIST_COST ? items.length : Math.min(Math.ceil(budget / values), items.length);
    this.scheduler.spend(fitting * values);
    if (fitting === items.length) return items;
    return this.split(items, values, fitting);
  }

  /** Counts work that is about to be done, and that the reply's size does not show. */
  addWork(cost: number): void {
    this.work += cost;
    this.scheduler.spend(cost);
    this.checkCost();
  }

  /**
   * Makes a costly call after the run's earlier ones, so that aliases cannot take several database connections. It is
   * counted at once, so a run with too many ends before they are made.
   */
  call<T>(cost: number, call: () => Eventually<T>): Eventually<T> {
    this.work += cost;
    this.checkCost();
    const start = (): Eventually<T> => {
      if (this.options.abandoned?.()) this.stop(overloaded());
      return this.schedule(() => {
        this.scheduler.spend(cost);
        return call();
      });
    };
    const result = this.lastCall ? this.lastCall.then(start, start) : start();
    if (result instanceof Promise) this.lastCall = result;
    return result;
  }

  /** Follows a resolver that has to wait, and counts its failure. */
  watch(loading: Promise<unknown>): void {
    this.scheduler.loadStarted();
    loading.then(this.loaded, (error: unknown) => {
      this.loaded();
      this.addError(error);
    });
  }

  addError(error: unknown): void {
    const message = asRefusal(error)?.message ?? "Something went wrong in the gateway.";
    this.errorCharacters += message.length;
    this.addWork(ERROR_COST);
    if (this.errorCharacters > this.options.maxCharacters) this.stop(this.tooLong());
    if (++this.errors !== MAX_ERRORS + 1) return;
    const cause = `The reply would hold more than ${MAX_ERRORS} errors, such as this one. ${message}`;
    // An event is tried again when the database is back, so this must not read as the query's fault.
    const refusal = asRefusal(error);
    this.stop(refusal?.code === "UNAVAILABLE" ? refusal : new Refusal("QUERY_TOO_COSTLY", cause));
  }

  /** What this run has worked out for an object, by field. `firstCost` is counted when the object is new. */
  memoryOf<T extends object>(object: T, firstCost: (object: T) => number): Map<string, unknown> {
    let memory = (this.remembered ??= new Map<object, Map<string, unknown>>()).get(object);
    if (!memory) {
      this.remembered.set(object, (memory = new Map<string, unknown>()));
      this.addWork(firstCost(object));
    }
    return memory;
  }

  /** A promise that settles in a later turn, or never if the run has been stopped: the executor then goes no further. */
  private later<T>(value: T, cost: number): Promise<T> {
    return new Promise((resolve) => {
      if (this.refusal) return;
      this.newSteps.push(() => {
        this.scheduler.spend(Math.max(cost, 1));
        resolve(value);
      });
    });
  }

  get isWaiting(): boolean {
    return this.steps.length + this.newSteps.length > 0;
  }

  resume(): void {
    if (this.options.abandoned?.()) this.stop(overloaded());
    for (let step = this.newSteps.pop(); step; step = this.newSteps.pop()) this.steps.push(step);
    this.steps.pop()?.();
  }

  // These two are apart from `list`, which would otherwise allocate their closures' scope on every call.
  private listLater(items: readonly unknown[], values: number): Promise<readonly unknown[]> {
    return this.later(undefined, 0).then(() => this.list(items, values));
  }

  private split(items: readonly unknown[], values: number, fitting: number): unknown[] {
    return items.map((item, index) => (index < fitting ? item : this.later(item, values)));
  }

  private readonly loaded = (): void => {
    this.scheduler.loadEnded();
  };

  private unlessStopped<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.reject = reject;
      if (this.refusal) reject(this.refusal);
      promise.then(resolve, reject);
    });
  }

  private stop(refusal: Error): void {
    if (this.refusal) return;
    this.refusal = refusal;
    this.newSteps = [];
    this.steps = [];
    this.reject?.(refusal);
  }

  /** Returns false if the run has been stopped. */
  private checkCost(): boolean {
    const { maxCost } = this.options;
    const cost = this.values + this.work;
    if (cost > maxCost && !this.refusal) {
      const cause = `The query's real cost, in values and work, passed the limit of ${maxCost}.`;
      this.stop(new Refusal("QUERY_TOO_COSTLY", `${cause} ${ADVICE}`, { maxCost }));
    } else if (this.checkpoint && cost > this.checkpoint.at) {
      this.checkpoint.check().catch((error: unknown) => {
        this.stop(error as Error);
      });
      this.checkpoint = undefined;
    }
    return !this.refusal;
  }

  /** Settles the cost by what the result really holds. Returns the share of it that is for writing the result out. */
  private measure({ data, errors }: ExecutionResult): number {
    if (this.refusal) throw this.refusal;
    const size = jsonSize(data);
    const characters = size.characters + (errors ? jsonSize(errors).characters : 0);
    const textCost = Math.floor(characters / CHARACTERS_PER_POINT);
    this.finalCost = size.values + textCost + this.work;
    if (characters > this.options.maxCharacters) throw this.tooLong();
    return textCost;
  }

  private tooLong(): Refusal {
    const cause = `The reply would be longer than ${this.options.maxCharacters / 2 ** 20} MB.`;
    return new Refusal("QUERY_TOO_COSTLY", `${cause} ${ADVICE}`);
  }
}
