import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { BIN, runProgram } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";

const WIDE = Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`key${n}`, { type: "int" }]));
const FILES = { "specs/a.spec": WIDE, "out.md": "mine\n" };
const oneLine = (words) => expect.stringMatching(new RegExp(`^[^\\n]*${words}[^\\n]*\\n$`));

describe.skipIf(process.platform === "win32")("a write", () => {
  test("that runs out of room leaves the old file, and no other", () => {
    const { folder, read } = sandbox(FILES);
    const script = `trap "" XFSZ; ulimit -f 8; exec "$0" "$1" docs -o out.md --force`;
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, BIN], {
      cwd: folder,
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 2, stderr: oneLine("cannot write out.md") });
    expect([read("out.md"), readdirSync(folder).sort()]).toEqual(["mine\n", ["out.md", "specs"]]);
  });

  test.skipIf(!existsSync("/dev/full"))("to a full disk says so", () => {
    const { folder } = sandbox(FILES);
    const { status, stderr } = spawnSync("sh", ["-c", `"$0" "$1" docs > /dev/full`, process.execPath, BIN], {
      cwd: folder,
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 2, stderr: oneLine("full|space") });
  });

  test("to a closed pipe ends with no stack trace", () => {
    const { folder } = sandbox(FILES);
    const { stdout, stderr } = spawnSync("sh", ["-c", `"$0" "$1" docs | head -n 1`, process.execPath, BIN], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(stdout).toBe("# Configuration reference\n");
    expect(stderr).not.toMatch(/EPIPE|\n\s+at /);
  });

  test.each([
    ["a read-only file", (path) => chmodSync(path("out.md"), 0o444), "out.md", "read-only"],
    ["a folder", (path) => mkdirSync(path("d")), "d", "folder"],
    ["a loop of links", (path) => symlinkSync("l", path("l")), "l", "link"],
    ["a path through a file", () => undefined, "out.md/a", "folder"],
  ])("to %s is refused", async (_, prepare, target, says) => {
    const { run, path, read } = sandbox(FILES);
    prepare(path);
    expect(await run(`specdir docs -o ${target}`)).toMatchObject({
      code: 2,
      stderr: oneLine(`cannot write ${target}: .*${says}`),
    });
    expect(read("out.md")).toBe("mine\n");
  });

  test("keeps the target's mode, and follows its link", async () => {
    const { run, path, read } = sandbox(FILES);
    chmodSync(path("out.md"), 0o640);
    symlinkSync("out.md", path("link.md"));
    await run("specdir docs -o link.md --force");
    expect([lstatSync(path("link.md")).isSymbolicLink(), statSync(path("out.md")).mode & 0o777]).toEqual([true, 0o640]);
    expect(read("out.md")).toContain("key1999");
  });

  test.each([
    [
      "check --spec a --format csv - --errors out.md",
      `key1\n${`${" ".repeat(5e4)}1\n`.repeat(120)}`,
      ({ isTaken }) => isTaken,
    ],
    ["init a -o out.md --to json --force", "1\n", ({ said }) => said.includes("key1 ")],
  ])("that Ctrl-C interrupts, in %s, leaves nothing", async (command, input, hasBegun) => {
    const { folder, read } = sandbox(FILES);
    const child = spawn(process.execPath, [BIN, ...command.split(" ")], { cwd: folder });
    let said = "";
    child.stderr.on("data", (chunk) => (said += chunk));
    let isTaken = false;
    child.stdin.on("error", () => undefined).write(input, () => (isTaken = true));
    while (!hasBegun({ said, isTaken })) await sleep(20);
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expect([read("out.md"), readdirSync(folder).sort()]).toEqual(["mine\n", ["out.md", "specs"]]);
  });
});

test.skipIf(process.platform === "win32").each(["a.json", "a.csv"])(
  "%s as a loop of links cannot be checked",
  (name) => {
    const { folder, path } = sandbox(FILES);
    symlinkSync(name, path(name));
    expect(runProgram(folder, `check ${name}`)).toMatchObject({ code: 2, stderr: oneLine("link") });
  },
);
