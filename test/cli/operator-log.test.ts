import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import type { Command } from "commander";
import { buildSchema, graphql } from "graphql";
import { guard } from "../../src/api/admin/guard.js";
import { fullNameOf, READ_ONLY_COMMANDS, SERVER_COMMANDS } from "../../src/cli/logged-commands.js";
import { createProgram } from "../../src/cli/program.js";
import { product } from "../support/catalog.js";
import { commandLine } from "../support/cli.js";
import { addDeadLetter } from "../support/dead-letter.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { contentsOf, sql } from "../support/installations.js";

const SECRET = "hunter2-hunter2";
const files = scratchFolder();
const feed = createServer((_request, response) => response.end(`${JSON.stringify(product("FED"))}\n`));
let gateway: TestGateway;
let cli: ReturnType<typeof commandLine>;

beforeAll(async () => {
  gateway = await startGateway();
  cli = commandLine(gateway.installation, { MERCHGATE_OPERATOR_PASSWORD: SECRET });
  await once(feed.listen(0, "127.0.0.1"), "listening");
});
afterAll(async () => {
  feed.close();
  await gateway.close();
});

const leavesOf = (command: Command): Command[] =>
  command.commands.length === 0 ? [command] : command.commands.flatMap(leavesOf);
const COMMANDS = leavesOf(createProgram(process)).map(fullNameOf);

const entries = () =>
  sql<string>(gateway.installation.database.url, "SELECT summary FROM operator_actions ORDER BY id");
const contents = () => contentsOf(gateway.installation.database.url);
const feedHost = () => `127.0.0.1:${(feed.address() as AddressInfo).port}`;

async function loggedBy(line: string | string[]) {
  const before = await entries();
  await cli.json(line);
  return (await entries()).slice(before.length);
}

test("each command either is logged, or is declared read-only and writes nothing", async () => {
  const tried = new Set<string>();
  async function run<Result = { id: string; key: string }>(name: string, rest = "") {
    tried.add(name);
    const readOnly = READ_ONLY_COMMANDS.has(name);
    const [before, logged] = [readOnly && (await contents()), (await entries()).length];
    const result = await cli.json<Result>(`${name} ${rest}`);
    if (readOnly) expect([name, await contents()]).toEqual([name, before]);
    else expect((await entries()).slice(logged)).toEqual([expect.stringMatching(`^merchgate ${name}( |$)`)]);
    return result;
  }
  const mugs = Array.from({ length: 20 }, (_, n) => product(`MUG${n}`, { categories: [["Mugs"]] }));
  const [all, one] = [files.jsonLines("all.jsonl", mugs), files.jsonLines("one.jsonl", mugs.slice(0, 1))];
  const holdRemovals = async () =>
    (await run<{ held: { id: string }[] }>("import", `${one} --source shop --replace`)).held[0]!.id;

  await run("inspect", all);
  await run("import", `${all} --source shop`);
  const hold = await holdRemovals();
  await run("hold list");
  await run("hold show", hold);
  await run("hold reject", hold);
  await run("hold approve", await holdRemovals());

  await run("source add", `feed --kind custom --url http://${feedHost()}/feed.jsonl?token=${SECRET}`);
  await run("source set", `feed --set feedToken=${SECRET}`);
  await run("run show", (await run<{ run: string }>("sync", "feed")).run);
  for (const name of ["source test", "source show"]) await run(name, "feed");

  // These edits change no product.
  await run("map set", "color Sea Blue");
  await run("map remove", "color Sea");
  await run("map apply", files.write("maps.yaml", "{}"));

  await run("sheet attach", `Mugs ${files.write("sheet.yaml", "decorationLocations: [{ id: 1, name: Front }]")}`);
  await run("sheet detach", "Mugs");

  await run("tier add", "Gold");
  await run("tier set", "Gold --discount 10");
  await run("tier show", "Gold");
  await run("customer add", "acme");
  await run("customer set", "acme --tier Gold");
  await run("customer show", "acme");
  await run("allow", "acme --all");
  await run("deny", "acme --source feed");
  const rule = await run("price", "acme --all --discount 5");
  await run("rule show", rule.id);
  await run("rule remove", rule.id);
  await run("price-sheet import", `acme ${files.write("prices.csv", "SKU,Price\nMUG0-1,9.00\n")}`);

  const { id: keyId, key } = await run("key issue", "acme");
  await run("key show", keyId);
  await run("webhook replay", await addDeadLetter(gateway.installation, await addEndpoint(keyId)));
  await run("key rotate", key);
  await run("key revoke", key);
  for (const verb of ["add", "password"]) await run(`operator ${verb}`, "staff@example.com");

  for (const name of COMMANDS.filter((each) => each.endsWith(" list"))) await run(name);
  for (const name of ["source status", "source clashes", "map unmapped", "map export", "operator log"]) await run(name);
  for (const name of ["webhook deliveries", "webhook dead-letters", "usage", "requests"]) await run(name);
  for (const name of ["doctor", "schema", "feed prune", "feed reset"]) await run(name);
  await run("generate", "--products 1");
  await run("backup", join(files.folder, "shop.backup"));
  await run("restore", `${join(files.folder, "shop.backup")} --replace`);

  await run("secret reset", "--yes");
  await run("source remove", "feed --with-products");
  await run("operator add", "owner@example.com");
  await run("operator remove", "staff@example.com");
  await run("customer remove", "acme --force");
  await run("tier remove", "Gold");

  // A new command fails here until it is tried above.
  expect([...tried, ...SERVER_COMMANDS].sort()).toEqual(COMMANDS.toSorted());
  expect(COMMANDS).toEqual(expect.arrayContaining([...READ_ONLY_COMMANDS]));
  for (const secret of [SECRET, key.split("_")[2]!]) expect((await entries()).join("\n")).not.toContain(secret);
});

