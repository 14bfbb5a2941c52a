import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { FastifyInstance } from "fastify";
import type { Logger } from "../platform/logger.js";

/** Counted in checks and not in time, so that a busy process does not blame its callers. */
const CHECKS_PER_TIMEOUT = 10;

/** What libuv knows of a connection. Node's own socket timeout reads it too, but any incoming byte resets that. */
interface Handle {
  readonly bytesWritten: number;
  readonly writeQueueSize: number;
}

interface Internals {
  readonly _handle?: Handle | null;
  /** The reply that is being sent. */
  readonly _httpMessage?: ServerResponse | null;
}

/** Cuts each connection that has bytes to send and takes none for `timeoutMs`, which frees all that its replies hold. */
export function cutStalledReaders(app: FastifyInstance, timeoutMs: number, logger: Logger): void {
  const connections = new Map<Socket, { sent: number; stalledChecks: number }>();
  app.addHook("onRequest", ({ raw: { socket } }, _reply, done) => {
    if (!connections.has(socket) && !socket.destroyed) {
      connections.set(socket, { sent: 0, stalledChecks: 0 });
      socket.once("close", () => connections.delete(socket));
    }
    done();
  });

  const timer = setInterval(() => {
    for (const [socket, progress] of connections) {
      const { _handle: handle, _httpMessage: reply } = socket as Socket & Internals;
      if (!handle) continue;
      const sent = handle.bytesWritten - handle.writeQueueSize;
      // A reply ends with an empty write, which also waits for room, and holds back the replies queued behind it.
      const waits = handle.writeQueueSize > 0 || socket.writableLength > 0 || reply?.writableEnded === true;
      progress.stalledChecks = waits && sent === progress.sent ? progress.stalledChecks + 1 : 0;
      progress.sent = sent;
      if (progress.stalledChecks < CHECKS_PER_TIMEOUT) continue;
      logger.info({ ip: socket.remoteAddress }, "A connection that stopped reading was cut");
      // A reset frees the system's buffers too, and no client mistakes it for the end of a reply.
      socket.resetAndDestroy();
    }
  }, timeoutMs / CHECKS_PER_TIMEOUT).unref();
  app.addHook("onClose", (_app, done) => {
    clearInterval(timer);
    done();
  });
}
