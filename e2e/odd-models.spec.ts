import { expect, test } from "./testing/ide.ts";

test("typographic quotes read like plain ones", async ({ ide }) => {
  const model = `Memory M { width: 8; height: 8; };
Redundancy R { width: 8; height: 1; };
Placement Quoted { source: R; target: M; expression: “y < 8”; };`;
  await ide.open("quotes.rml", Buffer.from(model));
  await expect(ide.link("Quoted")).toHaveText("y < 8");
  await ide.expectNoProblems();
});

test("a small file that would expand to a billion blocks is refused", async ({ ide }) => {
  const model = `Module A { Memory M { width: 8; height: 8; }; };
Module B { Instance I { module: A; count: 1000; }; };
Module C { Instance I { module: B; count: 1000; }; };
Instance Top { module: C; count: 1000; };`;
  await ide.open("billion.rml", Buffer.from(model));
  await expect(ide.pane("problems")).toContainText(/would have [\d,]+ blocks; the limit is/);
  await expect(ide.node("Top")).toBeVisible();
});

test("a file is coloured as soon as it is opened, and again in the other theme", async ({ ide, page }) => {
  await ide.open("colours.rml", Buffer.from("Memory M { width: 12345; height: 8; };"));
  const number = ide.lines().getByText("12345", { exact: true });
  await expect(number).toHaveCSS("color", "rgb(168, 80, 11)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(number).toHaveCSS("color", "rgb(240, 171, 114)");
});
