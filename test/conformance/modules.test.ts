import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromModules } from "../../src/json-schema.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { readShared, sharedPath } from "../support/shared.js";

const records = (name) => readShared("conformance", "modules", `${name}.json`);
const schemaOf = (name) =>
  JSON.parse(readFileSync(sharedPath("conformance", "modules", "schemas", `${name}.json`), "utf8"));
const loaderOf = (modules) =>
  quietLoader(fromModules(Object.fromEntries(modules.map((name) => [name, schemaOf(name)])), "root"));

test.each(records("cases").filter(({ quirk }) => !quirk))("$id", ({ modules, config, filled }) => {
  const { ok, value } = loaderOf(modules).validate("root", config);
  expect(ok ? value : undefined).toEqual(filled);
});

test.each(records("crashes"))("$id gives a verdict", ({ id, modules, config }) => {
  const { issues } = loaderOf(modules).validate("root", config);
  expect(issues.map(({ code }) => code)).toEqual(/-for-/.test(id) ? ["type"] : []);
});

test.each(records("loading"))("loading $id", async ({ module, text, loads }) => {
  const { code, stderr } = await sandbox({ [`${module}.json`]: text }).run(
    `specdir import --modules ${module}.json -o specs`,
  );
  expect(code, stderr).toBe(loads ? 0 : 2);
});

test.each(records("merging"))("merging $id", ({ toml, conflicts, merged }) => {
  const { path } = sandbox(Object.fromEntries(toml.map((text, index) => [`${index}.toml`, text])));
  const load = () =>
    quietLoader({ any: {} }).load("any", { files: toml.map((_, index) => path(`${index}.toml`)), disjoint: true });
  if (conflicts.length === 0) return expect(load()).toEqual(merged);
  expect(load).toThrow(
    expect.objectContaining({
      issues: expect.toSatisfy(
        (issues) => `${[...new Set(issues.map(({ path }) => path.join(".")))].sort()}` === `${conflicts}`,
      ),
    }),
  );
});
