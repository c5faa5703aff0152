import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ASIDE, npm, ROOT, stop } from "./run.mjs";

function packagesIn(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

/** Compares the lock file with npm's own record of what it installed. */
function upToDate() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(([path, { version, optional }]) => {
    if (path === "" || (optional && !installed[path])) return true;
    return installed[path]?.version === version && existsSync(join(ROOT, path));
  });
}

export function ensurePackages() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
    stop(`Respare needs Node 20.19, or 22.12 or later. This is ${process.versions.node}.`);
  }
  if (upToDate()) return;
  console.error("Installing packages...");
  // Without scripts, as `prepare` would build. Not globally, even where this runs inside `npm install --global`.
  npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--global=false"], ASIDE);
}
