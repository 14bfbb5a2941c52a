import { createWriteStream } from "node:fs";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import type { Dispatcher } from "undici";
import { isOutOfSpace } from "../disk-space.js";
import { describeNetworkFault, describeStatus, describeUrl } from "./causes.js";
import { exchange, ReplyTooLarge } from "./exchange.js";
import { HttpFailure, TryAgain } from "./failure.js";
import { type HttpReply, retryAfterMs } from "./reply.js";
import { spellingsOf } from "./secrets.js";

export interface HttpLimits {
  /** For one attempt, from connecting to the last byte. */
  readonly timeoutMs: number;
  /** Further attempts after the first. */
  readonly retries: number;
  /** The first wait. Each later one is twice as long. */
  readonly retryDelayMs: number;
  /** A server that asks for a longer wait is given up on. */
  readonly longestWaitMs: number;
  readonly concurrency: number;
  readonly maxBytes: number;
}

export interface HttpOptions extends Partial<HttpLimits> {
  readonly signal?: AbortSignal;
  /** An undici agent, in place of the global one. */
  readonly dispatcher?: Dispatcher;
}

export interface HttpRequest {
  readonly url: string | URL;
  readonly method?: "GET" | "POST";
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Buffer;
  /** Runs before each attempt, for what must be fresh each time, such as a nonce. Its headers are added. */
  readonly prepare?: () =>
    Partial<Pick<HttpRequest, "url" | "headers">> | Promise<Partial<Pick<HttpRequest, "url" | "headers">>>;
  /** Statuses besides 2xx that go to the reader, such as 404, or 500 for a SOAP fault. */
  readonly accept?: readonly number[];
  /** For a GET. Another origin is sent none of the headers. */
  readonly followRedirects?: boolean;
}

export const DEFAULT_LIMITS: HttpLimits = {
  timeoutMs: 60_000,
  retries: 4,
  retryDelayMs: 500,
  longestWaitMs: 120_000,
  concurrency: 4,
  maxBytes: 64 * 2 ** 20,
};

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const DOWNLOAD = { maxBytes: 4 * 2 ** 30, timeoutMs: 60 * 60 * 1000 };

/** All outgoing HTTP. One client serves one server, since they share its cap on concurrency and its Retry-After. */
export class HttpClient {
  readonly limits: HttpLimits;
  private readonly turns: LimitFunction;
  readonly #secrets = new Set<string>();
  private readonly signal: AbortSignal | undefined;
  private readonly dispatcher: Dispatcher | undefined;
  private pausedUntil = 0;

  constructor({ signal, dispatcher, ...limits }: HttpOptions = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    this.turns = pLimit(this.limits.concurrency);
    this.signal = signal;
    this.dispatcher = dispatcher;
  }

  /** Adds a value that no error may show, such as a token that was just issued. */
  conceal(secret: string): void {
    for (const form of spellingsOf(secret)) this.#secrets.add(form);
  }

  redact(text: string): string {
    const longestFirst = [...this.#secrets].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), text);
  }

  /** Retries network faults, 408, 429 and 5xx, and whatever makes `read` throw `TryAgain`. Then throws `HttpFailure`. */
  send<T>(request: HttpRequest, read: (reply: HttpReply) => T | Promise<T>): Promise<T> {
    return this.retrying(request, read);
  }

  /** Saves a body of up to 4 GB to a file, which `check` may then refuse. The time-out bounds only silence. */
  download(request: HttpRequest, path: string, check?: () => Promise<void>): Promise<void> {
    return this.retrying(
      request,
      () => check?.(),
      () => createWriteStream(path, { mode: 0o600 }),
    );
  }

  private async retrying<T>(
    request: HttpRequest,
    read: (reply: HttpReply) => T | Promise<T>,
    sink?: () => Writable,
  ): Promise<T> {
    const { retryDelayMs, longestWaitMs } = this.limits;
    for (let attempt = 0; ; attempt++) {
      let reply: HttpReply | undefined;
      try {
        // Outside the turn, since it may make a request of its own, for a token.
        const fresh = await request.prepare?.();
        const prepared = {
          ...request,
          url: fresh?.url ?? request.url,
          headers: { ...request.headers, ...fresh?.headers },
        };
        reply = await this.turns(() => this.attempt(prepared, sink));
        this.checkStatus(request, reply);
        return await read(reply);
      } catch (error) {
        if (!(error instanceof TryAgain)) throw error;
        const wait = error.waitMs ?? Math.min(retryDelayMs * 2 ** attempt * (0.75 + Math.random() / 2), longestWaitMs);
        if (wait > longestWaitMs) {
          throw this.failure(request, `${error.message}. It asks for a wait of ${Math.ceil(wait / 1000)} s`, reply);
        }
        if (attempt >= this.limits.retries) {
          throw this.failure(
            request,
            error.message + (attempt > 0 ? `. Gave up after ${attempt + 1} attempts` : ""),
            reply,
          );
        }
        if (error.waitMs !== undefined) this.pausedUntil = Math.max(this.pausedUntil, performance.now() + wait);
        await sleep(wait, undefined, { signal: this.signal });
      }
    }
  }

  private checkStatus(request: HttpRequest, reply: HttpReply): void {
    const { status } = reply;
    if (status < 300 || request.accept?.includes(status)) return;
    const cause = describeStatus(reply, new URL(request.url), (text) => this.redact(text));
    if (status === 408 || status === 429 || (status >= 500 && status !== 501))
      throw new TryAgain(cause, retryAfterMs(reply));
    throw this.failure(request, cause, reply);
  }

  private async attempt(request: HttpRequest, sink: (() => Writable) | undefined): Promise<HttpReply> {
    const { signal, dispatcher } = this;
    if (this.pausedUntil > performance.now()) await sleep(this.pausedUntil - performance.now(), undefined, { signal });
    signal?.throwIfAborted();
    const { timeoutMs, maxBytes } = sink ? DOWNLOAD : this.limits;
    const stop = new AbortController();
    const abort = (): void => {
      stop.abort();
    };
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener("abort", abort);
    try {
      const { method = "GET", body } = request;
      const fixed = { method, body, maxBytes, sink, dispatcher, signal: stop.signal, silenceMs: this.limits.timeoutMs };
      let [url, headers] = [new URL(request.url), request.headers ?? {}];
      for (let hops = 0; ; hops++) {
        const reply = await exchange({ ...fixed, url, headers });
        const follows = request.followRedirects && REDIRECTS.includes(reply.status) && hops < MOST_REDIRECTS;
        const next = follows && reply.headers.location ? new URL(reply.headers.location, url) : undefined;
        if (!next) return reply;
        [url, headers] = [next, next.origin === url.origin ? headers : {}];
      }
    } catch (error) {
      signal?.throwIfAborted();
      // The fault is here and not at the source, so asking again would not help.
      if (isOutOfSpace(error)) throw error;
      if (error instanceof ReplyTooLarge)
        throw this.failure(request, `the reply is larger than ${maxBytes / 2 ** 20} MB`);
      throw new TryAgain(stop.signal.aborted ? `timed out after ${timeoutMs / 1000} s` : describeNetworkFault(error));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  private failure({ method = "GET", url }: HttpRequest, cause: string, reply?: HttpReply): HttpFailure {
    return new HttpFailure(this.redact(`${method} ${describeUrl(url)}: ${cause}.`), reply);
  }
}
