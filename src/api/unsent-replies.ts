import type { Writable } from "node:stream";

export const MAX_UNSENT_MB = 64;
/** Smaller replies are always sent: the limit on requests in hand bounds them. */
export const LARGE_REPLY_BYTES = 16 * 2 ** 10;

/** Text that waits to be sent is kept twice, once on the heap. Bytes are kept once, outside it. */
export function offHeapIfLarge(text: string): string | Buffer {
  return text.length < LARGE_REPLY_BYTES ? text : Buffer.from(text);
}

/** An HTTP response, or the connection under a WebSocket. */
export type Outlet = Pick<Writable, "writableLength" | "destroyed"> & {
  once(event: "close", listener: () => void): unknown;
};

/** The bytes that wait in this process for each key or address to read them. */
export class UnsentReplies {
  private readonly outlets = new Map<string, Set<Outlet>>();

  /** Counts what waits in an outlet against a caller, until it closes. */
  track(caller: string, outlet: Outlet): void {
    if (outlet.destroyed) return;
    const own = this.outlets.get(caller) ?? new Set();
    if (own.has(outlet)) return;
    this.outlets.set(caller, own.add(outlet));
    outlet.once("close", () => {
      if (own.delete(outlet) && own.size === 0) this.outlets.delete(caller);
    });
  }

  isFull(caller: string): boolean {
    let bytes = 0;
    for (const { writableLength } of this.outlets.get(caller) ?? []) bytes += writableLength;
    return bytes >= MAX_UNSENT_MB * 2 ** 20;
  }
}
