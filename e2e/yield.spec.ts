import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import axe from "axe-core";
import { expect, type Ide, test } from "./testing/ide.ts";

const MODEL = `Module Bank {
  Memory M { width: 512; height: 512; };
  Redundancy Cols { width: 1; height: 512; count: 1; }; // kept
  Placement P { source: Cols; target: M; };
};
Instance B { module: Bank; count: 2; };
Redundancy Rows { width: 512; height: 1; count: 1; };
Placement Shared { source: Rows; target: B[*].M; };
`;

const field = (ide: Ide, label: string) => ide.pane("yield").getByLabel(label, { exact: true });
const rows = (ide: Ide) => ide.pane("yield").locator("tbody tr");
const showLab = (ide: Ide) => ide.page.getByRole("tab", { name: "Yield" }).click();

async function set(ide: Ide, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    await field(ide, label).fill(value);
    await field(ide, label).press("Enter");
  }
}

async function openLab(ide: Ide) {
  await ide.open("banks.rml", Buffer.from(MODEL));
  await expect(ide.node("B")).toBeVisible();
  await showLab(ide);
}

async function run(ide: Ide) {
  await ide.button("Run").click();
  await expect(ide.page.locator(".yield-progress")).toHaveText(/dies in/);
}

async function drop(ide: Ide, name: string, text: string) {
  const dataTransfer = await ide.page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await ide.page.dispatchEvent("body", "drop", { dataTransfer });
}

test("runs a sweep and applies its recommendation as one undo step", async ({ ide, page }) => {
  await openLab(ide);
  await field(ide, "Question").selectOption("Sweep spares, limits or parameters");
  await field(ide, "First axis").selectOption({ index: 0 });
  await set(ide, { "As a spec": "fixed:count=4,row=0.5,column=0.5", "First values": "2..5", "Second values": "2..5" });
  await set(ide, { "Target yield (%)": "100" });
  await run(ide);
  await expect(rows(ide)).toHaveCount(16);

  // All four defects may be rows, or columns of one bank.
  const advice = page.getByRole("region", { name: "Least spare area for 100% yield" });
  await expect(advice).toContainText("B[*].Cols=4");
  await expect(advice).toContainText("Rows=4");
  await advice.getByRole("button", { name: /^Apply/ }).click();
  await expect(advice.getByRole("button", { name: /^Applied/ })).toBeDisabled();
  await expect(ide.pane("yield")).toContainText("The model has changed since these results");
  expect(await ide.text()).toBe(MODEL.replaceAll("count: 1", "count: 4"));

  await ide.menu("Edit", "Undo");
  expect(await ide.text()).toBe(MODEL);
  await expect(ide.pane("yield")).not.toContainText("has changed");
});

test("plots at the first press, exports, and opens a failing die", async ({ ide, page }) => {
  await openLab(ide);
  await run(ide);
  await expect(page.getByRole("img", { name: "Plot of Yield (%)" })).toContainText("Mean defects");
  await page.evaluate(axe.source);
  expect(await page.evaluate(async () => (await window.axe.run(".yield")).violations)).toEqual([]);

  const svg = (await ide.download("SVG")).buffer.toString();
  const words = await page.evaluate((text) => {
    const { documentElement: root } = new DOMParser().parseFromString(text, "image/svg+xml");
    return root instanceof SVGSVGElement && root.textContent;
  }, svg);
  for (const word of ["Yield (%)", "exact", "before repair", "95% intervals"]) expect(words).toContain(word);
  const lines = (await ide.download("CSV")).buffer.toString().trim().split("\n");
  await expect(rows(ide)).toHaveCount(lines.length - 1);

  await rows(ide).filter({ hasText: "exact" }).last().getByRole("button").click();
  await expect(ide.pane("repair")).toContainText(/unrepairable/i);
});

test("a failing die opens with the algorithm that lost it", async ({ ide }) => {
  await openLab(ide);
  await set(ide, { Dies: "50" });
  await ide.menu("Add an algorithm", "most-repair");
  await field(ide, "Order").selectOption("column-first");
  await run(ide);
  await rows(ide).filter({ hasText: "most-repair" }).last().getByRole("button").click();
  await expect(ide.pane("repair").getByLabel("Algorithm", { exact: true })).toHaveValue("most-repair");
  await expect(ide.pane("repair").getByLabel("Order")).toHaveValue("column-first");
});

