import { expect, test } from "vitest";
import { sandbox } from "../../support/sandbox.js";

const str = { type: "str" };
const any = { type: "any" };
const TAGS = { __spec__: { yaml_tags: "unchecked" }, a: any };

async function show(spec, file, text, format, flags = "") {
  const box = sandbox({ "specs/app.spec": spec, [file]: text });
  const outcome = await box.run(`specdir show --spec app ${file} --to ${format}${flags}`);
  box.write(`out.${format}`, outcome.stdout);
  const load = async (name) => JSON.parse((await box.run(`specdir show --reveal --spec app ${name}`)).stdout);
  return { ...outcome, loadBoth: async () => [await load(file), await load(`out.${format}`)] };
}

// prettier-ignore
test.each([
  ["a float", { a: { type: "float" } }, "a.json", '{"a": 3}', "toml", "a = 3.0\n"],
  ["what TOML had", { a: any }, "a.toml", "a = [3.0, 3, 2024-06-01, '2024-06-01']\n", "toml", 'a = [3.0, 3, 2024-06-01, "2024-06-01"]\n'],
  ["a float of TOML", { a: any }, "a.toml", "a = [3.0, 3, 1e2]\n", "yaml", "a:\n  - 3.0\n  - 3\n  - 100.0\n"],
  ["a float of TOML", { a: any }, "a.toml", "a = 3.0\n", "json", '{\n  "a": 3.0\n}\n'],
  ["a float for TOML", { a: any, b: { type: "int" } }, "a.json", '{"a": 3.0, "b": 3.0}', "toml", "a = 3.0\nb = 3\n"],
  ["a time", { a: any }, "a.toml", "a = 2024-06-01 07:32:00Z\n", "toml", "a = 2024-06-01 07:32:00Z\n"],
  ["what follows a tag", TAGS, "a.yaml", "a:\n  - !reset\n  - !Ref y\n", "yaml", "a:\n  - !reset\n  - !Ref y\n"],
  ["a mode", { __spec__: { yaml: "1.1" }, a: { type: "int" } }, "a.yaml", "a: 0644\n", "yaml", "a: 0644\n"],
  ["tags", TAGS, "a.yaml", "a: [!include r.yaml, !Sub {b: !Ref c}]\n", "yaml", "a:\n  - !include r.yaml\n  - !Sub\n    b: !Ref c\n"],
  ["YAML's own tags", { a: any }, "a.yaml", "a:\n  - !!binary aGk=\n  - !!set {b}\n  - # no !!set\n    c: 1\n", "yaml", 'a:\n  - !!binary "aGk="\n  - !!set\n    b: null\n  - c: 1\n'],
  ["a duration", { a: { type: "duration", default: 5000 } }, "a.json", "{}", "json", '{\n  "a": "5s"\n}\n'],
  ["no placeholder", { __spec__: { expand: true }, a: str }, "a.yaml", "a: $${x}\n", "yaml", 'a: "\\\\${x}"\n'],
  ["no placeholder", { __spec__: { expand: true }, a: str }, "a.yaml", "a: $${x}\n", "env", "A='${x}'\n"],
  ["line breaks", { a: str }, "a.json", '{"a": "{\\n\\"k\\": 1\\n}"}', "env", "A='{\n\"k\": 1\n}'\n"],
  ["JSON", { a: { type: "list" } }, "a.yaml", "a: [it's]\n", "env", "A='[\"it\\u0027s\"]'\n"],
  ["a removed default", { __spec__: { null: "remove" }, a: { ...str, default: "x" } }, "a.yaml", "a: null\n", "yaml", "a: null\n"],
  ["no conflict", { a: { ...str, conflicts: "b" }, b: { ...str, default: "x" } }, "a.yaml", "a: z\n", "yaml", "a: z\n"],
])("show --to keeps %s", async (_, spec, file, text, format, stdout) => {
  const outcome = await show(spec, file, text, format);
  expect(outcome).toMatchObject({ code: 0, stdout, stderr: "" });
  const [before, after] = await outcome.loadBoth();
  expect(after).toEqual(before);
});

test.each([
  [TAGS, "a: !include r.yaml\n", "json", "a cannot be written: JSON cannot hold its tag !include"],
  [
    { a: { ...str, nullable: true, default: "x" } },
    "a: null\n",
    "toml",
    "a cannot be written: from TOML it would not load",
  ],
  [{ a: { type: ["int", "str"] } }, "a: '12'\n", "env", "a cannot be written: from .env it would not load"],
  [{ a: str }, "a: it's $5\n", "env", "Node, dotenv and a shell"],
])("show --to refuses what would not load back: %j", async (spec, text, format, reason) => {
  const outcome = await show(spec, "a.yaml", text, format);
  expect(outcome).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(reason) });
});

test.each(["json", "yaml", "toml", "env"])(
  "show --to %s hides a secret, and loads back with --reveal",
  async (format) => {
    const spec = { pin: { type: "float", secret: true }, heads: { type: "dict", items: str } };
    const text = "pin = 4711.0\nheads = { X-Id = 'a' }\n";
    expect((await show(spec, "a.toml", text, format)).stdout).toMatch(/^(?![^]*4711)[^]*\*\*\*/);
    const [before, after] = await (await show(spec, "a.toml", text, format, " --reveal")).loadBoth();
    expect(after).toEqual(before);
  },
);

test.each(["toml", "env"])("a hidden secret does not let show --to %s drop a null", async (format) => {
  const spec = { a: { ...str, secret: true }, b: { ...str, nullable: true, default: "x" } };
  const { code, stderr } = await show(spec, "a.yaml", "b: null\n", format);
  expect([code, stderr]).toEqual([2, expect.stringContaining("b cannot be written")]);
  expect(await show(spec, "a.yaml", "a: hunter2\nb: null\n", format)).toMatchObject({ code, stdout: "", stderr });
});

test("a secret that the format cannot hold is written hidden", async () => {
  const outcome = await show({ a: { ...str, secret: true } }, "a.yaml", "a: it's $5\n", "env");
  expect(outcome).toMatchObject({ code: 0, stdout: "A='***'\n" });
});

test.each(["int", "port", "bytes"])("a float of TOML under %s is written as an integer", async (type) => {
  expect((await show({ p: { type } }, "a.toml", "p = 80.0\n", "json")).stdout).not.toContain(".0");
});
