import type { Device } from "../../model/device.ts";
import { type Parsed, readSyntax } from "../parse.ts";
import { Problems } from "../problems.ts";
import { readBlocks } from "./blocks.ts";
import { Draft } from "./draft.ts";
import { readEdges } from "./edges.ts";
import { Elements } from "./elements.ts";
import { readFixedPlacements } from "./fixed-placements.ts";
import { checkReach } from "./reach.ts";
import { checkViews } from "./views.ts";

export interface Checked extends Parsed {
  /** Present only where there is no error. */
  device: Device | undefined;
}

/** Finds every problem in a model's text, in one pass. */
export function check(text: string): Checked {
  const problems = new Problems(text);
  const syntax = readSyntax(text, problems);
  const parsedWhole = !problems.hasErrors;
  const draft = new Draft(new Elements(syntax, problems), problems);
  if (!parsedWhole) {
    // The text that did not parse may hold the very placement that seems to be lacking.
    draft.doubt("Memory");
    draft.doubt("Redundancy");
  } else if (draft.elements.ofKind("Memory").length === 0) {
    const message = "The model has no memory. Add one, such as 'Memory M1 { width: 256; height: 256; };'";
    problems.report("no-memory", message, { range: { from: 0, to: 0 } });
  }

  readBlocks(draft);
  readEdges(draft);
  readFixedPlacements(draft);
  checkReach(draft);
  checkViews(draft, syntax.views);

  const { memories, spares, placements, constraints } = draft;
  const device = problems.hasErrors ? undefined : { memories, spares, placements, constraints };
  return { syntax, diagnostics: problems.list(), device };
}
