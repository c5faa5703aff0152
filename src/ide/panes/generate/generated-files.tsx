import { type ReactElement, useState } from "react";
import { amount } from "../../../base/figures.ts";
import type { GeneratedFile } from "../../../codegen/generate.ts";
import { TabPanel, Tabs } from "../../ui/tabs.tsx";
import { CodeView } from "./code-view.tsx";
import { bytesInWords } from "./sizes.ts";

/** What a user takes away, of each target that has more beside it. */
const MAIN_FILES = ["repair.c", "repair.h", "respare_repair.v"];

function MainTitle({ path, text }: GeneratedFile): ReactElement {
  const lines = amount(text.trimEnd().split("\n").length, "line");
  return (
    <span className="main-file">
      {path} <small>{`${lines}, ${bytesInWords(new Blob([text]).size)}`}</small>
    </span>
  );
}

export function GeneratedFiles({ files }: { files: readonly GeneratedFile[] }): ReactElement {
  const [wanted, setWanted] = useState<string>();
  const main = MAIN_FILES.flatMap((name) => files.filter(({ path }) => path === name));
  const others = files.filter((file) => !main.includes(file));
  const shown = files.find(({ path }) => path === wanted) ?? main[0] ?? files[0];
  const tabs = [
    ...main.map((file) => ({ id: file.path, title: <MainTitle {...file} /> })),
    ...others.map(({ path }) => ({ id: path, title: path })),
  ];
  return (
    <Tabs label="Generated files" orientation="vertical" tabs={tabs} active={shown.path} onChange={setWanted}>
      <TabPanel id={shown.path}>
        <CodeView key={shown.path} {...shown} />
      </TabPanel>
    </Tabs>
  );
}
