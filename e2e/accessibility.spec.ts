import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, test } from "./testing/ide.ts";

const DIALOGS = [
  "New model",
  "Rename model",
  "Delete model",
  "Share link",
  "Keyboard shortcuts",
  "Command palette",
  "Add instance",
  "Make module",
  "Replicate",
  "Find in diagram",
];

async function audit(page: Page, what: string, selector: string) {
  await expect(page.locator(selector).first()).toBeVisible();
  await expect(page.locator(`${selector} .loading`)).toHaveCount(0);
  // Text that is still fading in has too little contrast.
  await expect
    .poll(() =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).opacity),
    )
    .toBe("1");
  const { violations } = await page.evaluate((within) => {
    // The themes differ only in colour, so the other rules run in the light one alone.
    const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
    const runOnly = isDark ? ["color-contrast", "link-in-text-block"] : undefined;
    return window.axe.run(within, { resultTypes: ["violations"], runOnly });
  }, selector);
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
  expect.soft(serious, what).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in any pane, menu or dialog in the ${colorScheme} theme`, async ({ ide, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.evaluate(axe.source);
    await ide.focusEndOfText();
    // There must be a module before an instance can be added.
    await ide.node("Rows").click();
    await ide.run("Make module");
    await ide.answer("Make module");
    await expect(page.locator('.selected .block[data-kind="Instance"]')).toBeVisible();
    await audit(page, "the window", "html");
    await ide.connect("B", "Bank0");
    await audit(page, "a link through an instance", '[role="dialog"]');
    await page.keyboard.press("Escape");

    // The tabs come from the pane list, so a new pane is covered as soon as it is listed.
    const tabs = await page.locator('[data-dock] > .tabs > [role="tablist"] > [role="tab"]').all();
    expect(tabs.length).toBeGreaterThan(4);
    for (const tab of tabs) {
      await tab.click();
      await expect(tab).toBeInViewport({ ratio: 1 });
      await audit(page, await tab.innerText(), `[id="${await tab.getAttribute("aria-controls")}"]`);
      if ((await tab.innerText()) === "Generate") await ide.restorePanes();
    }

    // So does the Tools menu, which holds the panes that have no tab until they are opened.
    const tools = page.getByRole("menuitem");
    await ide.button("Tools").click();
    await expect(tools.first()).toBeVisible();
    const titles = await tools.allInnerTexts();
    await page.keyboard.press("Escape");
    for (const title of titles) {
      await ide.menu("Tools", title);
      const tab = page.getByRole("tab", { name: title, exact: true });
      await expect(tab).toBeInViewport({ ratio: 1 });
      await audit(page, title, `[id="${await tab.getAttribute("aria-controls")}"]`);
      await ide.button(`Close ${title}`).click();
      await expect(tab).toHaveCount(0);
    }

    await ide.button("File").click();
    await audit(page, "a menu", '[role="menu"]');
    await page.keyboard.press("Escape");
    for (const title of DIALOGS) {
      await ide.run(title);
      await audit(page, title, '[role="dialog"]');
      await page.keyboard.press("Escape");
    }
  });
}
