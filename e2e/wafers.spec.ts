import { expect, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 2; };
Placement P { source: Rows; target: M; };
`;

const LOT = `die,wafer,die_x,die_y,row,col
a,<b>,-1,-1,,
b,<b>,0,-1,1,1
c,<b>,0,0,1,1
c,<b>,0,0,2,2
d,2,-1,-1,,
e,2,0,0,1,1
e,2,0,0,2,2
e,2,0,0,3,3
`;

test("a lot opens on its wafers, which lead to its dies and back", async ({ ide, page }) => {
  await ide.open("small.rml", Buffer.from(MODEL));
  await expect(ide.node("M")).toBeVisible();
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "lot.csv": LOT });
  const view = page.getByRole("region", { name: "Wafer map" });
  const [first, second] = ["<b>", "Wafer 2"].map((name) => view.getByRole("application", { name }));
  const failMap = page.getByRole("application", { name: "Fail map" });
  const dies = page.getByRole("listbox", { name: "Dies" });
  const selected = dies.getByRole("option", { selected: true }).locator(".die-name");
  /** Of the die at X 0, Y 0. */
  const colourOn = (map) =>
    map.locator("canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0.75 * canvas.width, 0.75 * canvas.height, 1, 1);
      return data.slice(0, 3).join();
    });
  await expect(view.locator("figcaption")).toHaveText(["<b>100% of 3 dies", "Wafer 250% of 2 dies"]);
  await expect.poll(() => colourOn(second)).toBe("213,94,0");
  const swatch = dies.getByText("unrepairable").evaluate((word) => getComputedStyle(word, "::before").backgroundColor);
  expect(await swatch).toBe("rgb(213, 94, 0)");
  const exported = async (item) => (await ide.downloadBy(() => ide.menu("Export", item))).buffer.toString();
  expect(await exported("Bins as CSV")).toContain(",'2,0,0,3,unrepairable,e\n");
  expect(await exported("Wafer map as SVG")).toMatch(/<svg.*50% of 2 dies/s);

  await view.getByRole("button", { name: "Spares used" }).click();
  await expect(view.getByRole("listitem")).toHaveText(["0", "1", "2", "unsolved", "unrepairable"]);
  await expect.poll(() => colourOn(first)).toBe("27,79,156");

  const { width, height } = await second.boundingBox();
  await second.click({ position: { x: 0.75 * width, y: 0.75 * height } });
  await expect(failMap).toBeVisible();
  await expect(view).toBeHidden();
  await expect(selected).toHaveText("e");

  await expect(ide.button("Wafer map")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(second).toBeFocused();
  await expect(view.getByRole("button", { name: "Spares used" })).toHaveAttribute("aria-pressed", "true");
  for (const key of ["Shift+Tab", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await expect(view.getByRole("status")).toHaveText("Die c · X 0, Y 0 · repaired · cost 2 · 2 spares");
  await page.keyboard.press("Enter");
  await expect(selected).toHaveText("c");

  await ide.button("Wafer map").click();
  await dies.getByRole("option", { selected: true }).click();
  await expect(failMap).toBeVisible();
});
