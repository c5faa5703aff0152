import { deviceOf } from "./arrays.ts";
import { Random } from "./random.ts";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/**
 * Banks whose rows and columns come from pools that overlap at random, some under limits. Rows may be pairs, with dear
 * single rows beside them, and columns may be segments. `scale` 1 is small enough for brute force.
 */
export function pooledLot(seed: number, count: number, scale: number) {
  const random = new Random(seed + 0x9001);
  const banks = random.between(1, 1 + 2 * scale);
  const side = random.pick([4, 6]) * scale ** 2;
  const kinds = [
    { width: side, height: random.pick([1, 2]), cost: () => random.between(1, 3) },
    { width: random.pick([1, 2]), height: side / random.pick([1, 2]), cost: () => random.between(1, 3) },
    { width: side, height: 1, cost: () => 4 },
  ];
  const pools = [
    ...times(banks, (bank) => [0, 1].map((kind) => ({ kind, to: [bank, ...(random.chance(0.3) ? [bank + 1] : [])] }))),
    times(random.below(3), () => ({ kind: random.below(3), to: times(banks, (bank) => bank) })),
  ]
    .flat()
    .filter(({ kind }) => kind === 0 || random.chance(0.85));
  const spares = pools.map(({ kind, to }, at) => {
    const { width, height, cost } = kinds[kind];
    const edges = [...new Set(to.map((bank) => bank % banks))].map(
      (bank) =>
        `Placement P${at}_${bank} { source: S${at}; target: M${bank}; expression: "x % ${width} == 0 & y % ${height} == 0"; };`,
    );
    const copies = random.between(1, scale === 1 ? 2 : 4);
    return `Redundancy S${at} { width: ${width}; height: ${height}; count: ${copies}; cost: ${cost()}; }; ${edges.join(" ")}`;
  });
  const limits = times(random.pick([0, 0, 1, 2]), (at) => {
    const of = random.shuffled(times(pools.length, (pool) => `S${pool}`)).slice(0, random.between(1, pools.length));
    return `Limit L${at} { of: (${of.join(", ")}); max: ${random.between(1, scale * of.length)}; };`;
  });
  const memories = times(banks, (bank) => `Memory M${bank} { width: ${side}; height: ${side}; };`);
  const device = deviceOf([...memories, ...spares, ...limits].join("\n"));
  const defect = () => {
    if (random.chance(0.05)) return [banks + random.below(pools.length), 0, 0];
    const [bank, row, col] = [random.below(banks), random.below(side), random.below(side)];
    const cell = random.pick([() => [bank, row, random.below(side)], () => [bank, random.below(side), col]]);
    return times(random.between(1, 1 + scale), cell).flat();
  };
  const fails = () => Int32Array.from(times(random.between(1, scale === 1 ? 5 : 5 * banks), defect).flat());
  return { device, dies: times(count, (at) => ({ name: `d${at}`, fails: fails() })) };
}

/** An array whose rows or columns come in equal groups that share address bits, written in one of several ways. */
export function groupedLot(seed: number, count: number, scale: number) {
  const random = new Random(seed + 0x6209);
  const side = scale === 1 ? 8 : 64;
  const [axis, across] = seed % 2 ? ["y", "x"] : ["x", "y"];
  const band = random.pick([1, 1, 2]);
  const sized = (along, thick) =>
    along === "y" ? `width: ${side}; height: ${thick}` : `width: ${thick}; height: ${side}`;
  const keys = random.pick([["@[2]"], ["@[2:1]"], ["@ / 4"], ["@ % 4"], ["@[0]", "@[2]"]]);
  const rule = keys.map((key) => `${key.replace("@", `RS_${axis}`)} == ${key.replace("@", `RT_${axis}`)}`).join(" & ");
  const others = `Redundancy Others { ${sized(across, 1)}; count: ${random.between(1, 2 * scale)}; cost: ${random.between(1, 3)}; };
    Placement Any { source: Others; target: M; };`;
  const device = deviceOf(`
    Memory M { width: ${side}; height: ${side}; };
    Module Group {
      Redundancy Lines { ${sized(axis, band)}; count: ${random.between(2, 1 + scale)}; cost: ${random.between(1, 3)}; };
      Constraint Shared { source: Lines; target: Lines; expression: "${rule}"; };
    };
    Instance G { module: Group; count: ${random.between(1, 1 + scale)}; };
    Placement Grouped { source: G[*].Lines; target: M; expression: "${axis} % ${band} == 0"; };
    ${random.chance(0.9) ? others : ""}`);
  const cell = () =>
    random.chance(0.02) ? [random.between(1, device.spares.length), 0, 0] : [0, random.below(side), random.below(side)];
  const fails = () => Int32Array.from(times(random.between(1, 7 * scale), cell).flat());
  return { device, dies: times(count, (at) => ({ name: `d${at}`, fails: fails() })) };
}
