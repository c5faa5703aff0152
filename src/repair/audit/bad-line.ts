/** A line of results that cannot be read. */
export class BadLine extends Error {}

export function refuse(what: string, wanted: string, value: unknown): never {
  if (value === undefined) throw new BadLine(`${what} is missing. It must be ${wanted}.`);
  const nested = Array.isArray(value) ? "a list" : "an object";
  const found = value !== null && typeof value === "object" ? nested : JSON.stringify(value).slice(0, 40);
  throw new BadLine(`${what} must be ${wanted}, not ${found}.`);
}
