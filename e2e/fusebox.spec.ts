import { expect, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 8; height: 8; };
Redundancy R1 { width: 1; height: 8; };
Redundancy R2 { width: 1; height: 8; };
Placement P1 { source: R1; target: M; }; // first
`;

test("sharing the middle of three bits with a spare at 2 leaves 2, 3, 6 and 7", async ({ ide, page }) => {
  await ide.open("fuses.rml", Buffer.from(MODEL));
  await page.getByRole("tab", { name: "Fusebox" }).click();
  const pane = ide.pane("fusebox");
  // It opens on columns, since no spare has a row address.
  await ide.button("Shared").click();
  await pane.getByLabel("Share with").selectOption("R1");
  await ide.button("R2 bit 1: free").click();
  await pane.getByLabel("Partner's address").fill("2");
  await expect(pane.locator("output")).toHaveText("4 of 8: 2, 3, 6, 7");

  const constraint = 'Constraint Fuse1 { source: R2; target: R1; expression: "RS_x[1] == RT_x[1]"; };';
  await expect(pane.getByLabel("Text to be written")).toContainText(constraint);
  await ide.button("Apply").click();
  await ide.expectNoProblems();
  const once = await ide.text();
  expect(once).toContain(constraint);
  expect(once).toContain("Placement P2 { source: R2; target: M; };");

  // By keyboard, a second round changes the same edges.
  await ide.button("R2 bit 1: shared with R1").press("ArrowLeft");
  for (const key of ["s", "ArrowUp", "ArrowRight", "ArrowRight", "1"]) await page.keyboard.press(key);
  await ide.button("Apply").click();
  const twice = once.replace(/\[1\]/g, "[2:1]").replace("M; }; // first", 'M; expression: "x[0] == 1"; }; // first');
  expect(await ide.text()).toBe(twice);

  await page.keyboard.press("ControlOrMeta+z");
  await expect(ide.button("R1 bit 0: free")).toBeVisible();
  expect(await ide.text()).toBe(once);
});

test("a bit is shared across banks from outside their module, and fixed only inside it", async ({ ide, page }) => {
  await ide.open("banks.rml", Buffer.from(`Module Bank {\n${MODEL}};\nInstance B { module: Bank; count: 16; };\n`));
  await page.getByRole("tab", { name: "Fusebox" }).click();
  await ide.button("B[*].R1 bit 2: free").click();
  await expect(ide.pane("fusebox").getByRole("alert")).toContainText("placed inside Bank");
  await page.keyboard.press("s");
  await ide.button("Apply").click();
  await expect(ide.button("B[*].R1 bit 2: shared with its own copies")).toBeVisible();
  expect(await ide.text()).toContain('{ source: B[*].R1; target: B[*].R1; expression: "RS_x[2] == RT_x[2]"; };');
});

test("a bit that shuts a spare out of its smaller memory is pointed out", async ({ ide, page }) => {
  const narrow = "Memory N { width: 4; height: 8; };\nPlacement Q { source: R1; target: N; };";
  await ide.open("fuses.rml", Buffer.from(MODEL + narrow));
  await page.getByRole("tab", { name: "Fusebox" }).click();
  await ide.button("R1 bit 2: free").press("1");
  await expect(ide.pane("fusebox").getByRole("alert")).toHaveText("The fixed bits leave no address in N.");
  await page.keyboard.press("0");
  await expect(ide.pane("fusebox").getByRole("alert")).toHaveCount(0);
});

test("a marked word is in sight among thousands, of which few are in the page", async ({ ide, page }) => {
  const model = `Module Bank {
  Memory M { width: 64; height: 64; };
  Redundancy Rows { width: 64; height: 1; count: 64; };
  Placement P { source: Rows; target: M; };
  Fuses F { of: Rows; word: "1, ~y[5:0]"; };
};
Instance B { module: Bank; count: 128; };
`;
  await ide.open("many.rml", Buffer.from(model));
  await expect(ide.node("B")).toBeVisible();
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "lot.csv": "die,memory,row,col\na,B[100].M,5,1\n" });
  await ide.button("B[100].Rows[0] B[100].M row 5 col 0").click();
  await ide.button("Show the fuse words").click();
  const image = page.getByRole("region", { name: "Fuse image" });
  await expect(page.getByRole("region", { name: /^Fields of/ })).toContainText("64 words of 7 bits in each of 128");
  await expect(image).toContainText("1 of 8,192 words in use");
  await expect(image.getByRole("row")).toHaveText([/Bits/, /^44,800B\[100\]\.Rows\[0\]1 111010/]);
  await ide.button("All").click();
  await expect(image.locator("[aria-current]")).toBeInViewport();
  expect(await image.getByRole("row").count()).toBeLessThan(100);
});
