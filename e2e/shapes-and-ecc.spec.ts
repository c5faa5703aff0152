import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy S { width: 16; height: 1; };
Placement P { source: S; target: M; };
`;

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

test("shapes and ECC are set in the properties, and shown in a repair", async ({ ide, page }) => {
  await ide.open("small.rml", Buffer.from(MODEL));
  await ide.node("M").click();
  await expect(ide.field("ECC cap")).toHaveCount(0);
  await ide.set("ECC word", "8");
  await ide.set("ECC cap", "1");
  await expect(ide.node("M")).toContainText("16 × 16, ECC");
  await ide.node("S").click();
  await expect(ide.field("Shapes")).toBeInViewport({ ratio: 1 });
  await ide.set("Shapes", "(16x1, XAX/XX)");
  await expect(ide.node("S")).toContainText("16x1, XAX/XX");
  await ide.expectNoProblems();

  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "lot.csv": "die,row,col\nd,2,4\nd,3,5\nd,7,7\nd,13,14\n" });
  await expect(region(page, "Repairs")).toContainText("M row 2 col 4 as XAX/XX");
  await expect(region(page, "Left to ECC").getByRole("button")).toHaveText(["row 13 col 14"]);

  // With one copy, placing it by hand moves it, and the faults that it covered fall to ECC.
  await ide.button("Place a spare").click();
  await page.getByLabel("Shape to place").selectOption("16x1");
  await page.getByRole("application", { name: "Fail map" }).click();
  await expect(region(page, "Repairs")).toContainText("col 0 as 16x1");
  await expect(region(page, "Placed by hand")).toContainText("M leaves more faults to ECC than its cap of 1.");
});

test("the ECC policy and weak cells go from a log to the map, a repair by hand and an export", async ({
  ide,
  page,
}) => {
  const model = MODEL.replace("height: 16;", "$& ecc_word: 8;").replace("height: 1;", "$& count: 2;");
  await ide.open("ecc.rml", Buffer.from(model));
  await page.getByRole("tab", { name: "Repair" }).click();
  // Row 0 overloads a word, rows 1 to 12 have a lone cell each, and row 14 is weak in two places.
  const lone = Array.from({ length: 12 }, (_, at) => `d,${at + 1},3,0\n`).join("");
  await ide.importFails({ "lot.csv": `die,row,col,weak\nd,0,0,0\nd,0,1,0\n${lone}d,14,8,1\nd,14,9,1\n` });
  const [die, left, policy] = [
    region(page, "Die"),
    region(page, "Left to ECC"),
    page.getByLabel("ECC", { exact: true }),
  ];
  await expect(die).toContainText("16 failures (2 weak)");
  await expect(die).toContainText("leaving 11 cells to ECC and 2 weak cells.");
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText("HardLeft to ECCWeak");

  const map = page.getByRole("application", { name: "Fail map" });
  await region(page, "Weak cells left").getByRole("button", { name: "row 14 col 8" }).click();
  const { width, height } = await map.boundingBox();
  const position = { x: (width + 22) / 2, y: (height + 22) / 2 };
  await map.hover({ position });
  await expect(page.locator(".repair-foot")).toContainText("M row 14 col 8: weak cell");

  await policy.selectOption("ECC first");
  await expect(policy).toHaveAccessibleDescription(/Spends spares only/);
  await expect(die).toContainText("the best possible, leaving 12 cells to ECC.");
  await expect(left).toHaveText("Left to ECC12");
  await left.getByText("Left to ECC").click();
  await left.getByText("M", { exact: true }).click();
  await expect(left.getByRole("button")).toHaveText(["col 3, rows 1 to 12"]);

  await ide.button("Place a spare").click();
  await map.click({ position });
  await expect(region(page, "Placed by hand")).toContainText(/Legal and complete.*12 cells to ECC and 2 weak cells/);
  await ide.button("Discard").click();

  await policy.selectOption("Spares first");
  await ide.button("Clear failures").click();
  await map.click({ position });
  await expect(die).toContainText("and 1 weak cell.");
  const { buffer } = await ide.downloadBy(() => ide.menu("Export", "Results as JSON lines"));
  const result = JSON.parse(buffer.toString());
  expect(Object.keys(result)).not.toContain("rest");
  expect([result.ecc.length, result.weak]).toEqual([11, [{ memory: "M", row: 14, col: 9 }]]);

  await policy.selectOption("Spares only");
  await expect(region(page, "Explanation")).toContainText("ECC");
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(region(page, "Trace")).toContainText("does not accept the feature");
  await ide.menu("Tools", "Degraded mesh");
  await page.getByLabel("Fault map").selectOption("Die of the lot");
  await expect(page.getByText('Die d: Mesh routing does not accept the feature "weak-cells"')).toBeVisible();
  await ide.menu("Tools", "Die matching");
  await expect(page.getByText('Die d: Die matching does not accept the feature "weak-cells"')).toBeVisible();
});

test("a model has one ECC policy, which lasts, and an algorithm that refuses a die names it", async ({ ide, page }) => {
  await ide.open("ecc.rml", Buffer.from(MODEL.replace("height: 16;", "$& ecc_word: 8;")));
  const show = (name: string) => page.getByRole("tab", { name, exact: true }).click();
  const field = (name: string) => page.getByRole("combobox", { name, exact: true });
  await show("Repair");
  await ide.importFails({ "lot.csv": "die,row,col,weak\nd1,0,0,0\nd2,5,5,1\nd3,5,5,0\n" });
  await field("ECC").selectOption("ECC first");
  await field("Algorithm").selectOption("must-repair");
  await expect(region(page, "Yield")).toContainText(/No yield.*Die d2: must-repair .* Choose the algorithm exact/);
  await expect(page.getByRole("option", { name: /^d3/ })).toContainText("no result");
  await field("Algorithm").selectOption("exact");
  await expect(region(page, "Die")).toContainText("Cost 0");
  await show("Generate");
  await expect(page.getByRole("tab", { name: "repair.c" })).toBeVisible();
  await expect(field("ECC")).toHaveValue("fewest-spares");
  await expect(page.getByText("leaves the fewest weak cells, and then costs least")).toBeVisible();
  await field("ECC").selectOption("Spares only");
  const code = unzipSync((await ide.download("Download code as zip")).buffer);
  expect(strFromU8(Object.entries(code).find(([path]) => path.endsWith("/repair.c"))[1])).toContain(
    "ECC_POLICY SPARES_ONLY",
  );
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.reload();
  await show("Repair");
  await expect(region(page, "Die")).toContainText("Cost 1");
  await expect(field("ECC")).toHaveValue("spares-only");
  await ide.open("other.rml", Buffer.from(MODEL.replace("height: 16;", "$& ecc_word: 4;")));
  await show("Repair");
  await expect(field("ECC")).toHaveValue("fewest-left");
});
