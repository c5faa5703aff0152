import type { Device } from "./device.ts";

/** Sixteen hex digits (64-bit FNV-1a) that identify a device. Comments, spacing and diagram positions do not count. */
export function hashOf(device: Device): string {
  return hashOfText(JSON.stringify(device, (key, value) => (key === "text" ? undefined : value)));
}

export function hashOfText(text: string): string {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (const byte of new TextEncoder().encode(text)) {
    low = (low ^ byte) >>> 0;
    // Times the prime 2^40 + 0x1b3, in halves.
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, "0")).join("");
}
