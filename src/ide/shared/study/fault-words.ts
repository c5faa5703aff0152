/** What forms and plots call the names of a fault spec. */
import { labelOf } from "../../ui/label-of.ts";

const PARAMETERS: Record<string, string> = {
  mean: "Mean defects",
  count: "Defects",
  shape: "Evenness of dies",
  scope: "Counted for",
  spares: "Spares can fail",
  pair: "Cell pairs",
  row: "Whole rows",
  column: "Whole columns",
  "double-row": "Row pairs",
  "double-column": "Column pairs",
  cluster: "Clusters",
  "cluster-side": "Cluster side (cells)",
  cell: "Single cells",
  ratio: "Columns against rows",
  fill: "Share of a line lost",
  via: "Chance of a lost via",
  lone: "Lone cells per bit",
  weak: "Weak share of those",
};

const CHOICES: Record<string, string> = {
  poisson: "Even density (Poisson)",
  "negative-binomial": "Uneven density (negative binomial)",
  fixed: "The same count on every die",
  murphy: "Triangular density (Murphy)",
  rectangular: "Uniform density (rectangular)",
  exponential: "Exponential density (Seeds)",
  milbourn: "Cells and lines by chance (Milbourn)",
  die: "The whole die",
  block: "Each memory",
};

export function faultLabel(parameter: string): string {
  return PARAMETERS[parameter] ?? labelOf(parameter);
}

/** A model's name, or a choice of one of its parameters. */
export function faultChoice(choice: string): string {
  return CHOICES[choice] ?? choice;
}
