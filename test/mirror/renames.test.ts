import { randomUUID } from "node:crypto";
import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { Webhook } from "standardwebhooks";
import { sourceIdOf } from "../../src/catalog/identity.js";
import { pruneHistory } from "../../src/mirror/history/retention.js";
import { listHolds, showHold } from "../../src/mirror/holds.js";
import { drainInbox } from "../../src/mirror/live/drain.js";
import { readMigrations } from "../../src/platform/migrate.js";
import { follow } from "../feed/follow.js";
import { StockDocument } from "../generated/operations.js";
import { liveSource, postWebhook, taskContext } from "../live/live-source.js";
import { wooCommerce } from "../live/shops.js";
import { product, type ProductInput } from "../support/catalog.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";

const scratch = scratchFolder();
let gateway: TestGateway;
beforeEach(async () => void (gateway = await startGateway()));
afterEach(() => gateway.close());

const branded = (sku: string, brand: string | null, facts: ProductInput = {}) => product(sku, { brand, ...facts });
const filed = (sku: string, ...paths: string[]) => product(sku, { categories: paths.map((path) => path.split(" > ")) });
const put = (...products: ProductInput[]) => gateway.mirror(products);
const holds = () => listHolds(gateway.installation.database.prisma);
const settle = async (verb: "approve" | "reject") => gateway.cli.json(["hold", verb, (await holds())[0]?.id ?? ""]);
const heldChanges = async () => {
  const [hold] = await holds();
  const { changes } = hold ? await showHold(gateway.installation.database.prisma, hold.id) : { changes: [] };
  return changes.map(({ sku, change }) => `${sku}: ${change}`);
};
const inDays = (days: number) => gateway.setTime(new Date(Date.now() + days * 86_400_000).toISOString());

/** N0, N1 and so on are Nike's, and A is Adidas's. */
async function deniedNike(count = 3) {
  const skus = Array.from({ length: count }, (_, index) => `N${index}`);
  await put(...skus.map((sku) => branded(sku, "Nike")), branded("A", "Adidas"));
  return { skus, acme: await gateway.customer({ allow: { all: true }, deny: { brand: "Nike" } }) };
}

describe("a brand that is renamed a product at a time stays hidden", () => {
  const secret = `whsec_${Buffer.from("a secret for the tests").toString("base64")}`;
  async function push(item: ProductInput) {
    const [id, sentAt, body] = [randomUUID(), new Date(), JSON.stringify({ products: [item] })];
    const headers = {
      "content-type": "application/json",
      "webhook-id": id,
      "webhook-timestamp": String(Math.floor(sentAt.getTime() / 1000)),
      "webhook-signature": new Webhook(secret).sign(id, sentAt, body),
    };
    await postWebhook(gateway, "shop", { headers, body });
    await drainInbox(sourceIdOf("shop"), taskContext(gateway));
  }
  const importFile = (item: ProductInput) =>
    gateway.cli.json(["import", scratch.jsonLines("one.jsonl", [item]), "--source", "shop"]);

  test.each([
    ["pushes", push],
    ["files", importFile],
  ])("by %s", async (kind, send) => {
    if (kind === "pushes") await gateway.cli.json(`source add shop --kind custom --set webhookSecret=${secret}`);
    const { skus, acme } = await deniedNike(10);
    const feed = follow(acme);
    await feed.news();
    for (const sku of skus) await send(branded(sku, "Nike Inc"));
    expect([await acme.skus(), await feed.news()]).toEqual([["A"], []]);
    expect(await holds()).toMatchObject([
      {
        products: 10,
        reason:
          'Products would leave the brand "Nike", so that a deny would no longer hide them. It looks like a rename to "Nike Inc". Deny their new name first if they should stay hidden.',
      },
    ]);
  });

  test("though a new product and another source had the name first", async () => {
    await gateway.mirror([branded("OUT", "Nike Inc")], "outlet");
    const { acme } = await deniedNike();
    await put(branded("FIRST", "Nike Inc"));
    await put(branded("N0", "Nike Inc"));
    await put(branded("LATER", "Nike Inc"));
    expect(await acme.skus()).toEqual(["A", "FIRST", "OUT"]);
    expect((await holds())[0]?.reason).toContain("1 product is already served there");
  });

  test("through a blank, a draft or a removal", async () => {
    const { acme } = await deniedNike(6);
    await put(branded("N0", null));
    await gateway.mirror([], "shop", { gone: ["N1", "N2"] });
    await pruneHistory(gateway.installation);
    await put(branded("N1", null));
    await put(branded("N2", "Swoosh", { id: "another id" }));
    await put(branded("N3", "Nike Co", { id: "before the old one goes" }));
    await put(branded("N4", "Nike Inc", { status: "draft" }));
    await put(branded("N4", "Nike Inc", { status: "active" }));
    expect(await acme.skus()).toEqual(["A"]);
    expect(await heldChanges()).toEqual([
      "N0: move to no category; brand none",
      "N1: add in no category; brand none",
      "N2: add in no category; brand Swoosh",
      "N3: add in no category; brand Nike Co",
      "N4: move to no category; brand Nike Inc",
    ]);
  });

  test("and a draft that was made under the new name waits to be published", async () => {
    const { acme } = await deniedNike();
    await put(branded("NEW", "Nike Inc", { status: "draft" }));
    await put(branded("N0", "Nike Inc"));
    await put(branded("NEW", "Nike Inc", { status: "active" }));
    expect(await heldChanges()).toContain("NEW: publish in no category; brand Nike Inc");
    expect(await acme.skus()).toEqual(["A"]);
    await settle("approve");
    expect(await acme.skus()).toEqual(["A", "N0", "NEW"]);
  });

  test("when the source is removed and imported again", async () => {
    const { acme } = await deniedNike();
    await gateway.cli.json("source remove shop --with-products");
    await put(branded("N0", "Nike Inc"), branded("N1", "Nike"), branded("A", "Adidas"));
    expect(await acme.skus()).toEqual(["A"]);
  });
});

