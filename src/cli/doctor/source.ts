import { counted } from "../../accounts/wording.js";
import { testSource } from "../../mirror/live/set-up.js";
import { sourceStatuses } from "../../mirror/live/status.js";
import { findConnection } from "../../mirror/live/connection.js";
import { countOutdatedIn } from "../../mirror/rederive-job.js";
import { requireSource } from "../../mirror/sources.js";
import type { Installation } from "../../platform/installation.js";
import { type Finding, ok, warning } from "./finding.js";

/** A run that is this late shows that no process runs jobs. */
const OVERDUE_MS = 15 * 60_000;

export async function checkSource(installation: Installation, name: string, offline: boolean): Promise<Finding> {
  const source = await requireSource(installation.database.prisma, name);
  const outdated = await countOutdatedIn(installation, name);
  const waiting =
    outdated > 0 &&
    `A job has yet to derive ${counted(outdated, "product")} again. If this lasts, check that a gateway or a worker runs jobs, in this time zone.`;
  if (!(await findConnection(installation, source)))
    return waiting ? warning(`Fed by files. ${waiting}`) : ok("Fed by files.");
  const { summary, warnings = [] } = offline
    ? { summary: "Its credentials can be read. It was not contacted." }
    : await testSource(installation, name);
  const [status] = await sourceStatuses(installation, name);
  const { lastRun, inbox, schedules = [] } = status ?? {};
  const isOverdue = (due: Date | null): boolean =>
    due !== null && installation.now().getTime() - due.getTime() > OVERDUE_MS;
  const worries = [
    ...warnings,
    waiting,
    lastRun?.error && `Its last run failed: ${lastRun.error}`,
    inbox?.error && `A webhook could not be applied: ${inbox.error}`,
    lastRun?.status !== "running" &&
      schedules.some(({ nextAt }) => isOverdue(nextAt)) &&
      "A scheduled run is overdue: check that a gateway or a worker runs jobs.",
  ].filter((worry) => typeof worry === "string");
  return worries.length === 0 ? ok(summary) : warning([summary, ...worries].join(" "));
}
