import type { Config } from "./config.js";
import { connect, type Database } from "./database.js";
import { explainDiskFull } from "./disk-space.js";
import { type EmbeddedPostgres, joinEmbeddedPostgres } from "./embedded/embedded-postgres.js";
import { codeOf } from "./embedded/error-code.js";
import { Failure, messageOf } from "./failure.js";
import type { Installation } from "./installation.js";
import { migrate } from "./migrate.js";

export interface OpenInstallation extends Installation {
  close(): Promise<void>;
}

const ESCAPING = "In a password, write # as %23, / as %2F, ? as %3F and @ as %40.";
const WRONG_LOGIN = `Check the user and the password. ${ESCAPING}`;
const UNREACHABLE = "Check the host and the port, and that the server is running.";
const ADVICE: Readonly<Record<string, string>> = {
  "28P01": WRONG_LOGIN,
  "28000": "Check the user, and whether the server asks for ?sslmode=require.",
  "3D000": "Create the database, or name one that exists.",
  "42501": "Connect as the user that owns the database.",
  "53300": "Lower MERCHGATE_POOL_SIZE, or raise the server's max_connections.",
};

/** Connects to `DATABASE_URL`, or else to the data folder's embedded Postgres, and migrates. */
export function openInstallation(config: Config): Promise<OpenInstallation> {
  return open(config, migrate);
}

/** Changes nothing, so the database may be empty or belong to another release. */
export function openUnmigrated(config: Config): Promise<OpenInstallation> {
  return open(config, ({ pool }) => pool.query("SELECT"));
}

async function open(config: Config, firstUse: (database: Database) => Promise<unknown>): Promise<OpenInstallation> {
  const server = config.databaseUrl ? existingPostgres(config.databaseUrl) : await joinEmbeddedPostgres(config.dataDir);
  const database = connect(server.url, config.poolSize);
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= database.close().finally(() => server.leave()));
  try {
    await firstUse(database);
  } catch (error) {
    await close();
    if (error instanceof Failure) throw error;
    const diskFull = explainDiskFull(error, config);
    if (diskFull) throw diskFull;
    throw explain(error, database, config);
  }
  return { config, database, now: () => new Date(), close };
}

function existingPostgres(url: string): EmbeddedPostgres {
  // The driver also takes an empty host, for a socket named by ?host=.
  const parsed = URL.parse(url.replace("@/", "@localhost/"));
  // An @ past the host means that part of a password would be taken for a host or a database, and be printed.
  const cutShort = parsed?.username === "" && /^[^=]*@/.test(parsed.pathname + parsed.search + parsed.hash);
  if (!parsed || cutShort || parsed.hash !== "" || parsed.pathname.includes("@")) {
    throw new Failure(`DATABASE_URL must look like postgres://user:password@host:5432/database. ${ESCAPING}`);
  }
  return { url, leave: () => Promise.resolve() };
}

/** The error is not kept as a cause, since the driver's errors can hold the whole URL. */
function explain(error: unknown, { url }: Database, { databaseUrl, dataDir }: Config): Failure {
  const cause = messageOf(error);
  if (!databaseUrl) return new Failure(`Cannot use the embedded Postgres in ${dataDir}: ${cause}.`);
  const parsed = URL.parse(url);
  const place = parsed ? ` (${parsed.host}${parsed.pathname})` : "";
  return new Failure(`Cannot use the database of DATABASE_URL${place}: ${cause}. ${adviceFor(codeOf(error), cause)}`);
}

function adviceFor(code: string | undefined, cause: string): string {
  if (/certificate|SSL/.test(cause) && code !== "28000") return "Check the URL's sslmode and sslrootcert.";
  return ADVICE[code ?? ""] ?? (cause.includes("SASL") ? WRONG_LOGIN : UNREACHABLE);
}
