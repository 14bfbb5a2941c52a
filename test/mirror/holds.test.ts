import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { StockDocument } from "../generated/operations.js";
import { product, type ProductInput } from "../support/catalog.js";
import { scratchFolder } from "../support/files.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { rowVersions } from "../support/statements.js";

const scratch = scratchFolder();
let gateway: TestGateway;
beforeEach(async () => void (gateway = await startGateway()));
afterEach(() => gateway.close());

const many = (count: number) => Array.from({ length: count }, (_, index) => product(`P${index}`));
const replaceWith = (products: ProductInput[]) => gateway.mirror(products, "shop", { complete: true });
const holdIds = async () => (await gateway.cli.json<{ id: string }[]>("hold list")).map(({ id }) => id);

describe("removals", () => {
  test.each([
    [12, 10, "go: no more than 10"],
    [40, 12, "go: no more than 30%"],
    [40, 13, "wait"],
    [12, 11, "wait"],
  ])("of %i products, %i %s", async (total, gone, verdict) => {
    await gateway.mirror(many(total));
    const { removed, held } = await replaceWith(many(total - gone));
    expect({ removed, held: held.map(({ products }) => products) }).toEqual(
      verdict === "wait" ? { removed: 0, held: [gone] } : { removed: gone, held: [] },
    );
  });

  test("are reported, served meanwhile, and made when approved", async () => {
    await gateway.mirror(many(20));
    const acme = await gateway.customer({ allow: { all: true } });
    const file = scratch.jsonLines("short.jsonl", many(2));
    const { code, stdout } = await gateway.cli.run(["import", file, "--source", "shop", "--replace"]);
    const [id = ""] = await holdIds();
    expect(code).toBe(0);
    expect(stdout).toContain("18 of the source's 20 products would be removed");
    expect(stdout).toContain(`merchgate hold approve ${id}`);
    expect((await gateway.cli.run(`hold show ${id}`)).stdout).toMatch(/P19 +remove/);
    expect(await acme.skus()).toHaveLength(20);

    const before = await rowVersions(gateway.installation.database);
    await replaceWith(many(2));
    expect(await rowVersions(gateway.installation.database)).toEqual(before);

    await gateway.mirror([product("P7")]);
    expect(await gateway.cli.json(`hold approve ${id}`)).toMatchObject({ removed: 17 });
    expect(await acme.skus()).toEqual(["P0", "P1", "P7"]);
    expect((await gateway.cli.run(`hold approve ${id}`)).code).toBe(1);
  });

  test("a hold lapses when the products return, and its id never covers more than was shown", async () => {
    await gateway.mirror(many(30));
    await replaceWith(many(15));
    const [shown = ""] = await holdIds();
    await replaceWith(many(1));
    expect((await gateway.cli.run(`hold approve ${shown}`)).code).toBe(1);
    await replaceWith(many(30));
    expect(await holdIds()).toEqual([]);
  });

  test("a rejected hold removes nothing", async () => {
    await gateway.mirror(many(20));
    await replaceWith(many(1));
    await gateway.cli.json(["hold", "reject", ...(await holdIds())]);
    expect(await holdIds()).toEqual([]);
    expect(await gateway.installation.database.prisma.product.count()).toBe(20);
  });
});

describe("a deny never fails open", () => {
  const filed = (sku: string, path: string, stock = 5) =>
    product(sku, { categories: [path.split(" > ")], parts: [{ sku: `${sku}-1`, stock }] });
  const shop = (name: string, stock?: number) => [
    filed("TEE", "Clothing > Tees"),
    filed("BELT", `Clothing > ${name}`, stock),
    filed("CAP", `Clothing > ${name} > Hats`),
  ];
  const deniedAccessories = async () => {
    await gateway.mirror(shop("Accessories"));
    return gateway.customer({ allow: { all: true }, deny: { category: "Clothing > Accessories" } });
  };

  test("a renamed category is held with its newcomers, while stock still moves", async () => {
    const acme = await deniedAccessories();
    const other = await gateway.customer({ allow: { all: true } });
    const renamed = [
      ...shop("Extras", 9),
      filed("SCARF", "Clothing > Extras > Scarves"),
      filed("POLO", "Clothing > Tees"),
    ];
    const { held, created } = await gateway.mirror(renamed);
    expect(held).toMatchObject([
      { kind: "deny", products: 3, reason: expect.stringContaining('"Clothing > Accessories"') },
    ]);
    expect(created).toBe(1);
    expect(await acme.skus()).toEqual(["POLO", "TEE"]);
    expect((await other.query(StockDocument, { skus: ["BELT-1"] })).parts[0]?.inventory.available).toBe(9);

    const before = await rowVersions(gateway.installation.database);
    await gateway.mirror(renamed);
    expect(await rowVersions(gateway.installation.database)).toEqual(before);

    await gateway.mirror([filed("GLOVE", "Clothing > Extras")]);
    expect(await acme.skus()).toEqual(["POLO", "TEE"]);

    const approved = await gateway.cli.json(["hold", "approve", ...(await holdIds())]);
    expect(approved).toMatchObject({ created: 2, updated: 2, held: [], unmatchedRules: [{ who: acme.name }] });
    expect(await acme.skus()).toEqual(["BELT", "CAP", "GLOVE", "POLO", "SCARF", "TEE"]);
  });

  test("the new name can be denied before approving, so nothing is ever shown", async () => {
    const acme = await deniedAccessories();
    await gateway.mirror(shop("Extras"));
    await gateway.cli.json(["deny", acme.name, "--category", "Clothing > Extras"]);
    await gateway.cli.json(["hold", "approve", ...(await holdIds())]);
    expect(await acme.skus()).toEqual(["TEE"]);
  });

  test("a renamed brand is held", async () => {
    await gateway.mirror([product("MUG", { brand: "Kiln" })]);
    const acme = await gateway.customer({ allow: { all: true }, deny: { brand: "Kiln" } });
    expect((await gateway.mirror([product("MUG", { brand: "KILN" })])).held).toEqual([]);
    expect((await gateway.mirror([product("MUG", { brand: "Kiln & Co" })])).held).toHaveLength(1);
    expect(await acme.skus()).toEqual([]);
  });

  test("another source, or a product that the files no longer mention, does not mask the rename", async () => {
    const acme = await deniedAccessories();
    await gateway.mirror([filed("OLD", "Clothing > Accessories")]);
    await gateway.mirror([filed("OTHER", "Clothing > Accessories")], "outlet");
    expect((await gateway.mirror(shop("Extras"))).held).toHaveLength(1);
    expect(await acme.skus()).toEqual(["TEE"]);
  });

  test("undoing the rename ends the hold", async () => {
    await deniedAccessories();
    await gateway.mirror(shop("Extras"));
    expect((await gateway.mirror(shop("Accessories"))).held).toEqual([]);
    expect(await holdIds()).toEqual([]);
  });

  test("one product's move to an established category, and the removal of all, are not held", async () => {
    const acme = await deniedAccessories();
    expect((await gateway.mirror([filed("BELT", "Clothing > Tees")])).held).toEqual([]);
    expect(await acme.skus()).toEqual(["BELT", "TEE"]);
    expect(await replaceWith([filed("TEE", "Clothing > Tees")])).toMatchObject({ removed: 2, held: [] });
  });
});
