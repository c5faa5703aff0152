import { expect, test } from "./testing/ide.ts";

const BANK = `Module Bank {
  Memory M { width: 8; height: 8; };
  Redundancy Rows { width: 8; height: 1; };
  Placement P { source: Rows; target: Mm; };
};`;

test("a problem in an imported file opens that file, and mending it mends the importer", async ({ ide, page }) => {
  await ide.open("top.rml", Buffer.from('Import "bank.rml";\nInstance B { module: Bank; count: 4; };'));
  await expect(ide.pane("problems")).toContainText("Cannot read the file 'bank.rml'");
  await ide.open("bank.rml", Buffer.from(BANK));
  await ide.menu("bank.rml: switch file", "top.rml");
  await expect(ide.pane("problems").getByRole("listitem")).toHaveText([/called 'Mm'.*bank\.rml:4:39/]);

  await ide.pane("problems").getByRole("button").click();
  await expect(ide.button("bank.rml: switch file")).toBeVisible();
  await page.keyboard.type("M");
  await ide.expectNoProblems();
  await ide.menu("bank.rml: switch file", "top.rml");
  await expect(ide.lines()).toContainText("Import");
  await ide.expectNoProblems();
});

test("a rename in the diagram reaches the files that import the module", async ({ ide }) => {
  const top = `Import "bank.rml";
Instance B { module: Bank; count: 4; };
Redundancy Pool { width: 8; height: 1; };
Placement Shared { source: Pool; target: B[*].M; };`;
  await ide.open("bank.rml", Buffer.from(BANK.replace("Mm", "M")));
  await ide.open("top.rml", Buffer.from(top));
  await ide.node("B").dblclick();
  await ide.node("M").click();
  await ide.set("Name", "Cells");
  await ide.menu("bank.rml: switch file", "top.rml");
  expect(await ide.text()).toBe(top.replace("].M", "].Cells"));
});
