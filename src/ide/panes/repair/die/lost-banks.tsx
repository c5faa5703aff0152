import { type ReactElement, useMemo } from "react";
import { shortList } from "../../../../base/words.ts";
import type { Device, Rectangle } from "../../../../model/device.ts";
import type { Choice } from "../../../lots/store.ts";
import { copyOf, type Failures } from "../../../shared/failures.ts";
import type { Answer } from "../../../workers/use-answer.ts";
import { Waiting } from "../../../workers/waiting.tsx";
import type { Plan } from "../map/plan.ts";
import type { Losses } from "../work/losing-banks.ts";
import { type RepairQuestion, useRepairer } from "../work/repairer.ts";
import { type Place, Places } from "./repair-list.tsx";

/** With fewer memories, the explanation says as much. */
const FEWEST_BANKS = 5;

export function useLosses(device: Device, choice: Choice, failures: Failures | undefined): Answer<Losses> {
  const asked = device.memories.length >= FEWEST_BANKS ? failures : undefined;
  const question = useMemo(
    (): RepairQuestion<Losses> | undefined => asked && ((repairer) => repairer.losses(choice, copyOf(asked))),
    [choice, asked],
  );
  return useRepairer(device, question);
}

interface LostBanksProps {
  plan: Plan;
  answer: Answer<Losses>;
  onGo(areas: Rectangle[]): void;
}

export function LostBanks({ plan, answer, onGo }: LostBanksProps): ReactElement {
  const sets = answer.value?.sets;
  if (!sets?.length) return <Waiting answer={answer}>Looking for the banks that lose the die…</Waiting>;
  const placeAt = (index: number): Place => {
    const banks = sets[index].map((bank) => plan.blocks[bank]);
    const names = banks.map(({ name }) => name);
    const name = shortList(names, "and");
    return { key: name, name, text: banks.length > 1 ? "together" : "alone", go: () => onGo(banks) };
  };
  return (
    <section aria-label="Banks that lose the die">
      <h3 data-key="hard">Banks that lose the die</h3>
      <Places count={sets.length} placeAt={placeAt} />
    </section>
  );
}
