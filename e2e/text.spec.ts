import { expect, type Ide, test } from "./testing/ide.ts";

const BANK = `Module Bank {
  Memory Cells { width: 64; height: 64; };
};
`;

const DEVICE = `Memory Main { width: 64; height: 64; };
Redundancy Top { width: 64; height: 1; };
Redundancy Rows {
  width: 64;
  height: 1;
  count: 4;
};
Placement P1 { source: Top; target: Main; };
Placement P2 { source: Rows; target: Main; expression: "(y % 2)(x < 512)"; };
Constraint C1 { source: Rows; target: Rows; expression: "RS_y > Top_y"; };
`;

async function open(ide: Ide, text: string, name = "device.rml") {
  await ide.open(name, Buffer.from(text));
  await expect(ide.lines()).toContainText(text.slice(0, 12));
}

/** Monaco joins neighbouring tokens of one colour, so a word is found by its place in the text. */
async function pointAt(ide: Ide, word: string) {
  const { x, y } = await ide.lines().evaluate((lines, wanted) => {
    const walker = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
    const boxes = [];
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const at = node.textContent.indexOf(wanted);
      if (at < 0) continue;
      const range = new Range();
      range.setStart(node, at);
      range.setEnd(node, at + wanted.length);
      boxes.push(range.getBoundingClientRect());
    }
    const [box] = boxes.sort((a, b) => a.y - b.y);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, word);
  await ide.page.mouse.move(x, y, { steps: 2 });
}

async function clickOn(ide: Ide, word: string) {
  await pointAt(ide, word);
  await ide.page.mouse.down();
  await ide.page.mouse.up();
}

async function renameTo(ide: Ide, name: string) {
  await ide.page.keyboard.press("F2");
  await expect(ide.page.locator(".rename-box input")).toBeFocused();
  await ide.page.keyboard.type(`${name}\n`);
}

test("highlights, explains, folds and outlines a model, in either theme", async ({ ide, page }) => {
  await open(ide, DEVICE);
  const colourOf = (word) =>
    ide
      .lines()
      .getByText(word, { exact: true })
      .evaluate((span) => getComputedStyle(span).color);
  await expect.poll(async () => (await colourOf("RS_y")) !== (await colourOf("512"))).toBe(true);
  const light = await colourOf("RS_y");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => colourOf("RS_y")).not.toBe(light);
  await page.evaluate(() => document.documentElement.setAttribute("data-theme", "light"));
  await expect.poll(() => colourOf("RS_y")).toBe(light);

  await pointAt(ide, "512");
  await expect(page.getByText("where the row is even and the column is below 512")).toBeInViewport({ ratio: 1 });

  await ide.button("View").click();
  await page.getByRole("menuitem", { name: /^Fold all/ }).click();
  await expect(ide.lines()).not.toContainText("count");

  await ide.button("Outline…").click();
  await expect(page.locator(".quick-input-list")).toContainText("Rows");
  await page.keyboard.type("Top\n");
  await expect(ide.node("Top")).toHaveClass(/selected/);
  await ide.set("Name", "Tip");
  await expect(page.locator(".text-trail")).toHaveText("Tip");
});

test("selecting a block unfolds the module that hides it", async ({ ide }) => {
  await open(ide, BANK);
  await ide.button("View").click();
  await ide.page.getByRole("menuitem", { name: /^Fold all/ }).click();
  await expect(ide.lines()).not.toContainText("Cells");
  await ide.button("Open Bank").click();
  await ide.node("Cells").click();
  await expect(ide.lines()).toContainText("Cells");
});

test("completes a declaration, mends a slip and formats, all in the shared history", async ({ ide, page }) => {
  await open(ide, DEVICE);
  await ide.focusEndOfText();
  for (const [typed, offered] of [
    ["Pla", "Placement"],
    ["\tRo", "Rows"],
    ["\tMa", "Main"],
  ]) {
    if (typed.startsWith("\t")) await page.keyboard.press("Tab");
    await page.keyboard.type(typed.trim());
    await expect(page.locator(".suggest-widget.visible .focused .label-name")).toHaveText(offered);
    await page.keyboard.press("Tab");
  }
  expect(await ide.text()).toBe(`${DEVICE}Placement P3 { source: Rows; target: Main; };`);

  const untidy = DEVICE.replace("Memory Main { width", "memory  Main {widht");
  await open(ide, untidy, "untidy.rml");
  await expect(ide.pane("problems")).toContainText("widht");
  await clickOn(ide, "widht");
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("Change to width");
  await page.keyboard.press("Enter");
  await ide.expectNoProblems();
  await ide.button("Format text").click();
  await expect.poll(() => ide.text()).toBe(DEVICE);
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await ide.text()).toBe(untidy);
});

