import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "@jest/globals";
import type { Environment } from "../../src/platform/config.js";
import { product } from "../support/catalog.js";
import { createDatabase, createEmptyDatabase } from "../support/database.js";
import { scratchFolder } from "../support/files.js";
import { commandsOn, createOwnedDatabase, sql } from "../support/installations.js";
import { freePort } from "../support/processes.js";

const scratch = scratchFolder();
const mugs = scratch.jsonLines("mugs.jsonl", [product("MUG")]);

async function doctor(url: string, env: Environment = {}, flags = "") {
  const { code, stdout } = await commandsOn(url, env).run(`doctor --json ${flags}`);
  const { checks } = JSON.parse(stdout) as { checks: { name: string; status: string; message: string }[] };
  return { code, ...Object.fromEntries(checks.map(({ name, status, message }) => [name, `${status}: ${message}`])) };
}
const like = (pattern: RegExp) => expect.stringMatching(pattern);
const OK = like(/^ok/);

test("an empty database passes, and is left empty", async () => {
  const url = await createEmptyDatabase();
  expect(await doctor(url)).toMatchObject({
    code: 0,
    database: OK,
    migrations: like(/^warning/),
    role: like(/^skipped/),
  });
  expect(await sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
});

test("a sound installation passes, and no secret is bound to it", async () => {
  const url = await createDatabase();
  await commandsOn(url).json(["import", mugs, "--source", "shop"]);
  expect(await doctor(url)).toMatchObject({
    code: 0,
    role: OK,
    "row-level security": OK,
    secret: OK,
    "source shop": OK,
  });
  expect((await commandsOn(url).run("doctor")).stdout).toMatch(/^source shop +ok +Fed by files/m);
  expect(await sql(url, "SELECT salt FROM secret_check")).toEqual([]);
});

test("products that were derived in another time zone are a warning", async () => {
  const url = await createDatabase();
  await commandsOn(url).json(["import", mugs, "--source", "shop"]);
  expect(await doctor(url, { MERCHGATE_TIMEZONE: "America/Chicago" })).toMatchObject({
    code: 0,
    "source shop": like(/^warning: .*derive 1 product again/),
  });
});

test("a wrong setting, a missing database and a missing Redis are reported", async () => {
  const url = await createDatabase();
  expect(await doctor(url, { MERCHGATE_TIMEZONE: "Mars" })).toMatchObject({
    code: 1,
    settings: like(/^failed: MERCHGATE_TIMEZONE/),
  });
  expect(await doctor(url.replace("/test_", "/absent_"))).toMatchObject({
    code: 1,
    database: like(/^failed.*Create the database/),
    secret: like(/^skipped/),
  });
  const REDIS_URL = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  expect(await doctor(url, { REDIS_URL })).toMatchObject({
    code: 1,
    redis: like(/^failed(?!.*hunter2).*ECONNREFUSED/),
    role: OK,
  });
});

test("a user who cannot create the tables, or does not own them, is reported", async () => {
  const { admin, url, user } = await createOwnedDatabase();
  await sql(admin, `ALTER DATABASE ${new URL(url).pathname.slice(1)} OWNER TO current_user`);
  expect(await doctor(url)).toMatchObject({ code: 1, database: like(/may not create tables/) });
  await commandsOn(admin).json("tier list");
  await sql(admin, `GRANT ALL ON ALL TABLES IN SCHEMA public TO ${user}`);
  expect(await doctor(url)).toMatchObject({ code: 1, database: like(/^failed.*Connect as that user/) });
  await sql(admin, `ALTER TABLE _prisma_migrations OWNER TO ${user}`);
  expect(await doctor(url)).toMatchObject({ code: 1, role: like(/^failed.*Connect as its owner/) });
});

test.each([
  ["ALTER TABLE keys DISABLE ROW LEVEL SECURITY", "row-level security", /off for keys/],
  ["CREATE POLICY for_anyone ON keys USING (true)", "row-level security", /for_anyone on keys/],
  ["DROP POLICY visible_products ON products", "row-level security", /products is missing/],
  ["ALTER POLICY visible_products ON products USING (true)", "row-level security", /was shown rows/],
  ["ALTER ROLE READER BYPASSRLS", "role", /NOBYPASSRLS/],
  ["REVOKE READER FROM OWNER", "role", /cannot switch/],
  ["DROP OWNED BY READER; DROP ROLE READER", "role", /is missing/],
])("%s is reported, and the other checks go on", async (damage, check, cause) => {
  const { admin, url, user } = await createOwnedDatabase("CREATEROLE");
  await commandsOn(url).json(["import", mugs, "--source", "shop"]);
  const [reader] = await sql<string>(url, "SELECT merchgate_reader()");
  const asOwner = damage.startsWith("REVOKE");
  await sql(asOwner ? url : admin, damage.replaceAll("READER", reader!).replace("OWNER", user));
  expect(await doctor(url)).toMatchObject({ code: 1, [check]: like(cause), "source shop": OK });
});

test("each source is tried, whatever the others do, and a wrong secret is named", async () => {
  const feed = createServer((request, response) => {
    response.writeHead(request.url === "/up.jsonl" ? 200 : 401).end(`${JSON.stringify(product("MUG"))}\n`);
  });
  await once(feed.listen(0, "127.0.0.1"), "listening");
  try {
    const url = await createDatabase();
    for (const name of ["down", "up"]) {
      const address = `http://127.0.0.1:${(feed.address() as AddressInfo).port}/${name}.jsonl`;
      await commandsOn(url).json(`source add ${name} --kind custom --url ${address} --no-test`);
    }
    expect(await doctor(url)).toMatchObject({
      code: 1,
      secret: OK,
      "source down": like(/^failed.*401/),
      "source up": OK,
    });
    expect(await doctor(url, {}, "--offline")).toMatchObject({ code: 0, "source down": OK });
    await commandsOn(url).run("sync down");
    await sql(url, "UPDATE connections SET created_at = now() - interval '3 days'");
    expect(await doctor(url, {}, "--offline")).toMatchObject({
      code: 0,
      "source down": like(/^warning.*last run failed/),
      "source up": like(/^warning.*overdue/),
    });
    expect(await doctor(url, { MERCHGATE_SECRET: "another" })).toMatchObject({
      code: 1,
      secret: like(/^failed: MERCHGATE_SECRET does not match/),
      "source up": like(/^failed/),
    });
  } finally {
    feed.close();
  }
});
