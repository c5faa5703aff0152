import { deviceOf } from "./arrays.ts";
import { Random } from "./random.ts";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Each pair gives the rows, and then the columns. A side whose count is 0 has no spare, unless both would lack one. */
function plainDevice(random, lines, bands, counts) {
  const [height, width] = [lines[0] * bands[0], lines[1] * bands[1]];
  const costs = random.pick([
    [1, 1],
    [random.between(1, 9), random.between(1, 9)],
  ]);
  const spares = [
    ["Rows", width, bands[0], `y % ${bands[0]} == 0`],
    ["Cols", bands[1], height, `x % ${bands[1]} == 0`],
  ].map(([name, across, down, where], side) =>
    counts[side] === 0 && counts[1 - side] > 0
      ? ""
      : `Redundancy ${name} { width: ${across}; height: ${down}; count: ${counts[side] || 1}; cost: ${costs[side]}; };
         Placement Any${name} { source: ${name}; target: M; expression: "${where}"; };`,
  );
  return deviceOf(`Memory M { width: ${width}; height: ${height}; }; ${random.shuffled(spares).join("\n")}`);
}

/** Plain rows and columns, few enough for brute force, with faults in the spares too. */
export function smallPlainLot(seed: number, count: number) {
  const random = new Random(seed + 0x91a1);
  const [lines, bands, counts] = [
    [3, 6],
    [1, 2],
    [0, 3],
  ].map(([low, high]) => times(2, () => random.between(low, high)));
  const device = plainDevice(random, lines, bands, counts);
  const cell = () => {
    const block = random.chance(0.1) ? random.between(1, device.spares.length) : 0;
    const { width, height } = device.spares[block - 1] ?? device.memories[0];
    return [block, random.below(height), random.below(width)];
  };
  const cells = (most) => Int32Array.from(times(random.between(0, most), cell).flat());
  return { device, dies: times(count, (at) => ({ name: `d${at}`, fails: cells(6), weak: cells(at % 2 ? 8 : 0) })) };
}

/** One side has about a dozen lines and the other up to hundreds, with tangled faults and many weak cells on them. */
export function tangledPlainLot(seed: number, count: number) {
  const random = new Random(seed + 0x7a61);
  const [few, many] = [random.between(9, 12), random.pick([12, 16, 24, 200])];
  const turned = (pair) => (seed % 2 ? pair : pair.toReversed());
  const bands = times(2, () => random.pick([1, 1, 1, 2, 3]));
  const counts = turned([random.between(2, few - 2), random.between(2, Math.min(many - 2, 14))]);
  const device = plainDevice(random, turned([few, many]), bands, counts);
  const cellAt = (...lines) => [
    0,
    ...turned(lines).map((line, side) => line * bands[side] + random.below(bands[side])),
  ];
  const spread = (cells, reach) => times(cells, () => cellAt(random.below(few), random.below(Math.min(many, reach))));
  const deadLine = (line) => times(many, (at) => cellAt(line, at)).filter(() => random.chance(0.8));
  const dies = times(count, (at) => {
    const fails = spread(at % 2 ? random.between(0, 22) : random.between(18, 45), random.pick([12, 16, 24]));
    const weak = at % 2 ? [spread(random.pick([5, 30, 120]), many), ...times(random.below(4), deadLine)] : [];
    return { name: `d${at}`, fails: Int32Array.from(fails.flat()), weak: Int32Array.from(weak.flat(2)) };
  });
  return { device, dies };
}

/**
 * The best score for a die of `tangledPlainLot`, from every choice of lines on the shorter side. The other side then has
 * to take the faults that are left, and spends its other copies on the fullest of its lines.
 */
export function bestByShortSide({ memories: [memory], spares }, { fails, weak }) {
  const [rows, cols] = ["Rows", "Cols"].map((name) => spares.find((spare) => spare.name === name));
  const sides = [
    { ...rows, lines: memory.height / rows.height, lineOf: ([row]) => Math.floor(row / rows.height) },
    { ...cols, lines: memory.width / cols.width, lineOf: ([, col]) => Math.floor(col / cols.width) },
  ];
  const [short, long] = sides.sort((a, b) => a.lines - b.lines);
  const linesOf = (map) =>
    [...new Set(times(map.length / 3, (at) => `${map[3 * at + 1]} ${map[3 * at + 2]}`))]
      .map((text) => text.split(" ").map(Number))
      .map((cell) => [short.lineOf(cell), long.lineOf(cell)]);
  const [faults, weakCells] = [fails, weak].map(linesOf);
  let best: { left: number; weak: number; cost: number } | undefined;
  for (let chosen = 0; chosen < 2 ** short.lines; chosen++) {
    const used = chosen.toString(2).replaceAll("0", "").length;
    if (used > short.count) continue;
    const needed = new Set();
    for (const [own, other] of faults) if (!((chosen >> own) & 1)) needed.add(other);
    if (needed.size > long.count) continue;
    const loads = new Map();
    for (const [own, other] of weakCells)
      if (!((chosen >> own) & 1) && !needed.has(other)) loads.set(other, (loads.get(other) ?? 0) + 1);
    const passedOver = [...loads.values()].sort((a, b) => b - a).slice(long.count - needed.size);
    const left = passedOver.reduce((sum, load) => sum + load, 0);
    const cost = used * short.cost + (needed.size + loads.size - passedOver.length) * long.cost;
    if (!best || (left - best.weak || cost - best.cost) < 0) best = { left: 0, weak: left, cost };
  }
  return best;
}
