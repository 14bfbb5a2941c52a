import { listSources } from "../../mirror/sources.js";
import { messageOf } from "../../platform/failure.js";
import { appliedMigrations, readMigrations } from "../../platform/migrate.js";
import { counted } from "../../accounts/wording.js";
import type { Session } from "../session.js";
import { checkDatabase, checkRole, checkRowSecurity } from "./database.js";
import { checkDisk } from "./disk.js";
import { failed, type Finding, ok, skipped, warning } from "./finding.js";
import { checkNode } from "./node.js";
import { checkRedis } from "./redis.js";
import { checkSecret } from "./secret.js";
import { checkSource } from "./source.js";

export interface Check extends Finding {
  readonly name: string;
}

const NEED_TABLES = ["role", "row-level security", "secret", "sources"];

/** Migrates nothing and binds no secret. A check that throws has failed, and the others go on. */
export async function examine(session: Session, { offline }: { readonly offline: boolean }): Promise<Check[]> {
  const checks: Check[] = [];
  const check = async (name: string, look: () => Promise<Finding>): Promise<boolean> => {
    const finding = await attempt(look);
    checks.push({ name, ...finding });
    return finding.status === "ok";
  };
  const skip = (names: readonly string[], why: string): Check[] => [
    ...checks,
    ...names.map((name) => ({ name, ...skipped(why) })),
  ];

  if (!(await check("settings", () => session.config().then(() => ok("All are valid."))))) {
    return skip(["database", "migrations", ...NEED_TABLES], "Needs valid settings.");
  }
  checks.push({ name: "node", ...checkNode(process.versions.node) });
  await check("disk", async () => checkDisk(await session.config()));
  const { redisUrl } = await session.config();
  if (redisUrl !== undefined) await check("redis", () => checkRedis(redisUrl));
  if (!(await check("database", async () => checkDatabase(await session.openUnmigrated())))) {
    return skip(["migrations", ...NEED_TABLES], "Needs the database.");
  }
  const installation = await session.openUnmigrated();
  const { pool, prisma } = installation.database;
  const migrations = readMigrations();
  const isCurrent = await check("migrations", async () => {
    const pending = migrations.length - (await appliedMigrations(pool, migrations)).length;
    if (pending === 0) return ok("The database is at this release.");
    return warning(`${counted(pending, "migration")} to go. The next start or command applies them.`);
  });
  if (!isCurrent) return skip(NEED_TABLES, "Needs the tables of this release.");

  await check("role", () => checkRole(pool, migrations));
  await check("row-level security", () => checkRowSecurity(installation, migrations));
  await check("secret", () => checkSecret(installation));
  try {
    const sources = await listSources(prisma);
    if (sources.length === 0) checks.push({ name: "sources", ...ok("There are none yet.") });
    for (const { name } of sources) await check(`source ${name}`, () => checkSource(installation, name, offline));
  } catch (error) {
    checks.push({ name: "sources", ...failed(messageOf(error)) });
  }
  return checks;
}

function attempt(look: () => Promise<Finding>): Promise<Finding> {
  return look().catch((error: unknown) => failed(messageOf(error).trim()));
}
