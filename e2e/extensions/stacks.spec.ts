import { expect, type Ide, test } from "../testing/ide.ts";

const MODEL = `Memory M { width: 64; height: 64; };
Redundancy Rows { width: 64; height: 1; count: 2; };
Redundancy Cols { width: 1; height: 64; count: 2; };
Placement R { source: Rows; target: M; };
Placement C { source: Cols; target: M; };
`;

const failingRows = (die: string, count: number) => [...Array(count).keys()].map((row) => `${die},${row},*\n`).join("");
const LOT = `die,row,col\nclean\n${failingRows("one", 1)}${failingRows("three", 3)}${failingRows("four", 4)}${failingRows("five", 5)}`;

async function set(ide: Ide, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    await ide.pane("stacks").getByLabel(label, { exact: true }).fill(value);
    await ide.page.keyboard.press("Enter");
  }
}

test.beforeEach(async ({ ide }) => {
  await ide.open("die.rml", Buffer.from(MODEL));
  await expect(ide.node("M")).toBeVisible();
  await ide.menu("Tools", "Die matching");
});

test("goes from a die model and a tested lot to a downloaded bonding list", async ({ ide, page }) => {
  await ide.importFails({ "lot.csv": LOT }, "Import a lot…");
  await expect(ide.pane("stacks").getByLabel("Source")).toHaveValue("Imported");
  await ide.button("Match").click();
  await expect(page.getByRole("row", { name: /^Self-repairable/ })).toContainText("40%");
  await expect(page.getByRole("row", { name: /^Matched/ })).toContainText("80%");

  const csv = (await ide.download("Bonding list (CSV)")).buffer.toString();
  const places = new Set(csv.split("\n").map((line) => line.split(",", 3).join()));
  expect([...places]).toEqual(["stack,layer,die", "0,0,clean", "0,1,four", "1,0,one", "1,1,three", ",,five", ""]);
  const { stacks, unused } = JSON.parse((await ide.download("JSON")).buffer.toString());
  expect([stacks.map(({ repairs }) => repairs.length), unused]).toEqual([[4, 4], ["five"]]);
});

test("matches a simulated lot in four layers, and says when the result is out of date", async ({ ide, page }) => {
  await set(ide, { Layers: "4", Dies: "200", "Mean defects": "4" });
  await ide.button("Match").click();
  await expect(page.getByRole("img", { name: /^Yield against vias.*all layers, 0 local, 36 vias/ })).toBeVisible();
  await expect(page.getByRole("row", { name: /^Selection/ })).toBeVisible();

  await set(ide, { Layers: "3" });
  await expect(ide.pane("stacks")).toContainText("have changed since");
  await ide.pane("stacks").getByLabel("Sharing", { exact: true }).selectOption("neighbours");
  await expect(ide.pane("stacks")).toContainText("3 layers do not fall into whole groups of 2.");
  await expect(ide.button("Match")).toBeDisabled();
});

test("the fault rate that was used stays when spares are added", async ({ ide }) => {
  const mean = ide.pane("stacks").getByLabel("Mean defects", { exact: true });
  await set(ide, { Dies: "20" });
  await expect(mean).toHaveValue("2");
  await ide.button("Match").click();
  await expect(ide.page.getByRole("row", { name: /^Matched/ })).toBeVisible();
  await ide.restorePanes();
  await ide.focusEndOfText();
  await ide.page.keyboard.insertText("Redundancy More { width: 64; height: 1; count: 8; };");
  await expect(ide.pane("stacks")).toContainText("have changed since");
  await expect(mean).toHaveValue("2");
});

test("nothing is matched while a field is wrong", async ({ ide }) => {
  await ide.menu("Tools", "Die matching");
  await ide.pane("stacks").getByLabel("Mean defects", { exact: true }).fill("many");
  await ide.button("Match").click();
  await expect(ide.toast()).toContainText("Nothing was matched. Correct the field “Mean defects”");
});

test("matches nothing while the study has its own parameters", async ({ ide, page }) => {
  await ide.open("sized.rml", Buffer.from(`Parameter n { value: 2; };\n${MODEL}`));
  await page.getByRole("tab", { name: "Yield" }).click();
  const study = { version: 1, model: "sized.rml", faults: "poisson:mean=2", parameters: { n: 3 } };
  const chooser = page.waitForEvent("filechooser");
  await ide.button("Open study…").click();
  await (await chooser).setFiles({
    name: "s.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(study)),
  });
  await expect(ide.pane("yield")).toContainText("n=3");
  await ide.menu("Tools", "Die matching");
  await expect(ide.button("Match")).toBeDisabled();
  await ide.pane("stacks").getByRole("button", { name: "Use the model's" }).click();
  await expect(ide.button("Match")).toBeEnabled();
});
