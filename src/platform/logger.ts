import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { isOutOfSpace } from "./disk-space.js";
import { codeOf } from "./embedded/error-code.js";
import { messageOf } from "./failure.js";
import { isUnavailable } from "./unavailable.js";

export type { Logger };
/** A request's own log, which adds its id to each line. */
export type FaultLog = Pick<Logger, "error">;

const MOST_CAUSES = 4;
const MOST_UNWRITTEN_BYTES = 8 * 2 ** 20;
/** A partner's key but for its public id, a webhook's secret, a bearer token, and the password in an address. */
const SECRETS =
  /(mg_[0-9A-Za-z]{12}_)[0-9A-Za-z]+|(whsec_)[\w+/=]+|(Bearer )[\w.~+/=-]+|(:\/\/[^\s:/"\\]*:)[^\s/"\\]+(?=@)/g;

/** JSON lines on standard error; standard output belongs to a command's result. */
export function createLogger(level: string, stream: DestinationStream = standardError()): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError, req: describeRequest },
      hooks: { streamWrite: (line) => line.replace(SECRETS, "$1$2$3$4[hidden]") },
    },
    stream,
  );
}

/** While the log's disk is full, lines wait in memory up to a limit, and the gateway serves on. */
function standardError(): DestinationStream {
  const stream = destination({ fd: 2, sync: true, maxLength: MOST_UNWRITTEN_BYTES });
  stream.on("error", (error: unknown) => {
    if (!isOutOfSpace(error) && codeOf(error) !== "EPIPE") throw error;
  });
  // Past the limit the stream no longer tries the disk by itself, and would stay silent for good.
  stream.on("drop", () => stream.write(""));
  return stream;
}

/** For a process that only serves: Node would print these as plain text, with every property of the error. */
export function logProcessFaults(logger: Logger): void {
  process.removeAllListeners("warning").on("warning", (warning) => logger.warn({ err: warning }, "Node warns"));
  process.on("unhandledRejection", (reason) => {
    // graphile-worker does not await its note that a job has ended. Without that note, the job is freed and run again.
    if (!isUnavailable(reason)) throw reason;
    logger.warn({ err: reason }, "The database went away under background work");
  });
  process.on("uncaughtException", (error) => {
    logger.fatal({ err: error }, "The process has crashed");
    process.exit(1);
  });
}

/** Only known fields: a driver's error can carry its client, with the password, or a row's values. */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { message: messageOf(error) };
  const { name: type, code, stack, cause } = error as NodeJS.ErrnoException;
  const deeper = cause instanceof Error && depth < MOST_CAUSES ? describeError(cause, depth + 1) : undefined;
  return { type, code, message: messageOf(error), stack, cause: deeper };
}

/** No headers and no query, where keys and variables travel. */
function describeRequest({ method, url = "", ip }: Partial<Record<"method" | "url" | "ip", string>>): object {
  return { method, path: url.split("?", 1)[0], address: ip };
}
