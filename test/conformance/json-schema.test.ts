import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fromJsonSchema } from "../../src/json-schema.js";
import { compile } from "../support/compile.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { readShared, sharedPath } from "../support/shared.js";

const store = (...steps) => sharedPath("conformance", "json-schema", "store", ...steps);
const real = (...steps) => sharedPath("real", "schemastore", ...steps);
const below = (folder) => (existsSync(folder) ? readdirSync(folder).map((file) => join(folder, file)) : []);
const names = readdirSync(store());
const SCHEMAS = [
  ...names.map((name) => ({
    name,
    schema: store(name, "schema.json"),
    valid: below(store(name, "valid")),
    invalid: below(store(name, "invalid")),
  })),
  ...readdirSync(real("schemas")).map((file) => {
    const name = file.replace(/\.json$/, "");
    return {
      name,
      schema: real("schemas", file),
      valid: below(real("valid", name)),
      invalid: below(real("invalid", name)),
    };
  }),
];
/** A message that speaks in keywords, or that refuses a dict or list for being one. */
const VAGUE = /[a-z]Of\b|must NOT|JSON Schema|must (?:match|pass) "|fits none|must be a (dict|list)\b.*found a \1/;

describe.each([
  ["suite.json", 1819],
  ["suite-older.json", 2329],
])("the JSON Schema Test Suite in %s", (file, count) => {
  const groups = readShared("conformance", "json-schema", file);

  it("is all there", () => expect(groups.flatMap(({ tests }) => tests)).toHaveLength(count));

  it.each(groups.map((group) => [group.id, group]))("%s", (_, { schema, tests }) => {
    const loader = quietLoader({
      ...fromJsonSchema(schema, "imported"),
      whole: { __spec__: { self: { json_schema: schema } } },
    });
    for (const name of ["imported", "whole"])
      expect(
        tests.map(({ data }) => loader.validate(name, data).ok),
        name,
      ).toEqual(tests.map(({ valid }) => valid));
    expect(loader.logged.warn).toEqual([]);
  });
});

describe("real schemas", () => {
  it("are all there", () =>
    expect([SCHEMAS.length, SCHEMAS.flatMap(({ valid, invalid }) => [...valid, ...invalid]).length]).toEqual([
      54, 413,
    ]));

  const specsOf = (name) =>
    fromJsonSchema(readShared("conformance", "json-schema", "store", name, "schema.json"), name);

  it("have three quarters of their top-level properties as typed rules with no json_schema", () => {
    const verdicts = names.flatMap((name) => {
      const { properties = {} } = readShared("conformance", "json-schema", "store", name, "schema.json");
      const spec = specsOf(name)[name];
      const isNative = (rule) =>
        Boolean(rule?.type ?? rule?.any_of ?? rule?.use) && !JSON.stringify(rule).includes('"json_schema":');
      return Object.keys(properties).map((key) => isNative(spec[key]));
    });
    const native = verdicts.filter(Boolean).length;
    console.log(`${native} of ${verdicts.length} top-level properties are native`);
    expect(native / verdicts.length).toBeGreaterThan(0.75);
  });

  it("give docs, and types that compile", async () => {
    const { run, path } = sandbox();
    for (const name of names) {
      await run(["specdir", "import", store(name, "schema.json"), "-o", name, "--name", name]);
      for (const command of [`docs -o ${name}.md`, `types -o ${name}.ts`])
        expect(await run(`specdir ${command} --specs ${name}`)).toMatchObject({ code: 0, stderr: "" });
    }
    expect(compile(names.map((name) => path(`${name}.ts`)))).toEqual([]);
  });

  it.each(SCHEMAS)("$name is imported, passes lint, and gives each file its verdict in plain words", async (one) => {
    const { run } = sandbox();
    const refs = ["--refs", real("schemas")];
    const imported = await run(["specdir", "import", one.schema, "-o", "specs", "--name", one.name, ...refs]);
    expect(imported).toMatchObject({
      code: 0,
      stderr: one.name === "base" ? expect.stringContaining("only definitions") : "",
    });
    expect(await run("specdir lint")).toMatchObject({ code: 0 });
    for (const path of [...one.valid, ...one.invalid]) {
      const { code, stdout, stderr } = await run(["specdir", "check", "--spec", one.name, path, "--reporter", "json"]);
      expect(code, `${path}\n${stdout}${stderr}`).toBe(one.valid.includes(path) ? 0 : 1);
      expect(
        JSON.parse(stdout).issues.filter(({ message }) => VAGUE.test(message)),
        path,
      ).toEqual([]);
    }
    if (one.valid.length > 0)
      expect(await run(["specdir", "check", "--schema", one.schema, ...refs, ...one.valid])).toMatchObject({ code: 0 });
  });
});
