import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runIn, sandbox } from "../support/sandbox.js";

const SIZE = { type: "object", properties: { size: { type: "integer" } }, additionalProperties: false };
const ADDRESS = "https://schemas.example/tool.json";
const naming = (reference, size: unknown = "big") => ({ $schema: reference, size });

async function check(files, args) {
  const { code, stdout, stderr } = await sandbox({ "tool.schema.json": SIZE, ...files }).run(`specdir check ${args}`);
  return [code, stdout + stderr];
}
const gives = (code, text) => [code, expect.stringContaining(text)];

test.each([
  ["a.json", (size) => `{ "$schema": "./tool.schema.json", "size": ${size} }`],
  ["deep/a.jsonc", (size) => `// why\n{ "$schema": "../tool%2Eschema.json#/", "size": ${size} }`],
  ["a.yaml", (size) => `\ufeff# yaml-language-server: $schema=tool.schema.json\r\nsize: ${size}\r\n`],
  ["a.yml", (size) => `$schema: tool.schema.json\nsize: ${size}\n---\nsize: 2\n`],
  ["a.toml", (size) => `#:schema ./tool.schema.json\nsize = ${size}\n`],
])("%s is checked by the schema that it names, with no specs", async (file, textOf) => {
  expect(await check({ [file]: textOf("1") }, file)).toEqual(gives(0, "1 file checked, no issues"));
  for (const args of [file, ".", `--skip-unmatched ${file}`])
    expect(await check({ [file]: textOf('"big"') }, args)).toEqual(gives(1, "size must be an integer"));
  expect(await check({ [file]: textOf('["').slice(0, -1) }, `--skip-unmatched ${file}`)).toEqual(gives(1, "error"));
});

test("a spec that claims the file wins, and a quoted modeline is none", async () => {
  const spec = { __spec__: { files: "a.json" }, size: { type: "str" } };
  expect(await check({ "specs/s.spec": spec, "a.json": naming("tool.schema.json") }, "a.json")).toEqual(gives(0, "no"));
  const quoting = "text: |\n  # yaml-language-server: $schema=tool.schema.json\n";
  expect(await check({ "a.yaml": quoting }, "a.yaml")).toEqual(gives(2, "there is no spec for a.yaml"));
});

test("a JSON Schema is checked by that of its draft", async () => {
  for (const $schema of ["http://json-schema.org/draft-07/schema#", "https://json-schema.org/draft/2020-12/schema"]) {
    expect(await check({ "a.json": { $schema, ...SIZE } }, "a.json")).toEqual(gives(0, "1 file checked"));
    expect(await check({ "a.json": { $schema, minimum: "1" } }, "a.json")).toEqual(gives(1, "minimum"));
  }
});

test("an address is answered by --refs, or is an error, which a hook only notes", async () => {
  const files = {
    "a.json": naming(ADDRESS),
    "b.json": naming("tool.schema.json", 1),
    "refs/x.json": { $id: ADDRESS, ...SIZE },
  };
  expect(await check(files, "a.json --refs refs")).toEqual(gives(1, "size must be an integer"));
  expect(await check(files, "a.json")).toEqual(gives(2, "never uses the network"));
  expect(await check(files, "a.json b.json --skip-unmatched")).toEqual(
    gives(0, `note: a.json names the schema ${ADDRESS}`),
  );
});

test("a hook passes over a schema that is not installed, but not over a mistyped one", async () => {
  const files = {
    "a.json": naming("./node_modules/a/s.json"),
    "b.json": naming("tool.schema.json"),
    "c.json": naming("tol.json"),
  };
  expect(await check(files, "--skip-unmatched a.json")).toEqual(gives(0, "which is not installed"));
  expect(await check(files, "--skip-unmatched c.json")).toEqual(gives(2, "cannot be used"));
});

test("a hook passes over other files if any file names a schema, and fails where nothing has rules", async () => {
  const args = "--skip-unmatched README.md";
  expect(await check({ "README.md": "", "a.json": naming("tool.schema.json") }, args)).toEqual(gives(0, "1 skipped"));
  expect(await check({ "README.md": "" }, args)).toEqual(gives(2, 'there is no folder "specs"'));
});

describe("the schema must lie in the project", () => {
  const outside = { "outside.json": { ...SIZE, required: ["key-of-outside"] } };
  const project = (files) => {
    const box = sandbox({ ...outside, "in/ref.json": { $ref: "../outside.json" }, ...files });
    symlinkSync("../outside.json", box.path("in/link.json"));
    symlinkSync("..", box.path("in/up"));
    return box;
  };

  test.each(["../outside.json", "../gone.json", "link.json", "up/outside.json", "ref.json", "$TOP", "file://$TOP"])(
    "%s does not",
    async (reference) => {
      const box = project({});
      box.write("in/a.json", naming(reference.replace("$TOP", box.path("outside.json"))));
      const { code, stdout, stderr } = await runIn(box.path("in"), "specdir check a.json");
      expect([code, stdout, stderr]).toEqual([
        2,
        "",
        expect.stringMatching(/^a.json: error: .*lies outside the project/),
      ]);
    },
  );

  test("which is the repository, with the folders of --refs", async () => {
    const box = project({ "in/a.json": naming("../outside.json") });
    expect((await runIn(box.path("in"), "specdir check a.json --refs ..")).code).toBe(1);
    box.write(".git/HEAD", "");
    expect((await runIn(box.path("in"), "specdir check a.json")).code).toBe(1);
  });
});

test.each([
  ["gone.json", "no such file"],
  ["tool.schema.json#/gone", "has no schema at"],
  ["%ff.json", "neither a path nor an address"],
])("the schema %s cannot be used", async (reference, cause) => {
  expect(await check({ "a.json": naming(reference) }, "a.json")).toEqual(gives(2, cause));
});

test("--errors does not replace the schema", async () => {
  const files = { "a.json": naming("tool.schema.json") };
  expect(await check(files, "a.json --errors tool.schema.json")).toEqual(gives(2, "one of this command's inputs"));
});

test("another program's file may merge what a tag includes", async () => {
  const files = { "a.yaml": "<<: !include b.yaml\nsize: 1\n" };
  expect(await check(files, "--schema tool.schema.json a.yaml")).toEqual(gives(0, "no issues"));
});
