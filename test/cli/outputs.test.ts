import fs, { closeSync, linkSync, openSync, readdirSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { pretendPlatform } from "../support/platform.js";
import { runProgram, runScript } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";

const FILES = { "specs/rows.spec": { id: { type: "int" } }, "rows.csv": "id\n1\nx\n", "job.log": "earlier\n" };

describe.skipIf(process.platform !== "linux")("a name of a descriptor", () => {
  test.each([
    ["check rows.csv --errors /dev/stdout", ">>", "severity"],
    ["check rows.csv --valid /dev/stderr", "2>>", "id\n1\n"],
    ["types -o /dev/fd/3", "3>>", "export"],
    ["docs -o /proc/self/fd/1", ">>", "`id`"],
    ["export rows -o link", ">>", "$schema"],
    ["example rows --to yaml -o /proc/$$/fd/1", ">>", "id"],
  ])("in %s adds to the log", (command, arrow, words) => {
    const { folder, path, read } = sandbox(FILES);
    symlinkSync("/dev/stdout", path("link"));
    runScript(folder, `exec ${arrow} job.log; specdir ${command}; echo later >&${arrow.slice(0, -2) || 1}`);
    expect(read("job.log")).toMatch(/^earlier\n[^]+later\n$/);
    expect(read("job.log")).toContain(words);
  });

  test("works for a socket, and keeps the place in a file that is not opened to append", () => {
    const { folder, read } = sandbox(FILES);
    expect(runProgram(folder, "types -o /dev/stdout").stdout).toContain("export");
    runScript(folder, "{ echo first; specdir types -o /dev/stdout; echo last; } > job.log");
    expect(read("job.log")).toMatch(/^first\n[^]*export[^]*last\n$/);
  });

  test("stays open", async () => {
    const { run, path, read } = sandbox(FILES);
    const descriptor = openSync(path("job.log"), "a");
    await run(`specdir check rows.csv --valid /dev/fd/${descriptor}`);
    closeSync(descriptor);
    expect(read("job.log")).toBe("earlier\nid\n1\n");
  });
});

describe.skipIf(process.platform === "win32")("two outputs that are one file", () => {
  test.each([
    ["a link to a file that is not there yet", (path) => symlinkSync("new.csv", path("b")), "new.csv", "b"],
    ["a linked folder", (path) => symlinkSync(".", path("here")), "out/new.csv", "here/out/new.csv"],
    ["a hard link", (path) => linkSync(path("job.log"), path("b")), "job.log", "b"],
    ["one descriptor", () => undefined, "/dev/stdout", "/dev/fd/1"],
    ["letter case on macOS", () => pretendPlatform("darwin"), "new.csv", "New.csv"],
  ])("by %s are refused", async (_, prepare, errors, valid) => {
    const { run, path, folder } = sandbox(FILES);
    prepare(path);
    const before = readdirSync(folder);
    const { code, stderr } = await run(`specdir check rows.csv --errors ${errors} --valid ${valid}`);
    expect([code, stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining("different files"), before]);
  });

  test("are refused if one is the report", () => {
    const { folder, read } = sandbox(FILES);
    const { code, stderr } = runScript(folder, "specdir check rows.csv --errors job.log >> job.log");
    expect([code, stderr, read("job.log")]).toEqual([2, expect.stringContaining("would replace"), "earlier\n"]);
  });

  test("may be /dev/null", async () => {
    expect((await sandbox(FILES).run("specdir check rows.csv --errors /dev/null --valid /dev/null")).code).toBe(1);
  });
});

test.each([
  ["types -o new/out.txt", "new/out.txt", "export"],
  ["docs -o job.log --force", "job.log", "`id`"],
  ["check rows.csv --errors e.csv", "e.csv", "severity"],
])("%s writes under Node's permission model", (command, file, words) => {
  const { folder, read } = sandbox(FILES);
  const flag = ["--permission", "--experimental-permission"].find((one) =>
    process.allowedNodeEnvironmentFlags.has(one),
  );
  const { stderr } = runProgram(folder, command, { node: [flag, "--allow-fs-read=*", `--allow-fs-write=${folder}/*`] });
  expect(stderr).not.toContain("cannot");
  expect(read(file)).toContain(words);
});

describe("a rename over a file that another program has open", () => {
  function refuseRenames(count) {
    const original = fs.renameSync;
    const spies = [
      vi.spyOn(Atomics, "wait").mockReturnValue("timed-out"),
      vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
        if (count-- > 0) throw Object.assign(new Error("in use"), { code: "EPERM" });
        original(from, to);
      }),
    ];
    syncBuiltinESMExports();
    onTestFinished(() => {
      for (const spy of spies) spy.mockRestore();
      syncBuiltinESMExports();
    });
  }

  test.each([
    ["is retried on Windows", "win32", 3, 0, expect.stringContaining("export")],
    ["is given up in the end", "win32", Infinity, 2, "earlier\n"],
    ["is not retried elsewhere", "linux", 1, 2, "earlier\n"],
  ])("%s", async (_, platform, refusals, code, content) => {
    const { run, read, folder } = sandbox(FILES);
    const before = readdirSync(folder);
    pretendPlatform(platform);
    refuseRenames(refusals);
    expect([(await run("specdir types -o job.log --force")).code, read("job.log"), readdirSync(folder)]).toEqual([
      code,
      content,
      before,
    ]);
  });
});

