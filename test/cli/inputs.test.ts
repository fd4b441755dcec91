import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pretendPlatform } from "../support/platform.js";
import { runScript } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";

const FILES = { "specs/app.spec": { port: { type: "port" } }, "config/dev.json": { port: 80 } };
const says = (code, words) => ({ code, stdout: expect.stringContaining(words) });

describe.skipIf(process.platform === "win32")("a pipe", () => {
  const MANY = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`many/${n}.json`, { port: 80 }]));

  test.each([
    ["json", '{ "port": "eighty" }'],
    ["yaml", "port: eighty"],
    ["jsonl", '{ "port": "eighty" }'],
  ])("of %s is read once among many files", (format, text) => {
    const { folder } = sandbox({ ...FILES, ...MANY });
    const check = `specdir check --spec app --format ${format} many/*.json`;
    expect(runScript(folder, `${check} <(echo '${text}')`)).toMatchObject(says(1, "eighty"));
    const named = `mkfifo p.${format}; echo '${text}' > p.${format} & specdir check --spec app many/*.json p.${format}`;
    expect(runScript(folder, named)).toMatchObject(says(1, "eighty"));
  });

  test("on standard input is one input under all its names", async () => {
    const outcome = await sandbox(FILES).run("specdir check --spec app - /dev/stdin", { stdin: '{ "port": 0.5 }' });
    expect(outcome).toMatchObject(says(1, "1 error"));
  });

  test("in a folder is named, and not waited for", async () => {
    const { run, path } = sandbox(FILES);
    execFileSync("mkfifo", [path("config/pipe.json")]);
    expect(await run("specdir check --spec app config")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("config/pipe.json is a pipe"),
    });
  });
});

describe("a folder", () => {
  test.each([
    ["prod.json", '{ "port": "eighty" }'],
    ["prod.toml", 'port = "eighty"'],
  ])("has the %s below a linked folder checked, and its loops passed by", async (name, text) => {
    const { run, path } = sandbox({ ...FILES, [`common/${name}`]: text });
    symlinkSync(path("common"), path("config/linked"), "junction");
    symlinkSync(path("config"), path("common/back"), "junction");
    symlinkSync(path("config"), path("config/self"), "junction");
    const { code, stdout } = await run("specdir check --spec app config --reporter json");
    expect([code, JSON.parse(stdout)]).toMatchObject([1, { files: 2, issues: [{ file: `config/linked/${name}` }] }]);
  });

  test("has a link to nowhere named", async () => {
    const { run, path } = sandbox(FILES);
    symlinkSync("gone.json", path("config/prod.json"));
    expect(await run("specdir check --spec app config")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("prod.json"),
    });
  });

  test("does not pass while it holds a file that a spec lists, whatever its name", async () => {
    const tool = { __spec__: { files: ".toolrc" }, width: { type: "int" } };
    const { run } = sandbox({ ...FILES, "specs/tool.spec": tool, "app.json": {}, ".toolrc": { width: "wide" } });
    const { code, stdout, stderr } = await run("specdir check .");
    expect([code > 0, stdout + stderr]).toEqual([true, expect.stringContaining(".toolrc")]);
  });

  test("has the files that are passed over counted, each once", async () => {
    const { run } = sandbox({ ...FILES, "app.yaml": "port: 1", "ap.yaml": "port: x" });
    expect(await run("specdir check . ./")).toMatchObject(says(0, "2 skipped"));
  });
});

test("a glob may have backslashes on Windows", async () => {
  const { run } = sandbox({ ...FILES, "config/more/prod.json": { port: "eighty" } });
  const command = ["specdir", "check", "--spec", "app", "config\\**\\*.json"];
  expect((await run(command)).code).toBe(process.platform === "win32" ? 1 : 2);
  pretendPlatform("win32");
  expect(await run(command)).toMatchObject(says(1, "eighty"));
});
