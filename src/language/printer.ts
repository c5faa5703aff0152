import type { Range } from "./diagnostic.ts";
import type { Token } from "./syntax.ts";

/** A token as it should be printed, with the range that it had in the source. */
export interface Piece extends Token {
  before: "nothing" | "space" | "line";
  depth: number;
  /** Ends a block, so comments before it are indented as the block's content. */
  closes?: boolean;
}

const INDENT = "  ";

/** Prints pieces in order, and each comment where it stood among them: after a token, or on a line of its own. */
export function print(pieces: readonly Piece[], comments: readonly Token[], source: string): string {
  const output: string[] = [];
  let printedTo = 0;
  let nextComment = 0;

  const lineBreaksBefore = ({ from }: Range): number => source.slice(printedTo, from).split("\n").length - 1;

  const write = ({ text, range, before, depth, closes }: Piece): void => {
    const previous = output.at(-1);
    if (previous === undefined) {
      output.push(text);
    } else if (before === "line" || previous.startsWith("//")) {
      const keepsBlankLine = before === "line" && lineBreaksBefore(range) > 1 && previous !== "{" && !closes;
      output.push(keepsBlankLine ? "\n\n" : "\n", INDENT.repeat(depth), text);
    } else {
      output.push(before === "space" ? " " : "", text);
    }
    printedTo = range.to;
  };

  const writeCommentsBefore = (offset: number, depth: number): void => {
    for (; comments[nextComment]?.range.from < offset; nextComment++) {
      const { text, range } = comments[nextComment];
      const isInsideValue = range.from < printedTo;
      if (!isInsideValue)
        write({ text: text.trimEnd(), range, before: lineBreaksBefore(range) ? "line" : "space", depth });
    }
  };

  for (const piece of pieces) {
    writeCommentsBefore(piece.range.from, piece.depth + (piece.closes ? 1 : 0));
    write(piece);
  }
  writeCommentsBefore(source.length, 0);
  return output.length === 0 ? "" : `${output.join("")}\n`;
}
