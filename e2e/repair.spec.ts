import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, type Ide, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 2; };
Placement P { source: Rows; target: M; };
Constraint Half { source: Rows; target: Rows; expression: "RS_y[3] == RT_y[3]"; };
`;

const LOT = "die,row,col\nclean,,\neasy,1,2\neasy,1,9\nsplit,2,2\nsplit,2,5\nsplit,12,3\n=sum,3,3\n";

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const dies = (page: Page) => page.getByRole("listbox", { name: "Dies" }).getByRole("option");

async function openPane(ide: Ide) {
  await ide.open("small.rml", Buffer.from(MODEL));
  await expect(ide.node("M")).toBeVisible();
  await ide.page.getByRole("tab", { name: "Repair" }).click();
}

async function importLog(ide: Ide, text: string | Buffer) {
  await openPane(ide);
  await ide.importFails({ "lot.csv": text });
}

/** Sweeps the map until its readout names the cell, as a user would. */
async function clickCell(page: Page, row: number, col: number) {
  const box = await page.getByRole("application", { name: "Fail map" }).boundingBox();
  const at = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const intervals = [30];
  await expect(async () => {
    await page.mouse.move(at.x, at.y);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const [, y, x] = (await page.locator(".repair-foot").innerText()).match(/M row (\d+) col (\d+)/).map(Number);
    [at.x, at.y] = [at.x + 16 * (col - x), at.y + 16 * (row - y)];
    expect([y, x]).toEqual([row, col]);
  }).toPass({ intervals, timeout: 15_000 });
  await page.mouse.click(at.x, at.y);
}

test("a messy log is mapped, and its unrepairable die is explained", async ({ ide, page }) => {
  const log = [
    "\ufeffWafer sort, station 4",
    "",
    "Wafer;Site;Temp;Adr A;Adr B",
    'W1;1;"85,0";2;3',
    "W1;2;85;3;3",
    ";;;;",
    "W1;2;85;3;6",
    "W1;1;85;2;3",
    "W1;2;85;0xD;4",
  ];
  await openPane(ide);
  await ide.pickFails({ "lot.csv": Buffer.from(log.join("\r\n"), "utf16le") });
  await ide.dialog().getByLabel("Counted from").selectOption("1");
  await ide.fill({ Die: "{Wafer}-{Site}", Row: "Adr A", Column: "Adr B" });
  await ide.button("Import").click();
  await ide.answer("Done");

  await expect(region(page, "Yield")).toContainText("50% yield of 2 dies");
  await page.getByLabel("Filter by status").selectOption("unrepairable");
  await dies(page).click();
  await expect(region(page, "Die")).toContainText("W1-2");
  const explanation = region(page, "Explanation");
  await expect(explanation).toContainText("2 failures in M cannot be repaired together.");
  await expect(explanation).toContainText(/Half.* would save/);
  await expect(explanation.getByRole("button")).toHaveText([/^M row 2 col [25]$/, "M row 12 col 3"]);

  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(region(page, "exact")).toContainText("No repair exists.");
  await expect(region(page, "most-repair")).toContainText("found neither a repair nor a proof");
});

test("a sample lot of a full-size device is read bank by bank", async ({ ide, page }) => {
  await ide.open("big.rml", readFileSync("examples/16-gbit.rml"));
  await expect(ide.node("Groups")).toBeVisible();
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.button("Try a sample lot").click();
  const map = page.getByRole("application", { name: "Fail map" });
  const [foot, legend] = [page.locator(".repair-foot"), page.getByRole("list", { name: "Legend" })];
  await expect(region(page, "Spare usage").locator("summary")).toHaveText([/\*\]\.Cols/, /\*\]\.Rows/]);
  await expect(region(page, "Repairs").locator("summary")).toHaveCount(32);
  await region(page, "Repairs").locator("summary").first().click();
  await expect(region(page, "Repairs").getByRole("button").first()).toHaveText(/^\w+\[\d+\] row \d+ col \d+$/);

  const { width, height } = await map.boundingBox();
  const position = { x: width / 2, y: height / 3 };
  await map.hover({ position });
  await expect(foot).toContainText(/Array: \d+ of 52 spares left/);
  await ide.button("Heat map of the lot").click();
  await expect(legend).toBeHidden();
  await ide.button("Heat map of the lot").click();
  await expect(legend).toContainText("Spares left");
  await map.click({ position });
  await expect(foot).toContainText(/Array row \d+ col \d+/);

  await ide.button("Place a spare").click();
  await map.hover();
  const offered = page.getByLabel("Spare to place").getByRole("option");
  await expect(offered).toHaveText([/^Groups\[1\]/, /^Groups\[1\]/, /^Groups\[1\]/]);
  await ide.button("Pan").click();

  await dies(page).filter({ hasText: "unrepairable" }).first().click();
  await region(page, "Banks that lose the die")
    .getByRole("button", { name: /Array alone$/ })
    .click();
  await ide.button("Fit the map").click();
  await expect(legend).toContainText("Loses the die");
});

test("a lot is listed, compared and exported, and follows the model", async ({ ide, page }) => {
  await importLog(ide, LOT);
  await expect(region(page, "Yield")).toContainText("75% yield of 4 dies");
  await ide.button("Sort by status").click();
  await expect(dies(page)).toHaveText([/^clean/, /^easy/, /^=sum/, /^split/]);
  await page.getByLabel("Filter by name").fill("EAS");
  await dies(page).click();
  await expect(region(page, "Repairs")).toContainText("M row 1 col 0");
  await expect(region(page, "Spare usage")).toContainText("1 of 2");
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run(".repair"));
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(ide.pane("repair")).toContainText("They cost the same.");

  await page.getByRole("tab", { name: "Trace" }).click();
  await ide.button("Next step").click();
  await expect(region(page, "Trace")).toContainText("2 of");
  await page.getByRole("tab", { name: "Result" }).click();

  const exported = async (item: string) => (await ide.downloadBy(() => ide.menu("Export", item))).buffer.toString();
  const lines = (await exported("Results as JSON lines")).trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).status)).toEqual(["good", "repaired", "unrepairable", "repaired"]);
  expect(await exported("Results as CSV")).toContain("\n'=sum,repaired");
  expect(await exported("Fuse bits as CSV")).toContain("row[3:0],0b0001");

  await ide.button("Show the model").click();
  await ide.open("free.rml", Buffer.from(`Memory N { width: 4; height: 4; };\n${MODEL.replace(/Constraint.*/, "")}`));
  await expect(region(page, "Yield")).toContainText("100% yield");
  await ide.open("short.rml", Buffer.from(MODEL.replace("height: 16", "height: 8")));
  await expect(ide.pane("repair")).toContainText("Failures of 1 die no longer fit");
  await expect(region(page, "Yield")).toContainText("1 unsolved");
  await expect(region(page, "Yield")).toContainText("No yield until the lot fits");
});

test("dies that a heuristic leaves unsolved give a range of yield", async ({ ide, page }) => {
  await importLog(ide, LOT);
  await ide.pane("repair").getByLabel("Algorithm", { exact: true }).selectOption("most-repair");
  await expect(region(page, "Yield")).toContainText("75% to 100% yield");
});

test("failures and spares are placed by hand, undone, and guarded from a reload", async ({ ide, page }) => {
  await openPane(ide);
  await ide.button("Start from a blank die").click();
  await clickCell(page, 3, 4);
  await expect(region(page, "Repairs")).toContainText("M row 3 col 0");
  await clickCell(page, 11, 4);
  await expect(region(page, "Die")).toContainText("unrepairable");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(region(page, "Die")).toContainText("Cost 1");
  const titleBar = page.locator(".title-bar");
  await titleBar.getByRole("button", { name: "Redo" }).click();
  await expect(region(page, "Die")).toContainText("unrepairable");
  await titleBar.getByRole("button", { name: "Undo" }).click();
  await expect(region(page, "Die")).toContainText("Cost 1");

  await ide.button("Place a spare").click();
  await clickCell(page, 12, 4);
  await expect(region(page, "Placed by hand")).toContainText(
    "Rows[0] and Rows[1] break constraint Half (RS_y[3] == RT_y[3]).",
  );
  await expect(region(page, "Placed by hand")).toContainText("at cost 2 against the algorithm's 1");
  await ide.button("Discard").click();
  await ide.button("Clear failures").click();
  await clickCell(page, 3, 4);
  await expect(region(page, "Die")).toContainText("good");

  // Only Undo holds the die now.
  await ide.button(/^blank/).click();
  await page.getByRole("menuitem", { name: "Close" }).click();
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  const [warning] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(warning.type()).toBe("beforeunload");
  await warning.dismiss();
});

test("100,000 dropped dies are repaired, and few of them are in the page", async ({ ide, page }) => {
  await openPane(ide);
  const dataTransfer = await page.evaluateHandle(() => {
    const lines = Array.from({ length: 100_000 }, (_, die) => `d${die},${die % 16},1\n`);
    const transfer = new DataTransfer();
    transfer.items.add(new File(["die,row,col\n", lines.join("")], "big.csv"));
    return transfer;
  });
  await ide.pane("text").dispatchEvent("drop", { dataTransfer });
  await ide.answer("Done");
  await expect(region(page, "Yield")).toContainText("100,000 repaired", { timeout: 60_000 });
  await page.getByRole("listbox", { name: "Dies" }).press("End");
  await expect(region(page, "Die")).toContainText("d99999");
  await expect(dies(page).last()).toBeInViewport();
  expect(await dies(page).count()).toBeLessThan(100);
});

test("a cancelled run stays so through an edit, holds back exports, and resumes", async ({ ide, page }) => {
  // The solver's code is held back, so that the run lasts as long as the test needs.
  await page.context().route(/repair\.worker/, () => {});
  await importLog(ide, LOT);
  await region(page, "Yield").getByRole("button", { name: "Cancel" }).click();
  await ide.button("Add failures").click();
  await clickCell(page, 3, 4);
  await ide.button("Export").click();
  await expect(page.getByRole("menuitem", { name: "Results as CSV" })).toBeDisabled();
  await page.keyboard.press("Escape");
  await page.context().unrouteAll({ behavior: "ignoreErrors" });
  await region(page, "Yield").getByRole("button", { name: "Resume" }).click();
  await expect(region(page, "Yield")).toContainText("3 repaired");
});
