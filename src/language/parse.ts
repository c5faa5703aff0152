import { parser } from "../../grammar/model.grammar";
import { LIMITS } from "../model/limits.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { addNodes } from "./parse/file.ts";
import { separateComments, tokenOf } from "./parse/node.ts";
import { Problems } from "./problems.ts";
import type { Syntax } from "./syntax.ts";

export interface Parsed {
  syntax: Syntax;
  diagnostics: Diagnostic[];
}

/** Reads any text: what parses is kept, and the rest is reported. */
export function parse(text: string): Parsed {
  const problems = new Problems(text);
  return { syntax: readSyntax(text, problems), diagnostics: problems.list() };
}

export function readSyntax(text: string, problems: Problems): Syntax {
  const syntax: Syntax = { imports: [], modules: [], declarations: [], views: [], comments: [] };
  if (text.length > LIMITS.modelLength) {
    const message = `The model has ${text.length} characters; the limit is ${LIMITS.modelLength}`;
    problems.report("limit-exceeded", message, { range: { from: 0, to: 0 } });
    return syntax;
  }

  const { nodes, comments } = separateComments(parser.parse(text));
  addNodes(syntax, nodes, text, problems);
  syntax.comments = comments.map((comment) => tokenOf(comment, text));
  const last = comments.at(-1);
  if (last?.type === "OpenComment") {
    problems.report("syntax", "Expected '*/' to close this comment", { range: { from: last.from, to: last.from + 2 } });
  }
  return syntax;
}
