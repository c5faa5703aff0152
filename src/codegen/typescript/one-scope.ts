/** Runs at build time. Bundlers strip types and comments, which the TypeScript target must keep. */
import { readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { type ESTree, type Plugin, parseSync } from "vite";

type Edit = [start: number, end: number, text: string];

interface SourceFile {
  text: string;
  program: ESTree.Program;
  /** What it declares at the top level, with each name in the shared scope. */
  names: Map<string, string>;
}

const QUERY = /\?for=([\w,]+)&one-scope$/;

/** `import text from "./file.ts?for=a,b&one-scope"` gives what `a` and `b` need of that file and its imports, as one text. */
export function oneScope(): Plugin {
  return {
    name: "one-scope",
    enforce: "pre",
    load(id) {
      const query = QUERY.exec(id);
      if (!query) return undefined;
      const text = inOneScope(
        resolve(id.slice(0, query.index)),
        resolve(this.environment.config.root, "src"),
        (path) => {
          this.addWatchFile(path);
          return readFileSync(path, "utf8");
        },
        query[1].split(","),
      );
      return `export default ${JSON.stringify(text)};`;
    },
  };
}

/** Has no imports or exports. A name that is already in use gets a number; an exported name has the first claim. */
export function inOneScope(
  entry: string,
  root: string,
  read: (path: string) => string,
  wanted: readonly string[],
): string {
  const files = filesInOrder(entry, read);
  const taken = new Set<string>();
  for (const exported of [true, false]) {
    [...files.values()].forEach(({ program, names }, index) => {
      const statements = program.body.filter(({ type }) => (type === "ExportNamedDeclaration") === exported);
      for (const name of statements.flatMap(declaredBy).filter((each) => !names.has(each))) {
        names.set(name, taken.has(name) ? `${name}_${index}` : name);
        taken.add(name);
      }
    });
  }
  const needed = neededFor(wanted, files);
  const chapters = Array.from(files).flatMap(([path, { text, program }]) => {
    if (!program.body.some((node) => needed.has(node))) return [];
    const [edits, visible]: [Edit[], Map<string, string>] = [[], visibleIn(path, files)];
    for (const [at, node] of program.body.entries()) {
      if (node.type === "ImportDeclaration") {
        edits.push([node.start, node.end + 1, ""]);
        continue;
      }
      if (!needed.has(node)) {
        // With the comment above it.
        edits.push([at > 0 ? program.body[at - 1].end + 1 : 0, node.end + 1, ""]);
        continue;
      }
      if (node.type === "ExportNamedDeclaration") edits.push([node.start, node.start + "export ".length, ""]);
      edits.push(...renamings(node, visible));
    }
    const edited = edits
      .sort(([a], [b]) => b - a)
      .reduce((all, [start, end, put]) => all.slice(0, start) + put + all.slice(end), text);
    return `// ---- ${relative(root, path).replaceAll(sep, "/")} ----\n\n${edited.trim()}\n`;
  });
  return chapters.join("\n");
}

/** The names that a file declares or imports, each with its name in the shared scope. */
function visibleIn(path: string, files: ReadonlyMap<string, SourceFile>): Map<string, string> {
  const visible = new Map(files.get(path)?.names);
  for (const node of files.get(path)?.program.body ?? []) {
    if (node.type !== "ImportDeclaration") continue;
    const from = files.get(resolve(dirname(path), node.source.value));
    for (const { local } of node.specifiers) visible.set(local.name, from?.names.get(local.name) ?? local.name);
  }
  return visible;
}

/** The statements that the wanted names lead to, and those that declare nothing and so are there for their effect. */
function neededFor(wanted: readonly string[], files: ReadonlyMap<string, SourceFile>): Set<ESTree.Node> {
  const statements = Array.from(files).flatMap(([path, { program }]) => {
    const visible = visibleIn(path, files);
    const shared = (names: string[]): string[] => names.flatMap((name) => visible.get(name) ?? []);
    return program.body
      .filter(({ type }) => type !== "ImportDeclaration")
      .map((node) => ({ node, gives: shared(declaredBy(node)), uses: new Set(shared(namesIn(node))) }));
  });
  const needed = new Set(
    statements.filter(({ gives }) => gives.length === 0 || gives.some((name) => wanted.includes(name))),
  );
  for (const { uses } of needed) {
    for (const other of statements) if (other.gives.some((name) => uses.has(name))) needed.add(other);
  }
  return new Set(Array.from(needed, ({ node }) => node));
}

/** The parts of a node that may use a name. A property's own name is none. */
function partsOf(node: object): unknown[] {
  const { computed } = node as ESTree.ObjectProperty;
  return Object.entries(node).flatMap(([field, child]) =>
    !computed && (field === "key" || field === "property") ? [] : [child],
  );
}

function namesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  const { type, name } = node as ESTree.IdentifierName;
  return [...(type === "Identifier" ? [name] : []), ...partsOf(node).flatMap(namesIn)];
}

/** Each file after those whose values it needs. Types may come in any order. */
function filesInOrder(entry: string, read: (path: string) => string): Map<string, SourceFile> {
  const [files, seen, roots] = [new Map<string, SourceFile>(), new Set<string>(), [entry]];
  const visit = (path: string): void => {
    if (seen.has(path)) return;
    seen.add(path);
    const text = read(path).replaceAll("\r\n", "\n");
    const { program, errors } = parseSync(path, text);
    if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`);
    for (const node of program.body) {
      if (!isPlain(node)) throw new Error(`${path}: one scope has no place for ${text.slice(node.start, node.end)}`);
      if (node.type !== "ImportDeclaration") continue;
      const imported = resolve(dirname(path), node.source.value);
      if (node.importKind === "type") roots.push(imported);
      else visit(imported);
    }
    files.set(path, { text, program, names: new Map() });
  };
  for (const root of roots) visit(root);
  return files;
}

/** Imports are from our own files, and names keep their spelling from file to file. */
function isPlain(node: ESTree.Statement): boolean {
  if (node.type === "ExportNamedDeclaration") return node.declaration !== null;
  if (node.type !== "ImportDeclaration") return !node.type.startsWith("Export");
  const unaliased = node.specifiers.every(
    (each) => each.type === "ImportSpecifier" && each.imported.start === each.local.start,
  );
  return unaliased && node.source.value.startsWith(".");
}

function declaredBy(node: ESTree.Node | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  if (node?.type === "ExportNamedDeclaration") return declaredBy(node.declaration);
  if (node?.type === "VariableDeclaration") return node.declarations.flatMap(declaredBy);
  if (node?.type === "ArrayPattern") return node.elements.flatMap(declaredBy);
  if (node?.type === "ObjectPattern")
    return node.properties.flatMap((each) => declaredBy("value" in each ? (each.value ?? null) : each));
  return node && "id" in node ? declaredBy(node.id) : [];
}

/** A local of the same name is renamed too, which does no harm. Properties keep their names. */
function renamings(node: unknown, names: ReadonlyMap<string, string>): Edit[] {
  if (typeof node !== "object" || node === null) return [];
  const { type, name, start, shorthand, key } = node as ESTree.ObjectProperty & Pick<ESTree.IdentifierName, "name">;
  const inner = partsOf(node).flatMap((child) => renamings(child, names));
  if (shorthand)
    return inner.map(([from, to, put]) => [
      from,
      to,
      from === start ? `${(key as ESTree.IdentifierName).name}: ${put}` : put,
    ]);
  const renamed = (type as string) === "Identifier" ? (names.get(name) ?? name) : name;
  return renamed === name ? inner : [[start, start + name.length, renamed], ...inner];
}
