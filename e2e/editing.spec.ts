import { readFileSync } from "node:fs";
import { expect, test } from "./testing/ide.ts";

const EXAMPLE = readFileSync("examples/two-banks.rml", "utf8").replaceAll("\r\n", "\n");

test("opens on an example without problems", async ({ ide }) => {
  await expect(ide.node("Bank0")).toContainText("1024 × 1024");
  await expect(ide.link("SharedFuse")).toHaveText("RS_y[9] == RT_y[9]");
  await expect(ide.lines()).toContainText("Memory Bank0");
  await ide.expectNoProblems();
});

test("Space and Backspace typed in the text leave the selected node alone", async ({ ide, page }) => {
  await ide.node("Bank0").click();
  await ide.focusEndOfText();
  await page.keyboard.type("// m r  fxx");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  expect(await ide.text()).toBe(`${EXAMPLE}// m r  f`);
  await expect(ide.node("Bank0")).toHaveClass(/selected/);

  await ide.node("Bank0").click();
  await page.keyboard.press("Backspace");
  await expect(ide.node("Bank0")).toHaveCount(0);
  expect(await ide.text()).not.toContain("Bank0");
});

test("one undo history spans the diagram, the properties and the text", async ({ ide, page }) => {
  const texts = [EXAMPLE];
  await ide.drag(ide.node("Cols0"), { dx: 80, dy: 0 });
  texts.push(await ide.text());
  expect(texts[1].replace(/Cols0: \(\d+, 280\)/, "Cols0: (0, 280)")).toBe(EXAMPLE);
  await ide.focusEndOfText();
  await page.keyboard.type("// typed");
  texts.push(await ide.text());
  await ide.set("Count", "7");
  texts.push(await ide.text());
  await ide.connect("Cols0", "Cols1");
  texts.push(await ide.text());
  expect(new Set(texts).size).toBe(5);

  await ide.focusEndOfText();
  for (const text of texts.toReversed().slice(1)) {
    await page.keyboard.press("ControlOrMeta+z");
    expect(await ide.text()).toBe(text);
  }
  await expect(ide.lines()).not.toContainText("typed");
  await expect(ide.button("Undo")).toBeDisabled();

  await ide.node("Bank1").click();
  for (const text of texts.slice(1)) {
    await page.keyboard.press("ControlOrMeta+Shift+z");
    expect(await ide.text()).toBe(text);
  }
  await expect(ide.node("Cols0")).toContainText("×7");
});

test("edits and undo work before the text editor has loaded", async ({ ide, page }) => {
  let release: () => void;
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/text-pane-*.js", (route) => held.then(() => route.continue()));
  await page.reload();
  await ide.button("Add memory").click();
  await ide.button("Add memory").click();
  await ide.button("Undo").click();
  await expect(ide.lines()).toHaveCount(0);
  release();
  await expect(ide.lines()).toContainText("Memory M1");
  await ide.button("Redo").click();
  await expect(ide.lines()).toContainText("Memory M2");
});

test("a rename reaches every use, and a bad name is refused with the reason", async ({ ide, page }) => {
  await ide.node("Rows").click();
  await ide.menu("Edit", "Rename selection");
  await expect(ide.field("Name")).toBeFocused();
  await ide.set("Name", "Bank0");
  await expect(ide.pane("properties")).toContainText("Bank0 is already in use");
  await ide.set("Name", "Pool");
  await expect(ide.node("Pool")).toHaveClass(/selected/);
  expect(await ide.text()).toBe(EXAMPLE.replace(/\bRows\b/g, "Pool"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(ide.node("Rows")).toBeVisible();
});

test("a draft goes to its own element when another is clicked", async ({ ide }) => {
  await ide.node("Cols0").click();
  await ide.field("Count").fill("5");
  await ide.node("Cols1").click();
  await expect(ide.node("Cols0")).toContainText("×5");
  await expect(ide.field("Name")).toHaveValue("Cols1");
  await expect(ide.field("Count")).toHaveValue("2");
});

test("an impossible link says why, and a click on a port makes none", async ({ ide }) => {
  await ide.node("Rows").locator(".port").click();
  await expect(ide.toast()).toHaveCount(0);
  await ide.connect("Bank0", "Rows");
  await expect(ide.toast()).toContainText("A placement starts at the redundancy");
  expect(await ide.text()).toBe(EXAMPLE);
});

test("a link can be made from the properties, selected by its label and deleted", async ({ ide, page }) => {
  await ide.node("Cols0").click();
  await ide.menu("Place in", "Bank1");
  await ide.node("Rows").click();
  await ide.link("P1").click();
  await expect(ide.field("Target")).toHaveValue("Bank1");
  await page.keyboard.press("Delete");
  expect(await ide.text()).toBe(EXAMPLE);
});

test("while the text is broken the diagram shows what parses, and no code is made", async ({ ide, page }) => {
  await ide.focusEndOfText();
  await page.keyboard.type("Memory Extra { width 8");
  await expect(ide.pane("diagram")).toContainText("The diagram shows what still parses");
  await expect(ide.node("Extra").locator(".block")).toHaveAttribute("data-severity", "error");
  await expect(ide.node("Bank0")).toBeVisible();
  await ide.button("Generate").click();
  await expect(ide.pane("generate")).toContainText("The model has errors");
});
