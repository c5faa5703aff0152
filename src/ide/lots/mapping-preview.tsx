import type { ReactElement } from "react";
import type { Preview } from "./preview.ts";

const HEADINGS = ["Die", "Memory", "Row", "Column"];

/** The start of the file, over the cells that are read from it. */
export function MappingPreview({ preview }: { preview: Preview | undefined }): ReactElement {
  const { lines = [], cells = [], notes = [], problem } = preview ?? {};
  return (
    <div className="mapping-preview">
      <h3>The file starts</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section aria-label="Start of the file" tabIndex={0}>
        <ol>
          {[...lines.entries()].map(([at, line]) => (
            <li key={at} data-faulty={at + 1 === problem?.line || undefined}>
              {line}
            </li>
          ))}
        </ol>
      </section>
      <h3>It reads as</h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section aria-label="Cells read" tabIndex={0}>
        {problem ? (
          <p role="status">
            {problem.line ? `Line ${problem.line}: ${problem.message}.` : "Nothing, until the marked field is mended."}
          </p>
        ) : (
          <table>
            <thead>
              <tr>
                {HEADINGS.map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {[...cells.entries()].map(([at, cell]) => (
                <tr key={at}>
                  {HEADINGS.map((heading, column) => (
                    <td key={heading}>{cell[column]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </section>
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
    </div>
  );
}
