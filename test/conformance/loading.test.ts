import dotenv from "dotenv";
import { expand } from "dotenv-expand";
import { load as readYaml } from "js-yaml";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../config/project.js";
import { readShared, sharedPath } from "../support/shared.js";

const textOf = (path) => readFileSync(sharedPath("real", path), "utf8");
const asPeerReads = (path, env = {}) => expand({ parsed: dotenv.parse(textOf(path)), processEnv: { ...env } }).parsed;

test.each([
  ["laravel/.env.example", { APP_NAME: "Shop" }],
  ["opentelemetry-demo/demo.env", { OTEL_COLLECTOR_HOST: "collector", FRONTEND_PORT: "1" }],
])("%s loads as dotenv-expand reads it", (path, given) => {
  const rules = Object.keys(asPeerReads(path)).map((name) => [name, { type: "str" }]);
  const spec = { __spec__: { layers: [".env"], expand: true, env_prefix: "" }, ...Object.fromEntries(rules) };
  const { load } = project(spec, { ".env": textOf(path) });
  for (const env of [{}, given]) {
    const { value, issues } = load({ env });
    expect([value, issues]).toEqual([asPeerReads(path, env), []]);
  }
});

test.each(["laravel/.env.example", "opentelemetry-demo/demo.env"])(
  "with the spec that is inferred from %s, a child of run sees what dotenv-expand gives",
  async (path) => {
    const { run, read } = project({}, { ".env": textOf(path) });
    expect((await run("specdir infer .env -o specs/inferred.spec")).code).toBe(0);
    const dump = "require('fs').writeFileSync('env.json', JSON.stringify(process.env))";
    const command = ["specdir", "run", "--spec", "inferred", ".env", "--", process.execPath, "-e", dump];
    expect(await run(command)).toMatchObject({ code: 0, stderr: "" });
    expect(JSON.parse(read("env.json"))).toEqual(asPeerReads(path));
  },
);

test("the collector's YAML loads with the demo's .env", async () => {
  const [yaml, variables] = [
    textOf("opentelemetry-demo/otelcol-config.yml"),
    asPeerReads("opentelemetry-demo/demo.env"),
  ];
  const spec = { __spec__: { layers: ["otelcol.yml", ".env"], expand: true, unknown: "allow" } };
  const { load, run } = project(spec, { "otelcol.yml": yaml, ".env": textOf("opentelemetry-demo/demo.env") });
  const { value, issues } = load();
  expect([value, issues]).toEqual([
    readYaml(yaml.replace(/\$\{(?:env:)?(\w+)\}/g, (_, name) => variables[name] ?? "")),
    [],
  ]);
  expect(value.receivers.otlp.protocols.grpc.endpoint).toBe("otel-collector:4317");
  expect((await run("specdir check --strict")).code).toBe(0);
});

test("Ghost's stages load with Ghost's own variable names", async () => {
  const names = ["defaults.json", "config.development.json", "config.production.json"];
  const { run, read, write, load } = project(
    {},
    Object.fromEntries(names.map((name) => [name, textOf(`ghost/${name}`)])),
  );
  expect((await run(`specdir infer ${names.join(" ")} --defaults -o inferred.spec`)).code).toBe(0);
  const inferred = JSON.parse(read("inferred.spec"));
  const layers = ["defaults.json", "config.${NODE_ENV:-development}.json"];
  write("specs/app.spec", { ...inferred, __spec__: { layers, env_prefix: "", env_case: "exact" } });

  expect(await run("specdir check --strict")).toMatchObject({ code: 0, stdout: "3 files checked, no issues\n" });
  expect(load().value.database).toEqual(readShared("real/ghost/config.development.json").database);
  const env = {
    NODE_ENV: "production",
    database__connection__host: "db",
    server__port: "80",
    useMinFiles: "false",
    URL: "x",
  };
  const { value, issues } = load({ env });
  const { database } = readShared("real/ghost/config.production.json");
  expect(issues).toEqual([]);
  expect(value).toMatchObject({
    url: readShared("real/ghost/defaults.json").url,
    server: { port: 80 },
    useMinFiles: false,
    database: { ...database, connection: { ...database.connection, host: "db" } },
  });
});
