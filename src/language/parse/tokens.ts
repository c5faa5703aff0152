import { ExternalTokenizer, type InputStream, type Stack } from "@lezer/lr";
import {
  ImportKeyword,
  Keyword,
  keyWord,
  Missing,
  ModuleKeyword,
  nameWord,
  Word,
} from "../../../grammar/model.grammar.terms";
import { keywordOf } from "../schema.ts";

function characterAt(input: InputStream, offset: number): string {
  const code = input.peek(offset);
  return code < 0 ? "" : String.fromCharCode(code);
}

/** The word that starts at an offset from the stream's position, or "". */
function wordAt(input: InputStream, offset: number): string {
  let word = "";
  for (let next = characterAt(input, offset); /\w/.test(next); next = characterAt(input, offset + word.length)) {
    if (word === "" && /\d/.test(next)) break;
    word += next;
  }
  return word;
}

/** The first offset from `start` that is neither space nor comment. */
function skipBlanks(input: InputStream, start: number): number {
  const pairAt = (offset: number): string => characterAt(input, offset) + characterAt(input, offset + 1);
  let at = start;
  for (;;) {
    const next = characterAt(input, at);
    if (/\s/.test(next)) {
      at++;
    } else if (next === "/" && pairAt(at) === "//") {
      while (/[^\r\n]/.test(characterAt(input, at))) at++;
    } else if (next === "/" && pairAt(at) === "/*") {
      at += 2;
      while (input.peek(at) >= 0 && pairAt(at) !== "*/") at++;
      at += 2;
    } else {
      return at;
    }
  }
}

function classify(word: string, input: InputStream, stack: Stack): number {
  const next = skipBlanks(input, word.length);
  if (characterAt(input, next) === ":") return keyWord;
  const keyword = keywordOf(word);
  const term = keyword === "Module" ? ModuleKeyword : keyword === "Import" ? ImportKeyword : Keyword;
  if (stack.canShift(Keyword)) return term;

  const inHeading = stack.canShift(nameWord);
  if (keyword) {
    // A heading inside a declaration means that the declaration was never closed.
    const name = wordAt(input, next);
    const opens = characterAt(input, skipBlanks(input, next + name.length)) === "{";
    if (opens && (name !== "" || !inHeading)) return term;
  }
  return inHeading ? nameWord : Word;
}

export const words = new ExternalTokenizer(
  (input, stack) => {
    const word = wordAt(input, 0);
    if (word !== "") input.acceptToken(classify(word, input, stack), word.length);
  },
  { contextual: true },
);

/** Runs only where the next real token does not fit. */
export const missing = new ExternalTokenizer(
  (input, stack) => {
    if (stack.canShift(Missing)) input.acceptToken(Missing);
  },
  { contextual: true, fallback: true },
);
