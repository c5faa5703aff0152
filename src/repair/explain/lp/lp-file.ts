import type { ProblemSize } from "./size.ts";

/** Some readers stop at 255 characters. */
const WIDTH = 100;

/** It is always 0, and stands in an empty sum, which the format does not have. */
const NOTHING = "nothing";

/** Comment lines in plain ASCII, so that no name of a user's can end one or upset a reader. */
export function comment(text: string): string {
  const plain = text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const lines = plain.match(new RegExp(`.{1,${WIDTH - 2}}(?= |$)|.{${WIDTH - 2}}`, "g")) ?? [""];
  return lines.map((line, at) => `\\ ${at > 0 ? line.trimStart() : line}`.trimEnd()).join("\n");
}

function wrapped(words: readonly string[]): string {
  const lines = [""];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push("  ");
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n");
}

function sumOf(terms: readonly string[]): string[] {
  return terms.length === 0 ? [NOTHING] : terms.map((term, at) => (at === 0 ? term : `+ ${term}`));
}

/** A problem in CPLEX LP format, whose variables are all 0 or 1 and whose rows are plain sums. */
export class LpFile {
  private readonly size: ProblemSize;
  private readonly lines: string[] = [];
  private readonly written = new Set<string>();
  private section = { name: "", heading: "" };

  constructor(size: ProblemSize) {
    this.size = size;
  }

  /** Names the rows that follow. The heading is written only if there are any. */
  begin(name: string, heading: string): void {
    this.section = { name, heading };
  }

  /** A row that is there already is not written again. */
  row(variables: readonly string[], relation: "<=" | ">=" | "=", bound: number): void {
    const words = [...sumOf(variables), `${relation} ${bound}`];
    const key = words.join(" ");
    if (this.written.has(key)) return;
    this.written.add(key);
    this.size.add("terms", variables.length);
    if (this.section.heading) this.lines.push(comment(this.section.heading));
    this.section.heading = "";
    this.lines.push(wrapped([`${this.section.name}${this.written.size}:`, ...words]));
  }

  atMost(variables: readonly string[], most: number): void {
    if (variables.length > most) this.row(variables, "<=", most);
  }

  /** `prices` has every variable, with its factor in the objective. */
  text(preface: readonly string[], prices: readonly (readonly [variable: string, price: number])[]): string {
    const all = [...prices, [NOTHING, 0] as const];
    return [
      ...preface.map(comment),
      "Minimize",
      wrapped(["objective:", ...sumOf(all.map(([variable, price]) => `${price} ${variable}`))]),
      "Subject To",
      ` zero: ${NOTHING} = 0`,
      ...this.lines,
      "Binary",
      wrapped(all.map(([variable]) => variable)),
      "End\n",
    ].join("\n");
  }
}
