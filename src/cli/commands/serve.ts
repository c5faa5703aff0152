import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { Failure } from "../failure.ts";
import { print } from "../files.ts";
import { wholeNumber } from "../options.ts";

/** The browser keeps saved work for each port, so this one must never change. */
const USUAL_PORT = 7420;
const FALLBACK_PORTS = 20;

export const serveCommand = new Command("serve")
  .description("serve the IDE on this computer (the default command)")
  .argument("[folder]", "edit the files in this folder, instead of a workspace in the browser")
  .option("--port <number>", `0 for any free one (default: ${USUAL_PORT}, or the next free)`, wholeNumber(0, 65_535))
  .action(async (folder: string | undefined, options: { port?: number }) => {
    // Every bundled file lies in dist/node, beside dist/ide.
    const ide = join(fileURLToPath(import.meta.url), "../../ide");
    if (!existsSync(join(ide, "index.html"))) throw new Failure("The IDE is not built. Run npm run build.");
    const { addressOf, serve } = await import("../server.ts");
    const edited = folder === undefined ? undefined : new (await import("../folder/service.ts")).FolderService(folder);
    const usual = Array.from({ length: FALLBACK_PORTS }, (_, offset) => USUAL_PORT + offset);
    const { port } = await serve(ide, options.port === undefined ? usual : [options.port], edited);
    if (options.port === undefined && port !== USUAL_PORT) {
      console.error(`Port ${USUAL_PORT} is in use. Work that the browser saved there does not show on another port.`);
    }
    await print(`Respare is at ${addressOf(port)}${edited?.entrance ?? ""}\n`);
    if (process.stderr.isTTY) console.error("Press Ctrl+C to stop.");
  });
