import { type ReactElement, useMemo } from "react";
import { amount } from "../../../base/figures.ts";
import { dieRefuser, FIRST_FEATURES } from "../../../faults/features.ts";
import { MAX_SEED } from "../../../faults/models/stream.ts";
import { useCheck } from "../../../ide/document/check.ts";
import { fitterFor } from "../../../ide/lots/fit.ts";
import { shownLot, useLots } from "../../../ide/lots/store.ts";
import { SelectField, TextField } from "../../../ide/ui/field.tsx";
import { type Mesh, meshOf, meshRefusal, randomMesh } from "../degraded/mesh.ts";
import { useDraft } from "./store.ts";

/** A fault map and the fields that choose it. `key` differs from map to map. Without a mesh, `lack` says why. */
export interface Source {
  fields: ReactElement[];
  key: string;
  mesh?: Mesh;
  lack?: string;
}

const NUMBERS = [
  { name: "height", label: "Rows", least: 1, most: 256 },
  { name: "width", label: "Columns", least: 1, most: 256 },
  { name: "percent", label: "Faulty (%)", least: 0, most: 100 },
  { name: "seed", label: "Seed", least: 0, most: MAX_SEED },
] as const;

export function useRandomSource(): Source {
  const draft = useDraft();
  const { width, height, percent, seed } = draft;
  const mesh = useMemo(() => randomMesh({ width, height }, percent / 100, seed), [width, height, percent, seed]);
  const fields = NUMBERS.map(({ name, label, least, most }) => {
    const [form, kind] = name === "percent" ? [/^\d*\.?\d+$/, "number"] : [/^\d+$/, "whole number"];
    const commit = (text: string): string | undefined => {
      if (!form.test(text) || Number(text) < least || Number(text) > most)
        return `Give a ${kind} from ${least} to ${most}.`;
      return void useDraft.setState({ [name]: Number(text) });
    };
    return <TextField key={name} label={label} value={String(draft[name])} onCommit={commit} />;
  });
  return { fields, key: [width, height, percent, seed].join(), mesh };
}

export function useLotSource(): Source {
  const draft = useDraft();
  const device = useCheck((check) => check.device);
  const [lot, selected] = [useLots(shownLot), useLots((bench) => bench.selected)];
  const die = lot?.dies.find(({ name }) => name === draft.die) ?? lot?.dies[selected];
  const names = device?.memories.map(({ name }) => name) ?? [];
  const at = Math.max(0, names.indexOf(draft.memory ?? ""));
  const memory = device?.memories[at];
  const isWanted = draft.source !== "Random";
  const fitted = useMemo(
    () => (isWanted && device && die ? fitterFor(device)(die) : undefined),
    [isWanted, device, die],
  );
  const refusal = useMemo(
    () => device && fitted && dieRefuser("Mesh routing", [...FIRST_FEATURES, "fuses"], device)(fitted.fails, fitted),
    [device, fitted],
  );
  const lack = fitted?.misfits
    ? `The model has no place for ${amount(fitted.misfits, "failure")} of ${fitted.name}: a block is gone, renamed or smaller.`
    : refusal
      ? `Die ${fitted?.name}: ${refusal}`
      : memory && meshRefusal(memory);
  const mesh = useMemo(
    () => (device && memory && fitted && !lack ? meshOf(device, at, fitted.fails) : undefined),
    [device, memory, at, fitted, lack],
  );
  if (!memory) return { fields: [], key: "", lack: "The model needs a memory and no errors." };
  if (!lot || !die)
    return { fields: [], key: "", lack: "Import fail data in the Repair pane, and its dies appear here." };
  const choose = (name: string): string | undefined =>
    lot.dies.some((each) => each.name === name) ? void useDraft.setState({ die: name }) : "The lot has no such die.";
  const fields = [
    <TextField key="die" label="Die" value={die.name} onCommit={choose} />,
    <SelectField
      key="memory"
      label="Memory"
      value={memory.name}
      options={names}
      onCommit={(name) => void useDraft.setState({ memory: name })}
    />,
  ];
  return { fields, key: [lot.name, die.name, memory.name, memory.width, memory.height].join(), mesh, lack };
}
