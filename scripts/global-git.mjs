import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.mjs";

/**
 * For `npm install --global GIT_URL`, npm prepares a temporary clone with a second install, which inherits `--global`
 * and so links the clone where the package is about to be unpacked. The package would go when the clone does.
 * This puts an empty folder back in the link's place.
 */
export function undoLinkToClone() {
  const { _PACOTE_NO_PREPARE_: inClone, npm_config_global_prefix: prefix } = process.env;
  if (!inClone || !prefix) return;
  const path = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/respare");
  if (!existsSync(path) || !lstatSync(path).isSymbolicLink() || realpathSync(path) !== realpathSync(ROOT)) return;
  unlinkSync(path);
  mkdirSync(path);
}
