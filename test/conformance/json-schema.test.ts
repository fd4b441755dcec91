import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fromJsonSchema } from "../../src/json-schema.js";
import { compile } from "../support/compile.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { readShared, sharedPath } from "../support/shared.js";

const store = (...steps) => sharedPath("conformance", "json-schema", "store", ...steps);
const names = readdirSync(store());
const filesOf = (name) =>
  ["valid", "invalid"].flatMap((folder) =>
    readdirSync(store(name, folder)).map((file) => ({ path: store(name, folder, file), valid: folder === "valid" })),
  );

describe("the JSON Schema Test Suite", () => {
  const groups = readShared("conformance", "json-schema", "suite.json");

  it("is all there", () => expect(groups.flatMap(({ tests }) => tests)).toHaveLength(1819));

  it.each(groups.map((group) => [group.id, group]))("%s", (_, { schema, tests }) => {
    const loader = quietLoader(fromJsonSchema(schema, "root"));
    expect(tests.map(({ data }) => loader.validate("root", data).ok)).toEqual(tests.map(({ valid }) => valid));
    expect(loader.logged.warn).toEqual([]);
  });
});

describe("real schemas", () => {
  it("are all there", () => expect([names.length, names.flatMap(filesOf).length]).toEqual([40, 290]));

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

  it.each(names)("%s is imported, passes lint, and gives each file its verdict", async (name) => {
    const { run } = sandbox();
    const imported = await run(["specdir", "import", store(name, "schema.json"), "-o", "specs", "--name", name]);
    expect(imported).toMatchObject({ code: 0, stderr: "" });
    expect(await run("specdir lint")).toMatchObject({ code: 0 });
    for (const { path, valid } of filesOf(name)) {
      const { code, stdout, stderr } = await run(["specdir", "check", "--spec", name, path]);
      expect(code, `${path}\n${stdout}${stderr}`).toBe(valid ? 0 : 1);
    }
  });
});
