import type { Device } from "../../model/device.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { type Parsed, parse } from "../parse.ts";
import { Problems } from "../problems.ts";
import type { Files } from "../scope.ts";
import { checkFloorplan, checkTotals, type FlatBlock, flatBlocksOf } from "./blocks.ts";
import { type Definition, Definitions } from "./definitions.ts";
import { DeviceDraft } from "./draft.ts";
import { readEdges } from "./edges.ts";
import { Expansion } from "./expansion.ts";
import { ExpressionReader } from "./expressions.ts";
import { readFixedPlacements } from "./fixed-placements.ts";
import { flatten } from "./flatten.ts";
import { warnOfFuseClashes } from "./fuse-clashes.ts";
import { readFuses } from "./fuses.ts";
import { Imports } from "./imports.ts";
import { readLimits, warnOfIdleLimits } from "./limits.ts";
import { type ParameterValue, readOverrides } from "./parameters.ts";
import { checkReach } from "./reach.ts";
import { readOverridden } from "./spare-lists.ts";

export interface CheckOptions {
  /** Values for top-level parameters, in place of those in the text. */
  parameters?: Readonly<Record<string, number>>;
}

export interface Checked extends Parsed {
  /** Present only where there is no error, and the file is no library. */
  device: Device | undefined;
  /** The file holds only modules, for others to import. */
  isLibrary: boolean;
  /** Those of the top level that have a value. */
  parameters: ParameterValue[];
  /** Every block that could be read, errors or not. */
  blocks(): FlatBlock[];
  /** The same for the modules that nothing uses. */
  unusedBlocks(): FlatBlock[];
}

export const ONLY_MODULES =
  "This file holds only modules, so it describes no device. Add an Instance, or use a model that imports it.";

/** Unless the roots are known `inFull`, the placement that seems to be lacking may lie elsewhere. */
function draftOf(roots: ReadonlyMap<string, Definition>, inFull: boolean, problems: Problems): DeviceDraft {
  const draft = new DeviceDraft(problems);
  const expansion = new Expansion();
  if (roots.size === 0 || ![...roots.values()].every((root) => expansion.admits(root, problems))) return draft;
  if (!inFull) draft.doubt("Memory", "Redundancy");
  flatten(draft, roots);
  checkFloorplan(draft);
  const expressions = new ExpressionReader(problems);
  readEdges(draft, expressions);
  readFixedPlacements(draft);
  readLimits(draft, expressions);
  readOverridden(draft);
  checkReach(draft);
  readFuses(draft, expressions);
  warnOfFuseClashes(draft);
  return draft;
}

/** Whether a definition has a memory, or may have one that a fault hides. */
function mayHaveMemory(top: Definition): boolean {
  const reached = new Set([top]);
  for (const { elements, instances } of reached) {
    if (elements.ofKind("Memory", "Instance").length > instances.size) return true;
    for (const { definitions } of instances.values()) reached.add(definitions[0]);
  }
  return false;
}

function withModule(problem: Diagnostic, { syntaxes }: Imports): Diagnostic {
  const { from } = problem.range;
  const module = syntaxes.get(problem.file)?.modules.find(({ range }) => range.from <= from && from < range.to)
    ?.name?.text;
  return module === undefined ? problem : { ...problem, module };
}

/** Finds every problem in a model's text and in what it imports, in one pass. */
export function check(text: string, files?: Files, options: CheckOptions = {}): Checked {
  const problems = new Problems(text);
  const { syntax, diagnostics } = parse(text);
  problems.adopt(diagnostics);
  const imports = new Imports(syntax, files, problems);
  const isWhole = !problems.hasErrors;
  const isLibrary = syntax.declarations.length === 0 && imports.modules.size > 0;

  const definitions = new Definitions(imports.modules, isWhole, problems);
  const top = definitions.read(syntax, undefined, [], readOverrides(problems, syntax, options.parameters ?? {}));
  if (isWhole && !isLibrary && !mayHaveMemory(top)) {
    const message = "The model has no memory. Add one, such as 'Memory M1 { width: 256; height: 256; };'";
    problems.report("no-memory", message, { range: { from: 0, to: 0 } });
  }
  const draft = draftOf(new Map(definitions.isCutShort ? [] : [["", top]]), isWhole, problems);
  checkTotals(draft);
  // With other values for the parameters, the same limit may well bind.
  if (!definitions.hasParameters) warnOfIdleLimits(draft);

  // The file's own modules are checked even where nothing uses them yet.
  const own = syntax.modules.flatMap((module) =>
    definitions.isUsed(module) ? [] : [{ module, definition: definitions.read(module, undefined, [module]) }],
  );
  const unused = own.filter(({ module }) => !definitions.isUsed(module) && !definitions.isCutShort);
  const aside = draftOf(
    new Map(unused.map(({ module, definition }) => [`${module.name?.text}.`, definition])),
    false,
    problems,
  );

  const { memories, spares, placements, constraints, limits, fuses } = draft;
  const device = {
    memories,
    spares,
    placements,
    constraints,
    ...(limits.length > 0 && { limits }),
    ...(fuses.length > 0 && { fuses }),
  };
  return {
    syntax,
    diagnostics: problems.list().map((problem) => withModule(problem, imports)),
    device: problems.hasErrors || isLibrary ? undefined : device,
    isLibrary,
    parameters: [...top.values].flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }])),
    blocks: () => flatBlocksOf(draft),
    unusedBlocks: () => flatBlocksOf(aside).map((block) => ({ ...block, module: block.name.split(".")[0] })),
  };
}
