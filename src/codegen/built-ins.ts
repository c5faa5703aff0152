/**
 * A built-in generator is a folder with a `manifest.json`. Its `include` lists shared folders, by their path from
 * here; the files directly in each join the generator's own, which win where names clash. Its options are those of
 * the algorithm of the same name.
 */
const SOURCES = import.meta.glob<string>(["./*/**/*", "!./testing/**", "!**/*.ts"], {
  query: "?raw",
  import: "default",
  eager: true,
});

const MANIFEST = "manifest.json";

function filesIn(folder: string): [name: string, text: string][] {
  const prefix = `./${folder}/`;
  return Object.entries(SOURCES)
    .filter(([path]) => path.startsWith(prefix) && !path.includes("/", prefix.length))
    .map(([path, text]) => [path.slice(prefix.length), text]);
}

export function builtInFiles(name: string, target: string): Map<string, string> | undefined {
  for (const [path, text] of Object.entries(SOURCES)) {
    if (!path.endsWith(`/${MANIFEST}`)) continue;
    const manifest: { name: string; target: string; include?: string[] } = JSON.parse(text);
    if (manifest.name !== name || manifest.target !== target) continue;
    const files = new Map([...(manifest.include ?? []), path.slice(2, -MANIFEST.length - 1)].flatMap(filesIn));
    files.delete(MANIFEST);
    return files;
  }
  return undefined;
}
