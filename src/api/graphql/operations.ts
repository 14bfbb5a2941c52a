import { setTimeout as pause } from "node:timers/promises";
import { createSourceEventStream, type ExecutionResult, type GraphQLSchema, OperationTypeNode } from "graphql";
import { isCompiledQuery } from "graphql-jit";
import { LRUCache } from "lru-cache";
import { MAX_COST } from "../../accounts/limits/limits.js";
import type { Eventually } from "../../view/eventually.js";
import { asRefusal, Refusal } from "../../view/refusal.js";
import type { Visit } from "../admission.js";
import { Scheduler } from "../overload/scheduler.js";
import type { PartnerContext } from "./context.js";
import type { Variables } from "./cost.js";
import { executionError } from "./errors.js";
import { type Events, eventsOf } from "./events.js";
import { Meter, type MeterOptions, type ReplyLimits } from "./meter.js";
import { OperationCache } from "./operation-cache.js";
import type { Invalid, OperationText, Prepared } from "./prepare.js";

const MB = 2 ** 20;
const WITH_KEY: ReplyLimits = { maxCost: 1_000_000, maxCharacters: 32 * MB };
const WITHOUT_KEY: ReplyLimits = { maxCost: 200_000, maxCharacters: 2 * MB };
/** How far a query may pass its estimate before its key's minute is checked again, and what an event gets free. */
const COST_ALLOWANCE = 50_000;
/** Compiling costs by the size of the code. A usual operation is well within what is free. */
const COMPILING = { freeBytes: 4 * MB, bytesPerPoint: 100 };
/** A subscription keeps its compiled code, so a large one counts as several. */
const BYTES_PER_SUBSCRIPTION = MB;
const MAX_SCHEDULERS = 10_000;

/** Without a view, only an operation that needs no key may be run. */
export type Caller = Omit<PartnerContext, "view"> & Partial<Pick<PartnerContext, "view">>;

/** Checks, costs and runs operations for every transport. */
export class Operations {
  private readonly cache: OperationCache;
  /** By customer. All who have no key share one. */
  private readonly schedulers = new LRUCache<string, Scheduler>({ max: MAX_SCHEDULERS });

  constructor(readonly schema: GraphQLSchema) {
    this.cache = new OperationCache(schema);
  }

  /** `denial` is why the caller was not let in. Throws a `Refusal` for a document that is too large. */
  prepare(text: OperationText, denial?: Refusal): Prepared | Invalid {
    return this.cache.prepare(text, denial);
  }

  /** Throws a `Refusal` if the operation costs too much. `finish` gets the result as soon as it is complete. */
  async execute(
    operation: Prepared,
    variables: Variables,
    caller: Caller,
    finish: (result: ExecutionResult) => ExecutionResult = (result) => result,
  ): Promise<ExecutionResult> {
    const { visit } = caller;
    const estimate = await charge(operation, variables, caller);
    const meter = this.meterFor(caller, {
      abandoned: () => operation.type === OperationTypeNode.QUERY && visit.hasEnded,
      // Requests that arrive together are all let in on their estimates, before any has paid its real cost.
      checkpoint: { at: estimate + COST_ALLOWANCE, check: () => visit.spend(1) },
    });
    try {
      return await meter.run(
        () => this.run(operation, undefined, variables, caller, meter),
        (result) => finish(presented(result, Math.max(estimate, meter.cost), caller)),
      );
    } finally {
      if (meter.cost > estimate) await chargeExcess(visit, meter.cost - estimate);
    }
  }

  /** For a transport that stays open. A subscription holds one of its key's places until it ends. */
  async start(operation: Prepared, variables: Variables, caller: PartnerContext): Promise<Events | ExecutionResult> {
    if (operation.type !== OperationTypeNode.SUBSCRIPTION) return this.execute(operation, variables, caller);
    const estimate = await charge(operation, variables, caller);
    const release = await holdPlaces(caller.visit, Math.ceil(operation.bytes / BYTES_PER_SUBSCRIPTION));
    try {
      const query = this.cache.compile(operation);
      const { document, operationName } = operation;
      // graphql-jit's own `subscribe` hands a field the variables in place of its arguments.
      const source = isCompiledQuery(query)
        ? await createSourceEventStream({
            schema: this.schema,
            document,
            operationName,
            contextValue: caller,
            variableValues: variables,
          })
        : query;
      if (Symbol.asyncIterator in source)
        return this.answerEvents(source, operation, variables, caller, estimate, release);
      release();
      return presented(source, estimate, caller);
    } catch (error) {
      release();
      throw error;
    }
  }

