import { tasksByEvent, total } from "./tasks.mjs";

const STEPS = 30;

/** The cost of each frame of a drag. It ends where it began, so that the model stays as it is. */
export async function drag(page, { x, y }) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const stretches = await tasksByEvent(page, "pointermove", async () => {
    for (let i = 1; i <= STEPS; i++) {
      await page.mouse.move(x + (i % 2 ? 12 : 24), y - i);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    }
  });
  await page.mouse.move(x, y);
  await page.mouse.up();
  await page.waitForTimeout(1000);
  return stretches.map(total);
}

export function blockInDiagram(page) {
  return page.evaluate(() => {
    const centres = [...document.querySelectorAll(".draggable > .block")].map((block) => {
      const { x, y, width, height } = block.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    });
    return centres.find(({ x, y }) => y > 200 && x > 100 && document.elementFromPoint(x, y)?.closest(".block"));
  });
}

/** The canvas tells where a block is only by its cursor. */
export async function blockInLayout(page) {
  const canvas = page.locator("[data-pane=layout] canvas");
  const { x, y, width, height } = await canvas.boundingBox();
  for (let step = 0; step < 50; step++) {
    const at = { x: x + width / 2 + step, y: y + height / 2 + step };
    await page.mouse.move(at.x, at.y);
    if ((await canvas.evaluate((element) => getComputedStyle(element).cursor)) === "move") return at;
  }
  throw new Error("The middle of the layout has no block.");
}
