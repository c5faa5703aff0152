import { algorithmNamed } from "../repair/create-solver.ts";
import solverSource from "../repair/exact/solver.ts?for=exactSolver,buildPlan&one-scope";
import { withNotice } from "./notice.ts";
import { CHAPTERS } from "./packages/chapters.ts";
import { MANIFEST, outputOf, type PackageFiles } from "./packages/files.ts";
import { type Manifest, PLAN_VERSION } from "./packages/manifest.ts";
import { targetNamed } from "./targets.ts";
import fuseSource from "./typescript/fuse-images.ts?for=fuseImagesOf&one-scope";

const SOURCES = import.meta.glob<string>(["./*/**/*", "!./testing/**", "!./context/**", "!**/*.ts"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Beside a package's fields, `include` lists shared folders by their path from here, and `alone` the chapters that are files too. */
type BuiltInManifest = Omit<Manifest, "options" | "accepts"> & { include?: string[]; alone?: string[] };

const BUILT_INS = Object.entries(SOURCES)
  .filter(([path]) => path.endsWith(`/${MANIFEST}`))
  .map(([path, text]) => ({ folder: path.slice(2, -MANIFEST.length - 1), ...(JSON.parse(text) as BuiltInManifest) }));

function filesIn(folder: string): [name: string, text: string][] {
  const prefix = `./${folder}/`;
  return Object.entries(SOURCES)
    .filter(([path]) => path.startsWith(prefix) && !path.includes("/", prefix.length))
    .map(([path, text]) => [path.slice(prefix.length), text]);
}

/** The solver's files as chapters of `repair.c`, and the files that stand beside it. */
function filesInC(algorithm: string, folders: readonly string[], alone: readonly string[]): [string, string][] {
  const ofSolver = ["c/blocks", "c/link", ...folders].flatMap(filesIn).filter(([name]) => name !== MANIFEST);
  return [
    ...["regions", "c", "c/driver"].flatMap(filesIn),
    ...filesIn("c/test").map(([name, text]): [string, string] => [name, text.replace('"exact"', `"${algorithm}"`)]),
    ...alone.map((name): [string, string] => [
      name.replace(/(\.liquid)?$/, ".liquid"),
      `{% render "${CHAPTERS}${name}" -%}\n`,
    ]),
    ...ofSolver.map(([name, text]): [string, string] =>
      outputOf(name) === "repair.c" ? [name, `${text}\n#include "released_names.h"\n`] : [CHAPTERS + name, text],
    ),
  ];
}

/**
 * A built-in generator as a self-contained package: the files directly in its shared folders, then its own, which win
 * where names clash. Its summary and options are those of its algorithm. All C comes with the region lookup.
 */
export function builtInPackage(algorithm: string, target: string): PackageFiles {
  const { hasAlgorithm, accepts: known } = targetNamed(target);
  const chosen = hasAlgorithm ? algorithmNamed(algorithm) : undefined;
  const found = BUILT_INS.find((each) => each.target === target && (!chosen || each.name === chosen.name));
  if (!found) throw new RangeError(`The algorithm "${algorithm}" has no target "${target}".`);

  const { folder, include = [], alone = [], ...own } = found;
  const accepts = known.filter((feature) => !chosen || chosen.accepts.includes(feature));
  const manifest = {
    ...own,
    accepts,
    ...(chosen && { plan: PLAN_VERSION, summary: chosen.summary, options: chosen.options }),
  };
  const folders = [...include, folder];
  const files = new Map(
    (target === "c" ? filesInC(own.name, folders, alone) : folders.flatMap(filesIn)).map(withNotice),
  );
  // The standalone module is the engine's own source, so the two cannot drift apart.
  if (target === "typescript") {
    files.set("_engine.liquid", `{% raw %}${solverSource}{% endraw %}`);
    files.set("_fuse-images.liquid", `{% raw %}${fuseSource}{% endraw %}`);
  }
  return files.set(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
}

/** The algorithm whose solver in C these files hold unchanged, if any. */
export function builtInSolverOf(files: PackageFiles): string | undefined {
  const isOfSolver = (path: string): boolean => outputOf(path) === "repair.c" || path.startsWith(CHAPTERS);
  const own = [...files].filter(([path]) => isOfSolver(path));
  return BUILT_INS.find(({ name, target }) => {
    if (target !== "c") return false;
    const solver = new Map([...builtInPackage(name, target)].filter(([path]) => isOfSolver(path)));
    return solver.size === own.length && own.every(([path, text]) => solver.get(path) === text);
  })?.name;
}

/** The C that a device with fuses gets beside any solver. Its template reads `fuseTablesOf`, and not the context. */
export function fuseFiles(): PackageFiles {
  const chapters = filesIn("c/fuse-images").map(([name, text]): [string, string] => [CHAPTERS + name, text]);
  return new Map([...filesIn("c/fuses").map(withNotice), ...chapters]);
}

/** Adds `repair.h`, the program around it and its Makefile, except where the package has its own. */
export function withDriver(files: PackageFiles): PackageFiles {
  const own = new Set(Array.from(files.keys(), outputOf));
  const driver = ["c", "c/driver"].flatMap(filesIn).filter(([path]) => !own.has(outputOf(path)));
  return new Map([...driver.map(withNotice), ...files]);
}
