import { expect, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 2; };
Redundancy Late { width: 16; height: 1; cost: 5; };
Placement P { source: Rows; target: M; };
Placement Q { source: Late; target: M; };
`;

test("a second log is repaired around the results of the first", async ({ ide, page }) => {
  const region = (name: string) => page.getByRole("region", { name, exact: true });
  const choose = async (menu: string, item: RegExp, name: string, text: string | Buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), ide.menu(menu, item)]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  };
  await ide.open("late.rml", Buffer.from(MODEL));
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "sort.csv": "die,row,col\na,2,4\nb,3,5\nz,7,7\n" });
  await expect(region("Yield")).toContainText("100% yield of 3 dies");
  const sorted = await ide.downloadBy(() => ide.menu("Export", "Results as CSV"));

  await ide.menu("Insertions", "Hold spares back…");
  await ide.fill({ Rows: "3" });
  await expect(page.getByRole("alert")).toHaveText("Give Rows a whole number from 0 to 2.");
  await ide.answer("Hold back", { Rows: "2" });
  await expect(region("Repairs")).toContainText("Late[0] M row 2");
  await ide.menu("Holding back 2 of Rows", "Hold spares back…");
  await ide.answer("Hold back", { Rows: "0" });
  await expect(region("Repairs")).toContainText("Rows[0] M row 2");

  await choose("Insertions", /^Use as the earlier/, "final.csv", "die,row,col\nc,9,9\n");
  await expect(page.getByRole("dialog")).toContainText('Die "c" is not in the earlier results');
  await page.keyboard.press("Escape");
  // Die b fails under its earlier copy.
  await choose("Insertions", /^Use as the earlier/, "final.csv", "die,row,col\na,9,9\nb,3,1\n");
  await ide.answer("Done");
  await expect(region("Repairs")).toContainText("Rows[1] M row 9");
  await expect(region("Spare usage")).toContainText("2 of 2, 1 earlier");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await page.reload();
  await page.getByRole("tab", { name: "Repair" }).click();
  await page.getByRole("option", { name: /^b unrepairable/ }).click();
  await expect(region("Earlier repairs")).toContainText("Rows[0] M row 3");
  await expect(region("Explanation")).toContainText("under the earlier repair Rows[0]");

  await ide.menu("After sort.csv", "Forget the earlier results");
  await expect(region("Die")).toContainText("Cost 1");
  await choose("Insertions", /^Add earlier/, "odd.csv", sorted.buffer.toString().replaceAll("Rows", "Gone"));
  await expect(page.getByRole("dialog")).toContainText('The earlier repairs of die "a" do not fit the model');
  await page.keyboard.press("Escape");
  await choose("Insertions", /^Add earlier/, "results.csv", sorted.buffer);
  await expect(region("Die")).toContainText("unrepairable");

  await page.getByRole("tab", { name: "Diagram" }).click();
  await ide.node("Late").click();
  await expect(ide.field("Overrides")).toHaveAccessibleDescription(/earlier insertion/);
  await ide.set("Overrides", "Rows");
  await page.getByRole("tab", { name: "Repair" }).click();
  await expect(region("Repairs")).toContainText("Late[0] M row 3");

  // Die z had no failure in the second log, and still has its copy from the first.
  await choose("After results.csv", /^Use as the earlier/, "field.csv", "die,row,col\nz,1,1\n");
  await ide.answer("Done");
  await expect(region("Earlier repairs")).toContainText("Rows[0] M row 7");

  // Dies that were lost are left out only on the user's word.
  const resultsOf = (dies) =>
    Object.entries(dies)
      .map(([die, status]) => JSON.stringify({ die, status, repairs: [] }))
      .join("\n");
  await ide.menu(await page.getByRole("button", { name: /^After / }).innerText(), "Forget the earlier results");
  await choose("Insertions", /^Add earlier/, "lost.jsonl", resultsOf({ z: "unrepairable" }));
  await expect(page.getByRole("dialog")).toContainText('Die "z" was unrepairable');
  await page.keyboard.press("Escape");
  await ide.menu("field.csv", /^Close/);
  await ide.importFails({ "hot.csv": "die,row,col\na,1,1\nb,2,2\nc,3,3\nd,4,4\n" });
  await page.getByRole("option", { name: /^c repaired/ }).click();
  for (const [answer, left] of [
    ["Cancel", "4 dies"],
    ["Leave out 2 dies", "2 dies"],
  ]) {
    await choose(
      "Insertions",
      /^Add earlier/,
      "lost.jsonl",
      resultsOf({ a: "unrepairable", b: "good", c: "unsolved", d: "good" }),
    );
    await expect(page.getByRole("dialog")).toContainText('no repair to build on for "a" and "c"');
    await ide.answer(answer);
    await expect(region("Yield")).toContainText(`yield of ${left}`);
  }
  await expect(region("Die").getByRole("heading")).toHaveText("b");
});
