import { readdirSync, readFileSync } from "node:fs";
import dotenv from "dotenv";
import { expand } from "dotenv-expand";
import { expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { pick } from "../infer/infer-from.js";
import { sandbox } from "../support/sandbox.js";
import { readShared, sharedPath } from "../support/shared.js";

const real = (...steps) => sharedPath("real", ...steps);

const isBlock = (value) => value?.constructor === Object;
const over = (lower, upper) =>
  isBlock(lower) && isBlock(upper)
    ? { ...lower, ...Object.fromEntries(Object.entries(upper).map(([key, part]) => [key, over(lower[key], part)])) }
    : upper;

async function inferred(...args) {
  const box = sandbox();
  const { code, stderr } = await box.run(["specdir", "infer", "--defaults", ...args, "-o", "specs/app.spec"]);
  expect(code, stderr).toBe(0);
  expect((await box.run("specdir lint")).stdout).toBe("1 spec checked, no issues\n");
  return { ...box, spec: JSON.parse(box.read("specs/app.spec")), specs: new SpecLoader(box.path("specs")) };
}

test("ingress-nginx: every description of helm-docs' table is in the spec", async () => {
  const { spec } = await inferred("--unknown", "warning", real("ingress-nginx", "values.yaml"));
  const comments = pick(spec, "comment");
  const rows = readFileSync(real("ingress-nginx", "helm-docs-table.md"), "utf8").split("\n").slice(2);
  const described = rows
    .map((row) => /^\| (\S+) \| \w+ \| `.*?` \| (.+) \|$/.exec(row)?.slice(1) ?? [])
    .filter(([, text]) => text?.trim());
  expect(described).toHaveLength(187);
  // helm-docs keeps the second # of a line, and commented-out code.
  const words = (text) =>
    text
      .replace(/(?<!\S)#+(?!\S)/g, "")
      .replace(/\s+/g, " ")
      .trim();
  const prose = (text) => words(text.replace(/ Example: (?:tcp|udp):.*/, ""));
  for (const [path, text] of described) expect(words(comments[path] ?? ""), path).toBe(prose(text));
  expect(Object.keys(comments).length).toBeGreaterThan(188);
});

test("ingress-nginx: the defaults are its values", async () => {
  const values = real("ingress-nginx", "values.yaml");
  const { run, specs, write } = await inferred("--unknown", "warning", values);
  expect(specs.load("app", { env: {} })).toEqual(JSON.parse((await run(["specdir", "read", values])).stdout));
  write("wrong.yaml", "controller:\n  replicaCount: two\n");
  expect((await run("specdir check --spec app wrong.yaml")).code).toBe(1);
});

test.each([
  ["laravel", ".env.example", ["APP_NAME", "Shop"], { MAIL_FROM_NAME: "Shop", REDIS_PORT: 6379, APP_DEBUG: true }],
  ["opentelemetry-demo", "demo.env", ["AD_PORT", "81"], { AD_ADDR: "ad:81", AD_PORT: 81 }],
])("%s: its .env loads with no edit, as dotenv-expand reads it", async (folder, name, [variable, text], expected) => {
  const file = real(folder, name);
  const { specs } = await inferred(file);
  const theirs = expand({ parsed: dotenv.parse(readFileSync(file)), processEnv: {} }).parsed;
  const asTexts = (entries) => Object.fromEntries(entries.map(([key, value]) => [key, String(value).toLowerCase()]));
  const ours = specs.load("app", { files: [file], env: {} });
  const filled = (values) => Object.entries(values).filter(([, value]) => value !== "");
  expect(asTexts(filled(ours))).toEqual(asTexts(filled(theirs)));
  expect(specs.load("app", { files: [file], env: { [variable]: text } })).toMatchObject(expected);
});

test.each(["config.development.json", "config.production.json"])("Ghost: %s loads with no edit", async (stage) => {
  const names = ["defaults.json", "config.development.json", "config.production.json"];
  const { specs } = await inferred(...names.map((name) => real("ghost", name)));
  const merged = over(readShared("real", "ghost", "defaults.json"), readShared("real", "ghost", stage));
  expect(specs.load("app", { files: [real("ghost", "defaults.json"), real("ghost", stage)], env: {} })).toEqual(merged);
  // Without the base file its values are the defaults, and `null` is no default.
  const withoutNull = JSON.parse(JSON.stringify(merged, (_, value) => value ?? undefined));
  expect(specs.load("app", { files: [real("ghost", stage)], env: {} })).toEqual(withoutNull);
});

test("ingress-nginx: one command gives a short spec, which its overrides pass and its descriptions come from", async () => {
  const { run, read, path, write } = sandbox({ "Chart.yaml": "apiVersion: v2\nname: ingress-nginx\nversion: 1.0.0\n" });
  const overrides = readdirSync(real("ingress-nginx", "ci")).map((name) => `ci/${name}`);
  for (const name of ["values.yaml", ...overrides]) write(name, readFileSync(real("ingress-nginx", name)));
  await run("specdir infer --link values.yaml -o specs/values.spec");
  expect(read("specs/values.spec").trim().split("\n").length).toBeLessThanOrEqual(15);
  expect(await run("specdir check")).toMatchObject({ code: 0, stdout: expect.stringContaining("14 of 15 files") });
  const copied = pick((await inferred(real("ingress-nginx", "values.yaml"))).spec, "comment");
  expect(pick(new SpecLoader(path("specs")).get("values"), "comment")).toEqual(copied);
});

test.each(["config.development.json", "config.production.json"])("Ghost: %s loads through a linked spec", (stage) => {
  const __spec__ = { defaults_from: real("ghost", "defaults.json"), unknown: "allow" };
  const specs = new SpecLoader({
    app: { __spec__, privacy: { type: ["bool", "dict"] } },
  });
  const merged = over(readShared("real", "ghost", "defaults.json"), readShared("real", "ghost", stage));
  expect(specs.load("app", { files: [real("ghost", stage)], env: {} })).toEqual(merged);
});
