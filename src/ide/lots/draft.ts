import type { Mapping } from "../../faults/mapping/mapping.ts";

export type Field = keyof Mapping;

export const PLACES = { "Row and column": ["row", "col"], "Linear address": ["address"] } satisfies Record<
  string,
  Field[]
>;
export const CONTENTS = {
  "One cell": [],
  "A word and its fail mask": ["mask", "wordBits", "mux"],
  "A word, read and expected": ["read", "expected", "wordBits", "mux"],
} satisfies Record<string, Field[]>;

/** A mapping as it is typed. Fields that the two choices hide keep their text, and count for nothing. */
export interface Draft {
  place: keyof typeof PLACES;
  content: keyof typeof CONTENTS;
  texts: Partial<Record<Field, string>>;
}

export function draftOf(mapping: Mapping): Draft {
  const word = mapping.mask ? "A word and its fail mask" : "A word, read and expected";
  return {
    place: mapping.address ? "Linear address" : "Row and column",
    content: mapping.wordBits ? word : "One cell",
    texts: Object.fromEntries(Object.entries(mapping).map(([field, value]) => [field, [value].flat().join(", ")])),
  };
}

export function mappingOf({ place, content, texts }: Draft): Mapping {
  const optional: string[] = [...Object.values(PLACES), ...Object.values(CONTENTS)].flat();
  const chosen: string[] = [...PLACES[place], ...CONTENTS[content]];
  const given = Object.entries(texts).filter(
    ([field, text]) => text.trim() && (chosen.includes(field) || !optional.includes(field)),
  );
  return Object.fromEntries(given.map(([field, text]) => [field, typed(field, text.trim())]));
}

function typed(field: string, text: string): string | number | string[] {
  if (field === "hex" || field === "columns")
    return text
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean);
  return field === "wordBits" || field === "mux" || field === "base" ? Number(text) : text;
}
