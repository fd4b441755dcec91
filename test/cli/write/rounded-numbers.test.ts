import { expect, test } from "vitest";
import { sandbox } from "../../support/sandbox.js";

const BIG = "9007199254740993";
const withBig = (value) => JSON.stringify(value).replaceAll('"BIG"', BIG);
const schema = (id) => ({ "s.json": withBig({ properties: { id, default: { maximum: "BIG" } } }), "a.json": {} });
const parameters = (value) =>
  withBig({ id: { title: "", type: "float", value, validators: { range: { max: "BIG" } } } });
const linked = (patches) => ({
  "specs/app.spec": { __spec__: { defaults_from: "values.yaml" }, ...patches },
  "values.yaml": `id: ${BIG}\n`,
});
const CHART = { "Chart.yaml": "name: a\nversion: 1.0.0\napiVersion: v2\n" };

test.each([
  ["infer --defaults a.yaml", { "a.yaml": `id: ${BIG}\n` }, 2],
  ["infer --defaults a.jsonl", { "a.jsonl": `{"id": ${BIG}}\n` }, 2],
  ["infer values.yaml", { ...CHART, ...linked() }, 2],
  ["params p.json", { "p.json": parameters("BIG") }, 2],
  ["params p.json a.json", { "p.json": parameters(1), "a.json": withBig({ id: "BIG" }) }, 1],
  ["import s.json -o specs", schema({ default: "BIG" }), 2],
  ["import s.json -o specs", schema({ const: "BIG" }), 2],
  ["import s.json -o specs", schema({ enum: [1, "BIG"] }), 2],
  ["import --from convict c.json -o specs", { "c.json": withBig({ id: { format: "int", default: "BIG" } }) }, 2],
  ["docs --schema s.json", schema({ default: "BIG" }), 2],
  ...["docs", "export app", "example app --to yaml", "types --embed"].map((command) => [command, linked(), 2]),
])("%s refuses to write a rounded number (%#)", async (command, files, code) => {
  const stderr = expect.stringMatching(/error: .* is an integer beyond 2\^53/);
  expect(await sandbox(files).run(`specdir ${command}`)).toMatchObject({ code, stdout: "", stderr });
});

test.each([
  ["infer a.yaml", { "a.yaml": `id: ${BIG}\n` }],
  ["infer a.jsonl", { "a.jsonl": `{"id": ${BIG}}\n` }],
  ["infer --defaults a.yaml b.yaml", { "a.yaml": "id: 1\n", "b.yaml": `id: ${BIG}\n` }],
  ["infer --defaults a.env", { "a.env": `ID=${BIG}\n` }],
  ["infer --defaults a.ini", { "a.ini": `id = ${BIG}\n` }],
  ["infer --defaults a.csv", { "a.csv": `id,name\n${BIG},a\n` }],
  ["params p.json", { "p.json": parameters(1) }],
  ["import s.json -o specs", schema({ maximum: "BIG" })],
  ["check --strict --schema s.json a.json", schema({ default: "BIG", enum: ["BIG"] })],
  ["docs", linked({ id: { default: 1 } })],
])("%s passes where it writes no rounded value", async (command, files) => {
  const { code, stdout } = await sandbox(files).run(`specdir ${command}`);
  expect([code, stdout]).toEqual([0, expect.not.stringMatching(/9\.?007199254740992/)]);
});

test("a linked chart with such a number is still checked", async () => {
  const { run, write } = sandbox({ ...CHART, ...linked() });
  expect(await run("specdir check")).toMatchObject({ code: 1, stdout: expect.stringContaining("values.yaml:1:5") });
  write("specs/app.spec", linked({ id: { type: ["int", "str"] } })["specs/app.spec"]);
  expect(await run("specdir check")).toMatchObject({ code: 0 });
});
