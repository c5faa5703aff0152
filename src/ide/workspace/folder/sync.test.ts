import { beforeEach, expect, test } from "vitest";
import { renameFile } from "../file-actions.ts";
import { activeFile, addFile, deleteFile, editText, setFiles, undo, useWorkspace } from "../store.ts";
import { editedAmong } from "./kinds.ts";
import { OutOfReach, Refused } from "./remote.ts";
import { FolderSync } from "./sync.ts";

/** A disk on which a text is its own version. */
let disk: Record<string, string>;
let deleted: string[];
/** Runs after each call has done its work, and before it answers. */
let meanwhile: (call: string) => void;
let sync: FolderSync;

const CALLS = {
  list: () => ({
    entries: Object.entries(disk).flatMap(([name, stamp]) => (/^deep/.test(name) ? [] : { name, stamp })),
  }),
  read: ({ name }) => (name in disk ? { text: disk[name], version: disk[name] } : null),
  keep: ({ text }) => deleted.push(text),
  remove: ({ name, base }) => disk[name] === base && deleted.push(base) > 0 && delete disk[name],
  save({ name, text, base }) {
    if (name.startsWith(".")) throw new Refused("it is hidden");
    if ((disk[name] ?? null) !== base) return null;
    disk[name] = text;
    return text;
  },
};

async function settle() {
  for (let round = 0; round < 2; round++) {
    await sync.pull();
    await sync.push();
  }
}

async function openTab() {
  const call = async (name, given) => {
    const value = CALLS[name](given);
    meanwhile(name);
    return value;
  };
  sync = new FolderSync(call, { conflict() {}, note() {} });
  setFiles([]);
  await settle();
}

const type = (insert: string) => editText([{ from: 0, to: 0, insert }]);
const shown = () => Object.fromEntries(useWorkspace.getState().files.map(({ name, text }) => [name, text]));

function once(call: string, action: () => void) {
  meanwhile = (name) => {
    if (name !== call) return;
    meanwhile = () => {};
    action();
  };
}

async function expectBoth(files: Record<string, string>) {
  await settle();
  expect([disk, shown(), sync.changes()]).toEqual([files, files, []]);
}

beforeEach(() => {
  [disk, deleted, meanwhile] = [{ "a.rml": "a" }, [], () => {}];
  return openTab();
});

test("a change on disk is an undo step", async () => {
  disk["a.rml"] = "theirs";
  await expectBoth({ "a.rml": "theirs" });
  undo();
  await expectBoth({ "a.rml": "a" });
});

test("typing while a change on disk is being read keeps both", async () => {
  disk["a.rml"] = "theirs";
  once("read", () => type("1"));
  await expectBoth({ "a.rml": "theirs", "a-conflict.rml": "1a" });
});

test("a change on disk just before a save keeps both", async () => {
  type("1");
  once("list", () => Object.assign(disk, { "a.rml": "theirs" }));
  await expectBoth({ "a.rml": "theirs", "a-conflict.rml": "1a" });
});

test("a save whose answer is lost is no conflict with later typing", async () => {
  type("1");
  once("save", () => {
    throw new OutOfReach("away");
  });
  await expect(settle()).rejects.toThrow("does not answer");
  type("2");
  await expectBoth({ "a.rml": "21a" });
});

test("an edit wins over a deletion, on either side", async () => {
  type("1");
  delete disk["a.rml"];
  await expectBoth({ "a.rml": "1a" });
  deleteFile(activeFile().id);
  disk["a.rml"] = "theirs";
  await expectBoth({ "a.rml": "theirs" });
});

test("a file deleted on disk is kept, and the empty model in its place is not written", async () => {
  delete disk["a.rml"];
  await settle();
  expect([disk, deleted, shown()]).toEqual([{}, ["a"], { "untitled.rml": "" }]);
});

test("a file that takes a deleted file's name does not write over it", async () => {
  deleteFile(activeFile().id);
  addFile("a.rml", "new");
  await settle();
  expect([disk, deleted]).toEqual([{ "a.rml": "new" }, ["a"]]);
});

test("a new file that meets one beyond the end of the listing keeps both", async () => {
  disk["deep.rml"] = "theirs";
  addFile("deep.rml", "mine");
  await expectBoth({ "a.rml": "a", "deep.rml": "theirs", "deep-conflict.rml": "mine" });
});

test("a renamed file stays on disk until it is saved under its new name", async () => {
  renameFile(activeFile().id, ".b.rml");
  await settle();
  expect([disk, [...sync.refusals]]).toEqual([{ "a.rml": "a" }, [[".b.rml", "it is hidden"]]]);
  renameFile(activeFile().id, "b.rml");
  await expectBoth({ "b.rml": "a" });
});

test.each([
  ["a", { "a.rml": "1a" }],
  ["1a", { "a.rml": "1a" }],
  ["theirs", { "a.rml": "theirs", "a-conflict.rml": "1a" }],
])("a closed tab's edit is taken over when the disk has %s", async (text, files) => {
  type("1");
  const held = sync.changes();
  disk["a.rml"] = text;
  await openTab();
  sync.adopt(held);
  await expectBoth(files);
});

test("the workspace takes models, mappings, studies and packages", () => {
  const taken = ["a/m.rml", "t.mapping.json", "m.study.json", "p/manifest.json", "p/a.c.liquid", "p/Makefile"];
  const others = ["lot.csv", "package.json", "web/manifest.json", "web/app.js", "p/Makefile~"];
  expect([...editedAmong([...taken, ...others])]).toEqual(taken);
});