  /** An event is not refused for the minute's cost, which would lose it. The next one waits for the next minute. */
  private answerEvents(
    source: AsyncIterable<unknown>,
    operation: Prepared,
    variables: Variables,
    caller: PartnerContext,
    estimate: number,
    release: () => void,
  ): Events {
    const free = Math.max(estimate, COST_ALLOWANCE);
    let nextMinute: Promise<void> | undefined;
    const answer = async (payload: unknown): Promise<ExecutionResult> => {
      const meter = this.meterFor(caller);
      try {
        return await meter.run(
          () => this.run(operation, payload, variables, caller, meter),
          (result) => presented(result, Math.max(estimate, meter.cost), caller),
        );
      } finally {
        const seconds = meter.cost > free ? await chargeExcess(caller.visit, meter.cost - free) : 0;
        nextMinute = seconds > 0 ? pause(seconds * 1000, undefined, { ref: false }) : undefined;
      }
    };
    return eventsOf(source, answer, () => nextMinute, release, caller.visit.log);
  }

  private meterFor({ view, visit }: Caller, options?: Pick<MeterOptions, "abandoned" | "checkpoint">): Meter {
    const owner = (view && visit.customerId) ?? "";
    let scheduler = this.schedulers.get(owner);
    if (!scheduler) this.schedulers.set(owner, (scheduler = new Scheduler(owner)));
    const { maxCost, maxCharacters } = view ? WITH_KEY : WITHOUT_KEY;
    return new Meter({
      maxCost,
      maxCharacters,
      scheduler,
      abandoned: options?.abandoned,
      checkpoint: options?.checkpoint,
    });
  }

  private run(
    operation: Prepared,
    root: unknown,
    variables: Variables,
    { view, visit, baseUrl, webhooks }: Caller,
    meter: Meter,
  ): Eventually<ExecutionResult> {
    const errors = operation.checkVariables(variables);
    if (errors) return { errors };
    if (operation.bytes > COMPILING.freeBytes && !this.cache.isCompiled(operation)) {
      meter.addWork(Math.ceil((operation.bytes - COMPILING.freeBytes) / COMPILING.bytesPerPoint));
    }
    const query = this.cache.compile(operation);
    if (!isCompiledQuery(query)) return query;
    return query.query(root, { view, visit, baseUrl, webhooks, meter }, operation.withDefaults(variables));
  }
}

function presented(result: ExecutionResult, cost: number, { visit }: Caller): ExecutionResult {
  const errors = result.errors?.map((error) => executionError(error, visit.log));
  return { ...result, ...(errors && { errors }), extensions: { cost } };
}

async function charge(operation: Prepared, variables: Variables, { visit }: Caller): Promise<number> {
  const cost = operation.cost(variables);
  if (cost > MAX_COST) {
    throw new Refusal(
      "QUERY_TOO_COSTLY",
      `The query costs ${cost}, and the most is ${MAX_COST}. Ask for a smaller page or fewer fields.`,
      { cost, maxCost: MAX_COST },
    );
  }
  await visit.spend(cost);
  return cost;
}

/** For work that is done, and so cannot be refused. Gives the seconds until the key may spend again; 0 if it may now. */
async function chargeExcess(visit: Visit, cost: number): Promise<number> {
  try {
    await visit.spend(cost);
    return 0;
  } catch (error) {
    const seconds = asRefusal(error)?.details.retryAfter;
    if (typeof seconds !== "number") throw error;
    return seconds;
  }
}

/** Takes all of the places or none. Returns the way to give them back. */
async function holdPlaces(visit: Visit, count: number): Promise<() => void> {
  const held: (() => void)[] = [];
  const release = (): void => {
    for (const free of held) free();
  };
  try {
    while (held.length < count) held.push(await visit.hold("subscriptions"));
    return release;
  } catch (error) {
    release();
    throw error;
  }
}
