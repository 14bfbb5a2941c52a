import { setImmediate } from "node:timers/promises";

const lastWaits = new Map<string, Promise<void>>();

/**
 * Lets other requests run. Each turn of the event loop resumes one waiter for each owner, so an owner gets no more of
 * the processor by having more work under way.
 */
export function nextTurn(owner: string): Promise<void> {
  const wait = (lastWaits.get(owner) ?? Promise.resolve())
    .then(() => setImmediate())
    .then(() => {
      if (lastWaits.get(owner) === wait) lastWaits.delete(owner);
    });
  lastWaits.set(owner, wait);
  return wait;
}
