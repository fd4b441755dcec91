import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.js";
import { sandbox } from "../support/sandbox.js";

test("--help lists every command under its job, on one short line", async () => {
  const { code, stdout } = await sandbox().run("specdir --help");
  const listed = [...stdout.matchAll(/^ {2}([a-z]+) {2,}[A-Z].{10,60}$/gm)].map(([, name]) => name);
  expect([code, listed.sort()]).toEqual([0, Object.keys(COMMANDS).sort()]);
  expect(stdout).toMatch(/^Check:\n {2}check /m);
});

test.each(["specdir help check", "specdir check --help"])("%s has the whole description", async (command) => {
  expect(await sandbox().run(command)).toMatchObject({ code: 0, stdout: expect.stringContaining("standard input") });
});

test("a misspelt command gets a suggestion", async () => {
  expect(await sandbox().run("specdir chek")).toMatchObject({ code: 2, stderr: expect.stringContaining("check?") });
});