describe("an ordinary move", () => {
  test("goes through, also while a rename is held", async () => {
    const { acme } = await deniedNike();
    await put(branded("N0", "Nike Inc"));
    await put(branded("N1", "Adidas"));
    expect(await acme.skus()).toEqual(["A", "N1"]);
  });

  test("may go to a later name once that has had products for 30 days on end", async () => {
    const { acme } = await deniedNike(4);
    await put(branded("P", "Puma"), branded("R", "Reebok"), branded("U", "Umbro"));
    inDays(29);
    await put(branded("N0", "Reebok"));
    await gateway.mirror([], "shop", { gone: ["U"] });
    inDays(31);
    await put(branded("N1", "Puma"));
    await put(branded("N2", "Umbro"));
    expect(await acme.skus()).toEqual(["A", "N1", "P", "R"]);
  });
});

describe("halfway through a rename", () => {
  test("a rejection leaves the rest held, and new products too, however late they come", async () => {
    const { acme } = await deniedNike();
    await put(branded("FIRST", "Nike Inc"));
    await put(branded("N0", "Nike Inc"));
    await settle("reject");
    inDays(90);
    await put(branded("LATER", "Nike Inc"));
    await put(branded("N1", "Nike Inc"));
    expect(await acme.skus()).toEqual(["A", "FIRST"]);
  });

  test("a rejected merge into an established brand is held when it comes again piece by piece", async () => {
    const { acme, skus } = await deniedNike();
    await put(...skus.map((sku) => branded(sku, "Adidas")));
    await settle("reject");
    await put(branded("N0", "Adidas"));
    expect(await acme.skus()).toEqual(["A"]);

    await put(branded("N0", "Nike"));
    await put(branded("N1", "Adidas"));
    expect(await acme.skus()).toEqual(["A", "N1"]);
  });

  test("an approval covers what was shown, and the rest once everyone is denied the new name", async () => {
    const { acme } = await deniedNike(4);
    await gateway.cli.json("tier add gold");
    await gateway.cli.json("deny tier:gold --brand Nike");
    const bolt = await gateway.customer({ tier: "gold", allow: { all: true } });
    await put(branded("N0", "Nike Inc"));
    await gateway.cli.json(["deny", acme.name, "--brand", "Nike Inc"]);
    await settle("approve");
    await put(branded("N1", "Nike Inc"));
    expect([await acme.skus(), await bolt.skus()]).toEqual([["A"], ["A", "N0"]]);

    await gateway.cli.json(["deny", "tier:gold", "--brand", "Nike Inc"]);
    await settle("approve");
    await put(branded("N2", "Nike Inc"));
    await put(branded("N3", "Nike Inc"));
    expect([await holds(), await acme.skus(), await bolt.skus()]).toEqual([[], ["A"], ["A"]]);
  });

  test("an approval does not cover the rest just because the hold has waited long", async () => {
    const { acme } = await deniedNike();
    await put(branded("FIRST", "Nike Inc"));
    await put(branded("N0", "Nike Inc"));
    inDays(90);
    await settle("approve");
    await put(branded("N1", "Nike Inc"));
    expect(await acme.skus()).toEqual(["A", "FIRST", "N0"]);
  });

  test("a hold's id does not cover a name that it did not show", async () => {
    await deniedNike(1);
    const [shown] = (await put(branded("N0", "Nike Inc"))).held;
    expect(shown).toBeDefined();
    await put(branded("N0", "Nike Corp"));
    expect((await gateway.cli.run(`hold approve ${shown?.id}`)).code).toBe(1);
  });

  test("a held new product takes later stock, and goes when the source drops it", async () => {
    const { acme } = await deniedNike();
    const [shown] = (await put(branded("N0", "Nike Inc"), branded("X", "Nike Inc"), branded("Y", "Nike Inc"))).held;
    await gateway.mirror([{ parts: [{ sku: "x-1", stock: 8 }] }], "shop", { reach: "existing", gone: ["Y"] });
    await gateway.cli.json(`hold approve ${shown?.id}`);
    expect(await acme.skus()).toEqual(["A", "N0", "X"]);
    expect((await acme.query(StockDocument, { skus: ["X-1"] })).parts[0]?.inventory.available).toBe(8);
  });
});

