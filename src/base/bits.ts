/** The bits that it takes to tell so many things apart. */
export function bitsFor(count: number): number {
  return count > 1 ? 32 - Math.clz32(count - 1) : 0;
}

/** How many addresses differ only in the bits of a mask. */
export function addressesIn(mask: number): number {
  return mask === 0 ? 1 : 2 * addressesIn(mask & (mask - 1));
}