test("a saved study gives the same counts on the command line", async ({ ide }, info) => {
  await openLab(ide);
  await set(ide, { "As a spec": "negative-binomial:mean=2,shape=2,pair=0.2,spares=true", Dies: "777", Seed: "9" });
  await set(ide, { Values: "0.5..3 by 0.5" });
  await ide.menu("Add an algorithm", "most-repair");
  await field(ide, "Order").selectOption("column-first");
  await run(ide);
  const { name, buffer } = await ide.download("Save study");
  await writeFile(info.outputPath(name), buffer);
  await writeFile(info.outputPath("banks.rml"), MODEL);
  const printed = execFileSync(process.execPath, ["dist/node/cli.js", "simulate", info.outputPath(name), "--json"]);

  const [head, ...lines] = (await ide.download("CSV")).buffer.toString().trim().split("\n");
  const names = ["dies", "yield", "good", "repaired", "unrepairable", "unsolved"];
  const shown = lines.map((line) => names.map((name) => Number(line.split(",")[head.split(",").indexOf(name)])));
  expect(shown.length).toBeGreaterThan(10);
  expect(shown).toEqual(JSON.parse(printed.toString()).results.map((result) => names.map((name) => result[name])));
});

test("calibrates, fits, refuses bad values and keeps its settings", async ({ ide, page }) => {
  await openLab(ide);
  await set(ide, { "As a spec": "poisson:mean=1", "Yield before repair (%)": "50" });
  await expect(field(ide, "Mean defects")).toHaveValue(Math.LN2.toPrecision(7));
  await set(ide, { "Mean defects": "600" });
  await expect(field(ide, "Yield before repair (%)")).toHaveValue("< 0.0001");
  await expect(ide.pane("yield").getByLabel(/Cluster side|Weak share|lost via/)).toHaveCount(0);
  await field(ide, "Preset").selectOption("Cells, pairs and clusters");
  await expect(field(ide, "As a spec")).toHaveValue("poisson:mean=600,pair=0.2,cluster=0.1");
  await expect(field(ide, "Cluster side (cells)")).toHaveValue("3");
  await set(ide, { "As a spec": "fixed:count=3,row=1" });
  await expect(ide.pane("yield").getByRole("figure")).toContainText("A sample die: 3 rows");
  await set(ide, { "As a spec": "poisson:mean=1", Dies: "0" });
  await expect(field(ide, "Dies")).toHaveAccessibleDescription(/^Expected a whole number from 1/);

  await drop(ide, "lot.csv", "die,memory,row,col\na,B[0].M,1,2\na,B[1].M,90,70\na,B[1].M,200,9\nb,,,\n");
  await ide.answer("Done");
  await expect(ide.pane("repair")).toContainText("lot.csv");
  await showLab(ide);
  await ide.menu("Fit to a lot", "Fit poisson to lot.csv");
  await expect(field(ide, "Mean defects")).toHaveValue("1.5");

  await page.reload();
  await showLab(ide);
  await expect(field(ide, "Mean defects")).toHaveValue("1.5");
});

test("opens a dropped study, fills in while it runs, and cancels", async ({ ide, page }) => {
  await openLab(ide);
  await drop(ide, "bad.study.json", '{"version":1,"model":"banks.rml","faults":"poison"}');
  await expect(ide.toast()).toContainText('Cannot open bad.study.json. faults: There is no fault model "poison"');
  await drop(ide, "long.json", '{"version":1,"model":"banks.rml","faults":"poisson:mean=3","dies":1e9}');
  await expect(field(ide, "Dies")).toHaveValue("1000000000");

  await ide.button("Run").click();
  await expect(page.getByRole("img", { name: "Plot of Yield (%)" })).toBeVisible();
  await ide.button("Cancel").click();
  await expect(page.locator(".yield-progress")).toHaveText(/^Stopped after [\d,]+ of 1,000,000,000 dies/);
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes("study"))).toEqual([]);
  await set(ide, { Seed: "2" });
  await expect(ide.pane("yield")).toContainText("The settings have changed since these results");
});

test("nothing is run or saved while a field is red", async ({ ide, page }) => {
  await openLab(ide);
  await field(ide, "Values").fill("1..x");
  await ide.button("Run").click();
  await expect(ide.toast()).toContainText("Nothing was run. Correct the field “Values”");
  await expect(field(ide, "Values")).toBeFocused();
  await expect(page.locator(".yield-progress")).toBeEmpty();
  await page.keyboard.press("Escape");

  const wafer = page.locator("summary", { hasText: "Wafer" });
  await wafer.click();
  await set(ide, { "Diameter (mm)": "0" });
  await wafer.click();
  await ide.button("Save study").click();
  await expect(ide.toast()).toContainText("Nothing was saved");
  await expect(field(ide, "Diameter (mm)")).toBeFocused();
  await ide.button("Defaults").click();
  await run(ide);
});

