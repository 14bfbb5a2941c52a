import { on, once } from "node:events";
import WebSocket from "ws";

/** A graphql-ws socket, message by message. Resolves once it has been let in or closed. */
export async function openSocket(url: string, apiKey: string, headers: Record<string, string> = {}) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws", { headers });
  const closed = once(socket, "close").then(([code, reason]) => `${String(code)} ${String(reason)}`);
  const messages = on(socket, "message");
  const next = async () => JSON.parse(String((await messages.next()).value[0])) as { id?: string; type: string };
  const send = (message: object) => socket.send(JSON.stringify(message));
  await once(socket, "open");
  send({ type: "connection_init", payload: { apiKey } });
  await Promise.race([next(), closed]);

  /** What it has been told by the time that a later query is answered. */
  async function start(id: string, query: string) {
    send({ id, type: "subscribe", payload: { query } });
    send({ id: `after ${id}`, type: "subscribe", payload: { query: "{ brands { name } }" } });
    const told = [];
    for (let message = await next(); message.id === id || message.type === "next"; message = await next()) {
      if (message.id === id) told.push(message);
    }
    return told;
  }
  return { socket, closed, send, next, start };
}
