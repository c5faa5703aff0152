import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, Ide, test } from "./testing/ide.ts";

let folder: string;
let server: ChildProcess;

async function start(port: string) {
  server = spawn(process.execPath, ["dist/node/cli.js", "serve", folder, "--port", port]);
  return new URL(/http\S+/.exec(String(await once(server.stdout, "data")))[0]);
}

test.afterEach(() => {
  server?.kill();
  fs.rmSync(folder, { recursive: true });
});

test("a folder is the workspace, and no edit or file is lost", async ({ page }) => {
  folder = fs.mkdtempSync(join(tmpdir(), "respare-folder-"));
  const write = (name: string, text: string) => fs.writeFileSync(join(folder, name), text);
  const read = (name: string) => fs.existsSync(join(folder, name)) && fs.readFileSync(join(folder, name), "utf8");
  const expectOnDisk = (name: string, text: unknown) =>
    expect.poll(() => read(name), { intervals: [50] }).toEqual(text);
  const model = "Memory M {\r\n  width: 8;\r\n  height: 8;\r\n};\r\n";
  write("m.rml", model);
  write("lot.csv", "row,col\n1,2\n");
  const ide = new Ide(page);
  const status = page.locator(".save-status");
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  page.on("dialog", (dialog) => dialog.accept());
  const address = await start("0");
  await page.goto(address.href);
  await ide.ready();
  expect(page.url()).not.toContain("token");

  await ide.focusEndOfText();
  await page.keyboard.insertText("// mine");
  await expectOnDisk("m.rml", `${model}// mine`);
  await expect(status).toHaveText("Saved in the folder");

  write("m.rml", `${model}// theirs`);
  await expect(ide.lines()).toContainText("theirs");
  await page.keyboard.press("ControlOrMeta+z");
  await expectOnDisk("m.rml", `${model}// mine`);
  await expect(status).toHaveText("Saved in the folder");

  // An edit outlasts both the server and the page, and meets a change on disk when they are back.
  server.kill();
  await once(server, "exit");
  await ide.focusEndOfText();
  await page.keyboard.insertText(", held");
  await expect(status).toHaveText("Held in this browser");
  await page.goto("about:blank");
  write("m.rml", `${model}// checked out`);
  await page.goto((await start(address.port)).href);
  await expect(page.getByText("yours is in m-conflict.rml")).toBeVisible();
  await expectOnDisk("m-conflict.rml", `${model}// mine, held`);
  expect(read("m.rml")).toBe(`${model}// checked out`);

  await ide.menu("File", "Delete model…");
  await ide.answer("Delete");
  await expectOnDisk("m.rml", false);
  await ide.menu("File", "Restore a deleted file…");
  await ide.answer("Restore m.rml");
  await expect(ide.lines()).toContainText("checked out");
  expect(read("m.rml")).toBe(`${model}// checked out`);

  await expect(ide.node("M")).toBeVisible();
  await ide.menu("File", "Open from the folder…");
  await ide.dialog().getByLabel("lot.csv").check();
  await ide.button("Open").click();
  await ide.answer("Done");
  await expect(ide.pane("repair")).toContainText("lot.csv");
  expect(errors).toEqual([]);
});
