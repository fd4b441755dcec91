import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

/** Defines a test for each case: a spec, files, and what `check` and `show` must say about them. */
export function testInputCases(cases) {
  test.each(cases)("$id", async ({ spec, files, encoding, env, args = [], ...expected }) => {
    const contents = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, encoding ?? "utf8")]);
    const { run } = sandbox({ "specs/app.spec": spec, ...Object.fromEntries(contents) });
    const names = Object.keys(files);
    const check = (reporter) =>
      run(["specdir", "check", "--spec", "app", "--reporter", reporter, ...args, ...names], { env });
    const show = () => run(["specdir", "show", "--spec", "app", ...args, ...names], { env });

    const { code, stdout, stderr } = await check("json");
    const issues = stdout === "" ? [] : JSON.parse(stdout).issues;
    expect({ code, count: issues.length }, stdout + stderr).toEqual({
      code: expected.exit,
      count: expected.issues.length,
    });
    for (const issue of expected.issues)
      expect(issues).toContainEqual(expect.objectContaining({ severity: "error", ...issue }));
    const said = issues.map(({ message, hint }) => `${message} ${hint}`).join("\n") + stderr;
    for (const text of expected.says ?? []) expect(said).toContain(text);
    if (expected.value) expect(JSON.parse((await show()).stdout)).toEqual(expected.value);
    for (const text of expected.never ?? []) {
      const outputs = [await check("json"), await check("pretty"), await check("github"), await show()];
      expect(JSON.stringify(outputs)).not.toContain(text);
    }
  });
}
