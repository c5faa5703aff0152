import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { Mapping } from "../../faults/mapping/mapping.ts";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { CONTENTS, draftOf, mappingOf, PLACES } from "./draft.ts";
import type { ImportJob } from "./import-lot.tsx";
import { MappingForm } from "./mapping-form.tsx";
import { MappingPreview } from "./mapping-preview.tsx";
import type { Preview } from "./preview.ts";
import { SavedMappings } from "./saved-mappings.tsx";

interface Props {
  job: ImportJob;
  file: File;
  /** The mapping that was last tried, and why it failed. */
  mapping: Mapping;
  problem?: string;
  onImport(mapping: Mapping): void;
}

export function MappingDialog({ job, file, mapping: tried, problem, onImport }: Props): ReactElement {
  const [first] = useState(() => draftOf(tried));
  const [draft, setDraft] = useState(first);
  const mapping = useMemo(() => mappingOf(draft), [draft]);
  const [shown, setShown] = useState<{ of: Mapping; preview?: Preview }>();
  useEffect(() => {
    let current = true;
    void job.importer
      .preview(job.device, file, mapping)
      .then((preview) => current && setShown({ of: mapping, preview }));
    return () => {
      current = false;
    };
  }, [job, file, mapping]);

  // A choice whose field is still empty leaves no trace in the mapping, and would be passed over without a word.
  const blank = [...PLACES[draft.place], ...CONTENTS[draft.content]].find(
    (field) => !["row", "col", "mux"].includes(field) && !(field in mapping),
  );
  const preview =
    shown?.preview && blank ? { ...shown.preview, problem: { field: blank, message: "Fill this in" } } : shown?.preview;
  const sound = shown?.of === mapping && !preview?.problem;

  return (
    <Dialog
      wide
      title="Map the columns"
      description={`Say how to read ${file.name}. Fields left empty go by the usual headings.`}
      actions={
        <Button variant="primary" disabled={!sound} onClick={() => onImport(mapping)}>
          Import
        </Button>
      }
    >
      {problem && draft === first && !preview?.problem && shown && <Banner>{problem}</Banner>}
      <div className="mapping dialog-body">
        <MappingForm draft={draft} preview={preview} onChange={setDraft} />
        <MappingPreview preview={preview} />
      </div>
      <SavedMappings
        log={file.name}
        mapping={preview?.problem?.field ? undefined : mapping}
        onLoad={(loaded) => setDraft(draftOf(loaded))}
      />
    </Dialog>
  );
}
