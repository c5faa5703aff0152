import * as fs from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../server.ts";
import { FolderService } from "./service.ts";

/** The product's server, on a folder that has another, `outside`, beside it. */
async function served() {
  const scratch = fs.mkdtempSync(join(tmpdir(), "respare-folder-"));
  const [root, outside, ide] = ["root", "outside", "ide"].map((name) => join(scratch, name));
  for (const folder of [root, outside, ide]) fs.mkdirSync(folder);
  fs.writeFileSync(join(outside, "secret.rml"), "secret");
  fs.writeFileSync(join(ide, "index.html"), "<p>IDE");
  const service = new FolderService(root);
  const { server, port } = await serve(ide, [0], service);
  onTestFinished(() => {
    server.close();
    fs.rmSync(scratch, { recursive: true });
  });
  const [, id, token] = /folder=(\w+)#token=(\w+)/.exec(service.entrance);
  const send = (path, body, headers = {}, method = "POST") =>
    new Promise((resolve, reject) => {
      const all = { authorization: `Bearer ${token}`, ...headers };
      request({ host: "127.0.0.1", port, path, method, headers: all, agent: false }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
        .on("error", reject)
        .end(body);
    });
  const post = (name, given, headers = {}) => send(`/folder/${id}/${name}`, JSON.stringify(given), headers);
  const call = async (name, given = {}) => {
    const answer = JSON.parse((await post(name, given)).body);
    return "value" in answer ? answer.value : answer;
  };
  const edit = async (name, change) => {
    const { text, version } = await call("read", { name });
    return call("save", { name, text: change(text), base: version });
  };
  const at = (name) => join(root, name);
  const expectOutsideUntouched = () => {
    expect(fs.readdirSync(outside)).toEqual(["secret.rml"]);
    expect(fs.readFileSync(join(outside, "secret.rml"), "utf8")).toBe("secret");
  };
  return { server, port, id, root, outside, at, send, post, call, edit, expectOutsideUntouched };
}

const refused = { refusal: expect.any(String) };

test("listens on loopback, and wants its token, host and origin", async () => {
  const { server, port, id, root, send, post } = await served();
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  const save = { name: "a.rml", text: "", base: null };
  for (const [headers, status] of [
    [{ authorization: "" }, 401],
    [{ authorization: "Bearer wrong" }, 401],
    [{ host: `other.invalid:${port}` }, 403],
    [{ host: `other.invalid:${port}`, origin: `http://other.invalid:${port}` }, 403],
    [{ host: "127.0.0.1" }, 403],
    [{ origin: "http://other.invalid" }, 403],
    [{ origin: `http://127.0.0.1:${port + 1}` }, 403],
    [{ origin: "null" }, 403],
  ]) {
    expect((await post("save", save, headers)).status, JSON.stringify(headers)).toBe(status);
  }
  expect((await send("/folder/another/save", JSON.stringify(save))).status).toBe(401);
  expect((await send(`/folder/${id}/list`, "", {}, "GET")).status).toBe(405);
  expect((await send("/", "", { host: "other.invalid" }, "GET")).status).toBe(403);
  expect((await send(`/folder/${id}/save`, "{")).status).toBe(400);
  expect((await post("save", { name: 1 })).status).toBe(400);
  expect((await post("constructor", {})).status).toBe(404);
  expect(fs.readdirSync(root)).toEqual([]);
  await post("save", save, { host: `localhost:${port}`, origin: `http://localhost:${port}` });
  expect(fs.readdirSync(root)).toEqual(["a.rml"]);
  expect((await send("/", "", { authorization: "" }, "GET")).body).toBe("<p>IDE");
  expect((await send("/a.rml", "", {}, "GET")).status).toBe(404);
});

test("no path or link leads out of the folder, or into its hidden files", async () => {
  const { outside, at, call, edit, expectOutsideUntouched } = await served();
  fs.symlinkSync(outside, at("out"));
  fs.symlinkSync(join(outside, "secret.rml"), at("link.rml"));
  fs.symlinkSync(join(outside, "new.rml"), at("dangling.rml"));
  const paths = ["../outside/secret.rml", "a/../../outside/new.rml", join(outside, "secret.rml"), "..\\outside\\a.rml"];
  const links = ["out/secret.rml", "out/deep/new.rml", "link.rml", "dangling.rml"];
  for (const name of [...paths, ...links, "", "a\0.rml", ".git/config", "GIT~1/config"]) {
    for (const each of ["read", "bytes", "remove", "keep", "restore"]) {
      expect(await call(each, { name, id: "a", text: "x", base: "" }), `${each} ${name}`).toEqual(refused);
    }
    expect(await call("save", { name, text: "x", base: null }), name).toEqual(refused);
    expect(await call("save", { name: "a.rml", text: "x", base: null, like: name }), name).toEqual(refused);
  }
  expect(await call("restore", { id: "../../../outside", name: "secret.rml" })).toEqual(refused);
  expect((await call("list")).entries.map(({ name }) => name)).toEqual(["dangling.rml", "link.rml", "out"]);

  fs.linkSync(join(outside, "secret.rml"), at("hard.rml"));
  const base = await edit("hard.rml", () => "changed");
  fs.symlinkSync(outside, at(".respare"));
  expect(await call("remove", { name: "hard.rml", base })).toEqual(refused);
  expect(await call("deleted")).toEqual(refused);
  expect(fs.readFileSync(at("hard.rml"), "utf8")).toBe("changed");
  expectOutsideUntouched();
});

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["mixed ends", (text) => Buffer.from(text.replace("a\n", "a\r\n").replace("c\n", "c\r"))],
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16 without a mark", (text) => utf16(text).swap16()],
  ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
])("a save keeps the mode, and %s", async (_, encode) => {
  const { root, at, call, edit } = await served();
  const before = "a\nb µ€\nc\nd\ne\nend";
  const change = (text) => text.replace("b", "new\nB").replace("d\n", "D\n");
  fs.writeFileSync(at("m.rml"), encode(before));
  fs.chmodSync(at("m.rml"), 0o764);
  const { ino } = fs.statSync(at("m.rml"));
  expect((await call("read", { name: "m.rml" })).text).toBe(before);
  await edit("m.rml", change);
  await call("save", { name: "sub/copy.rml", text: change(before), base: null, like: "m.rml" });
  for (const name of ["m.rml", "sub/copy.rml"]) {
    expect(fs.readFileSync(at(name))).toEqual(encode(change(before)));
    expect(fs.statSync(at(name)).mode & 0o777).toBe(0o764);
  }
  expect(fs.statSync(at("m.rml")).ino).not.toBe(ino);
  expect(fs.readdirSync(root)).toEqual(["m.rml", "sub"]);
});

