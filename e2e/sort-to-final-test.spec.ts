import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "./testing/ide.ts";

const GUIDE = readFileSync("docs/sort-to-final-test.md", "utf8");

test("the guide takes a wafer from sort to final test", async ({ ide, page }, { outputDir: cwd }) => {
  mkdirSync(cwd, { recursive: true });
  const save = (name: string, data: string | Buffer) => writeFileSync(resolve(cwd, name), data);
  const saved = (name: string) => readFileSync(resolve(cwd, name), "utf8");
  /** Runs the guide's command that has these words, and gives what it prints. */
  const run = (words: string) => {
    const line = GUIDE.match(/(?<=^\$ respare )[^>|\n]+/gm).find((each) => each.includes(words));
    const args = [resolve("dist/node/cli.js"), ...line.trim().split(" ")];
    return execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
  };
  const region = (name: string) => page.getByRole("region", { name, exact: true });
  const tab = (name: string) => page.getByRole("tab", { name, exact: true }).click();
  const words = page.getByRole("table", { name: "Fuse words" });
  const choose = async (menu: string, item: RegExp, name: string) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), ide.menu(menu, item)]);
    await chooser.setFiles(resolve(cwd, name));
  };
  const exportResults = async () => {
    const { name, buffer } = await ide.downloadBy(() => ide.menu("Export", "Results as JSON lines"));
    save(name, buffer);
    return buffer.toString();
  };
  const openFirstDie = async () => {
    const wafer = region("Wafer map").getByRole("application");
    const { width, height } = await wafer.boundingBox();
    await wafer.click({ position: { x: (2.5 * width) / 8, y: (0.5 * height) / 8 } });
    await expect(region("Die").getByRole("heading")).toHaveText("0");
  };

  await test.step("1. Give the model a fuse map", async () => {
    await ide.newModel("Rows and columns");
    await tab("Fusebox");
    await tab("Fuse map");
    await ide.button("Write a first fuse map").click();
    await expect(region("Fields of RowsFuses").getByRole("row")).toHaveText([/Bits/, "1010", "9:0y[9:0]0000000000"]);
    await page.keyboard.press("ControlOrMeta+z");
    await ide.button("Write a first fuse map").click();
    await ide.button("Edit RowsFuses").click();
    await expect(ide.field("Word")).toHaveValue("1, y[9:0]");
    await ide.button("Outline…").click();
    await expect(page.locator(".quick-input-list")).toContainText("Array");
    await page.keyboard.type("ColsFuses\n");
    await expect(ide.field("Word")).toHaveValue("1, x[9:0]");
    await ide.expectNoProblems();
    save("part.rml", await ide.text());
    expect(saved("part.rml")).toContain(/file=fuses.rml\n([^`]+)\n/.exec(GUIDE)[1]);
    run("--out sort.csv");
    run("--out final.csv");
  });

  await test.step("2. Repair at sort, with spares held back", async () => {
    await tab("Repair");
    await ide.importFails({ "sort.csv": saved("sort.csv") });
    await ide.menu("Insertions", "Hold spares back…");
    await ide.answer("Hold back", { Rows: "1", Cols: "1" });
    await expect(region("Yield")).toContainText("100% yield of 52 dies");
  });

  await test.step("3. Take the images", async () => {
    await openFirstDie();
    await ide.button("Rows[0] Array row 796 col 0").click();
    await ide.button("Show the fuse words").click();
    await expect(words.locator("[aria-current]")).toContainText("Rows[0]1 1100011100");
    await tab("Repair");
    expect(await exportResults()).toBe(run("Cols=1 --json"));
  });

  const expectBothInsertions = async () => {
    await expect(region("Yield")).toContainText("100% yield of 52 dies");
    await openFirstDie();
    await region("Earlier repairs").getByRole("button").click();
    await ide.button("Show the fuse words").click();
    await expect(words.locator("[aria-current][data-origin=earlier]")).toContainText("Array row 796 col 0, earlier");
    await expect(words.locator("[data-origin=new]")).toHaveText([/Rows\[1\]1 0111010000/, /Cols\[0\]1 1101100010/]);
    await tab("Repair");
  };

  await test.step("4. Repair again at final test", async () => {
    await choose("Holding back 1 of Rows and 1 of Cols", /^Use as the earlier/, "final.csv");
    await ide.answer("Done");
    await expectBothInsertions();
    expect(await exportResults()).toBe(run("--prior sort-results.jsonl --json"));
  });

  await test.step("5. Verify", () => expect(run("verify")).toContain("52 dies: 52 sound."));

  await test.step("Images alone do as well, and outlast a reload", async () => {
    const results = saved("sort-results.jsonl")
      .match(/.+/g)
      .map((line) => JSON.parse(line));
    save("read.jsonl", results.map(({ die, fuses }) => JSON.stringify({ die, fuses })).join("\n"));
    await ide.menu("After sort.csv", "Forget the earlier results");
    await choose("Insertions", /^Add earlier/, "read.jsonl");
    await expect(ide.button("After read.jsonl")).toBeVisible();
    await expect(page.getByText("Saved in this browser")).toBeVisible();
    await page.reload();
    await tab("Repair");
    await expectBothInsertions();
    expect(await exportResults()).toBe(run("--prior sort-results.jsonl --json"));
  });

  await test.step("Repairs alone come with a note of what they leave unknown", async () => {
    save("bare.jsonl", saved("sort-results.jsonl").replaceAll(/,"fuses":"\d+"/g, ""));
    await ide.menu("After read.jsonl", "Forget the earlier results");
    await choose("Insertions", /^Add earlier/, "bare.jsonl");
    await expect(ide.pane("repair")).toContainText("bare.jsonl has no fuse images");
    await ide.menu("After bare.jsonl", "Forget the earlier results");
    await expect(ide.pane("repair")).not.toContainText("has no fuse images");
    await choose("Insertions", /^Add earlier/, "read.jsonl");
    await expect(ide.button("After read.jsonl")).toBeVisible();
  });

  await test.step("A change to the words that are blown is pointed out", async () => {
    await tab("Fusebox");
    await ide.button("Edit RowsFuses").click();
    await ide.set("Name", "RowWords");
    await expect(region("Fields of RowWords")).toBeVisible();
    await expect(ide.pane("fusebox")).not.toContainText("The fuse map has changed");
    await ide.set("Word", "1, ~y[9:0]");
    await expect(ide.pane("fusebox")).toContainText("The fuse map has changed");
  });
});
