// Drives the built IDE in Chromium, and prints what typing, dragging and the first load cost.
// Usage: npm run build && node bench/ide.mjs
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/chromium.mjs";

const PORT = process.env.RESPARE_TEST_PORT ?? "4300";
const KEYSTROKES = 20;
const BURST = 5;
const PAUSE_MS = 600;
const DRAG_STEPS = 30;

/** A memory and three spares, each with its placement. */
function bank(id) {
  const spares = { Rows: "width: 1024; height: 1", Cols: "width: 1; height: 1024", Segs: "width: 256; height: 1" };
  return [
    `Memory M${id} { width: 1024; height: 1024; };`,
    ...Object.entries(spares).flatMap(([name, size]) => [
      `Redundancy ${name}${id} { ${size}; count: 2; };`,
      `Placement P${name}${id} { source: ${name}${id}; target: M${id}; expression: "x % 256"; };`,
    ]),
  ].join("\n");
}

// The first line ends in a number that the benchmark types on to, so that every other keystroke makes an error.
const HEAD = "Memory Typed { height: 8; width: 8\n; };\n";
const MODELS = {
  "1,000 flat blocks": HEAD + Array.from({ length: 250 }, (_, id) => bank(id)).join("\n"),
  "10,000 blocks through modules": `${HEAD}Module Bank {\n${bank("")}\n};
    Module Group { Instance B { module: Bank; count: 50; }; };
    Instance G { module: Group; count: 50; };
    Redundancy Pool { width: 1024; height: 1; count: 8; };
    Placement Shared { source: Pool; target: G[*].B[*].M; };`,
};

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The main thread's CPU time in ms for an action and the frames that follow it. Other programs do not inflate it. */
async function cpuTime(page, session, action) {
  const read = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const before = await read();
  await action();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  return 1000 * ((await read()) - before);
}

/** Resolves, in the page, with the ms from the next key press to a change in the list of problems. */
function watchProblems() {
  const pane = document.querySelector("[data-pane=problems]");
  let pressed;
  window.addEventListener("keydown", (event) => (pressed = event.timeStamp), { capture: true, once: true });
  window.latency = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve(performance.now() - pressed);
    });
    observer.observe(pane, { subtree: true, childList: true, characterData: true });
  });
}

async function type(page, session) {
  await page.locator("[data-pane=text]").click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("End");
  await page.waitForTimeout(PAUSE_MS);
  const [costs, latencies, pauses] = [[], [], []];
  for (let i = 0; i < KEYSTROKES; i++) {
    await page.evaluate(watchProblems);
    const press = async () => {
      await page.keyboard.press(i % 2 ? "Backspace" : "?");
      latencies.push(await page.evaluate(() => window.latency));
    };
    costs.push(await cpuTime(page, session, press));
    // The other panes catch up in a pause. Bursts end by turns with the error and without it.
    if (i % BURST === BURST - 1) pauses.push(await cpuTime(page, session, () => page.waitForTimeout(PAUSE_MS)));
  }
  return {
    "keystroke, ms": median(costs),
    "worst, ms": Math.max(...costs),
    "pause, ms": median(pauses),
    "diagnostics, ms": median(latencies),
  };
}

async function drag(page, session) {
  const start = await page.evaluate(() => {
    const centres = [...document.querySelectorAll(".block")].map((block) => {
      const { x, y, width, height } = block.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    });
    return centres.find(({ x, y }) => y > 200 && x > 100 && document.elementFromPoint(x, y)?.closest(".block"));
  });
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  const costs = [];
  for (let i = 1; i <= DRAG_STEPS; i++) {
    costs.push(await cpuTime(page, session, () => page.mouse.move(start.x + (i % 2 ? 12 : 24), start.y - i)));
  }
  await page.mouse.up();
  return median(costs);
}

async function measure(browser, text) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  await page.goto(`http://127.0.0.1:${PORT}/`);
  await page.locator(".view-lines").waitFor();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open…" }).click(),
  ]);
  await chooser.setFiles({ name: "bench.rml", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.locator(".view-lines", { hasText: "Typed" }).waitFor();
  await page.waitForTimeout(2000);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const figures = { ...(await type(page, session)), "drag frame, ms": await drag(page, session) };
  await page.getByRole("button", { name: "Zoom to fit" }).click();
  await page.waitForTimeout(2000);
  figures["zoomed out, ms"] = await drag(page, session);
  await page.close();
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, Math.round(value)]));
}

/** All that the page fetches, workers and fonts included, while the text editor is held back. */
async function firstLoad(browser) {
  const page = await browser.newPage();
  const paths = new Set();
  await page.context().route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    if (/text-pane|monaco|editor/.test(pathname)) return;
    paths.add(pathname === "/" ? "/index.html" : pathname);
    return route.continue();
  });
  await page.goto(`http://127.0.0.1:${PORT}/`, { waitUntil: "commit" });
  await page.locator(".block").first().waitFor();
  await page.waitForTimeout(1000);
  await page.close();
  const kilobytes = (list) =>
    Math.round(list.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/ide${path}`)).length, 0) / 1000);
  return `${kilobytes([...paths])} kB gzipped, of which fonts are ${kilobytes([...paths].filter((path) => path.endsWith(".woff2")))}`;
}

const server = spawn(process.execPath, ["dist/node/cli.js", "serve", "--port", PORT], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  await once(server.stdout, "data");
  const browser = await chromium.launch({ executablePath: findChromium() });
  console.log(`First load: ${await firstLoad(browser)} (target: under 400)`);
  const rows = {};
  for (const [name, text] of Object.entries(MODELS)) rows[name] = await measure(browser, text);
  console.table(rows);
  console.log("Targets: a keystroke under 50 ms, diagnostics within 300 ms, a drag frame under 33 ms.");
  await browser.close();
} finally {
  server.kill();
}
