import type { ReactNode } from "react";
import type { Device } from "../../../model/device.ts";
import { Banner } from "../../ui/banner.tsx";
import type { Lot } from "../store.ts";

/** All of a fuse map that decides the bits, so not its names or its spelling. */
export function fuseMapOf({ fuses = [] }: Device): string {
  const nameless = fuses.map(({ name: _, ...bank }) => bank);
  return JSON.stringify(nameless, (key, value) => (key === "text" ? undefined : value));
}

/** Earlier images are read once, so an edit to the fuse map would otherwise rewrite their words unseen. */
export function ChangedMapBanner({ device, lot }: { device: Device; lot?: Lot }): ReactNode {
  const readWith = lot?.earlier?.fuseMap;
  if (readWith === undefined || readWith === fuseMapOf(device)) return null;
  return (
    <Banner>
      The fuse map has changed since the earlier images were read, so new images may not match what is blown. Change it
      back, or forget the earlier results and add them again.
    </Banner>
  );
}
