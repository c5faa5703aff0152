import { type Problems, quote, rangeOf } from "../problems.ts";
import { keywordOf } from "../schema.ts";
import type { Import, Module, Syntax } from "../syntax.ts";
import { addDeclaration, checkName, EXPECTED_KEYWORD, kindOf, reportKeyword } from "./declaration.ts";
import { type Node, tokenOf } from "./node.ts";

function child(node: Node, type: string): Node | undefined {
  return node.children.find((part) => part.type === type);
}

function readImport(node: Node, source: string, problems: Problems): Import {
  const keyword = tokenOf(node.children[0], source);
  const string = child(node, "String");
  const text = string && source.slice(string.from + 1, string.to - 1).trim();
  if (string && text) return { range: rangeOf(node), keyword, path: { text, range: rangeOf(string) } };
  problems.report("syntax", `Expected a file's name in quotes, as in 'Import "bank.rml";'`, { range: rangeOf(node) });
  return { range: rangeOf(node), keyword };
}

function readHeading(node: Node, source: string, problems: Problems): Module {
  const keyword = tokenOf(node.children[0], source);
  const [nameNode, brace] = [child(node, "Name"), child(node, "{")];
  const [name, open] = [nameNode && tokenOf(nameNode, source), brace && rangeOf(brace)];
  if (!keywordOf(keyword.text)) reportKeyword(keyword, problems);
  checkName("Module", keyword, name, problems);
  if (name && !open) problems.report("syntax", `Expected '{' after ${quote(name.text)}`, { range: name.range });
  return { range: rangeOf(node), keyword, name, open, declarations: [], views: [], damaged: false };
}

/** Gathers the grammar's flat list of nodes into imports, modules and declarations. */
export function addNodes(syntax: Syntax, nodes: readonly Node[], source: string, problems: Problems): void {
  let module: Module | undefined;
  let inStrayText = false;
  const textOf = (node: Node | undefined): string | undefined =>
    node?.type === "Stray" ? source.slice(node.from, node.to) : undefined;
  const abandonModule = (advice: string): void => {
    if (!module) return;
    const { text, range } = module.name ?? module.keyword;
    if (module.open) problems.report("syntax", `Expected '}' to close ${quote(text)}${advice}`, { range });
    module.damaged = true;
    module = undefined;
  };

  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    let before = problems.count;
    const opens = child(node, "{") !== undefined;
    const isMisspeltHeading = node.type === "Declaration" && !child(node, "}") && kindOf(node, source) === "Module";
    if (node.type === "ModuleHeading" || (opens && isMisspeltHeading)) {
      abandonModule(". Declare modules side by side, and put one inside another with an Instance");
      before = problems.count;
      module = readHeading(node, source, problems);
      syntax.modules.push(module);
      inStrayText = !opens;
    } else if (node.type === "Import") {
      if (module) problems.report("syntax", "An Import belongs outside modules. Move it up", { range: rangeOf(node) });
      syntax.imports.push(readImport(node, source, problems));
      inStrayText = problems.count > before;
    } else if (module && textOf(node) === "}") {
      module.close = rangeOf(node);
      module.range.to = textOf(nodes[at + 1]) === ";" ? nodes[++at].to : node.to;
      [module, inStrayText] = [undefined, false];
    } else if (node.type === "Declaration" && (!inStrayText || opens)) {
      addDeclaration(module ?? syntax, node, source, problems);
      inStrayText = !opens;
    } else if (!inStrayText) {
      // Until a real declaration opens, whatever follows stray text is more of the same.
      const found = quote(source.slice(node.from, node.to));
      const advice = node.type === "Property" ? "A property belongs between a declaration's braces" : EXPECTED_KEYWORD;
      problems.report("syntax", `Unexpected ${found}. ${advice}`, { range: rangeOf(node) });
      inStrayText = true;
    }
    if (!module) continue;
    module.range.to = node.to;
    module.damaged ||= problems.count > before;
  }
  abandonModule("");
}
