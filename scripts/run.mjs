import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a command in the project's root, and ends this script if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(" ")}${error ? ` (${error.message})` : ""}`);
}

/** On Windows npm is a batch file, which needs a shell. */
export function npm(args, options) {
  run("npm", args, { shell: process.platform === "win32", ...options });
}

/** Leaves standard output to whatever the script is run for: the IDE's address, or the name of a package. */
export const ASIDE = { stdio: ["ignore", 2, 2] };
