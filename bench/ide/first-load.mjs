import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** All that the page fetches, workers and fonts included, while the text editor is held back. */
export async function firstLoad(browser, address) {
  const page = await browser.newPage();
  const paths = new Set();
  await page.context().route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    if (/text-pane|monaco|editor/.test(pathname)) return;
    paths.add(pathname === "/" ? "/index.html" : pathname);
    return route.continue();
  });
  await page.goto(address, { waitUntil: "commit" });
  await page.locator(".block").first().waitFor();
  await page.waitForTimeout(1000);
  await page.close();
  const kilobytes = (list) =>
    Math.round(list.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/ide${path}`)).length, 0) / 1000);
  return `${kilobytes([...paths])} kB gzipped, of which fonts are ${kilobytes([...paths].filter((path) => path.endsWith(".woff2")))}`;
}
