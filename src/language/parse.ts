import { parser } from "../../grammar/model.grammar";
import { LIMITS } from "../model/limits.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { addDeclaration, EXPECTED_KEYWORD } from "./parse/declaration.ts";
import { separateComments, tokenOf } from "./parse/node.ts";
import { Problems, quote, rangeOf } from "./problems.ts";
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
  const syntax: Syntax = { declarations: [], views: [], comments: [] };
  if (text.length > LIMITS.modelLength) {
    const message = `The model has ${text.length} characters; the limit is ${LIMITS.modelLength}`;
    problems.report("limit-exceeded", message, { range: { from: 0, to: 0 } });
    return syntax;
  }

  const { nodes, comments } = separateComments(parser.parse(text));
  let inStrayText = false;
  for (const node of nodes) {
    // Until a real declaration opens, whatever follows stray text is more of the same.
    if (node.type === "Declaration" && (!inStrayText || node.children.some((part) => part.type === "{"))) {
      addDeclaration(syntax, node, text, problems);
      inStrayText = !node.children.some((part) => part.type === "{");
    } else if (!inStrayText) {
      const found = quote(text.slice(node.from, node.to));
      const advice = node.type === "Property" ? "A property belongs between a declaration's braces" : EXPECTED_KEYWORD;
      problems.report("syntax", `Unexpected ${found}. ${advice}`, { range: rangeOf(node) });
      inStrayText = true;
    }
  }

  syntax.comments = comments.map((comment) => tokenOf(comment, text));
  const last = comments.at(-1);
  if (last?.type === "OpenComment") {
    problems.report("syntax", "Expected '*/' to close this comment", { range: { from: last.from, to: last.from + 2 } });
  }
  return syntax;
}
