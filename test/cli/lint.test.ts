import { describe, expect, test } from "vitest";
import { ROOT, runIn, sandbox } from "../support/sandbox.js";

async function lint(spec, command = "specdir lint") {
  const { code, stdout } = await sandbox({ "specs/app.spec": spec }).run(`${command} --reporter json`);
  return { code, said: JSON.parse(stdout).issues.map(({ severity, message }) => `${severity}: ${message}`) };
}

describe("lint", () => {
  test.each([
    [{ type: "int", default: "x" }, 'a.default breaks its own rule: it must be an integer, found "x"'],
    [
      { type: "dict", default: {}, spec_chain: "app" },
      "a.default breaks its own rule: a.a has a default that fills in itself without end",
    ],
    [{ type: "str", min: 1 }, "a.min cannot apply to the type str"],
    [{ type: "str", max: "2030-01-01" }, "a.max cannot apply to the type str"],
    [{ type: "int", format: "1" }, "a.format cannot apply to the type int"],
    [{ type: "bool", min_length: 1 }, "a.min_length cannot apply to the type bool"],
    [{ type: "dict", unique: true }, "a.unique cannot apply to the type dict"],
    [{ type: "str", items: { type: "int" } }, "a.items cannot apply to the type str"],
    [{ type: "list", key_format: "a" }, "a.key_format cannot apply to the type list"],
    [{ type: "int", min: 2, max: 1 }, "a.min is greater than max, so no value can pass"],
    [{ type: "str", min_length: 2, max_length: 1 }, "a.min_length is greater than max_length, so no value can pass"],
    [{ type: "str", values: ["1", 2] }, "a.values[1] can never pass the rule's type: it is 2"],
    [{ type: "str", format: "^(a+)+$" }, "a.format is a pattern that can backtrack without end"],
    [{ type: "int", max: { key: "b" } }, 'a.max names "b", which is no key of this block'],
    [{ type: "int", required_if: { b: 1 } }, 'a.required_if names "b", which is no key of this block'],
    [{ type: "int", conflicts: ["b"] }, 'a.conflicts names "b", which is no key of this block'],
  ])("warns of %j", async (a, message) => {
    expect(await lint({ a })).toEqual({ code: 0, said: [`warning: ${message}`] });
  });

  test("passes what is sound, and fails on a warning with --strict", async () => {
    const sound = {
      a: { type: "int", required: true, default: "" },
      b: { type: ["str", "int"], min: 1, format: "a", max: { key: "a" } },
    };
    expect(await lint(sound)).toEqual({ code: 0, said: [] });
    expect((await lint({ __spec__: { base: "a" } }, "specdir lint --strict")).code).toBe(1);
  });

  test("reports every fault at once, with frames", async () => {
    const spec = {
      a: { type: "strng", requird: true },
      b: { type: "int", required: 1, format: "(" },
      c: { type: "dict", spec_chain: "ap" },
    };
    const { code, stdout } = await sandbox({ "specs/app.spec": spec, "specs/broken.spec": "{,}" }).run("specdir lint");
    expect(code).toBe(1);
    expect(stdout).toContain(
      'specs/app.spec:4:5: error: a.requird is not a known key\n    4 |     "requird": true\n      |     ^^^^^^^^^ did you mean "required"?',
    );
    expect(stdout).toContain("6 errors in 2 of 2 specs");
  });

  test("the package's own specs pass", async () => {
    expect((await runIn(ROOT, "specdir lint --strict")).stdout).toContain("no issues");
    expect(await runIn(ROOT, "validate-spec-file -s specs/specker.spec")).toMatchObject({
      code: 0,
      stdout: "1 spec checked, no issues\n",
    });
  });
});

describe("validate-spec-file", () => {
  test("only warns of a chain to nowhere", async () => {
    const spec = { a: { type: "dict", spec_chain: "b" } };
    expect([(await lint(spec)).code, await lint(spec, "validate-spec-file -s specs/app.spec")]).toEqual([
      1,
      { code: 0, said: ['warning: a.spec_chain names the spec "b", which is not there'] },
    ]);
  });

  test("any failure but usage is exit 1", async () => {
    const { run } = sandbox({
      "a.spec": { __spec__: { extends: "b" }, n: { required: true }, c: { type: "dict", spec_chain: "c" } },
      "b.spec": { n: { type: "int" } },
      "c.spec": { n: {} },
    });
    const codes = [];
    for (const args of [
      "-s a.spec b.spec -v",
      "-s a.spec c.spec",
      "-s none.spec",
      "-s .",
      "-s none/a.spec",
      "-s a.spec --plugin none.js",
      "-v",
      "-x",
      "-h",
    ]) {
      codes.push((await run(`validate-spec-file ${args}`)).code);
    }
    expect(codes).toEqual([0, 1, 1, 1, 1, 1, 2, 2, 0]);
  });
});

test("get-spec-defaults prints a spec's defaults, or a folder's by name", async () => {
  const { run } = sandbox({
    "s/a.spec": '{"z": {"type": "Id"}, "1": {"type": "dict", "spec_chain": "b"}}',
    "s/b.spec": { n: { type: "int", default: 1 } },
  });
  expect(await run("get-spec-defaults -s s/a.spec")).toEqual({
    code: 0,
    stderr: "",
    stdout: '{\n    "z": null,\n    "1": {\n        "n": 1\n    }\n}\n',
  });
  expect(JSON.parse((await run("get-spec-defaults -v -s s")).stdout)).toEqual({
    a: { z: null, 1: { n: 1 } },
    b: { n: 1 },
  });
  expect(await run("get-spec-defaults -s s/c.spec")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no such file"),
  });
});

test("get-spec-defaults hides the password of a URL, unless it is asked to reveal it", async () => {
  const { run } = sandbox({ "a.spec": { db: { default: "pg://app:made-up@db" } } });
  expect(JSON.parse((await run("get-spec-defaults -s a.spec")).stdout)).toEqual({ db: "pg://app:***@db" });
  expect((await run("get-spec-defaults -s a.spec --reveal")).stdout).toContain("made-up");
});
