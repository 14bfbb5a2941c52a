import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { portalBrowser, seriousFindings, signInOperator } from "../support/browser.js";
import { startGateway, type TestGateway } from "../support/gateway.js";
import { priced } from "../support/prices.js";
import { signInPartner } from "./partner-page.js";

const { open } = portalBrowser();
let gateway: TestGateway;

beforeAll(async () => {
  gateway = await startGateway();
  await gateway.mirror([
    priced("PEN", [{ unit: "DZ", minQuantity: 2, list: "25" }], { name: "Gel pen", endsAt: "2020-01-01" }),
    priced("PENCIL", [{ list: "2" }]),
  ]);
});
afterAll(() => gateway.close());

test("an operator's price for a dozen keeps its unit through an edit, and the partner sees each price's unit", async () => {
  const acme = await gateway.customer({ allow: { all: true } });
  const admin = await open(gateway.url);
  await signInOperator(admin, gateway);
  await admin.goto(`/admin/customers/${acme.name}/prices`);
  const save = async (amount: string) => {
    const price = admin.getByRole("textbox", { name: "Price" });
    await price.fill(amount);
    expect(await seriousFindings(admin)).toEqual([]);
    await price.press("Enter");
    await admin.getByRole("button", { name: "Save" }).click();
    await admin.getByRole("region", { name: "Price rules" }).getByText(`${amount} USD per dozen`).waitFor();
  };
  await admin.getByRole("button", { name: "Add price rule" }).click();
  await admin.getByLabel("Kind").selectOption("Fixed price");
  await admin.getByLabel("Per", { exact: true }).selectOption("Dozen");
  await save("21.00");
  await admin.getByRole("button", { name: /^Change/ }).click();
  await save("18.00");

  const partner = await open(gateway.url);
  await signInPartner(partner, acme.key, "/catalog");
  const rowOf = (name: string) => partner.getByRole("row").filter({ hasText: name }).innerText();
  expect(await rowOf("Gel pen")).toMatch(/25\.00\sUSD per\sdozen\s+18\.00\sUSD per\sdozen/);
  expect(await rowOf("PENCIL")).toMatch(/2\.00\sUSD\s+1\.50\sUSD\s*$/);
  await partner.getByRole("link", { name: "Gel pen" }).click();
  expect(await rowOf("All parts")).toMatch(/24\s+18\.00\sUSD per\sdozen/);
});

test("Data problems lists a product that has ended and is still active", async () => {
  const admin = await open(gateway.url);
  await signInOperator(admin, gateway);
  await admin.getByRole("link", { name: "Ended products that are still active" }).click();
  const listed = admin.getByRole("region", { name: "Ended products that are still active" });
  expect(await listed.getByRole("link").first().innerText()).toBe("Gel pen");
});
