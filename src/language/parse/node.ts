import type { Tree, TreeCursor } from "@lezer/common";
import type { Range } from "../diagnostic.ts";
import type { Token } from "../syntax.ts";

/** A node of the grammar, without the comments that it spans. */
export interface Node extends Range {
  type: string;
  children: Node[];
}

export function tokenOf({ from, to }: Range, text: string): Token {
  return { text: text.slice(from, to), range: { from, to } };
}

const MAY_END_IN_MISSING = new Set(["Declaration", "Property", "ModuleHeading", "Import"]);

/** Sets comments aside, and moves each `Missing` back from the next token to the end of the one before. */
export function separateComments(tree: Tree): { nodes: Node[]; comments: Node[] } {
  const comments: Node[] = [];
  const childrenAt = (cursor: TreeCursor): Node[] => {
    const nodes: Node[] = [];
    if (!cursor.firstChild()) return nodes;
    do {
      const node = { type: cursor.name, from: cursor.from, to: cursor.to, children: childrenAt(cursor) };
      if (node.type === "Missing") node.from = node.to = nodes.at(-1)?.to ?? node.from;
      if (MAY_END_IN_MISSING.has(node.type)) node.to = node.children.at(-1)?.to ?? node.to;
      (node.type.endsWith("Comment") ? comments : nodes).push(node);
    } while (cursor.nextSibling());
    cursor.parent();
    return nodes;
  };
  return { nodes: childrenAt(tree.cursor()), comments };
}
