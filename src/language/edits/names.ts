import { LIMITS } from "../../model/limits.ts";
import { isName } from "../syntax.ts";
import { Refusal, type Source } from "./source.ts";

export function requireFreeName(source: Source, name: string): void {
  if (!isName(name)) throw new Refusal("Use letters, digits and _, and start with a letter.");
  if (name.length > LIMITS.nameLength) throw new Refusal(`Use at most ${LIMITS.nameLength} characters.`);
  if (source.elements.has(name)) throw new Refusal(`${name} is already in use.`);
}

/** The stem and the first number that make a name which nothing in the text uses or refers to. */
export function freeName({ text }: Source, stem: string): string {
  const words = new Set(text.match(/\w+/g));
  let number = 1;
  while (words.has(stem + number)) number++;
  return stem + number;
}
