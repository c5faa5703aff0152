import { unzipSync } from "fflate";
import { expect, test } from "./testing/ide.ts";

test("the Verilog target shows its top module first, and downloads every file that it lists", async ({ ide }) => {
  await ide.newModel("Rows and columns");
  await ide.button("Generate").click();
  const pane = ide.pane("generate");
  await expect(pane.getByRole("tab").first()).toHaveText("repair.h");
  await expect(pane.getByLabel("ECC", { exact: true })).toHaveCount(0);

  await pane.getByLabel("Target", { exact: true }).selectOption("verilog");
  await expect(pane.getByRole("tab", { selected: true })).toHaveText("respare_repair.v");
  const files = Object.entries(unzipSync((await ide.download("Download code as zip")).buffer));
  const texts = new Map(files.map(([path, bytes]) => [path.replace(/^.*?\//, ""), Buffer.from(bytes).toString()]));
  expect(new Set(texts.keys())).toEqual(new Set(await pane.getByRole("tab").allTextContents()));
  expect(texts.get("respare_repair.v")).toMatch(/^module respare_repair\b/m);
  await expect(pane.locator(".view-line").first()).toHaveText(texts.get("respare_repair.v").split("\n")[0]);
});

test("a long generation says so, is cancelled, and starts again at the next change", async ({ ide }) => {
  const banks = `Module Bank { Memory M { width: 8; height: 8; }; Redundancy R { width: 8; height: 1; };
    Placement P { source: R; target: M; }; }; Instance B { module: Bank; count: 20000; };`;
  await ide.open("banks.rml", Buffer.from(banks));
  await ide.button("Generate").click();
  const pane = ide.pane("generate");
  await pane.getByRole("button", { name: "Cancel" }).click();
  await expect(pane.getByRole("status")).toHaveText("Cancelled.Generate again");

  await ide.open("bank.rml", Buffer.from(banks.replace("20000", "2")));
  await expect(pane.getByRole("tab").first()).toHaveText("repair.h");
  await expect(pane.getByRole("status")).toHaveCount(0);
});
