// Drives the built IDE in Chromium, and prints what typing, dragging and the first load cost.
// Usage: npm run build && node bench/ide/main.mjs
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { findChromium } from "../../scripts/chromium.mjs";
import { blockInDiagram, blockInLayout, drag } from "./dragging.mjs";
import { firstLoad } from "./first-load.mjs";
import { MODELS } from "./models.mjs";
import { awaitDiagnostics, typeDeclarations } from "./typing.mjs";

const PORT = process.env.RESPARE_TEST_PORT ?? "4300";
const ADDRESS = `http://127.0.0.1:${PORT}/`;
const SETTLE_MS = 2000;

async function open(browser, text) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  await page.goto(ADDRESS);
  await page.locator(".view-lines").waitFor();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open…" }).click(),
  ]);
  await chooser.setFiles({ name: "bench.rml", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.locator(".view-lines", { hasText: "Typed" }).waitFor();
  await page.waitForTimeout(SETTLE_MS);
  return page;
}

async function measure(page) {
  const choose = async (role, name) => {
    await page.getByRole(role, { name }).click();
    await page.waitForTimeout(SETTLE_MS);
  };
  const times = await typeDeclarations(page);
  times["Until diagnostics show"] = await awaitDiagnostics(page);
  times["A frame of a drag in the diagram"] = await drag(page, await blockInDiagram(page));
  await choose("button", "Zoom to fit");
  times["The same, zoomed out"] = await drag(page, await blockInDiagram(page));
  await choose("tab", "Layout");
  times["A frame of a drag in the layout"] = await drag(page, await blockInLayout(page));
  await page.close();
  return times;
}

function medianAndWorst(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return `${Math.round(sorted[sorted.length >> 1])} / ${Math.round(sorted.at(-1))}`;
}

const server = spawn(process.execPath, ["dist/node/cli.js", "serve", "--port", PORT], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  await once(server.stdout, "data");
  const browser = await chromium.launch({ executablePath: findChromium() });
  console.log(`First load: ${await firstLoad(browser, ADDRESS)} (target: under 400)`);
  const rows = {};
  for (const [model, text] of Object.entries(MODELS)) {
    for (const [row, times] of Object.entries(await measure(await open(browser, text)))) {
      rows[row] = { ...rows[row], [model]: medianAndWorst(times) };
    }
  }
  console.table(rows);
  console.log(
    "Median / worst, in ms. Targets: a keystroke under 50 ms, diagnostics within 300 ms, a drag frame under 33 ms.",
  );
  await browser.close();
} finally {
  server.kill();
}