async function addEndpoint(keyId: string) {
  // No job runs here, so nothing is sent to it.
  const url = `http://${feedHost()}`;
  const data = { id: "hook", keyId, url, baseUrl: url, secret: "", createdAt: new Date() };
  return (await gateway.installation.database.prisma.webhookEndpoint.create({ data })).id;
}

test("a dry run is not logged, nor is an import that changes nothing", async () => {
  const line = `import ${files.jsonLines("pen.jsonl", [product("PEN", { parts: [{ sku: "PEN-1" }] })])} --source pens`;
  expect(await loggedBy(`${line} --dry-run`)).toEqual([]);
  expect(await loggedBy(line)).toHaveLength(1);
  expect(await loggedBy(line)).toEqual([]);
  expect(await loggedBy(`${line} --currency EUR`)).toHaveLength(1);
});

test.each([" http://HOST/SECRET", "http:HOST/feed?token=SECRET", "http://HOST/feed?by=a@b&token=SECRET"])(
  "of the address %j, only the host is logged",
  async (pattern) => {
    const url = pattern.replace("HOST", feedHost()).replace("SECRET", SECRET);
    expect(await loggedBy(["source", "add", "odd", "--kind", "custom", "--url", url, "--no-test"])).toEqual([
      expect.stringMatching(`--url '?http://${feedHost()}'? `),
    ]);
    await cli.json("source remove odd");
  },
);

test("a mutation of the admin API that says nothing of itself is logged by name, without its arguments", async () => {
  const schema = guard(buildSchema("type Query { look: Int } type Mutation { wipe(password: String): Int }"));
  const contextValue = { installation: gateway.installation, session: { operator: { email: "staff@example.com" } } };
  const before = await entries();
  for (const source of ["{ look }", `mutation { wipe(password: "${SECRET}") }`]) {
    expect((await graphql({ schema, source, contextValue })).errors).toBeUndefined();
  }
  expect(await entries()).toEqual([...before, "wipe"]);
});
