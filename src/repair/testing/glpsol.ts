import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The least objective that GLPK proves for an LP file, or null where it proves that there is no solution. */
export function glpsol(text: string): number | null {
  const folder = mkdtempSync(join(tmpdir(), "respare-lp-"));
  try {
    writeFileSync(join(folder, "die.lp"), text);
    const log = execFileSync("glpsol", ["--lp", "die.lp", "--write", "die.sol"], { cwd: folder, encoding: "utf8" });
    const [, status, objective] = readFileSync(join(folder, "die.sol"), "utf8").match(/^s mip \d+ \d+ (.) (.+)$/m);
    if (/warning/i.test(log) || !"on".includes(status)) throw new Error(log);
    return status === "o" ? Math.round(Number(objective)) : null;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
