/** Adds a byte to a name's hash, which starts at 0. */
export function hashStep(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x9e3779b1 | 0);
}

const SLOT_BITS = 12;
const SLOT_BYTES = 64;

/**
 * The numbers of names that were met lately, found by their bytes, so that no string is made for them.
 * A name has one slot, and takes it from whichever was there.
 */
export class NameCache {
  readonly #numbers = new Int32Array(2 ** SLOT_BITS).fill(-1);
  /** For each slot, the name's length and then its bytes. */
  readonly #names = new Uint8Array(2 ** SLOT_BITS * SLOT_BYTES);

  /** The name's number, or -1. */
  get(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const slot = hash >>> (32 - SLOT_BITS);
    const names = this.#names;
    let stored = slot * SLOT_BYTES;
    if (names[stored++] !== end - start) return -1;
    for (let at = start; at < end; at++) if (names[stored++] !== bytes[at]) return -1;
    return this.#numbers[slot];
  }

  set(bytes: Uint8Array, start: number, end: number, hash: number, number: number): void {
    if (end - start >= SLOT_BYTES) return;
    const slot = hash >>> (32 - SLOT_BITS);
    let stored = slot * SLOT_BYTES;
    this.#names[stored++] = end - start;
    for (let at = start; at < end; at++) this.#names[stored++] = bytes[at];
    this.#numbers[slot] = number;
  }
}