test("defaults that were run stay put, and settings that they replaced come back", async ({ ide, page }) => {
  await openLab(ide);
  await run(ide);
  const spec = await field(ide, "As a spec").inputValue();
  await ide.button("Restore the panes").first().click();
  await page.getByRole("tab", { name: "Text" }).click();
  await expect(ide.pane("text")).toContainText("Module Bank");
  await ide.focusEndOfText();
  await page.keyboard.insertText("Redundancy More { width: 512; height: 1; count: 40; };");
  await showLab(ide);
  await expect(ide.pane("yield")).toContainText("The model has changed");
  await expect(field(ide, "As a spec")).toHaveValue(spec);

  await set(ide, { Dies: "123" });
  await ide.button("Defaults").click();
  await expect(field(ide, "As a spec")).not.toHaveValue(spec);
  await page.reload();
  await showLab(ide);
  await ide.menu("Earlier", "123 dies");
  await expect(field(ide, "Dies")).toHaveValue("123");
  await expect(field(ide, "As a spec")).toHaveValue(spec);
});

test("shows a fit beside its lot, and studies the lot itself", async ({ ide, page }) => {
  await openLab(ide);
  await field(ide, "Dies from").selectOption("The imported lot");
  await expect(ide.button("Run")).toBeDisabled();
  await field(ide, "Dies from").selectOption("A fault model");
  const lines = Array.from({ length: 60 }, (_, die) => `w${die},B[0].M,1,2\nw${die},B[0].M,90,70\n`);
  await drop(ide, "lot.csv", `die,memory,row,col\n${lines.join("")}w7,B[0].M,200,9\n`);
  await ide.answer("Done");
  await showLab(ide);
  await ide.menu("Fit to a lot", "Fit poisson to lot.csv");
  const fit = page.getByRole("region", { name: "The fit beside the lot" });
  await expect(fit.getByRole("row", { name: /after repair/ })).toContainText("98.3%");
  await expect(fit).toContainText(/does not describe this lot.*No die of the lot is good/);
  await expect(fit).toBeInViewport({ ratio: 0.9 });
  await set(ide, { "Mean defects": "1" });
  await expect(fit).toBeHidden();

  await field(ide, "Dies from").selectOption("The imported lot");
  await field(ide, "Question").selectOption("Weigh each constraint, limit and spare");
  await run(ide);
  await expect(page.locator(".yield-progress")).toHaveText(/^60 dies in/);
  await expect(rows(ide).first()).toContainText("98.33");
  await expect(ide.pane("yield")).not.toContainText("these results", { ignoreCase: true });
  await rows(ide).first().getByRole("button", { name: "w7" }).click();
  await expect(ide.pane("repair")).toContainText(/unrepairable/i);

  await ide.open("short.rml", Buffer.from(MODEL.replaceAll("512", "64")));
  await showLab(ide);
  await field(ide, "Dies from").selectOption("The imported lot");
  await expect(ide.pane("yield")).toContainText("lot.csv has failures that lie outside this model");
  await expect(rows(ide)).toHaveCount(0);
});

test("gives the range that unsolved dies leave open", async ({ ide, page }) => {
  await openLab(ide);
  const algorithms = [{ name: "branch-and-bound", maxSteps: 1 }];
  const study = { version: 1, model: "banks.rml", faults: "fixed:count=2", dies: 50, algorithms };
  await drop(ide, "hurried.json", JSON.stringify(study));
  await expect(field(ide, "Dies")).toHaveValue("50");
  await run(ide);
  await expect(rows(ide)).toContainText("0.00 to 100.00");
  await expect(page.getByRole("img", { name: "Plot of Yield (%)" })).toContainText("0.00 to 100.00");
  await expect(ide.pane("yield")).toContainText("ran out of steps");
});