test("renames inside expressions as one step, and refuses a name in use", async ({ ide, page }) => {
  await open(ide, DEVICE);
  await clickOn(ide, "Top_y");
  await renameTo(ide, "Main");
  await expect(ide.toast()).toContainText("Main is already in use");
  await renameTo(ide, "Edge");
  await expect.poll(() => ide.text()).toBe(DEVICE.replaceAll("Top", "Edge"));
  await page.keyboard.press("ControlOrMeta+z");
  expect(await ide.text()).toBe(DEVICE);
});

test("follows a path into an imported file, and finds and renames its uses there", async ({ ide, page }) => {
  const chip = `Import "bank.rml";
Instance B { module: Bank; count: 4; };
Redundancy Pool { width: 64; height: 1; };
Placement P { source: Pool; target: B[*].Cells; };
`;
  await open(ide, BANK, "bank.rml");
  await open(ide, chip, "chip.rml");
  await clickOn(ide, "Cells");
  await page.keyboard.press("Shift+F12");
  await expect(page.locator(".ref-tree")).toContainText("bank.rml");
  await page.keyboard.press("Escape");
  await renameTo(ide, "Array");
  await expect.poll(() => ide.text()).toBe(chip.replace("Cells", "Array"));
  await page.keyboard.press("F12");
  await expect(ide.lines()).toContainText("Module");
  expect(await ide.text()).toBe(BANK.replace("Cells", "Array"));
  await page.keyboard.press("ControlOrMeta+z");
  await ide.menu("bank.rml: switch file", "chip.rml");
  expect(await ide.text()).toBe(chip);
});

test("explains, mends, completes and renames a model with parameters and a limit", async ({ ide, page }) => {
  await open(
    ide,
    `Parameter side { value: 32; };
Module Section {
  Parameter size { value: 8; };
  Memory M { width: size; height: size / 2; };
  Redundancy Rows { width: size; height: 1;
    count: 1 + index % 2; };
  Placement P { source: Rows; target: M; };
};
Instance S { module: Section; count: 4; size: side; };
Placement Lent { source: S[0..2].Rows;
  target: S[1..3].M; };
Limit Sets { of: S[*].Rows; max: side / 16;
  per: "y / 8"; };
`,
  );
  await expect(ide.pane("problems")).toContainText("unmatched-ranges");
  await clickOn(ide, "Lent");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("match: every");
  await page.keyboard.press("Enter");
  await ide.expectNoProblems();
  await pointAt(ide, "Sets");
  await expect(page.getByText("At most 2 copies of S[*].Rows may be placed in each section of 8 rows")).toBeVisible();
  await page.keyboard.press("Escape");
  await pointAt(ide, "one_to_one");
  await expect(page.getByText("in 3 pairs: S[0].Rows → S[1].M")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("Parameter half { value: si");
  await expect(page.getByRole("listbox", { name: "Suggest" })).toContainText("side");
  await page.keyboard.press("Enter");
  await page.keyboard.type(" / 2;");

  await clickOn(ide, "side");
  await renameTo(ide, "cols");
  await clickOn(ide, "size");
  await renameTo(ide, "span");
  await expect(ide.lines()).toContainText("span: cols;");
  await expect(ide.lines()).toContainText("value: cols / 2;");
  await expect(ide.lines()).not.toContainText(/side|size/);
  await ide.expectNoProblems();
});

test("shares its selection with the diagram", async ({ ide }) => {
  await open(ide, `${DEVICE}${"\n".repeat(80)}Memory Far { width: 8; height: 8; };`);
  await clickOn(ide, "count");
  await expect(ide.node("Rows")).toHaveClass(/selected/);
  await ide.node("Far").click();
  await expect(ide.lines()).toContainText("Far");
  await expect(ide.pane("text").locator(".selected-element")).toHaveCount(1);
});
