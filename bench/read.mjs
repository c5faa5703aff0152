/** Run with `node bench/read.mjs` after `npm run build:node`. It needs make, a C compiler, gzip and a POSIX shell. */
import { execSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const cli = fileURLToPath(new URL("../dist/node/cli.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "respare-bench-"));

// With no spare, no die needs a search, so that reading is most of what is timed.
writeFileSync(join(cwd, "m.rml"), "Memory Bank { width: 8192; height: 65536; };");
writeFileSync(
  join(cwd, "peak.cjs"),
  'process.on("exit", () => console.error(Math.round(process.resourceUsage().maxRSS / 1000), "MB"));',
);

const cells = Array.from({ length: 1e5 }, (_, at) => `,Bank,${(at * 7919) % 65536},${(at * 31) % 8192}\n`);

function writeLot(name, lines, dieOf) {
  writeFileSync(join(cwd, name), "die,memory,row,col\n");
  for (let from = 0; from < lines; from += cells.length) {
    appendFileSync(join(cwd, name), cells.map((cell, at) => `d${dieOf(from + at)}${cell}`).join(""));
  }
}

function measure(label, lines, command) {
  const options = { cwd, encoding: "utf8", env: { ...process.env, CLI: cli } };
  const { stdout, stderr, status } = spawnSync("sh", ["-c", `${command} > /dev/null && times`], options);
  if (status !== 0) throw new Error(stderr);
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0);
  console.log(
    label.padEnd(28),
    `${Math.round((1e9 * seconds) / lines)} ns a line`.padStart(14),
    /^\d+ MB$/m.exec(stderr)?.[0] ?? "",
  );
}

try {
  const repair = 'node -r ./peak.cjs "$CLI" repair m.rml --json';
  writeLot("half.csv", 5e6, (at) => Math.floor(at / 200));
  writeLot("lot.csv", 1e7, (at) => Math.floor(at / 200));
  writeLot("small.csv", 1e7, (at) => Math.floor(at / 5));
  writeLot("mixed.csv", 1e7, (at) => at % 50_000);
  execSync(`gzip -1k lot.csv && node "${cli}" generate m.rml --out c && make -C c`, { cwd, stdio: "pipe" });
  measure("5 million lines", 5e6, `${repair} half.csv`);
  measure("10 million lines", 1e7, `${repair} lot.csv`);
  measure("from a pipe", 1e7, `cat lot.csv | ${repair} -`);
  measure("from gzip", 1e7, `${repair} lot.csv.gz`);
  measure("2 million dies", 1e7, `${repair} small.csv`);
  measure("interleaved", 1e7, `${repair} mixed.csv`);
  measure("generated C", 1e7, "c/repair lot.csv");
  measure("generated C, from a pipe", 1e7, "cat lot.csv | c/repair");
} finally {
  rmSync(cwd, { recursive: true });
}
