/** Numbers as people read them. */
export const UNKNOWN = "unknown";

/** Making one takes a tenth of a command's start-up, so whole numbers do without. */
let format: Intl.NumberFormat | undefined;

export function figure(value: number | bigint | null): string {
  if (value === null) return UNKNOWN;
  const digits = String(value);
  if (/^\d{1,20}$/.test(digits)) return digits.replace(/\B(?=(\d{3})+$)/g, ",");
  format ??= new Intl.NumberFormat("en-GB");
  return format.format(value);
}

/** Only all of something is 100%, and no share needs an exponent. */
export function percent(share: number): string {
  const rounded = Number((100 * share).toPrecision(3));
  if (rounded > 0 && rounded < 1e-6) return "< 0.000001%";
  return `${share < 1 ? Math.min(rounded, 99.9) : rounded}%`;
}

/** With just these decimals, as in a column: `99.50%`. */
export function fixedPercent(share: number, decimals: number): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** With no more decimals than it needs, as for a share that was typed: `99.5%`. */
export function exactPercent(share: number, mostDecimals = 12): string {
  return `${Number((100 * share).toFixed(mostDecimals))}%`;
}

/** With just these decimals and a true minus sign, which zero never has. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return text.replace("-", Number(text) === 0 ? "" : "−");
}

/** `1 copy`, `1,024 copies`. */
export function amount(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}
