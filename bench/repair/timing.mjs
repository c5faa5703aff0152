// Each function gives the microseconds that one way of repairing takes on each die, reading and printing aside.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createSolver, generate } from "../../dist/node/index.js";

const TIMER = fileURLToPath(new URL("timer.c", import.meta.url));

/** `solve` is warmed up on the first fifth of the items. */
export function timeEach(items, solve) {
  for (const item of items.slice(0, Math.ceil(items.length / 5))) solve(item);
  const times = [];
  const costs = items.map((item) => {
    const start = performance.now();
    const cost = solve(item);
    times.push(1000 * (performance.now() - start));
    return cost;
  });
  return { times, costs };
}

export function timeEngine(device, dies, options) {
  const solve = createSolver(device, options);
  return timeEach(dies, ({ fails }) => solve(fails).cost);
}

/** Throws unless every die is proved optimal or unrepairable. */
export function timeC(device, dies) {
  const folder = mkdtempSync(join(tmpdir(), "respare-bench-"));
  try {
    for (const { path, text } of generate(device, { algorithm: "exact", target: "c" }))
      writeFileSync(join(folder, path), text);
    execFileSync(process.env.CC ?? "cc", ["-std=c99", "-O3", "-I.", "repair.c", TIMER, "-o", "timer"], { cwd: folder });
    const most = dies.reduce((count, { fails }) => Math.max(count, fails.length / 3), 0);
    const parts = dies.flatMap(({ fails }) => [Int32Array.of(fails.length / 3), fails]);
    const input = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer)));
    const [workspace, ...times] = `${execFileSync(join(folder, "timer"), [`${most}`], { input })}`
      .trim()
      .split("\n")
      .map(Number);
    return { times, workspace };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
