import type { ReactElement } from "react";
import type { Diagnostic } from "../../../language/diagnostic.ts";
import { mayHold } from "../../../language/edits/add.ts";
import { allEnds } from "../../../language/edits/ends.ts";
import { writtenValue } from "../../../language/edits/outline.ts";
import type { PropertySchema } from "../../../language/schema.ts";
import type { Declaration } from "../../../language/syntax.ts";
import { attempt } from "../../document/perform.ts";
import { useSource } from "../../document/shown.ts";
import { EndFields } from "../../shared/end-fields.tsx";
import { SelectField, TextField } from "../../ui/field.tsx";
import { labelOf } from "../../ui/label-of.ts";
import { NumberField } from "./number-field.tsx";

interface PropertyFieldProps {
  element: string;
  declaration: Declaration;
  schema: PropertySchema;
  problem?: Diagnostic;
}

const PLACEMENT_HINT = "Where it may sit, by column x and row y. For example: y % 2 == 0";
const SHAPES_HINT = "Such as (AX/XX, 4x1 + 4x1@(0, 8)) or masks(2)";
const OF_HINT = "The spares whose placed copies count. To add one, drag from the limit's + onto it";
const FUSED_HINT = "The spares whose copies have these words";
const WORD_HINT = "Most significant first, as in 1, mem[1:0], ~y[9:0]";
const OVERRIDES_HINT = "The spares whose copies from an earlier insertion it can repair. For example: (Rows, Late)";
const CONSTRAINT_HINT = "What must hold between a source copy RS and a target copy RT. For example: RS_y[8] == RT_y[8]";

/** The control for one property, chosen by its type in the schema. */
export function PropertyField({ element, declaration, schema, problem }: PropertyFieldProps): ReactElement {
  const source = useSource();
  const { key } = schema;
  const field = {
    label: labelOf(key),
    value: writtenValue(declaration, key).replace(/\s+/g, " "),
    problem,
    onCommit: (value: string) => attempt({ type: "set-property", element, key, value }),
  };
  switch (schema.type) {
    case "reference": {
      const ends = allEnds(source).filter(({ kind }) => kind === schema.to);
      return <EndFields {...field} path={field.value} ends={ends} />;
    }
    case "module":
      return <SelectField {...field} options={[...source.modules().keys()].filter((name) => mayHold(source, name))} />;
    case "choice":
      // Where the default is warned of, it is not shown as chosen, so that it can be.
      return (
        <SelectField {...field} value={field.value || (!problem && schema.default) || ""} options={schema.choices} />
      );
    case "expression": {
      const [placeholder, hint] =
        declaration.kind === "Placement" ? ["anywhere", PLACEMENT_HINT] : ["always true", CONSTRAINT_HINT];
      return <TextField {...field} name={key} placeholder={placeholder} hint={hint} wide />;
    }
    case "position":
      return <TextField {...field} name={key} placeholder="free or (M,x,y)" />;
    case "shapes":
      return <TextField {...field} name={key} placeholder="its own rectangle" hint={SHAPES_HINT} wide />;
    case "shape":
      return <TextField {...field} name={key} placeholder="any" />;
    case "references":
      if (key === "overrides") return <TextField {...field} name={key} placeholder="none" hint={OVERRIDES_HINT} wide />;
      return (
        <TextField
          {...field}
          name={key}
          placeholder="(Rows, B[*].Cols)"
          hint={declaration.kind === "Fuses" ? FUSED_HINT : OF_HINT}
          wide
        />
      );
    case "per":
      return <TextField {...field} name={key} placeholder="whole device, or memory, or y / 512" />;
    case "word":
      return <TextField {...field} name={key} placeholder="1, y[9:0]" hint={WORD_HINT} wide />;
    case "integer":
      return (
        <NumberField
          {...field}
          name={key}
          placeholder={schema.default ?? (schema.required ? "" : /^(ecc|slots)/.test(key) ? "none" : "automatic")}
        />
      );
  }
}
