import type { Constraint } from "../../model/device.ts";
import { both, hasBit, type Pattern, without } from "./addresses.ts";
import type { Axis } from "./terms.ts";

export type Pairs = Constraint["pairs"];

export interface FusedSpare {
  name: string;
  count: number;
  bits: number;
  /** The addresses under this one keep a copy inside the largest of its memories. */
  end: number;
  fixed: Pattern;
  /** The memory that a spare without a placement will be given one to. */
  home?: string;
}

/** Address bits on which two spares, or the copies of one, must agree. */
export interface Share {
  a: string;
  b: string;
  pairs: Pairs;
  mask: number;
}

/** How the row or the column addresses of a model's spares are wired. */
export interface Fusebox {
  axis: Axis;
  spares: ReadonlyMap<string, FusedSpare>;
  /** By `shareKey`. */
  shares: ReadonlyMap<string, Share>;
}

/** A spare that is its own partner shares the bit among its copies. */
export type Wiring = "free" | 0 | 1 | { partner: string; pairs: Pairs };

export function shareKey({ a, b, pairs }: Omit<Share, "mask">): string {
  return [...[a, b].sort(), pairs].join(" ");
}

export function addShare(shares: Map<string, Share>, share: Share): void {
  const key = shareKey(share);
  shares.set(key, { ...share, mask: share.mask | (shares.get(key)?.mask ?? 0) });
}

/** The shares that a spare takes part in, each with the spare as `a`. */
export function sharesOf({ shares }: Fusebox, name: string): Share[] {
  return [...shares.values()]
    .filter(({ a, b, mask }) => mask !== 0 && (a === name || b === name))
    .map((share) => (share.a === name ? share : { ...share, a: name, b: share.a }));
}

function unwire(box: Fusebox, names: readonly string[], bit: number, value?: 0 | 1): Fusebox {
  const [spares, shares] = [new Map(box.spares), new Map(box.shares)];
  for (const spare of box.spares.values()) {
    if (!names.includes(spare.name)) continue;
    const free = without(spare.fixed, 1 << bit);
    const fixed = value === undefined ? free : { mask: free.mask | (1 << bit), value: free.value | (value << bit) };
    spares.set(spare.name, { ...spare, fixed });
  }
  for (const [key, share] of shares) {
    if (!names.includes(share.a) && !names.includes(share.b)) continue;
    shares.set(key, { ...share, mask: share.mask & ~(1 << bit) });
  }
  return { ...box, spares, shares };
}

/**
 * Rewires one bit. Sharing joins the partner's fuse, and so binds every two copies on that fuse: a constraint holds
 * only between placed copies, so a chain of them would come apart at an unused spare.
 */
export function wire(box: Fusebox, name: string, bit: number, wiring: Wiring): Fusebox | { refusal: string } {
  for (const needed of typeof wiring === "object" ? [name, wiring.partner] : [name]) {
    if (bit >= (box.spares.get(needed)?.bits ?? 0)) return { refusal: `${needed} has no address bit ${bit}.` };
  }
  if (typeof wiring !== "object") return unwire(box, [name], bit, wiring === "free" ? undefined : wiring);

  const alone = wiring.partner === name;
  const joined = sharesOf(unwire(box, [name], bit), wiring.partner).filter(({ mask }) => hasBit(mask, bit));
  const group = [...new Set([name, wiring.partner, ...joined.map(({ b }) => b)])];
  const counts = group.map((member) => box.spares.get(member)?.count ?? 1);
  const pairs = alone ? "all" : wiring.pairs;
  if (alone && counts[0] === 1) return { refusal: `${name} has only one copy. Choose another spare to share with.` };
  if (pairs === "same_index" && new Set(counts).size > 1) {
    const listed = group.map((member, index) => `${member} has ${counts[index]}`).join(", ");
    return { refusal: `Sharing index by index needs equal counts, but ${listed}.` };
  }

  const freed = unwire(box, group, bit);
  const shares = new Map(freed.shares);
  for (const [index, a] of group.entries()) {
    const bindsOwnCopies = pairs === "all" && counts[index] > 1;
    for (const b of group.slice(bindsOwnCopies ? index : index + 1)) addShare(shares, { a, b, pairs, mask: 1 << bit });
  }
  return { ...freed, shares };
}

/** The pattern left to a spare once a copy of a partner sits at an address, or nothing if no address is left. */
export function patternGiven(box: Fusebox, spare: FusedSpare, partner: string, address: number): Pattern | undefined {
  const mask = sharesOf(box, spare.name).reduce((all, share) => (share.b === partner ? all | share.mask : all), 0);
  return both(spare.fixed, { mask, value: address & mask });
}