describe("the difference of a stale file", () => {
  const SPEC = { token: { type: "str", secret: true, env: "TOKEN" }, port: { type: "port", default: 80, env: "PORT" } };

  test.each([
    ["example app", ".env", "TOKEN=hunter2\nPORT=81\n", "- PORT=…"],
    ["example app", "a.yaml", "token: |\n  hunter2\n  hunter2\nport: 81\n", "- port: …"],
    ["example app", "a.json", '{"token":"hunter2"}', "- …"],
    ["example app", "a.toml", 'copy = "hunter2" # hunter2\n', "- …"],
    ["docs", "a.md", "| `token` | `hunter2` |\n", "- | `token` "],
    ["types --embed", "a.ts", 'default: "hunter2"\n', "- …"],
    ["export app", "b.json", '"default": "hunter2"\n', "- …"],
  ])("in %s -o %s shows no secret", async (command, file, text, shown) => {
    const { run } = sandbox({ "specs/app.spec": SPEC, [file]: text });
    const { code, stdout, stderr } = await run(`specdir ${command} -o ${file} --check`);
    expect([code, stdout]).toEqual([1, expect.stringContaining(shown)]);
    expect(stdout + stderr).not.toContain("hunter2");
  });

  test("quotes the old lines if the specs have no secret, but for a password in a URL", async () => {
    const { run } = sandbox({ ...FILES, "a.ts": "old line\npostgres://me:hunter2@db\n" });
    const { stdout } = await run("specdir types -o a.ts --check");
    expect(stdout).toContain("- old line\n- …\n");
  });
});

test.each(["check --recursive", "docs --inject README.md --recursive"])(
  "a note of %s spells out an invisible character in a folder's name",
  async (command) => {
    const { run } = sandbox({ "a\u202eb/specs/app.spec": { port: { type: "int" } } });
    const { stderr } = await run(`specdir ${command}`);
    expect(stderr).toMatch(/^note: .*a\\u202eb/);
    expect(stderr).not.toContain("\u202e");
  },
);

test("example leaves a JSON sample that has a key of someone's own", async () => {
  const { run, read } = sandbox({ "specs/app.spec": { port: { default: 80 } }, "my.example.json": '{"mine":1}' });
  expect((await run("specdir example app -o my.example.json")).code).toBe(2);
  expect(read("my.example.json")).toBe('{"mine":1}');
});

test("docs are refreshed after a key with many values is renamed", async () => {
  const values = Array.from({ length: 13 }, (_, index) => `v${index}`);
  const { run, write, read } = sandbox({ "specs/app.spec": { old: { values } } });
  await run("specdir docs -o t.md");
  write("specs/app.spec", JSON.stringify({ fresh: { type: "int" } }));
  expect((await run("specdir docs -o t.md")).code).toBe(0);
  expect(read("t.md")).toContain("fresh");
});
