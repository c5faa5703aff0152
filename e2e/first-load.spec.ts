import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, Ide, test } from "./testing/ide.ts";

test("the first load is under 400 kB gzipped, with fonts and the checker but before Monaco", async ({ page }) => {
  const paths = new Set<string>();
  page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
  // Held back for good, with all that it would load in turn.
  await page.route(/\/(text-pane|monaco)-/, () => {});
  const ide = new Ide(page);
  await page.goto("/index.html", { waitUntil: "commit" });
  await expect(ide.node("Rows")).toBeVisible();
  await ide.expectNoProblems();

  const sizes = [...paths]
    .filter((path) => !/\/(text-pane|monaco)-/.test(path))
    .map((path) => [path, gzipSync(readFileSync(`dist/ide${path}`)).length] as const);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  test.info().annotations.push({ type: "first load", description: `${total} bytes` });
  expect(total, sizes.join("\n")).toBeLessThan(400_000);
});
