import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "./testing/ide.ts";

const FAILS = `die,memory,row,col
clean
shared,M1,3,17
shared,M1,3,40
shared,M2,9,1
split,M1,3,0
split,M2,600,0
`;

test("a device drawn by mouse becomes C that repairs a fail file", async ({ ide, page }, info) => {
  await test.step("draw two memories and a shared, constrained spare", async () => {
    await ide.newModel();
    await expect(ide.pane("diagram")).toContainText("An empty device");
    await ide.button("Add memory").dragTo(ide.pane("diagram"), { targetPosition: { x: 180, y: 340 } });
    await ide.button("Add memory").dragTo(ide.pane("diagram"), { targetPosition: { x: 560, y: 340 } });
    await ide.button("Add redundancy").click();
    await ide.set("Name", "Rows");
    await ide.set("Count", "2");
    await ide.connect("Rows", "M1");
    await ide.connect("Rows", "M2");
    await ide.connect("Rows", "Rows");
    await expect(ide.link("C1")).toHaveText("always");
    await ide.expectNoProblems();
  });

  await test.step("make an error, find it in all three places, and mend it", async () => {
    await ide.set("Expression", "RS_y[9] == RT_z[9]");
    await expect(ide.link("C1")).toHaveAttribute("data-severity", "error");
    await expect(ide.pane("text").locator(".squiggly-error")).toHaveCount(1);
    await ide.pane("problems").getByRole("button", { name: "RT_z" }).click();
    await page.keyboard.type("RT_y");
    await expect(ide.link("C1")).toHaveText("RS_y[9] == RT_y[9]");
    await ide.expectNoProblems();
  });

  await test.step("export it and import it again", async () => {
    const { buffer } = await ide.download("Save to disk");
    await ide.open("drawn.rml", buffer);
    await expect(ide.button("drawn.rml: switch file")).toBeVisible();
    await expect(page.locator("[data-link]")).toHaveCount(3);
    expect(await ide.text()).toBe(buffer.toString());
  });

  await test.step("download the C, compile it and repair", async () => {
    await ide.button("Generate").click();
    await expect(page.getByRole("tab", { name: "Makefile" })).toBeVisible();
    await expect(ide.pane("generate").locator(".view-lines")).toContainText(/repair/i);
    const { name, buffer } = await ide.download("Download code as zip");
    expect(name).toBe("drawn-exact.zip");
    for (const [path, bytes] of Object.entries(unzipSync(buffer))) {
      mkdirSync(dirname(info.outputPath(path)), { recursive: true });
      writeFileSync(info.outputPath(path), bytes);
    }
    const folder = info.outputPath("drawn-exact");
    execFileSync("make", ["-C", folder]);
    const lines = execFileSync(join(folder, "repair"), { input: FAILS, encoding: "utf8" }).trim().split("\n");
    const [clean, shared, split] = lines.map((line) => JSON.parse(line));
    expect(clean.status).toBe("good");
    expect(shared).toMatchObject({ status: "repaired", optimal: true, cost: 2 });
    expect(shared.repairs.map(({ memory, row }) => `${memory} ${row}`).sort()).toEqual(["M1 3", "M2 9"]);
    // Two rows would do, were it not for the constraint.
    expect(split.status).toBe("unrepairable");
  });
});
