/** A memory and three spares, each with its placement. */
function bank(id) {
  const spares = { Rows: "width: 1024; height: 1", Cols: "width: 1; height: 1024", Segs: "width: 256; height: 1" };
  return [
    `Memory M${id} { width: 1024; height: 1024; };`,
    ...Object.entries(spares).flatMap(([name, size]) => [
      `Redundancy ${name}${id} { ${size}; count: 2; };`,
      `Placement P${name}${id} { source: ${name}${id}; target: M${id}; expression: "x % 256"; };`,
    ]),
  ].join("\n");
}

// Typing goes in at the top, where most of the syntax tree has to move. The first line ends in a number to type on to.
const HEAD = "Memory Typed { height: 8; width: 8\n; };\n";
export const MODELS = {
  "1,000 flat blocks": HEAD + Array.from({ length: 250 }, (_, id) => bank(id)).join("\n"),
  "10,000 blocks through modules": `${HEAD}Module Bank {\n${bank("")}\n};
    Module Group { Instance B { module: Bank; count: 50; }; };
    Instance G { module: Group; count: 50; };
    Redundancy Pool { width: 1024; height: 1; count: 8; };
    Placement Shared { source: Pool; target: G[*].B[*].M; };`,
};
