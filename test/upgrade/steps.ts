import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

/** A built checkout of the last release. Where it is given, each input is first shown to pass there. */
const RELEASE = process.env.SPECDIR_RELEASE;

/**
 * Tests the upgrade steps of CHANGELOG.md. Each has a `name`, and `files`, a `command` and `env` that the last release
 * accepted. Now they fail with `hint` in the output or, where only the meaning has changed, print `now`. `step` replaces
 * some of the three, after which the command passes and prints `gives`: a part of its output, or the value of its JSON.
 */
export function upgradeSteps(steps) {
  test.each(steps)("$name", async ({ files, command, env = {}, hint, now, step, gives }) => {
    if (RELEASE) expect(runRelease(files, command, env)).toMatchObject({ status: 0 });

    const box = sandbox(files);
    const before = await box.run(command, { env });
    if (hint === undefined) expectOutput(before, now);
    else {
      expect(before.code).not.toBe(0);
      expect(before.stdout + before.stderr).toContain(hint);
    }

    for (const [name, content] of Object.entries(step.files ?? {})) box.write(name, content);
    expectOutput(await box.run(step.command ?? command, { env: step.env ?? env }), gives);
  });
}

function expectOutput({ code, stdout, stderr }, expected) {
  expect({ code, stderr }).toMatchObject({ code: 0 });
  if (typeof expected === "string") expect(stdout + stderr).toContain(expected);
  else expect(JSON.parse(stdout)).toEqual(expected);
}

function runRelease(files, command, env) {
  const [program, ...argv] = typeof command === "string" ? command.split(" ") : command;
  const options = { cwd: sandbox(files).folder, env: { PATH: process.env.PATH, ...env }, encoding: "utf8" } as const;
  return spawnSync(process.execPath, [join(RELEASE, `bin/${program}.js`), ...argv], options);
}
