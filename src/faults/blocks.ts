import { type Device, type Size, stackSize } from "../model/device.ts";

export interface FailBlock extends Size {
  name: string;
}

/** The blocks that fail data may name, by their number in a fail map. A spare's copies count as one block. */
export function blocksOf({ memories, spares }: Device): FailBlock[] {
  return [
    ...memories.map(({ name, width, height }) => ({ name, width, height })),
    ...spares.map((spare) => ({ name: spare.name, ...stackSize(spare) })),
  ];
}
