import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, utimesSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN } from "../../support/program.js";
import { sandbox } from "../../support/sandbox.js";

const SPEC = { a: { type: "int", renamed_from: "old" }, b: { type: "int" }, c: { type: "int" }, d: { type: "int" } };
const PAGE = "<!-- specdir:start -->\n<!-- specdir:end -->\n";

test("writers that start together all have their change in the file", async () => {
  const { folder, read } = sandbox({ "specs/app.spec": SPEC, "app.yaml": "old: 1\n" });
  const commands = ["set app.yaml b=2", "set app.yaml c=3", "set app.yaml d=4", "check --fix app.yaml"];
  await Promise.all(
    commands.map((one) => promisify(execFile)(process.execPath, [BIN, ...one.split(" ")], { cwd: folder })),
  );
  expect(read("app.yaml").split("\n").sort()).toEqual(["", "a: 1", "b: 2", "c: 3", "d: 4"]);
  expect(readdirSync(folder).sort()).toEqual(["app.yaml", "specs"]);
});

test.each([
  ["set app.yaml b=2", "app.yaml", "old: 1\n", "c: 3\n", /^c: 3\nold: 1\nb: 2\n$/],
  ["check --fix app.yaml", "app.yaml", "old: 1\n", "c: 3\n", /^c: 3\na: 1\n$/],
  ["docs --inject README.md", "README.md", PAGE, "# Shop\n", /^# Shop\n[^]*`a`/],
])("%s waits for the lock, and starts again from what its holder wrote", async (command, file, text, added, result) => {
  const { run, read, write, path } = sandbox({ "specs/app.spec": SPEC, [file]: text });
  const lock = path(`.${file}.specdir-lock`);
  mkdirSync(lock);
  // While the command waits, the holder writes, and is killed.
  const spy = vi.spyOn(Atomics, "wait").mockImplementation(() => {
    write(file, added + text);
    utimesSync(lock, 0, 0);
    return "timed-out";
  });
  onTestFinished(() => spy.mockRestore());
  expect(await run(`specdir ${command}`)).toMatchObject({ code: 0 });
  expect(read(file)).toMatch(result);
  expect(readdirSync(path()).sort()).toEqual([file, "specs"]);
});

test("a lock that is never released is named, and nothing is written", async () => {
  const { run, read, path } = sandbox({ "specs/app.spec": SPEC, "app.yaml": "a: 1\n" });
  mkdirSync(path(".app.yaml.specdir-lock"));
  utimesSync(path(".app.yaml.specdir-lock"), 4e9, 4e9);
  const spy = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  onTestFinished(() => spy.mockRestore());
  const { code, stderr } = await run("specdir set app.yaml a=2");
  expect([code, stderr, read("app.yaml")]).toEqual([2, expect.stringContaining(".app.yaml.specdir-lock"), "a: 1\n"]);
});