test("text that the old encoding lacks is saved as UTF-8", async () => {
  const { at, edit } = await served();
  fs.writeFileSync(at("m.rml"), "µ\r\n", "latin1");
  await edit("m.rml", (text) => `${text}λ\n`);
  expect(fs.readFileSync(at("m.rml"), "utf8")).toBe("µ\r\nλ\r\n");
});

test("a file that has changed, or is read-only, is not written over or removed", async () => {
  const { at, call, edit } = await served();
  const base = await call("save", { name: "m.rml", text: "mine", base: null });
  fs.writeFileSync(at("m.rml"), "theirs");
  expect(await call("save", { name: "m.rml", text: "x", base })).toBeNull();
  expect(await call("save", { name: "m.rml", text: "x", base: null })).toBeNull();
  expect(await call("remove", { name: "m.rml", base })).toBe(false);
  fs.chmodSync(at("m.rml"), 0o444);
  expect(await edit("m.rml", () => "x")).toEqual({ refusal: "it is read-only" });
  expect(fs.readFileSync(at("m.rml"), "utf8")).toBe("theirs");
});

test("a deleted file comes back as it was, and replaces nothing", async () => {
  const { at, call } = await served();
  for (const name of ["here.rml", "there.rml"]) fs.writeFileSync(at(name), "a\r\n", { mode: 0o600 });
  await call("remove", { name: "here.rml", base: (await call("read", { name: "here.rml" })).version });
  const { text } = await call("read", { name: "there.rml" });
  fs.rmSync(at("there.rml"));
  await call("keep", { name: "there.rml", text });
  expect((await call("list")).entries).toEqual([]);
  expect(fs.readFileSync(at(".respare/.gitignore"), "utf8")).toBe("*\n");
  fs.writeFileSync(at("here.rml"), "newer");
  const names = [];
  for (const file of await call("deleted")) names.push(await call("restore", file));
  expect(names.sort()).toEqual(["here-2.rml", "there.rml"]);
  for (const name of names) {
    expect([fs.readFileSync(at(name), "utf8"), fs.statSync(at(name)).mode & 0o777]).toEqual(["a\r\n", 0o600]);
  }
  expect([fs.readFileSync(at("here.rml"), "utf8"), await call("deleted")]).toEqual(["newer", []]);
});
