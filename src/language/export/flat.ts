import type { Device } from "../../model/device.ts";
import { flatName } from "../../model/flat-name.ts";
import { VARIABLES } from "../path.ts";
import { shapeListText } from "../shape-list.ts";
import type { Point } from "../syntax.ts";
import { recordsOf } from "./records.ts";

function block(heading: string, properties: [string, unknown][]): string {
  return `${heading} {\n${properties.map(([key, value]) => `  ${key}: ${value};\n`).join("")}};\n`;
}

function flatSpelt({ memories, spares, placements, constraints, limits, fuses }: Device): Device {
  const implied = new Set(fuses?.map(({ name }) => name));
  const rename = <Part extends { name: string }>(part: Part): Part => ({ ...part, name: flatName(part.name) });
  return {
    memories: memories.map(rename),
    spares: spares.map(rename),
    placements: placements.map(rename),
    constraints: constraints.map((edge) => ({ ...rename(edge), text: edge.text.replace(VARIABLES, flatName) })),
    limits: limits?.filter(({ name }) => !implied.has(name)).map(rename),
    fuses: fuses?.map(rename),
  };
}

/** The device as model text, with every property and origin spelt out. */
export function toFlat(device: Device, positions: ReadonlyMap<string, Point>): string {
  const { memories, redundancies, placements, constraints, limits = [], fuses = [] } = recordsOf(flatSpelt(device));
  const declare = <Fields extends { name: string }>(keyword: string, { name, ...properties }: Fields): string =>
    block(`${keyword} ${name}`, Object.entries(properties));
  const view = [...memories, ...redundancies, ...limits].flatMap(({ name }): [string, string][] => {
    const point = positions.get(name);
    return point ? [[name, `(${point.x}, ${point.y})`]] : [];
  });
  return [
    ...memories.map((memory) => declare("Memory", memory)),
    ...redundancies.map((spare) => {
      const at = spare.placement;
      const overrides = spare.overrides && { overrides: `(${spare.overrides.join(", ")})` };
      const shapes = spare.shapes && { shapes: shapeListText(spare.shapes) };
      return declare("Redundancy", {
        ...spare,
        placement: at ? `(${at.memory}, ${at.x}, ${at.y})` : 0,
        ...shapes,
        ...overrides,
      });
    }),
    ...placements.map((edge) => declare("Placement", { ...edge, expression: `"${edge.expression}"` })),
    ...constraints.map((edge) => declare("Constraint", { ...edge, expression: `"${edge.expression}"` })),
    ...limits.map(({ per, ...limit }) =>
      declare("Limit", {
        ...limit,
        of: `(${limit.of.join(", ")})`,
        ...(per && { per: per === "memory" ? per : `"${per}"` }),
      }),
    ),
    ...fuses.map((bank) =>
      declare("Fuses", { ...bank, of: `(${bank.of.join(", ")})`, word: `"${bank.word}"`, unused: `0b${bank.unused}` }),
    ),
    ...(view.length > 0 ? [block("View", view)] : []),
  ].join("\n");
}
