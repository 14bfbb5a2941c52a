import { setCustomer } from "../../src/accounts/customers.js";
import { loadCustomer, loadTier } from "../../src/accounts/load.js";
import { savePriceRule } from "../../src/accounts/price-rules.js";
import { removeRule } from "../../src/accounts/remove-rule.js";
import type { TargetInput } from "../../src/accounts/targets.js";
import { addTier, setTier } from "../../src/accounts/tiers.js";
import { saveVisibilityRule } from "../../src/accounts/visibility-rules.js";
import { NO_RULES } from "../../src/catalog/terms.js";
import { removeSource } from "../../src/mirror/live/set-up.js";
import { Failure } from "../../src/platform/failure.js";
import type { ProductInput } from "../support/catalog.js";
import type { TestGateway } from "../support/gateway.js";
import type { Prices } from "../support/prices.js";
import { seeded } from "./follow.js";

export const SOURCES = ["north", "south"];
export const CUSTOMERS = ["acme", "bolt", "crest"];
const TIERS = ["gold", "silver"];
const CATEGORIES = [["Bags"], ["Bags", "Totes"], ["Mugs"], ["Pens"]];
/** The two names that a source gives its own brand in turn. */
const RENAMED = ["Oak", "Ash"];
const BRANDS = [...RENAMED, "Elm"];
const PRODUCTS_PER_SOURCE = 6;
const HOUR = 60 * 60 * 1000;

/** An edit may name a product or a source that has just gone, which is refused. */
function passOverFailure(error: unknown): void {
  if (!(error instanceof Failure)) throw error;
}

