import type { Die } from "../../faults/die.ts";
import { copiesUnder, type Device } from "../../model/device.ts";

/**
 * Many devices as one, so that one compilation serves them all. `move` turns a die of one of them into a die of the
 * whole, which has the same least cost.
 */
export function sideBySide(devices: readonly Device[]): { device: Device; move(part: number, die: Die): Die } {
  const whole = { memories: [], spares: [], placements: [], constraints: [] };
  const starts = devices.map((device, part) => {
    const [memory, spare] = [whole.memories.length, whole.spares.length];
    const own = (element) => ({ ...element, name: `${element.name}_${part}` });
    const shift = (condition) =>
      JSON.parse(JSON.stringify(condition), (key, value) => {
        if (key === "of" && typeof value === "number") return value + spare;
        if (value.kind !== "memory") return value;
        return { kind: "arithmetic", operator: "-", left: value, right: { kind: "number", value: memory } };
      });
    whole.memories.push(...device.memories.map(own));
    for (const { placed, overrides, ...rest } of device.spares) {
      whole.spares.push({
        ...own(rest),
        ...(overrides && { overrides: overrides.map((index) => index + spare) }),
        ...(placed && { placed: { ...placed, memory: placed.memory + memory } }),
      });
    }
    for (const edge of device.placements) {
      whole.placements.push({ ...own(edge), spare: edge.spare + spare, memory: edge.memory + memory });
    }
    for (const edge of device.constraints) {
      const [source, target, ...named] = [edge.source, edge.target, ...edge.named].map((index) => index + spare);
      whole.constraints.push({ ...own(edge), source, target, named, condition: shift(edge.condition) });
    }
    for (const limit of device.limits ?? []) {
      whole.limits = [...(whole.limits ?? []), { ...own(limit), of: limit.of.map((index) => index + spare) }];
    }
    const start = Math.max(
      0,
      ...(whole.fuses ?? []).map((bank) => bank.at + bank.unused.length * (bank.slots ?? copiesUnder(whole, bank))),
    );
    for (const bank of device.fuses ?? []) {
      whole.fuses = [
        ...(whole.fuses ?? []),
        { ...own(bank), of: bank.of.map((index) => index + spare), at: start + bank.at },
      ];
    }
    return { memory, spare };
  });

  const move = (part, { name, fails, weak, prior, hold }) => {
    const count = devices[part].memories.length;
    const { memory, spare } = starts[part];
    const block = (own) => (own < count ? memory + own : whole.memories.length + spare + own - count);
    const moved = (cells) => cells.map((value, at) => (at % 3 === 0 ? block(value) : value));
    const own = (name) => `${name}_${part}`;
    return {
      name: own(name),
      fails: moved(fails),
      ...(weak?.length && { weak: moved(weak) }),
      ...(prior && { prior: prior.map((copy) => ({ ...copy, spare: own(copy.spare), memory: own(copy.memory) })) }),
      ...(hold && { hold: Object.fromEntries(Object.entries(hold).map(([spare, copies]) => [own(spare), copies])) }),
    };
  };
  return { device: whole, move };
}
