import type { ReactElement } from "react";
import { Button } from "../../../ui/button.tsx";
import type { Answer } from "./runner.ts";

/** What stands in for an answer that has not come. */
export function Waiting({ answer, children }: { answer: Answer<unknown>; children: string }): ReactElement | null {
  const { failure, cancel, retry } = answer;
  if (failure) return <p className="repair-breach">{failure}</p>;
  if (!cancel && !retry) return null;
  return (
    <div className={`repair-line ${cancel ? "loading" : ""}`}>
      <p className="spacer repair-note">{cancel ? children : "Cancelled."}</p>
      <Button variant="outline" onClick={cancel ?? retry}>
        {cancel ? "Cancel" : "Resume"}
      </Button>
    </div>
  );
}
