import { groupBy } from "../../../../base/group-by.ts";
import type { Device } from "../../../../model/device.ts";
import { groupName } from "../../../../model/flat-name.ts";
import { sparesByBank } from "../die/stocks.ts";

/** What to place by hand. */
export interface Wish {
  spare: string;
  shape?: string;
}

export interface Offer extends Wish {
  spares: string[];
  shapes: string[];
}

/** The spares of a bank, and the one of them that a wish means: in another bank, that bank's spare of the same kind. */
export function offerer(device: Device): (bank: number, wish: Wish) => Offer {
  const byBank = sparesByBank(device);
  const all = device.spares.flatMap(({ placed }, spare) => (placed ? [] : spare));
  const edges = groupBy(device.placements, ({ spare }) => device.spares[spare].name);
  return (bank, wish) => {
    const spares = (byBank[bank]?.length ? byBank[bank] : all).map((spare) => device.spares[spare].name);
    const spare =
      spares.find((name) => name === wish.spare) ??
      spares.find((name) => groupName(name) === groupName(wish.spare)) ??
      spares[0];
    const shapes = [...new Set(edges.get(spare)?.flatMap(({ shape }) => shape?.name ?? []))];
    return { spares, spare, shapes, shape: shapes.find((name) => name === wish.shape) ?? shapes.at(0) };
  };
}
