import pg from "pg";
import { explainDiskFull } from "../disk-space.js";
import { Failure, messageOf } from "../failure.js";
import type { Installation } from "../installation.js";
import { BUSY, exclusively } from "../jobs/exclusive.js";
import { HISTORY, listTables, namedBy } from "../tables.js";
import type { Backup } from "./inspect.js";
import { replaceJobs } from "./jobs.js";
import { bringSecret, type SecretPlan } from "./secret-plan.js";
import { clearStage, STAGE, stage } from "./stage.js";
import { swapIn } from "./swap.js";

/** What a gateway writes merely by running. A row in any other table is someone's data. */
const BOOKKEEPING = [HISTORY, "change_counter", "secret_check", "setup_links", "sign_in_attempts", "audited_requests"];

export interface RestoreOptions {
  readonly secret: SecretPlan;
  /** Whether data that the database holds may be lost. */
  readonly replace?: boolean;
}

/** All or nothing, and gateways may go on serving. Gives the tables of the backup that are not Merchgate's. */
export async function restore(installation: Installation, backup: Backup, options: RestoreOptions): Promise<string[]> {
  const { pool } = installation.database;
  const leftOut = await exclusively(installation.database, "restore", {}, async () => {
    try {
      await requireOwner(pool);
      if (!options.replace) await requireEmpty(pool, backup);
      return await stageAndSwap(installation, backup, options);
    } catch (error) {
      // Before the stage is cleared, which frees space.
      const diskFull = explainDiskFull(error, installation.config);
      // Should this fail too, the next restore clears it.
      await clearStage(pool).catch(() => undefined);
      if (diskFull) throw new Failure(`${diskFull.message} Nothing was restored.`, { cause: error });
      if (!(error instanceof pg.DatabaseError)) throw error;
      const detail = error.code === "2BP01" ? ` (${error.detail ?? ""})` : "";
      throw new Failure(`The restore failed: ${messageOf(error)}${detail}. Nothing was restored.`, { cause: error });
    }
  });
  if (leftOut === BUSY) throw new Failure("Another restore is running on this database.");
  return leftOut;
}

async function stageAndSwap(installation: Installation, backup: Backup, options: RestoreOptions): Promise<string[]> {
  const leftOut = await stage(installation.database.pool, backup);
  const commit = (): Promise<void> =>
    swapIn(installation, async (client) => {
      if (!options.replace) await requireEmpty(client, backup);
      await replaceJobs(client, backup.manifest.jobs ?? []);
      if (options.secret === "unneeded") {
        await client.query(`DELETE FROM ${STAGE}.secret_check; INSERT INTO ${STAGE}.secret_check TABLE secret_check`);
      }
    });
  const brought = options.secret === "brought" ? backup.manifest.secret : undefined;
  await (brought === undefined ? commit() : bringSecret(installation.config, brought, commit));
  return leftOut;
}

/** The restored tables belong to whoever restores, so anyone else would lock the gateways out. */
async function requireOwner(pool: pg.Pool): Promise<void> {
  const { rows } = await pool.query<{ owner: string }>(
    "SELECT relowner::regrole::text AS owner FROM pg_class WHERE oid = $1::regclass AND pg_get_userbyid(relowner) <> current_user",
    [HISTORY],
  );
  if (rows[0]) throw new Failure(`Restore as ${rows[0].owner}, who owns Merchgate's tables. Nothing was restored.`);
}

async function requireEmpty(db: pg.Pool | pg.ClientBase, { migrations }: Backup): Promise<void> {
  const used: string[] = [];
  for (const { name } of (await listTables(db)).filter(namedBy(migrations))) {
    if (BOOKKEEPING.includes(name)) continue;
    if ((await db.query(`SELECT FROM ${pg.escapeIdentifier(name)} LIMIT 1`)).rowCount) used.push(name);
  }
  if (used.length === 0) return;
  throw new Failure(
    `The database already holds data (${used.join(", ")}). Back it up, then pass --replace to put the backup in its place. Nothing was restored.`,
  );
}
