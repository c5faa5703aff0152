/** The label of a field for a property or an option: `early_abort` gives "Early abort". */
export function labelOf(key: string): string {
  const words = key.replace(/[_-]/g, " ").replace(/\becc\b/, "ECC");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
