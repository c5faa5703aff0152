import type { FailMap } from "../../faults/die.ts";
import { Stream } from "../../faults/models/stream.ts";
import { type Device, stacksDown } from "../../model/device.ts";
import { type PlainArray, plainArraysOf } from "../../repair/on-chip/array.ts";

const FAULTY_SPARE_CHANCE = 0.08;

/** Seeded maps near the limit of repair, where strategies differ. Some hold faulty spares. */
export function randomMaps(device: Device, count: number, seed = 1): FailMap[] {
  const arrays = plainArraysOf(device);
  const stream = new Stream(seed);
  return Array.from({ length: count }, (_, die) => {
    stream.setDie(die);
    stream.open(0);
    return Int32Array.from(
      arrays.flatMap((array) => [...cellFaults(device, array, stream), ...spareFaults(device, array, stream)]),
    );
  });
}

/** Faults lie where a few rows and words cross, or in a large memory no two would ever share a line. */
function cellFaults({ memories }: Device, { memory, rows, columns, word }: PlainArray, stream: Stream): number[] {
  const { width, height } = memories[memory];
  const spares = rows.count + columns.count;
  const some = (limit: number): number[] => {
    // Half are one bit from the first, so that every bit of a comparator comes to matter.
    const first = stream.below(limit);
    const near = (): number => (first ^ (1 << stream.below(Math.log2(limit)))) % limit;
    return [first, ...Array.from({ length: spares + 1 }, (_, at) => (at % 2 ? near() : stream.below(limit)))];
  };
  const pick = (lines: number[]): number => lines[stream.below(lines.length)];
  const [someRows, someWords] = [some(height), some(width / word)];
  const length = stream.below(3 * spares + 2);
  return Array.from({ length }, () => [memory, pick(someRows), pick(someWords) * word + stream.below(word)]).flat();
}

function spareFaults({ memories, spares }: Device, { rows, columns }: PlainArray, stream: Stream): number[] {
  return [...rows.spares, ...columns.spares].flatMap((index) => {
    const spare = spares[index];
    return Array.from({ length: spare.count }, (_, copy) => {
      if (stream.fraction() >= FAULTY_SPARE_CHANCE) return [];
      const corner = stacksDown(spare) ? [copy * spare.height, 0] : [0, copy * spare.width];
      return [memories.length + index, ...corner];
    }).flat();
  });
}
