import { expect, type Ide, test } from "./testing/ide.ts";

const TALL = `Memory M { width: 1024; height: 65536; }; // the array
Redundancy Even { width: 1024; height: 1; };
Redundancy Odd { width: 1024; height: 1; };
Placement P1 { source: Even; target: M; };
Placement P2 { source: Odd; target: M; };
`;

async function openLayout(ide: Ide, text: string) {
  await ide.open("layout.rml", Buffer.from(text));
  await ide.page.getByRole("tab", { name: "Layout" }).click();
  const canvas = ide.pane("layout").getByRole("application");
  const status = ide.pane("layout").getByRole("status");
  await expect(async () => {
    await canvas.press("Escape");
    await canvas.press("n");
    await expect(status).toContainText(/^(M|B): /, { timeout: 500 });
  }).toPass();
  const { x, y, width, height } = await canvas.boundingBox();
  // A tall plan is centred beside the rulers, and ends a margin above the canvas's foot.
  return { canvas, status, middle: x + (width + 22) / 2, foot: y + height - 36, top: y + 58 };
}

async function drag({ page }: Ide, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test("one-cell spares beside a 65,536-row array are selected, moved and undone", async ({ ide, page }) => {
  const { status, middle, foot } = await openLayout(ide, TALL);
  await page.keyboard.press("Escape");
  await page.mouse.click(middle - 30, foot + 9);
  await expect(status).toHaveText("Odd: row 65537, column 0, 1024 wide, 1 high");
  await page.mouse.click(middle - 30, foot + 3);
  await expect(ide.field("Name")).toHaveValue("Even");

  await drag(ide, [middle - 30, foot + 3], [middle - 30, foot - 100]);
  await expect(ide.button(/Even overlaps M/)).toBeVisible();
  expect(await ide.text()).toContain("Odd { width: 1024; height: 1; origin_row: 65537; origin_col: 0; }");
  await page.keyboard.press("ControlOrMeta+z");
  await ide.expectNoProblems();
  expect(await ide.text()).toBe(TALL);
});

test("a block is resized by its handle, and a new one drawn against it", async ({ ide, page }) => {
  const { status, middle, foot, top } = await openLayout(ide, "Memory M { width: 256; height: 256; };");
  const side = foot - top;
  await drag(ide, [middle, foot], [middle, top + side / 2]);
  await expect.poll(() => ide.text()).toContain("width: 256; height: 128;");
  await expect(ide.field("Height")).toHaveValue("128");

  await page.keyboard.press("r");
  // Left of column 0 there is nothing to draw on, and the tool stays in hand.
  await drag(ide, [middle - side / 2 - 90, top], [middle - side / 2 - 30, foot]);
  await drag(ide, [middle - side / 2 + 3, top + side / 2 + 2], [middle + side / 2 - 3, top + side / 2 + 3]);
  await expect(status).toHaveText("R1: row 128, column 0, 256 wide, 1 high");
  expect(await ide.text()).toMatch(/Redundancy R1 \{[^}]*origin_row: 128;/);
});

test("the keyboard moves an instance as a whole, and draws inside it", async ({ ide, page }) => {
  const text = "Module Bank { Memory M { width: 64; height: 64; }; };\nInstance B { module: Bank; count: 4; };";
  const { status } = await openLayout(ide, text);
  await page.keyboard.press("Alt+ArrowDown");
  await page.keyboard.press("Alt+ArrowDown");
  await expect(status).toHaveText("B: row 2, column 0, 128 wide, 128 high");
  expect(await ide.text()).toContain("count: 4; origin_row: 2; origin_col: 0;");

  await page.keyboard.press("]");
  await expect(ide.pane("layout")).toContainText("Module Bank");
  await expect(ide.pane("layout").getByRole("application")).toBeFocused();
  await page.getByRole("tab", { name: "Layout" }).press("r");
  await expect(ide.pane("layout").getByRole("application")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(status).toContainText("R1: ");
  await page.keyboard.press("Delete");
  await expect(ide.lines()).not.toContainText("R1");
});

test("an instance of a thousand blocks is dragged as a whole", async ({ ide }) => {
  const text = "Module Bank { Memory M { width: 8; height: 8; }; };\nInstance B { module: Bank; count: 1024; };";
  const { status, middle, foot, top } = await openLayout(ide, text);
  await drag(ide, [middle + 2, top + 2], [middle + 2, top + 2 + (foot - top) / 4]);
  await expect(status).toHaveText("B: row 64, column 0, 256 wide, 256 high");
  expect(await ide.text()).toContain("count: 1024; origin_row: 64; origin_col: 0;");
});