test("neither marks nor recommends a point that unsolved dies leave open", async ({ ide, page }) => {
  await openLab(ide);
  const algorithms = [{ name: "branch-and-bound", maxSteps: 1 }];
  const study = { version: 1, model: "banks.rml", faults: "poisson:mean=3", dies: 50, algorithms };
  await drop(ide, "hurried.json", JSON.stringify(study));
  await expect(field(ide, "Dies")).toHaveValue("50");
  await field(ide, "Question").selectOption("Weigh each constraint, limit and spare");
  await run(ide);
  const plot = page.getByRole("img", { name: /^Plot of Change/ });
  await expect(plot).toContainText(" to ");
  await expect(plot.locator("[aria-label=dot] title")).toHaveCount(0);
  const headings = await ide.pane("yield").getByRole("columnheader").allTextContents();
  const cell = rows(ide).first().locator("> *").nth(headings.indexOf("Yield (%)"));
  await expect(cell).toHaveText(/^[\d.]+ to [\d.]+$/);

  await field(ide, "Question").selectOption("Sweep spares, limits or parameters");
  await run(ide);
  await expect(page.getByRole("region", { name: /^Least spare area/ })).toContainText("Undecided");
  await expect(page.getByRole("region", { name: /^Most good dies/ })).toContainText("Undecided");
});

async function openLabWithLot(ide: Ide) {
  await openLab(ide);
  const lines = Array.from({ length: 60 }, (_, die) => `w${die},B[0].M,1,2\nw${die},B[0].M,90,70\n`);
  await drop(ide, "lot.csv", `die,memory,row,col\n${lines.join("")}`);
  await ide.answer("Done");
  await showLab(ide);
}

test("warns of a poor fit for as long as its spec is in use", async ({ ide, page }) => {
  const [form, results] = [page.locator(".yield-settings"), page.locator(".yield-results")];
  await openLabWithLot(ide);
  await expect(form).toContainText("likeliest for the lot's counts of defects");
  await ide.menu("Fit to a lot", "Fit poisson to lot.csv");
  await expect(form).toContainText("does not describe this lot");
  await page.reload();
  await showLab(ide);
  await expect(form).toContainText("does not describe this lot");
  await set(ide, { Dies: "50" });
  await run(ide);
  await expect(results).toContainText(/lot\.csv.*does not describe this lot/);
  await set(ide, { "Mean defects": "1" });
  await expect(form).not.toContainText("does not describe");
  await expect(results).toContainText("does not describe");
  await run(ide);
  await expect(results).not.toContainText("does not describe");
});

test("says that no die is good only over the lot's own results", async ({ ide, page }) => {
  const results = page.locator(".yield-results");
  await openLabWithLot(ide);
  await set(ide, { Dies: "50" });
  await run(ide);
  await field(ide, "Dies from").selectOption("The imported lot");
  await expect(results).toContainText("The settings have changed");
  await expect(results).not.toContainText("No die of the lot");
  await run(ide);
  await expect(results).toContainText("No die of the lot");
  await field(ide, "Dies from").selectOption("A fault model");
  await expect(results).toContainText("No die of the lot");
});

test("a typed fault sweep outlasts a visit to the lot, and Defaults says how to get it back", async ({ ide, page }) => {
  await openLab(ide);
  await set(ide, { Values: "1, 2, 8" });
  await field(ide, "Dies from").selectOption("The imported lot");
  await page.reload();
  await showLab(ide);
  await field(ide, "Dies from").selectOption("A fault model");
  await expect(field(ide, "Values")).toHaveValue("1, 2, 8");
  await ide.button("Defaults").click();
  await expect(ide.toast()).toContainText("Earlier brings your settings back");
});

test("sweeps a parameter under a limit, and applies the answer", async ({ ide, page }) => {
  const model = `Parameter rows { value: 1; };\n${MODEL.replace("height: 1; count: 1", "height: 1; count: rows")}Limit Fuses { of: Rows; max: 2; };\n`;
  await ide.open("banks.rml", Buffer.from(model));
  await expect(ide.node("B")).toBeVisible();
  await showLab(ide);
  await field(ide, "Question").selectOption("Sweep spares, limits or parameters");
  await field(ide, "First axis").selectOption("rows (parameter)");
  await set(ide, { "As a spec": "fixed:count=3,row=1", "First values": "0..4" });
  await expect(ide.pane("yield")).toContainText("At rows=0 the model has an error");
  await expect(ide.button("Run")).toBeDisabled();

  await set(ide, { "First values": "2..4" });
  await run(ide);
  await expect(ide.pane("yield")).toContainText("The limit Fuses caps this sweep");
  await expect(page.getByRole("columnheader", { name: "Lost to Fuses (%)" })).toBeVisible();

  await field(ide, "Second axis").selectOption("Fuses (limit)");
  await run(ide);
  await expect(rows(ide)).toHaveCount(15);
  await ide
    .pane("yield")
    .getByRole("region", { name: /^Least spare/ })
    .getByRole("button", { name: /^Apply/ })
    .click();
  expect(await ide.text()).toBe(model.replace("value: 1", "value: 3").replace("max: 2", "max: 3"));
  await expect(page.getByRole("region", { name: /^Least spare/ }).getByRole("button")).toHaveText("Applied");
});

