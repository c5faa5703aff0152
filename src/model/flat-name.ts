/** A name from within instances as one word: `B[3].M` is `B_3_M`. */
export function flatName(name: string): string {
  return name.replace(/\]\.|[[.]/g, "_").replace("]", "");
}

/** What like parts of instances have in common: `B[3].Rows` is one of `B[*].Rows`. */
export function groupName(name: string): string {
  return name.replace(/\[\d+\]/g, "[*]");
}
