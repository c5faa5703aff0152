/** What the narrowest picker shows whole. */
const FITS = 14;

/** A picker cuts a long name at its end, where a path says most: `Groups[*].Pool` reads "Pool in Groups[*]". */
export function leafFirst(path: string): string {
  return path.length > FITS ? path.replace(/^(.+)\.([^.\]]+)$/, "$2 in $1") : path;
}
