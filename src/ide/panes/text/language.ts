import { languages } from "monaco-editor/editor";
import { KEYWORDS } from "../../../language/schema.ts";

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
  autoClosingPairs: ["{}", "()", "[]", '""'].map(([open, close]) => ({ open, close, notIn: ["comment"] })),
});

languages.setMonarchTokensProvider(LANGUAGE_ID, {
  ignoreCase: true,
  tokenizer: {
    root: [
      [/\/\/.*/, "comment"],
      [/\/\*/, "comment", "@comment"],
      [/["“”][^"“”]*["“”]?/, "string"],
      [/[a-z_]\w*(?=\s*:)/, "attribute"],
      [new RegExp(`(?:${KEYWORDS.join("|")})\\b(?!\\s*;)`), "keyword"],
      [/[a-z_]\w*/, "identifier"],
      [/0x[\da-f]+|\d+/, "number"],
      [/[{}();:,]/, "delimiter"],
    ],
    comment: [
      [/\*\//, "comment", "@pop"],
      [/[^*]+|\*/, "comment"],
    ],
  },
});
