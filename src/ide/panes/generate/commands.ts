import { FolderDown } from "lucide-react";
import type { Command } from "../../commands/command.ts";
import { activeFile } from "../../workspace/store.ts";
import { download } from "../../workspace/transfer.ts";
import { generateCode, useGenerateOptions } from "./generation.ts";

async function downloadCode(): Promise<void> {
  const { name } = activeFile();
  const options = useGenerateOptions.getState();
  const [generation, { strToU8, zipSync }] = await Promise.all([generateCode(options), import("fflate")]);
  if ("obstacle" in generation) throw new Error(generation.obstacle);
  const folder = `${name.replace(/\.[^.]*$/, "").replace(/[^\w-]+/g, "_")}-${options.algorithm}`;
  const zip = zipSync(
    Object.fromEntries(generation.files.map((file) => [`${folder}/${file.path}`, strToU8(file.text)])),
  );
  download(`${folder}.zip`, new Uint8Array(zip), "application/zip");
}

export const generateCommands = {
  downloadCode: { menu: "File", title: "Download code as zip", icon: FolderDown, run: downloadCode },
} satisfies Record<string, Command>;
