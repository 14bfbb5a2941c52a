import type { AddressInfo } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { fastify, type FastifyInstance } from "fastify";
import { AuditLog } from "./accounts/audit/audit-log.js";
import { AUDIT_TASKS } from "./accounts/audit/prune.js";
import type { Ledger } from "./accounts/limits/ledger.js";
import { Limits } from "./accounts/limits/limits.js";
import { type Address, cannotListen, urlOf } from "./api/address.js";
import { adminDoor } from "./api/admin/door.js";
import { Admission } from "./api/admission.js";
import { drain } from "./api/drain.js";
import { health } from "./api/health.js";
import { hooksDoor } from "./api/hooks/door.js";
import { Metrics } from "./api/metrics.js";
import { Load } from "./api/overload/load.js";
import { createServer } from "./api/server.js";
import { Dispatcher } from "./delivery/dispatcher.js";
import { DELIVERY_TASKS } from "./delivery/operator.js";
import { Webhooks } from "./delivery/webhooks.js";
import { SOURCE_TASKS } from "./mirror/live/tasks.js";
import { REDERIVE_TASKS } from "./mirror/rederive-job.js";
import { UPLOAD_TASKS } from "./mirror/uploads/tasks.js";
import { LOG_TASKS } from "./platform/change-log/upkeep.js";
import type { Installation } from "./platform/installation.js";
import type { Task } from "./platform/jobs/task.js";
import type { Worker } from "./platform/jobs/worker.js";
import { createLogger, type Logger } from "./platform/logger.js";
import { combine, type Samples } from "./platform/metrics/samples.js";
import { storedSamples } from "./platform/metrics/stored.js";
import { Started } from "./platform/started.js";
import { openVault } from "./platform/vault.js";
import { Gate } from "./view/gate.js";

/** All background work: one line for each folder that has some. */
const TASKS: readonly (readonly Task[])[] = [
  SOURCE_TASKS,
  REDERIVE_TASKS,
  UPLOAD_TASKS,
  LOG_TASKS,
  AUDIT_TASKS,
  DELIVERY_TASKS,
];

/** What a worker of `serve --workers` has in common with the others. */
export interface Siblings {
  readonly ledger: Ledger;
  samples(): Promise<Samples[]>;
}

export interface Gateway {
  readonly url: string;
  readonly logger: Logger;
  readonly audit: AuditLog;
  /** This process's metrics. */
  samples(): Promise<Samples>;
  /** Finishes the requests in hand. The installation stays open. */
  close(): Promise<void>;
}

interface GatewayOptions extends Address {
  /** False: another process must run them. */
  readonly jobs?: boolean;
  readonly siblings?: Siblings;
}

export function startGateway(installation: Installation, options: GatewayOptions): Promise<Gateway> {
  return Started.together((started) => assembleGateway(started, installation, options));
}

async function assembleGateway(
  started: Started,
  installation: Installation,
  { jobs = true, siblings, ...address }: GatewayOptions,
): Promise<Gateway> {
  await openVault(installation);
  const { config } = installation;
  const logger = createLogger(config.logLevel);
  const gate = started.add(await Gate.start(installation, logger));
  const limits = started.add(await Limits.start(config, logger, siblings?.ledger));
  const audit = started.add(new AuditLog(installation, logger));
  const webhooks = started.add(new Webhooks(installation));
  const load = new Load(config.maxRequests);
  const metrics = measure(installation, gate);
  const admission = new Admission(gate, limits, audit, installation.now, webhooks, load, metrics);
  const server = await createServer(admission, config, logger);
  await server.register(adminDoor, { installation, logger });
  await server.register(hooksDoor, { installation });

  metrics.gauge("merchgate_requests_in_hand", "Places taken of MERCHGATE_MAX_REQUESTS.", () => load.room.taken);
  metrics.gauge("merchgate_sockets", "Open WebSockets.", () => server.websocketServer.clients.size);
  metrics.gauge("merchgate_redis_cut_off", "Processes that cannot reach their Redis.", () => limits.warnings().length);
  const stopping = new AbortController();
  await server.register(health, {
    gate,
    stopping: stopping.signal,
    warnings: () => limits.warnings(),
    metricsToken: config.metricsToken,
    scrape: () => scrape(installation, metrics, siblings),
  });

  const worker = jobs ? await startJobs(installation, logger, gate) : undefined;
  started.add({
    async close() {
      stopping.abort();
      if (server.server.listening && config.shutdownDelayMs > 0) await pause(config.shutdownDelayMs);
      await Promise.all([drain(server, config.shutdownMs, logger), worker?.close()]);
    },
  });
  const url = await listen(server, address);
  return { url, logger, audit, samples: () => metrics.samples(), close: () => started.close() };
}

/** Jobs with no doors. At `address`, if given, it answers probes and scrapes. */
export function startJobsAlone(
  installation: Installation,
  logger: Logger,
  address: Address | undefined,
): Promise<Worker & { readonly url: string | undefined }> {
  return Started.together(async (started) => {
    await openVault(installation);
    const gate = started.add(await Gate.start(installation, logger));
    const metrics = measure(installation, gate);
    const stopping = new AbortController();
    const server = fastify({ forceCloseConnections: true });
    await server.register(health, {
      gate,
      stopping: stopping.signal,
      metricsToken: installation.config.metricsToken,
      scrape: () => scrape(installation, metrics),
    });
    started.add(server);
    started.add(await startJobs(installation, logger, gate));
    const close = (): Promise<void> => {
      stopping.abort();
      return started.close();
    };
    return { url: address && (await listen(server, address)), close };
  });
}

/** Jobs and outbound webhooks. */
async function startJobs(installation: Installation, logger: Logger, gate: Gate): Promise<Worker> {
  const { startWorker } = await import("./platform/jobs/worker.js");
  const workers = [startWorker(installation, TASKS.flat(), logger), new Dispatcher(installation, gate, logger)];
  return {
    async close() {
      await Promise.all(workers.map((worker) => worker.close()));
    },
  };
}

function measure({ database: { pool } }: Installation, gate: Gate): Metrics {
  const metrics = new Metrics(gate);
  metrics.gauge("merchgate_pool_busy", "Database connections in use.", () => pool.totalCount - pool.idleCount);
  metrics.gauge("merchgate_pool_waiting", "Statements that wait for a connection.", () => pool.waitingCount);
  return metrics;
}

async function scrape(installation: Installation, own: Metrics, siblings?: Siblings): Promise<string> {
  const [processes, stored] = await Promise.all([
    siblings?.samples() ?? own.samples().then((samples) => [samples]),
    storedSamples(installation),
  ]);
  return combine([...processes, stored]).metrics();
}

async function listen(server: FastifyInstance, address: Address): Promise<string> {
  try {
    await server.listen({ ...address });
  } catch (error) {
    throw cannotListen(address, error);
  }
  return urlOf({ ...address, port: (server.server.address() as AddressInfo).port });
}
