import { readFileSync } from "node:fs";
import { expect, test } from "./testing/ide.ts";

const BANK = `Module Bank {
  Memory M { width: 64; height: 64; };
  Redundancy Cols { width: 1; height: 64; count: 2; };
  Placement P { source: Cols; target: M; };
};
`;

test("a new user draws 16 banks with shared rows and shared fuse bits", async ({ ide, page }) => {
  await ide.newModel();
  await test.step("draw one bank", async () => {
    await ide.button("Add memory").click();
    await ide.set("Name", "M");
    await ide.button("Add redundancy").click();
    for (const [label, value] of Object.entries({ Name: "Cols", Width: "1", Height: "1024", Count: "4" })) {
      await ide.set(label, value);
    }
    await ide.connect("Cols", "M");
  });

  await test.step("make it a module of 16", async () => {
    await ide.node("M").click();
    await ide.node("Cols").click({ modifiers: ["Shift"] });
    await ide.rightClick(ide.node("M"), "Make module");
    await ide.answer("Make module", { Count: "16" });
    await expect(ide.node("B")).toContainText("×16");
    await expect(ide.node("B").locator(".block")).toHaveCSS("border-top-style", "double");
    await expect(ide.node("M")).toHaveCount(0);
  });

  await test.step("share a pool of rows, and their top fuse bit", async () => {
    await ide.button("Add redundancy").click();
    await ide.set("Name", "Pool");
    await ide.set("Count", "8");
    await ide.connect("Pool", "B");
    await ide.answer("Add placement");
    await expect(ide.link("P2")).toContainText("×16");
    await ide.connect("Pool", "Pool");
    await ide.set("Expression", "RS_y[9] == RT_y[9]");
    await ide.expectNoProblems();
    expect(await ide.text()).toContain("Placement P2 { source: Pool; target: B[*].M; };");
  });

  await test.step("narrow the link to half the banks", async () => {
    await ide.link("P2").click();
    await ide.set("Target copies of B", "8..16");
    await expect(ide.pane("properties")).toContainText("within 0..15");
    await ide.set("Target copies of B", "0..7");
    await expect(ide.link("P2")).toContainText("B[0..7].M");
  });

  await test.step("rename inside, and come back", async () => {
    await ide.node("B").dblclick();
    await ide.node("M").click();
    await ide.set("Name", "Array");
    await page.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("button", { name: "Device" }).click();
    await expect(ide.link("P2")).toContainText("B[0..7].Array");
    await expect(ide.node("B")).toHaveClass(/selected/);
    await ide.expectNoProblems();
  });
});

test("an instance of another file's module imports it, and opens that file inside it", async ({ ide, page }) => {
  await ide.open("bank.rml", Buffer.from(BANK));
  await expect(ide.pane("diagram")).toContainText("Modules, and no device");
  await ide.newModel();
  await ide.button("Add instance…").click();
  await ide.answer("Add", { Count: "4" });
  expect(await ide.text()).toMatch(/^Import "bank.rml";\s+Instance B \{ module: Bank; count: 4; \};/);

  await ide.connect("B", "B");
  await ide.answer("Add constraint", { "Source copies of B": "0", "Target copies of B": "1..3" });
  await expect(ide.link("C1")).toContainText("B[0].Cols → B[1..3].Cols");

  await ide.node("B").dblclick();
  await expect(ide.node("Cols")).toContainText("×2");
  expect(await ide.text()).toBe(BANK);
  await page.keyboard.press("[");
  await expect(ide.node("B")).toHaveClass(/selected/);
});

test("many links between two nodes are one bus, whose links can be picked", async ({ ide }) => {
  const links = [0, 1, 2, 3].map((i) => `Placement P${i} { source: R; target: B[${i}].M; expression: "y > ${i}"; };`);
  const device = "Instance B { module: Bank; count: 4; }; Redundancy R { width: 64; height: 1; };";
  await ide.open("bus.rml", Buffer.from([BANK, device, ...links].join("\n")));
  await expect(ide.link("bus:R:B.M")).toHaveText("4 links");
  await expect(ide.pane("diagram").locator("[data-link]")).toHaveCount(2);
  await ide.link("bus:R:B.M").click();
  await ide.button("P2").click();
  await expect(ide.field("Expression")).toHaveValue("y > 2");
});

test("the 16 Gbit part is seen whole, and its instances close and open in place", async ({ ide, page }) => {
  await ide.open("big.rml", readFileSync("examples/16-gbit.rml"));
  const [array, title] = [ide.node("Groups.Banks.Array"), ide.node("Groups")];
  await expect(array).toBeInViewport({ ratio: 0.99 });
  await expect(ide.node("Groups.Banks")).toContainText("×4");
  await expect(ide.pane("diagram").locator("[data-link]")).toHaveCount(3);
  const palette = await page.locator(".diagram-palette").boundingBox();
  await expect.poll(async () => (await title.boundingBox()).y).toBeGreaterThan(palette.y + palette.height);

  await test.step("a frame is dragged by its title, with what it holds", async () => {
    const [from, before] = [await title.boundingBox(), await array.boundingBox()];
    await title.hover();
    await page.mouse.down();
    await page.mouse.move(from.x + from.width / 2 + 100, from.y + from.height / 2, { steps: 5 });
    await page.mouse.up();
    expect(await ide.text()).toMatch(/View \{\s+Groups: /);
    expect((await array.boundingBox()).x).toBeGreaterThan(before.x + 50);
  });

  await test.step("a rename leaves it open", async () => {
    await ide.set("Name", "G");
    await ide.button("Contents of G.Banks").click();
    await expect(ide.node("G.Banks.Array")).toHaveCount(0);
    await expect(ide.link("G.AnyBank")).toContainText("×4");
    await ide.button("Contents of G.Banks").press("Enter");
  });

  await ide.node("G.Banks.Rows").dblclick();
  await expect(ide.node("Rows")).toHaveClass(/selected/);
  await expect(ide.field("Count")).toHaveValue("32");
});