describe("categories", () => {
  const deny = (category: string) => gateway.customer({ allow: { all: true }, deny: { category } });

  test("a renamed parent holds its denied child, and not the child's siblings", async () => {
    await put(filed("B1", "Clothing > Belts"), filed("B2", "Clothing > Belts"), filed("TEE", "Clothing > Tees"));
    const acme = await deny("Clothing > Belts");
    await put(filed("TEE", "Apparel > Tees"));
    await put(filed("B1", "Apparel > Belts"));
    await put(filed("POLO", "Apparel > Tees"));
    expect(await acme.skus()).toEqual(["POLO", "TEE"]);
  });

  test("a child that is renamed under a denied parent is not held", async () => {
    await put(filed("B1", "Clothing > Belts"));
    await deny("Clothing");
    expect((await put(filed("B1", "Clothing > Straps"))).held).toEqual([]);
  });

  test("a held product still joins another denied category, and the reason names each deny", async () => {
    await put(
      filed("K1", "Knives"),
      filed("K2", "Knives", "Gifts"),
      filed("K3", "Knives"),
      filed("W", "Wine", "Gifts"),
    );
    const [, dry] = [await deny("Knives"), await deny("Wine"), await deny("Gifts")];
    await put(filed("K1", "Blades", "Wine"));
    await put(filed("K2", "Blades"));
    expect(await dry.skus()).toEqual(["K2", "K3"]);
    expect((await holds())[0]?.reason).toContain('the category "Gifts" and the category "Knives"');
  });

  test("a rename that a map sends to Uncategorized is held", async () => {
    await put(filed("K1", "Knives"), filed("K2", "Knives"), filed("MISC", "Sundries"));
    await gateway.cli.json("map set category Knives Tools --source shop");
    const acme = await deny("Tools");
    inDays(90);
    await put(filed("K1", "Blades"));
    expect(await acme.skus()).toEqual(["MISC"]);
  });

  test("a map that is edited an entry at a time is held", async () => {
    await put(filed("K", "Knives"), filed("S", "Swords"));
    for (const word of ["Knives", "Swords"]) await gateway.cli.json(`map set category ${word} Weapons`);
    const acme = await deny("Weapons");
    expect(await gateway.cli.json("map set category Knives Arms")).toMatchObject({ held: [{ kind: "map" }] });
    expect(await acme.skus()).toEqual([]);
  });

  test("rules that follow a rename do not cover a product that goes elsewhere", async () => {
    const named = (name: string) => ({ groups: [{ kind: "category" as const, id: "7", path: [name] }] });
    await gateway.mirror([filed("M1", "Mugs"), filed("M2", "Mugs")], "shop", named("Mugs"));
    const acme = await deny("Mugs");
    await gateway.mirror([filed("M1", "Cups"), filed("M2", "Steins")], "shop", named("Cups"));
    expect([await acme.skus(), await heldChanges()]).toEqual([[], ["M2: move to Steins; brand none"]]);
  });

  test("a shop that refiles products under a new category is held, by webhook and by poll", async () => {
    const live = await liveSource(gateway, await wooCommerce());
    try {
      const { server } = live.fake;
      const [mugs, cups] = [
        { id: 7, name: "Mugs", parent: 0 },
        { id: 8, name: "Cups", parent: 0 },
      ];
      server.categories = [mugs, cups];
      for (const id of [1, 2, 3]) server.edit(id, { categories: [mugs] });
      await live.sync();
      const acme = await deny("Mugs");
      server.edit(1, { categories: [cups], regular_price: "12.00" });
      await live.post(live.fake.webhook(1));
      await live.drain();
      server.edit(2, { categories: [cups] });
      expect(await live.sync("--changed")).toMatchObject({ held: [{ products: 2 }] });
      expect([await acme.skus(), (await live.served())["P-1"]]).toEqual([[], "12.00/5"]);
    } finally {
      await live.close();
    }
  });
});

test("an upgrade keeps a stored hold's guard, and counts the names in use as established", async () => {
  const { pool } = gateway.installation.database;
  await put(branded("K1", "Kiln"), branded("K2", "Kiln"));
  const { acme } = await deniedNike();
  await gateway.cli.json(`deny ${acme.name} --brand Kiln`);
  await put(branded("K1", "Kiln Co"), branded("K2", "Kiln Co"));
  await pool.query(`
    DROP TABLE group_ages, suspected_renames, removed_products;
    UPDATE holds SET guard = guard #- '{0,emptied}';
    ${readMigrations().find(({ name }) => name.endsWith("_deny_guard"))?.sql}`);

  await put(branded("K3", "Kiln Co"));
  await put(branded("N0", "Adidas"));
  await put(branded("N1", "Nike Inc"));
  expect(await acme.skus()).toEqual(["A", "N0"]);
  expect(await settle("approve")).toMatchObject({ created: 1, updated: 3, held: [] });
});
