import type { Device } from "../model/device.ts";
import { flatName } from "../model/flat-name.ts";
import { blocksOf, type FailBlock } from "./blocks.ts";
import { Lot } from "./lot/lot.ts";
import type { Shelf } from "./lot/spool.ts";

/** What the files of one lot are read into. */
export class Destination {
  readonly lot: Lot;
  readonly blocks: readonly FailBlock[];
  /** By name, in either spelling. */
  readonly blockNumbers: ReadonlyMap<string, number>;
  readonly oneMemory: boolean;
  /** What the user should know about how the files were read. */
  readonly notes = new Set<string>();

  constructor(device: Device, shelf?: Shelf) {
    this.lot = new Lot(shelf);
    this.blocks = blocksOf(device);
    this.blockNumbers = new Map(
      this.blocks.flatMap(({ name }, number) => [
        [name, number],
        [flatName(name), number],
      ]),
    );
    this.oneMemory = device.memories.length === 1;
  }
}
