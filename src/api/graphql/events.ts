import { setTimeout as pause } from "node:timers/promises";
import type { ExecutionResult } from "graphql";
import type { FaultLog } from "../../platform/logger.js";
import { RETRY_MS } from "../../view/live/subscription.js";
import { asRefusal } from "../../view/refusal.js";
import { thrownError } from "./errors.js";

export type Events = Required<Pick<AsyncIterator<ExecutionResult, undefined>, "next" | "return">> &
  AsyncIterable<ExecutionResult>;

/** Not a generator: one that is waiting for an event cannot be told to return. A failure becomes the last event. */
export function eventsOf(
  source: AsyncIterable<unknown>,
  answer: (payload: unknown) => Promise<ExecutionResult>,
  /** Awaited before each payload is taken, so that none grows stale while its key is over a limit. */
  ready: () => Promise<void> | undefined,
  release: () => void,
  logger: FaultLog,
): Events {
  const payloads = source[Symbol.asyncIterator]();
  let ended = false;

  async function end(): Promise<IteratorReturnResult<undefined>> {
    release();
    if (!ended) {
      ended = true;
      await payloads.return?.();
    }
    return { done: true, value: undefined };
  }

  /** The source has moved past the payload, so a field that found the database away must be tried again. */
  async function whole(payload: unknown): Promise<IteratorResult<ExecutionResult, undefined>> {
    while (!ended) {
      const value = await answer(payload).catch((thrown: unknown) => {
        if (asRefusal(thrown)?.code !== "UNAVAILABLE") throw thrown;
      });
      if (value && !value.errors?.some(({ extensions }) => extensions.code === "UNAVAILABLE")) return { value };
      await pause(RETRY_MS, undefined, { ref: false });
    }
    return end();
  }

  return {
    async next() {
      try {
        const waiting = ready();
        if (waiting) await waiting;
        const step = ended ? undefined : await payloads.next();
        return await (!step || step.done ? end() : whole(step.value));
      } catch (thrown) {
        await end();
        return { value: { errors: [thrownError(thrown, logger)] } };
      }
    },
    return: end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
