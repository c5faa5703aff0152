import type { Device } from "../model/device.ts";
import { blocksOf } from "./blocks.ts";
import { type Die, WHOLE } from "./die.ts";

/** Dies as a fail file, which `readFails` and the generated C read back. */
export function writeFails(device: Device, dies: Iterable<Die>): string {
  const blocks = blocksOf(device).map(({ name }) => quoted(name));
  const lines = ["die,memory,row,col\n"];
  for (const { name, fails } of dies) {
    const die = quoted(name);
    if (fails.length === 0) lines.push(`${die},,,\n`);
    for (let at = 0; at < fails.length; at += 3) {
      lines.push(`${die},${blocks[fails[at]]},${coordinate(fails[at + 1])},${coordinate(fails[at + 2])}\n`);
    }
  }
  return lines.join("");
}

function quoted(name: string): string {
  return /^#|^\/\/|[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

function coordinate(value: number): string {
  return value === WHOLE ? "*" : `${value}`;
}
