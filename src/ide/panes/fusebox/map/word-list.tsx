import { type CSSProperties, type ReactElement, useLayoutEffect, useMemo, useRef, useState } from "react";
import { figure } from "../../../../base/figures.ts";
import type { FuseBank } from "../../../../model/device.ts";
import { placeOf } from "../../../lots/wording.ts";
import { isSameCopy, useMarkedRepair } from "../../../shared/marked-repair.ts";
import { spansOf } from "./field-table.tsx";
import type { ShownWord } from "./words.ts";

const ROW_HEIGHT = 24;
const HEADINGS = ["At", "Word", "Bits", "Repair"];
const ORIGINS = { model: ", by the model", earlier: ", earlier", new: "" };

function repairInWords({ name, copy, origin = "new" }: ShownWord): string {
  if (!copy) return "unused";
  const own = `${copy.spare}[${copy.index}]`;
  const place = placeOf(copy.memory, copy.row, copy.col) + (copy.shape ? ` as ${copy.shape}` : "");
  return (own === name ? place : `${own} ${place}`) + ORIGINS[origin];
}

/** Only a window's height of rows is in the page, so the columns' widths are counted in characters. */
export function WordList({ banks, words }: { banks: readonly FuseBank[]; words: readonly ShownWord[] }): ReactElement {
  const copy = useMarkedRepair();
  const [scrolled, setScrolled] = useState(0);
  const scroller = useRef<HTMLDivElement>(null);
  const spans = useMemo(() => banks.map(spansOf), [banks]);
  const marked = useMemo(() => words.findIndex((word) => isSameCopy(word.copy, copy)), [words, copy]);
  const columns = useMemo(() => {
    const widest = (lengthOf: (word: ShownWord) => number): number =>
      words.reduce((most, word) => Math.max(most, lengthOf(word)), 4);
    const widths = [
      figure(words.at(-1)?.at ?? 0).length + 1,
      widest(({ name }) => name.length),
      widest(({ bits, bank }) => bits.length + spans[bank].length - 1),
      widest((word) => repairInWords(word).length),
    ];
    return widths.map((width) => `${width}ch`).join(" ");
  }, [words, spans]);
  useLayoutEffect(() => {
    const list = scroller.current;
    if (list && marked >= 0) list.scrollTop = (marked + 1) * ROW_HEIGHT - list.clientHeight / 2;
  }, [marked]);
  const first = Math.max(0, Math.min(scrolled, words.length) - 5);
  const inSight = words.slice(first, first + Math.ceil(screen.height / ROW_HEIGHT) + 10);
  return (
    <div
      ref={scroller}
      className="fuse-words"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keys scroll it
      tabIndex={0}
      style={{ "--columns": columns, "--row": `${ROW_HEIGHT}px` } as CSSProperties}
      onScroll={(event) => setScrolled(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <table
        aria-label="Fuse words"
        aria-rowcount={words.length + 1}
        style={{ paddingBottom: (words.length - first - inSight.length) * ROW_HEIGHT }}
      >
        <thead>
          <tr aria-rowindex={1}>
            {HEADINGS.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody style={{ paddingTop: first * ROW_HEIGHT }}>
          {inSight.map((word, at) => (
            <tr
              key={word.at}
              aria-rowindex={first + at + 2}
              aria-current={first + at === marked || undefined}
              data-origin={word.origin}
            >
              <td>{figure(word.at)}</td>
              <td>{word.name}</td>
              <td>{spans[word.bank].map((span) => word.bits.slice(...span)).join(" ")}</td>
              <td>{repairInWords(word)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
