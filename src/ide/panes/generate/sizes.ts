import { amount, figure } from "../../../base/figures.ts";

const UNITS = ["KiB", "MiB", "GiB"];

/** Rounded up, so that it is enough to set aside. */
export function bytesInWords(bytes: number): string {
  const power = UNITS.findLastIndex((_, at) => bytes >= 1024 ** (at + 1)) + 1;
  if (power === 0) return amount(bytes, "byte");
  const size = bytes / 1024 ** power;
  return `${figure(size < 100 ? Math.ceil(size * 10) / 10 : Math.ceil(size))} ${UNITS[power - 1]}`;
}
