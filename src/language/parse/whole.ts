import { parser } from "../../../grammar/model.grammar";
import { LIMITS } from "../../model/limits.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { Problems } from "../problems.ts";
import type { Syntax } from "../syntax.ts";
import { addNodes } from "./file.ts";
import { separateComments, tokenOf } from "./node.ts";

export interface Parsed {
  syntax: Syntax;
  diagnostics: Diagnostic[];
}

export function parseWhole(text: string): Parsed {
  const problems = new Problems(text);
  const syntax: Syntax = { imports: [], modules: [], declarations: [], views: [], comments: [] };
  if (text.length > LIMITS.modelLength) {
    const message = `The model has ${text.length} characters; the limit is ${LIMITS.modelLength}`;
    problems.report("limit-exceeded", message, { range: { from: 0, to: 0 } });
    return { syntax, diagnostics: problems.list() };
  }

  const { nodes, comments } = separateComments(parser.parse(text));
  addNodes(syntax, nodes, text, problems);
  syntax.comments = comments.map((comment) => tokenOf(comment, text));
  const last = comments.at(-1);
  if (last?.type === "OpenComment") {
    problems.report("syntax", "Expected '*/' to close this comment", { range: { from: last.from, to: last.from + 2 } });
  }
  return { syntax, diagnostics: problems.list() };
}