/** A small catalog and its customers' terms, changed at random. Each function makes at most one transaction. */
export async function createWorld(gateway: TestGateway, seed: number) {
  const { installation } = gateway;
  const { prisma } = installation.database;
  const { below, pick } = seeded(seed);
  let clock = Date.parse("2090-01-01T00:00:00Z");
  const passTime = (hours: number) => gateway.setTime(new Date((clock += hours * HOUR)).toISOString());
  const maybe = <T>(oneIn: number, value: T) => (below(oneIn) === 0 ? value : undefined);
  const soon = (from: number) => new Date(clock + (from + below(6)) * HOUR).toISOString();
  const idIn = (source: string) => `${source}${below(PRODUCTS_PER_SOURCE)}`;

  const grid = (facts: Prices[number]): Prices =>
    [
      {
        list: pick(["10", "12"]),
        cost: pick(["4", "5"]),
        sale: maybe(3, pick(["8", "11"])),
        saleStartsAt: soon(0),
        saleEndsAt: soon(6),
      },
      ...(maybe(3, [{ minQuantity: pick([1, 50]), list: "9", startsAt: soon(0), endsAt: maybe(2, soon(6)) }]) ?? []),
    ].map((row) => ({ ...row, ...facts }));
  const otherGrids = [
    [],
    [],
    [{ fobId: "1" }],
    [{ fobId: "1" }],
    [{ configuration: "blank" }, { configuration: "decorated" }],
  ] as const;
  const prices = (): Prices => {
    const unit = maybe(3, pick(["DZ", "DZ", "CA"]));
    return [
      ...[{}, ...pick(otherGrids)].flatMap((name) => grid({ ...name, unit })),
      ...(maybe(3, [{ currency: "EUR", list: maybe(2, "11"), cost: "4" }]) ?? []),
    ];
  };
  const parts = (id: string) =>
    ["a", "b", "lid"]
      .filter((name) => name === "b" || below(name === "a" ? 4 : 2) > 0)
      .map((name) => ({ sku: `${id}-${name}`, main: name !== "lid", stock: below(3), prices: prices() }));
  const charges = (): ProductInput["availableCharges"] => [
    { id: "setup", prices: [{ list: maybe(2, "40"), cost: pick(["10", "15"]), startsAt: maybe(3, soon(0)) }] },
  ];
  const ownBrand = new Map(SOURCES.map((source) => [source, "Oak"]));
  const brandIn = (source: string) => pick([ownBrand.get(source), "Elm"]);
  const links = (source: string): ProductInput["related"] => {
    const other = idIn(source);
    return (
      maybe(2, [{ relation: "companion", ...pick([{ id: other }, { sku: other }]), partId: maybe(2, `${other}-a`) }]) ??
      []
    );
  };
  const records = new Map<string, ProductInput>();
  const fresh = (source: string, id: string): ProductInput => ({
    id,
    sku: id,
    name: id,
    brand: brandIn(source),
    availableCharges: maybe(2, charges()),
    categories: [pick(CATEGORIES)],
    related: links(source),
    parts: parts(id),
  });
  const edited = (source: string, id: string): ProductInput => {
    const record = records.get(id) ?? fresh(source, id);
    const eachPart = (edit: (part: NonNullable<ProductInput["parts"]>[number]) => object) => ({
      parts: record.parts?.map((part) => ({ ...part, ...edit(part) })),
    });
    const edits: (() => ProductInput)[] = [
      () => ({ name: pick(["One", "Two"]) }),
      () => ({ sku: pick([id, `${id}x`]) }),
      () => ({ status: pick(["active", "active", "draft", "closeout"] as const) }),
      () => ({ categories: [pick(CATEGORIES)] }),
      () => ({ brand: brandIn(source) }),
      () => ({ availableCharges: charges() }),
      () => ({ parts: record.parts?.slice(-1) }),
      () => eachPart(() => ({ status: pick(["active", "active", "draft", "discontinued"]) })),
      () => ({ related: links(source) }),
      () => ({ parts: parts(id) }),
      () => eachPart(() => ({ stock: below(3) })),
      () => eachPart((part) => ({ prices: part.prices?.map((row) => ({ ...row, cost: pick(["4", "5", "6"]) })) })),
      // Only the grid that names nothing, which is often not the default one.
      () =>
        eachPart((part) => ({
          prices: part.prices?.map((row) =>
            (row.fobId ?? row.configuration) ? row : { ...row, cost: pick(["3", "6"]) },
          ),
        })),
    ];
    const discontinueOne = () => {
      const sku = `${id}-${pick(["a", "b"])}`;
      return eachPart((part) => ({ status: part.sku === sku ? "discontinued" : "active" }));
    };
    records.set(id, { ...record, ...(maybe(4, discontinueOne) ?? pick(edits))() });
    return records.get(id) ?? record;
  };

  const editCatalog = (source: string) => {
    const ids = [...new Set([idIn(source), maybe(2, idIn(source)) ?? []].flat())];
    if (below(5) === 0) return gateway.mirror([], source, { gone: ids.slice(0, 1) });
    return gateway.mirror(
      ids.map((id) => edited(source, id)),
      source,
    );
  };

  /** Each of these moves many products, and a rename their rules too. */
  const editSource = () => {
    const source = pick(SOURCES);
    const own = [...records].filter(([id]) => id.startsWith(source));
    const renameBrand = () => {
      const former = ownBrand.get(source);
      const brand = RENAMED.find((name) => name !== former) ?? "";
      ownBrand.set(source, brand);
      for (const [id, record] of own) if (record.brand === former) records.set(id, { ...record, brand });
      return load(source, true);
    };
    const remove = () => removeSource(installation, source).catch(passOverFailure);
    return pick([renameBrand, renameBrand, () => load(source, below(2) === 0), remove])();
  };
  const load = (source: string, salePrices: boolean) => {
    const ids = Array.from({ length: PRODUCTS_PER_SOURCE }, (_, index) => `${source}${index}`);
    const groups = [{ kind: "brand" as const, id: "own", path: [ownBrand.get(source) ?? ""] }];
    return gateway.mirror(
      ids.map((id) => records.get(id) ?? edited(source, id)),
      source,
      { settings: { salePrices, fobId: "1" }, groups },
    );
  };

  const tierNames = [...TIERS];
  const who = () => pick([...CUSTOMERS, ...tierNames.map((name) => `tier:${name}`)]);
  const target = (): TargetInput =>
    pick([
      { all: true },
      { source: pick(SOURCES) },
      { brand: pick(BRANDS) },
      { category: pick(CATEGORIES).join(" > ") },
      { product: idIn(pick(SOURCES)) },
    ]);
  const price = () =>
    savePriceRule(installation, {
      who: who(),
      target: maybe(6, { part: `${idIn(pick(SOURCES))}-b` }) ?? target(),
      ...pick([
        { discount: pick(["5", "20"]), charges: below(2) === 0 },
        { markup: pick(["50", "120"]), charges: below(2) === 0 },
        { fixed: "7", currency: maybe(3, "EUR"), per: maybe(2, pick(["EA", "DZ"])) },
      ]),
      minQuantity: maybe(4, 20),
      starts: maybe(3, soon(0)),
      ends: maybe(3, soon(6)),
    });
  const removeOne = async (rules: Promise<{ id: string }[]>, index: number) => {
    const all = await rules;
    const rule = all[index % all.length];
    return rule && removeRule(installation, rule.id);
  };
  const byTarget = { orderBy: [{ createdAt: "asc" as const }, { targetId: "asc" as const }] };
  const termEdits = [
    () => saveVisibilityRule(installation, { who: who(), effect: "allow", target: target() }),
    () => saveVisibilityRule(installation, { who: who(), effect: pick(["allow", "deny"] as const), target: target() }),
    () => removeOne(prisma.visibilityRule.findMany({ where: { effect: "deny" }, ...byTarget }), below(99)),
    () => removeOne(prisma.priceRule.findMany(byTarget), below(99)),
    price,
    price,
    () => setTier(installation, pick(tierNames), { discount: pick(["10", "15", null]) }),
    () => setTier(installation, tierNames[0] ?? "", { name: (tierNames[0] = pick(["gold", "platinum"])) }),
    () => setCustomer(installation, pick(CUSTOMERS), { tier: pick([...tierNames, null]) }),
    () => setCustomer(installation, CUSTOMERS[0] ?? "", { ends: maybe(2, soon(0)) ?? null }),
    () => setCustomer(installation, CUSTOMERS[1] ?? "", { starts: maybe(2, soon(0)) ?? null }),
  ];
  const editTerms = () => pick(termEdits)().catch(passOverFailure);

  /** All that decides who sees what, as it is stored now. */
  async function snapshot() {
    const scopes = await prisma.product.findMany({ select: { id: true, status: true, groups: true } });
    const terms = await Promise.all(
      CUSTOMERS.map(async (name) => {
        const { id } = await prisma.customer.findFirstOrThrow({ where: { name } });
        const customer = await loadCustomer(installation.database, id);
        if (!customer) throw new Error(`${name} is missing.`);
        const tier = customer.tierId === null ? null : await loadTier(installation.database, customer.tierId);
        return { contract: customer.contract, own: customer.rules, tier: tier?.rules ?? NO_RULES };
      }),
    );
    return { scopes, terms, at: clock };
  }

  passTime(0);
  for (const source of SOURCES) await load(source, true);
  for (const name of TIERS) await addTier(installation, { name, discount: "10" });
  await saveVisibilityRule(installation, { who: "tier:gold", effect: "allow", target: { all: true } });
  return { editCatalog, editSource, editTerms, passTime, snapshot };
}
