import { type ReactElement, type ReactNode, useMemo } from "react";
import { figure } from "../../../../base/figures.ts";
import type { FailMap } from "../../../../faults/die.ts";
import { byBlock } from "../../../../faults/fail-map.ts";
import type { Rectangle } from "../../../../model/device.ts";
import type { Plan } from "../map/plan.ts";
import { cellCount } from "../work/packed.ts";
import { Fold } from "./fold.tsx";
import { type Place, Places } from "./repair-list.tsx";
import { runInWords, runsOf } from "./runs.ts";

/** So many cells are listed without being asked for. */
const FEW = 8;

interface CellsProps {
  plan: Plan;
  cells: FailMap;
  onGo(areas: Rectangle[]): void;
}

function Runs({ plan, cells, onGo }: CellsProps): ReactElement {
  const memory = plan.blocks[cells[0]];
  const runs = useMemo(() => runsOf(cells, memory), [cells, memory]);
  const placeAt = (index: number): Place => {
    const run = runs[index];
    const text = runInWords(run, memory);
    return { key: text, text, go: () => onGo([{ ...run, row: memory.row + run.row, col: memory.col + run.col }]) };
  };
  return <Places count={runs.length} placeAt={placeAt} />;
}

function ByMemory({ plan, cells, onGo }: CellsProps): ReactNode {
  const memories = useMemo(() => [...byBlock(cells)].sort(([a], [b]) => a - b), [cells]);
  return memories.map(([block, own]) => {
    const { name } = plan.blocks[block];
    const list = (): ReactElement => <Runs plan={plan} cells={own} onGo={onGo} />;
    return cellCount(cells) > FEW ? (
      <Fold key={name} name={<span>{name}</span>} note={figure(cellCount(own))}>
        {list}
      </Fold>
    ) : (
      <div key={name}>
        <p>{name}</p>
        {list()}
      </div>
    );
  });
}

interface LeftCellsProps extends CellsProps {
  title: string;
  /** The `data-key` of their mark on the map. */
  mark: string;
}

/** Cells that no spare covers: a count that opens into one for each memory, and that into its cells. */
export function LeftCells({ title, mark, ...props }: LeftCellsProps): ReactElement {
  const heading = <h3 data-key={mark}>{title}</h3>;
  const count = cellCount(props.cells);
  return (
    <section aria-label={title}>
      {count > FEW ? (
        <Fold name={heading} note={figure(count)}>
          {() => <ByMemory {...props} />}
        </Fold>
      ) : (
        <>
          {heading}
          <ByMemory {...props} />
        </>
      )}
    </section>
  );
}
