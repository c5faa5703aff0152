import { languages } from "monaco-editor/editor";
import { KEYWORDS } from "../../../language/schema.ts";
import { VARIABLES } from "../../../language/services/expression-words.ts";

export const LANGUAGE_ID = "rml";

languages.register({ id: LANGUAGE_ID });

languages.setLanguageConfiguration(LANGUAGE_ID, {
  comments: { lineComment: "//", blockComment: ["/*", "*/"] },
  brackets: [
    ["{", "}"],
    ["(", ")"],
    ["[", "]"],
  ],
  colorizedBracketPairs: [],
  wordPattern: /\w+/g,
  autoClosingPairs: ["{}", "()", "[]", '""'].map(([open, close]) => ({ open, close, notIn: ["comment"] })),
});

const BUILT_IN = [...Object.values(VARIABLES).flatMap((variables) => [...variables.keys()]), "index", "false"];

languages.setMonarchTokensProvider(LANGUAGE_ID, {
  ignoreCase: true,
  tokenizer: {
    root: [
      { include: "@comments" },
      [/(?:expression|per|word)(?=\s*:)/, "attribute", "@expression"],
      [/["“”][^"“”]*["“”]?/, "string"],
      [/(module)(\s*)(:)(\s*)([a-z_]\w*\b(?!\s*:))/, ["attribute", "", "delimiter", "", "type"]],
      [/[a-z_]\w*(?=\s*:)/, "attribute"],
      [/(module)(\s+)([a-z_]\w*)/, ["keyword", "", "type"]],
      // No word is reserved: in `limit / 2` or `(Memory, 0, 0)` it is a name.
      [new RegExp(`(?:${KEYWORDS.join("|")})\\b(?=\\s*(?:[\\w"“{]|/[/*]|$))`), "keyword"],
      [/index\b(?!\s*[.{])/, "variable"],
      [/[a-z_]\w*/, "identifier"],
      [/0x[\da-f]+|0b[01]+|\d+(?:[x×]\d*)?/, "number"],
      [/[{}()[\];:,.]/, "delimiter"],
      [/[-+*/%@]/, "operator"],
    ],
    // Quotes are optional, so an expression runs to the next punctuation or property. `y[top:0]` holds none.
    expression: [
      { include: "@comments" },
      [/[;{}]|[a-z_]\w*\s*:(?![^[;]*\])/, "@rematch", "@pop"],
      [new RegExp(`(?:${BUILT_IN.join("|")})\\b`), "variable"],
      [/[a-z_]\w*/, "identifier"],
      [/0x[\da-f]+|0b[01]+|\d+/, "number"],
      [/["“”()[\]:.,]/, "delimiter"],
      [/[-+*/%<>=!&|^·⊕~]/, "operator"],
    ],
    comments: [
      [/\/\/.*/, "comment"],
      [/\/\*/, "comment", "@comment"],
    ],
    comment: [
      [/\*\//, "comment", "@pop"],
      [/[^*]+|\*/, "comment"],
    ],
  },
});
