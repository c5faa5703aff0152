const MAX_LENGTH = 200;

export interface NamedText {
  /** Folders are parted by `/`. */
  name: string;
  text: string;
}

/** Other text files are stored, zipped and dropped like models, but are never the active file. */
export function isModel({ name }: { name: string }): boolean {
  return /\.rml$/i.test(name);
}

export function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name.localeCompare(b.name, "en", { numeric: true });
}

/** Why a name would not survive an `Import` or a zip, if it would not. */
export function nameProblem(name: string): string | undefined {
  if (name.length > MAX_LENGTH) return `A name has at most ${MAX_LENGTH} characters.`;
  const [character] = /[\\:*?"“”<>|\p{Cc}]/u.exec(name) ?? [];
  if (character) return `A name cannot hold ${/\p{Cc}/u.test(character) ? "a control character" : character}.`;
  if (name.split("/").some((part) => /^\.{0,2}$/.test(part))) return "A name or folder cannot be empty, '.' or '..'.";
  return undefined;
}

/** Names that differ only in case count as one, as they do on most disks. */
export function freeName(wanted: string, names: Iterable<string>): string {
  const taken = new Set(Array.from(names, (name) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = withSuffix(wanted, `-${n}`);
  return name;
}

export function withSuffix(name: string, suffix: string): string {
  return name.replace(/(\.[^./]*)?$/, `${suffix}$1`);
}

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}