test("the parameter behind a limit says how many fuse sets", async ({ ide, page }) => {
  const model = readFileSync("examples/shared-fuse-sets.rml", "utf8");
  await ide.open("sets.rml", Buffer.from(model));
  await expect(ide.node("Banks")).toBeVisible();
  await showLab(ide);
  await field(ide, "Question").selectOption("Sweep spares, limits or parameters");
  await field(ide, "First axis").selectOption("fuse_sets (parameter)");
  await expect(field(ide, "First values")).toHaveValue("2..14 by 2");
  await set(ide, { "As a spec": "poisson:mean=16,row=0.8", Dies: "100" });
  await run(ide);
  await expect(page.getByRole("region", { name: /^Lowest limit within/ })).toContainText("fuse_sets=");
  await expect(ide.pane("yield")).not.toContainText("caps this sweep");
  await ide.button("Apply fuse_sets=2").click();
  await expect(ide.toast()).toContainText("Undo takes it back");
  await ide.open("other.rml", Buffer.from(MODEL));
  await expect(page.getByRole("button", { name: /other\.rml/ }).first()).toBeVisible();
  // Read once, as waiting would see the message go by itself.
  expect(await page.getByText("Undo takes it back").count()).toBe(0);
});

test("compares ECC policies on dies with weak cells, and opens such a die", async ({ ide, page }) => {
  await ide.open("ecc.rml", Buffer.from(MODEL.replace("height: 512; };", "height: 512; ecc_word: 128; };")));
  await expect(ide.node("B")).toBeVisible();
  await showLab(ide);
  await field(ide, "Question").selectOption({ index: 0 });
  await set(ide, { "As a spec": "poisson:mean=2,row=0.5", "Lone cells per bit": "4e-5", "Weak share of those": "0.3" });
  await expect(field(ide, "As a spec")).toHaveValue("poisson:mean=2,row=0.5,lone=0.00004,weak=0.3");
  await set(ide, { Dies: "50" });
  await ide.pane("yield").locator(".yield-entrant select").first().selectOption({ index: 2 });
  await ide.button("Add an algorithm").click();
  await page.getByRole("menuitem", { name: "exact", exact: true }).click();
  await run(ide);
  await expect(rows(ide)).toHaveCount(2);
  for (const text of ["Cells left to ECC", "Weak cells left", "have different aims", '"weak-cells"']) {
    await expect(ide.pane("yield")).toContainText(text);
  }
  await rows(ide).first().getByRole("button", { name: /^Die / }).click();
  await expect(ide.pane("repair")).toContainText(/\(\d+ weak\)/);
});

test("a second insertion shows how many spares sort should hold back", async ({ ide }) => {
  const model = `Memory M { width: 64; height: 64; ecc_word: 16; };
    Redundancy Rows { width: 64; height: 1; count: 3; }; Placement R { source: Rows; target: M; };`;
  await ide.open("ecc.rml", Buffer.from(model));
  await expect(ide.node("M")).toBeVisible();
  await showLab(ide);
  await field(ide, "Question").selectOption("Sweep spares held back at sort");
  await expect(field(ide, "New faults")).toBeInViewport({ ratio: 1 });
  await set(ide, {
    Dies: "500",
    "As a spec": "fixed:count=3",
    "New faults": "fixed:count=1,row=1",
    "Copies held": "1",
  });
  await run(ide);
  await expect(rows(ide)).toHaveCount(2);
  await expect(ide.pane("yield").getByRole("columnheader", { name: "Yield after sort" })).toBeVisible();
  await expect(ide.page.locator(".yield-advice")).toContainText(/Spares to hold back at sort.*1 of Rows/);
  await expect(ide.page.getByRole("img", { name: /Final yield/ })).toContainText("Copies of Rows held back at sort");
  await field(ide, "Dies are tested").selectOption("At sort only");
  await expect(field(ide, "Dies are tested")).toBeVisible();
  await expect(field(ide, "Question")).toHaveValue("Compare algorithms");
});
