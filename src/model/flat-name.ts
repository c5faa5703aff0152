/** A name from within instances as one word: `B[3].M` is `B_3_M`. */
export function flatName(name: string): string {
  return name.replace(/\]\.|[[.]/g, "_").replace("]", "");
}
