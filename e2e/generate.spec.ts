import { execFileSync } from "node:child_process";
import { unzipSync } from "fflate";
import { expect, test } from "./testing/ide.ts";

async function downloadCode(ide) {
  const files = Object.entries(unzipSync((await ide.download("Download code as zip")).buffer));
  return new Map(files.map(([path, bytes]) => [path.replace(/^.*?\//, ""), Buffer.from(bytes).toString()]));
}

test("C and Verilog show their main files first, and download what they list", async ({ ide }) => {
  await ide.newModel("Rows and columns");
  await ide.button("Generate").click();
  const pane = ide.pane("generate");
  const tabs = pane.getByRole("tab");
  await expect(pane.getByRole("tab", { selected: true })).toHaveText(/^repair\.c [\d,]+ lines, [\d.]+ KiB$/);
  await expect(pane.getByLabel("ECC", { exact: true })).toHaveCount(0);

  const prefix = pane.getByLabel("Prefix", { exact: true });
  await prefix.fill("2nd bank");
  await prefix.press("Enter");
  await expect(prefix).toHaveAccessibleDescription(/starts with a letter/);
  await prefix.fill("sram");
  await prefix.press("Enter");
  await tabs.nth(1).click();
  await expect(pane.locator(".view-lines")).toContainText(/sram_|SRAM_/);
  const code = await downloadCode(ide);
  const header = code.get("repair.h");
  expect(header).toContain("SRAM_REPAIR_H");
  await expect(tabs.nth(1)).toContainText(`repair.h ${header.match(/\n/g).length} lines`);

  const [faults, workspace] = [pane.getByLabel("Most faults in a die"), pane.getByLabel("Workspace")];
  const shownBytes = async () => Number(/\((.+) bytes/.exec(await workspace.textContent())[1].replaceAll(",", ""));
  const before = await shownBytes();
  await faults.fill("50000");
  await faults.press("Enter");
  await expect.poll(shownBytes).toBeGreaterThan(before);
  const main = '#include <stdio.h>\nint main(void) { printf("%zu", sram_workspace_size(50000)); }';
  const input = code.get("repair.c").replace('#include "repair.h"', () => header) + main;
  const program = test.info().outputPath("size");
  execFileSync(process.env.CC ?? "cc", ["-xc", "-", "-o", program], { input });
  const share = Number(execFileSync(program)) / (await shownBytes());
  expect(share).toBeLessThanOrEqual(1);
  expect(share).toBeGreaterThan(0.5);

  await pane.getByLabel("Target", { exact: true }).selectOption("verilog");
  await expect(pane.getByRole("tab", { selected: true })).toContainText("respare_repair.v");
  await expect(prefix.or(faults)).toHaveCount(0);
  const texts = await downloadCode(ide);
  expect(new Set(texts.keys())).toEqual(new Set((await tabs.allTextContents()).map((title) => title.split(" ")[0])));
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
  await expect(pane.getByRole("tab").first()).toContainText("repair.c");
  await expect(pane.locator(".banner")).toHaveCount(0);
});
