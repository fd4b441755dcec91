import { describe, expect, test } from "vitest";
import { int, project, str } from "./project.js";

const layers = ["config/base.yaml", "config/${NODE_ENV:-development}.yaml", ".env?"];
const spec = { __spec__: { layers }, name: { ...str, required: true }, port: { ...int, required: true } };
const files = {
  "config/base.yaml": "name: shop\n",
  "config/development.yaml": "port: 1\n",
  "config/production.yaml": "port: 2\n",
};

describe("load", () => {
  test("takes the stage from the environment, a .env layer or the fallback", () => {
    const { load, write } = project(spec, files);
    expect(load().value).toEqual({ name: "shop", port: 1 });
    expect(load({ env: { NODE_ENV: "" } }).value.port).toBe(1);
    expect(load({ env: { NODE_ENV: "production" } }).origin("port")).toEqual({
      file: "config/production.yaml",
      line: 1,
    });
    write(".env", "NODE_ENV=production\nNAME=local\n");
    expect(load()).toMatchObject({ value: { name: "local", port: 2 }, issues: [] });
    expect(load({ env: { NODE_ENV: "development" } }).value.port).toBe(1);
  });

  test("starts at the parent of the spec directory, and leaves the layers alone when it has files", () => {
    const { load, path } = project(spec, files);
    process.chdir(path("config"));
    expect(load().value.port).toBe(1);
    expect(load({ files: [] }).issues.map(({ code }) => code)).toEqual(["missing", "missing"]);
  });

  test.each([
    [
      "prodution",
      'config/prodution.yaml: error: the stage "prodution" has no file; the stages are "development" and "production" (did you mean "production"?)',
    ],
    [
      "base",
      'config/base.yaml: error: the stage "base" has no file of its own; the stages are "development" and "production" (NODE_ENV can choose one)',
    ],
  ])("names the stages when %s has no file", (NODE_ENV, message) => {
    expect(project(spec, files).load({ env: { NODE_ENV } })).toMatchObject({ ok: false, said: [message] });
  });

  test("names a variable that has no fallback, and a layer that is absent", () => {
    const { load } = project({ __spec__: { layers: ["a.yaml", "${STAGE}.toml", "${EXTRA}?"] } }, { "eu.toml": "" });
    expect(load().said).toEqual([
      "a.yaml: error: the file is one of the spec's layers, but is not there (if it is optional, end its path with ?)",
      '${STAGE}.toml: error: STAGE must be set to choose this file; the stages are "eu" (STAGE can choose one)',
    ]);
    expect(() => project({ __spec__: { layers: ["${.yaml"] } }).load()).toThrow("starts no placeholder");
  });
});

describe("check", () => {
  test("judges every stage, and reports a shared mistake once", async () => {
    const { run, write } = project(spec, files);
    expect(await run("specdir check")).toMatchObject({ code: 0, stdout: "3 files checked, no issues\n" });
    write("config/test.yaml", "# nothing yet\n");
    write("config/base.yaml", "name: shop\nprot: 1\n");
    const { issues } = JSON.parse((await run("specdir check --reporter json")).stdout);
    expect(issues.map(({ file, code }) => `${file} ${code}`).sort()).toEqual([
      "config/base.yaml unknown",
      "config/test.yaml missing",
    ]);
  });

  test("with --env judges the stage that load would take", async () => {
    const { run } = project(spec, { ...files, "config/test.yaml": "port: x\n" });
    expect((await run("specdir check --env")).code).toBe(0);
    expect((await run("specdir check --env", { env: { NODE_ENV: "test" } })).code).toBe(1);
    expect((await run("specdir check --env", { env: { NODE_ENV: "qa" } })).stdout).toContain(
      'the stage "qa" has no file',
    );
  });

  test("judges a named file in its own stack, and a shared one as a part", async () => {
    const { run } = project(spec, { ...files, "config/test.yaml": "name: t\n", ".env": "NAME=x\n" });
    expect((await run("specdir check config/production.yaml config/base.yaml .env")).code).toBe(0);
    expect((await run("specdir check config/test.yaml")).stdout).toContain("port is required");
    const { stdout } = await run("specdir show config/production.yaml", { env: { NODE_ENV: "test" } });
    expect(JSON.parse(stdout)).toEqual({ name: "x", port: 2 });
  });

  test("gives a stage's name to the key that its variable sets", async () => {
    const staged = {
      ...spec,
      stage: { ...str, env: "NODE_ENV" },
      mail: { ...str, required_if: { stage: "production" } },
    };
    const { stdout } = await project(staged, files).run("specdir check");
    expect(stdout).toMatch(/^config\/production.yaml:1:1: error: mail is missing[^]*1 error in 1 of 3 files/);
  });

  test.each([
    [["${S}.yaml", "${S}.local.yaml?"], ["a.yaml", "b.yaml", "b.local.yaml"], 3, 0],
    [["${S}.yaml", ".env.${S}?"], ["a.yaml", ".env.a", ".env.example"], 2, 0],
    [[".env", ".env.${S}?"], [".env", ".env.a", ".env.a.json"], 2, 0],
    [["${REGION}/${S}.yaml"], ["eu/a.yaml", "eu/b.yaml", "us/a.yaml", "node_modules/a.yaml"], 3, 0],
    [["region/${REGION}.yaml", "${S}.yaml"], ["region/eu.yaml", "region/us.yaml", "a.yaml"], 3, 0],
    [["${FILE:-a.yaml}"], ["a.yaml", "b.yaml"], 1, 0],
    [["${S}.yaml", "db/${S}.yaml"], ["a.yaml", "db/a.yaml", "db/b.yaml"], 4, 1],
    [["${S}.yaml"], [], 1, 1],
  ])("finds the stages of %j among %j", async (layers, names, count, errors) => {
    const { run } = project({ __spec__: { layers } }, Object.fromEntries(names.map((name) => [name, ""])));
    expect(JSON.parse((await run("specdir check --reporter json")).stdout)).toMatchObject({ files: count, errors });
  });

  test("takes no file of another spec for a stage", async () => {
    const other = {
      "specs/db.spec": { __spec__: { files: "config/db.yaml" }, host: str },
      "config/db.yaml": "host: h\n",
    };
    expect((await project(spec, { ...files, ...other }).run("specdir check")).stdout).toBe(
      "4 files checked, no issues\n",
    );
  });

  test("never writes its report over a layer", async () => {
    const { run, read } = project(spec, files);
    expect((await run("specdir check config/production.yaml --errors config/base.yaml")).code).toBe(2);
    expect(read("config/base.yaml")).toBe(files["config/base.yaml"]);
  });
});

test("show needs no files and no spec where one spec has layers", async () => {
  const { run, write } = project(spec, files);
  expect(JSON.parse((await run("specdir show", { env: { NODE_ENV: "production" } })).stdout).port).toBe(2);
  write("specs/job.spec", { __spec__: { layers: ["job.yaml"] } });
  expect((await run("specdir show")).stderr).toContain('"app" and "job" each have layers');
});
