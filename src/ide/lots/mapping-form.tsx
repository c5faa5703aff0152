import type { ReactElement } from "react";
import { FieldFrame, SelectField } from "../ui/field.tsx";
import { CONTENTS, type Draft, type Field, PLACES } from "./draft.ts";
import type { Preview } from "./preview.ts";

/** A label and a placeholder. */
const WORDS: Record<Exclude<Field, "base">, [string, string]> = {
  die: ["Die", "By heading, or {Lot}-{Chip}"],
  memory: ["Memory", "By heading, or B[{Bank}].M"],
  row: ["Row", "By heading, or a formula"],
  col: ["Column", "By heading, or a formula"],
  address: ["Address", "A heading or a formula"],
  mask: ["Fail mask", "A heading"],
  read: ["Data read", "A heading"],
  expected: ["Data expected", "A heading"],
  wordBits: ["Bits in a word", ""],
  mux: ["Column multiplex", "1"],
  hex: ["Hex without 0x", "Headings, with commas"],
  scrambleRow: ["Physical row", "row, or row ^ row[3]"],
  scrambleCol: ["Physical column", "col"],
  columns: ["Headings, if it has none", "die, row, col"],
  encoding: ["Encoding", "Detected, or shift_jis"],
};

interface Props {
  draft: Draft;
  preview: Preview | undefined;
  onChange(draft: Draft): void;
}

export function MappingForm({ draft, preview, onChange }: Props): ReactElement {
  const { headings = [], problem } = preview ?? {};
  const set = (field: Field, text: string): undefined =>
    void onChange({ ...draft, texts: { ...draft.texts, [field]: text } });
  const input = (field: keyof typeof WORDS, list?: string): ReactElement => (
    <FieldFrame
      key={field}
      label={WORDS[field][0]}
      wide={field === "address"}
      problem={problem?.field === field ? { severity: "error", message: problem.message } : undefined}
    >
      {(control) => (
        <input
          {...control}
          list={list}
          value={draft.texts[field] ?? ""}
          placeholder={WORDS[field][1]}
          autoComplete="off"
          spellCheck={false}
          onChange={({ target }) => set(field, target.value)}
        />
      )}
    </FieldFrame>
  );
  const choice = (label: string, key: "place" | "content", options: object): ReactElement => (
    <SelectField
      label={label}
      value={draft[key]}
      options={Object.keys(options)}
      onCommit={(value) => void onChange({ ...draft, [key]: value })}
    />
  );

  return (
    <div className="mapping-form">
      <datalist id="mapping-headings">
        {headings.map((heading) => (
          <option key={heading} value={heading.replace(/[^\p{L}\d_ ]+/gu, " ").trim()} />
        ))}
      </datalist>
      <datalist id="mapping-templates">
        {headings.map((heading) => (
          <option key={heading} value={`{${heading}}`} />
        ))}
      </datalist>
      {input("die", "mapping-templates")}
      {input("memory", "mapping-templates")}
      {choice("Place given as", "place", PLACES)}
      {choice("Each line is", "content", CONTENTS)}
      {PLACES[draft.place].map((field) => input(field, "mapping-headings"))}
      {CONTENTS[draft.content].map((field) =>
        input(field, field === "wordBits" || field === "mux" ? undefined : "mapping-headings"),
      )}
      <h3>Numbers, scrambling and text</h3>
      <SelectField
        label="Counted from"
        value={draft.texts.base ?? "0"}
        options={["0", "1"]}
        onCommit={(value) => set("base", value)}
      />
      {input("hex", "mapping-headings")}
      {input("scrambleRow")}
      {input("scrambleCol")}
      {input("columns")}
      {input("encoding")}
    </div>
  );
}
