import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import type { Environment } from "../../src/platform/config.js";
import { explainDiskFull } from "../../src/platform/disk-space.js";
import { packagePath } from "../../src/platform/package-root.js";
import { ended } from "../admin/ended.js";
import * as admin from "../generated/admin-operations.js";
import { product } from "../support/catalog.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { sql } from "../support/installations.js";
import { signedInOperator } from "../support/operator.js";
import { launch } from "../support/processes.js";

const files = scratchFolder();
const caps = files.jsonLines("caps.jsonl", [product("CAP")]);
let feedRequests = 0;
const feed = createServer((_request, response) => {
  feedRequests++;
  response.end(readFileSync(caps));
});
let gateway: TestGateway;
let url: string;

beforeAll(async () => {
  gateway = await startGateway({ jobs: true });
  url = gateway.installation.database.url;
  await gateway.mirror([product("MUG")]);
  await once(feed.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(feed.address() as AddressInfo).port}/caps.jsonl`;
  await gateway.cli.json(`source add feed --kind custom --url ${address} --no-test`);
});
afterAll(async () => {
  feed.close();
  await gateway.close();
});

const skus = () => sql<string>(url, "SELECT sku FROM products ORDER BY sku");
/** Exit code 1, and a last line that is the whole of the error: a stack would follow it. */
const failsWith = (message: RegExp) => ({
  code: 1,
  stderr: expect.stringMatching(new RegExp(`(^|\\n)error: [^\\n]*${message.source}[^\\n]*\\n?$`)),
});

(existsSync("/dev/full") ? describe : describe.skip)("a folder on a full disk", () => {
  const FULL_FOLDER = join(files.folder, "full");
  const NODE_OPTIONS = `--import ${pathToFileURL(packagePath("test/support/full-disk.mjs")).href}`;
  const main = packagePath("dist/cli/main.js");
  beforeAll(() => mkdirSync(FULL_FOLDER));

  async function run(line: string, env: Environment = { DATABASE_URL: url, TMPDIR: FULL_FOLDER }) {
    const command = launch(line.split(" "), { NODE_OPTIONS, FULL_FOLDER, ...env });
    return { code: (await command.exited).code, stdout: command.stdout(), stderr: command.stderr() };
  }

  test.each([
    // Past the 4 MB that are kept in memory.
    [
      "large.jsonl",
      () =>
        Array.from({ length: 500 }, (_, n) => JSON.stringify(product(`P${n}`, { description: "x".repeat(9000) }))).join(
          "\n",
        ),
    ],
    ["shop.csv", () => readFileSync(packagePath("test/fixtures/woocommerce.csv"))],
  ])("an import of %s names the temporary folder, and removes nothing", async (name, content) => {
    expect(await run(`import ${files.write(name, content())} --source shop --replace`)).toMatchObject(
      failsWith(/temporary folder \S+full is full.*TMPDIR.*Nothing was imported/),
    );
    expect(await skus()).toEqual(["MUG"]);
  });

  test("a sync does not blame the source, or ask it again", async () => {
    expect(await run("sync feed")).toMatchObject(failsWith(/nothing was changed.*temporary folder \S+ is full/));
    expect(feedRequests).toBe(1);
  });

  test("a backup leaves no part of itself, and keeps the file that it was to replace", async () => {
    const file = files.write("full/shop.backup", "the last backup");
    expect(await run(`backup ${file} --overwrite`)).toMatchObject(failsWith(/was not written: its disk is full/));
    expect([readdirSync(FULL_FOLDER), readFileSync(file, "utf8")]).toEqual([["shop.backup"], "the last backup"]);
  });

  test("the embedded database names its folder, and doctor warns though the database cannot start", async () => {
    const env = { MERCHGATE_DATA_DIR: join(FULL_FOLDER, "data") };
    expect(await run(`import ${caps} --source shop`, env)).toMatchObject(failsWith(/data folder \S+data is full/));
    expect((await run("doctor", env)).stdout).toMatch(/^disk +warning +Space is low: 0 MB free for the data folder/m);
  });

  test("doctor passes with a warning of the temporary folder", async () => {
    expect(await run("doctor --offline")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^disk +warning +Space is low: 0 MB free for the temporary folder/m),
    });
  });

  test.each(["generate --products 50", "schema"])("%s fails if its output is cut short", (line) => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = spawnSync(process.execPath, [main, ...line.split(" ")], {
      stdio: ["ignore", full, "pipe"],
      encoding: "utf8",
    });
    closeSync(full);
    expect({ code: status, stderr }).toEqual(failsWith(/output is cut short/));
  });

  test("a gateway serves on, and stops cleanly, when its log cannot be written", async () => {
    const full = openSync("/dev/full", "w");
    const server = spawn(process.execPath, [main, "serve", "--port", "0", "--no-jobs"], {
      // It logs a warning of this name as it starts.
      env: { ...process.env, DATABASE_URL: url, MERCHGATE_SECRET: "the tests' secret", MERCHGATE_UNKNOWN: "1" },
      stdio: ["ignore", "pipe", full],
    });
    closeSync(full);
    const exited = once(server, "exit");
    try {
      const [printed] = await Promise.race([once(server.stdout!, "data"), exited]);
      const [address] = /http:\/\/[\d.:]+/.exec(String(printed))!;
      expect((await fetch(`${address}/readyz`)).status).toBe(200);
    } finally {
      server.kill("SIGTERM");
    }
    expect(await exited).toEqual([0, null]);
  });
});

describe("a database on a full disk", () => {
  const DISK_FULL = "RAISE 'could not extend file' USING ERRCODE = 'disk_full'";
  const SERVER_FULL = /database server's disk is full/;

  /** Postgres runs `failure` at each insert into the tables, for as long as `work` takes. */
  async function refusing(tables: string[], work: () => Promise<void>, failure = DISK_FULL) {
    const triggers = tables.map((table) => `CREATE TRIGGER refuse BEFORE INSERT ON ${table} EXECUTE FUNCTION refuse()`);
    const refuse = `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${failure}; END $$`;
    await sql(url, [refuse, ...triggers].join(";"));
    await work().finally(() => sql(url, "DROP FUNCTION refuse CASCADE"));
  }

  test.each([
    ["parts", `import ${caps} --source shop --replace`, /disk is full.*Nothing was imported/],
    ["sync_runs", `import ${caps} --source shop`, /disk is full.*Nothing was imported/],
    ["parts", "sync feed", /nothing was changed.*disk is full/],
    ["tiers", "tier add Gold", SERVER_FULL],
  ])("with no room in %s, case %# says so and changes nothing", (table, line, message) =>
    refusing([table], async () => {
      expect(await gateway.cli.run(line)).toMatchObject(failsWith(message));
      expect([await skus(), await sql(url, "SELECT name FROM tiers")]).toEqual([["MUG"], []]);
    }),
  );

  test("a change that only the operators' log has no room for is not reported as undone", () =>
    refusing(["operator_actions"], async () => {
      expect(await gateway.cli.run("customer add acme")).toMatchObject(failsWith(/was carried out.*disk is full/));
      expect(await sql(url, "SELECT name FROM customers")).toEqual(["acme"]);
    }));

  test("a server that goes away during an import gives a plain message", () =>
    refusing(
      ["parts"],
      async () => {
        expect(await gateway.cli.run(`import ${caps} --source shop`)).toMatchObject(failsWith(/became unavailable/));
        expect(await skus()).toEqual(["MUG"]);
      },
      "PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(60)",
    ));

  test("a restore says so, and keeps the data that it was to replace", async () => {
    const file = join(files.folder, "before.backup");
    await gateway.cli.json(["backup", file]);
    await sql(
      url,
      `CREATE FUNCTION refuse() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN ${DISK_FULL}; END $$;
       CREATE EVENT TRIGGER refuse ON ddl_command_start WHEN TAG IN ('CREATE SCHEMA') EXECUTE FUNCTION refuse()`,
    );
    const result = await gateway.cli.run(`restore ${file} --replace`);
    await sql(url, "DROP FUNCTION refuse CASCADE");
    expect(result).toMatchObject(failsWith(/disk is full.*Nothing was restored/));
    expect(await skus()).toEqual(["MUG"]);
  });

  test("the portal says so for an upload and for its import, which works once there is room", async () => {
    const operator = await signedInOperator(gateway);
    const body = readFileSync(caps);
    const { id } = (await operator.query(admin.BeginUploadDocument, { name: "caps", bytes: body.length })).beginUpload;
    const headers = { ...operator.headers(), "content-type": "application/octet-stream" };
    const send = () => fetch(`${gateway.url}/admin/uploads/${id}/0`, { method: "PUT", headers, body });
    const outcome = (job: string) =>
      ended(async () => (await operator.query(admin.ImportJobDocument, { id: job })).importJob);
    const input = { source: "shop", uploads: [id] };
    const preview = async () =>
      outcome((await operator.query(admin.PreviewImportDocument, { input })).previewImport.id);
    const confirm = (job: string) => operator.query(admin.ConfirmImportDocument, { id: job }).then(() => outcome(job));

    await refusing(["upload_pieces"], async () => {
      const refused = await send();
      expect([refused.status, await refused.text()]).toEqual([503, expect.stringContaining("database is full")]);
    });
    expect((await send()).status).toBe(204);
    const checked = await preview();
    await refusing(["parts"], async () => {
      expect(await confirm(checked.id)).toMatchObject({ status: "failed", error: expect.stringMatching(SERVER_FULL) });
    });
    expect(await confirm((await preview()).id)).toMatchObject({ status: "succeeded" });
    expect(await skus()).toEqual(["CAP", "MUG"]);
  });
});

test("a broken connection is put down to a full disk only if the embedded Postgres has just logged one", () => {
  const broken = Object.assign(new Error("write EPIPE"), { code: "EPIPE" });
  const explainedWithPanicAt = (time: number) => {
    const stamp = new Date(time).toISOString().replace("T", " ").replace("Z", " UTC");
    files.write(
      "postgres.log",
      `${stamp} [7] PANIC:  could not write to file "pg_wal/xlogtemp.7": No space left on device\n`,
    );
    return explainDiskFull(broken, { databaseUrl: undefined, dataDir: files.folder })?.message;
  };
  expect(explainedWithPanicAt(Date.now())).toContain(`data folder ${files.folder} is full`);
  expect(explainedWithPanicAt(Date.now() - 3_600_000)).toBeUndefined();
});
