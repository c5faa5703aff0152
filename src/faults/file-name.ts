/** The name of the one die in a lot that names none. */
export const ONLY_DIE = "die";

export interface FileName {
  /** Without folders or extension. */
  stem: string;
  /** The die that the file stands for, if nothing in it names one. */
  die: string;
}

export function fileName(path: string, several: boolean): FileName {
  const stem = path.replace(/^.*[\\/]/s, "").replace(/(\.(csv|tsv|txt|log|dat|p[bgpn]m|png))?(\.gz)?$/i, "");
  return { stem, die: (several && stem) || ONLY_DIE };
}
