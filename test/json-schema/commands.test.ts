import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const whole = { type: "integer" };
const object = (properties, more) => ({ type: "object", properties, ...more });
const service = object({ port: { ...whole, description: "Port to *bind*" } }, { title: "Service" });

describe("--refs", () => {
  const referring = ($ref) => ({ $id: "https://a.example/app.json", ...object({ db: { $ref } }) });
  const check = "specdir check --schema app.json --refs refs bad.yaml";

  test.each([
    [
      "its $id",
      "https://b.example/v1/db",
      { "refs/other.yaml": { id: "http://b.example/v1/db#", ...service }, "refs/db.json": {} },
    ],
    [
      "its name",
      "https://b.example/db.json#/properties/db",
      { "refs/db.json": object({ db: service }), "refs/broken.json": "db.json {" },
    ],
    ["its name without the ending", "db", { "refs/deep/db.schema.json": service }],
    ["the end of its path", "https://b.example/v2/db.json", { "refs/v1/db.json": {}, "refs/v2/db.json": service }],
  ])("finds a schema by %s", async (_, reference, files) => {
    const { run } = sandbox({ "app.json": referring(reference), "bad.yaml": "db: {port: x}", ...files });
    expect(await run(check)).toMatchObject({
      code: 1,
      stderr: "",
      stdout: expect.stringContaining("db.port must be an integer"),
    });
  });

  test.each([
    [{}, 2, "--refs takes a folder"],
    [{ "refs/other.json": {} }, 2, "no file of --refs answers"],
    [{ "refs/a/db.json": {}, "refs/b/db.json": {} }, 2, "could both answer"],
    [{ "refs/db.json": { type: "objekt" } }, 2, "db.json is not a valid JSON Schema: type must be"],
    [{ "refs/db.json": { properties: { a: {}, b: "object" } } }, 2, 'a dict of schemas, found "object" at b'],
    [{ "refs/db.json": { $id: "https://c.example/db.json", ...service } }, 2, "make that address its $id"],
  ])("says what is wrong with %j", async (files, code, says) => {
    const { run } = sandbox({
      "app.json": referring("https://b.example/db.json"),
      "bad.yaml": "db: {port: x}",
      ...files,
    });
    expect(await run(check)).toMatchObject({ code, stderr: expect.stringContaining(says) });
  });
});

describe("import", () => {
  const kinds = { definitions: { Queue: service, Gone: { $ref: "#/nowhere" } } };

  test("takes a part of a file", async () => {
    const { run } = sandbox({ "a#b.json": kinds, "Queue.yaml": "port: x" });
    expect(await run("specdir import a#b.json#/definitions/Queue -o specs")).toMatchObject({ code: 0, stderr: "" });
    expect(await run("specdir check Queue.yaml")).toMatchObject({ code: 1 });
    expect((await run("specdir import a#b.json#/$defs/Queue -o specs")).stderr).toContain(
      'did you mean "#/definitions/Queue"?',
    );
  });

  test("keeps the definitions of a schema that has nothing else, and warns", async () => {
    const { run } = sandbox({ "kinds.json": kinds, "a.yaml": "port: x" });
    const { code, stderr } = await run("specdir import kinds.json -o specs");
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/accepts any value.*kinds.json#\/definitions\/Queue\n.*Gone is left out/),
    ]);
    expect(await run("specdir check --spec kinds.Queue a.yaml")).toMatchObject({ code: 1 });
  });

  test("checking by a schema that has only definitions is no pass", async () => {
    const { run } = sandbox({ "kinds.json": kinds, "any.json": {}, "a.json": { $schema: "./kinds.json", port: 1 } });
    const stderr = expect.stringMatching(/would check nothing.*kinds.json#\/definitions\/Queue/);
    expect(await run("specdir check --schema kinds.json a.json")).toMatchObject({ code: 2, stderr });
    expect(await run("specdir check a.json")).toMatchObject({ code: 2 });
    expect((await run("specdir check --schema kinds.json --spec kinds.Queue a.json")).code).toBeLessThan(2);
    expect(await run("specdir check --schema any.json a.json")).toMatchObject({ code: 0 });
  });

  test.each([
    [{ port: { doc: "Port", format: "port", default: 80 } }, "--from convict"],
    [{ $schema: "https://a.example/tool.json", port: 80 }, "infer"],
  ])("refuses %j, which is no schema", async (document, says) => {
    const { run, path } = sandbox({ "a.json": document });
    expect(await run("specdir import a.json -o specs")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(says),
    });
    expect(existsSync(path("specs"))).toBe(false);
  });

  test("sets files, and keeps what a person added", async () => {
    const { run, read, write } = sandbox({
      "web.json": object({ db: { $ref: "#/$defs/db" }, token: { type: "string" } }, { $defs: { db: service } }),
      "deploy/a.yaml": "db: {port: x}",
    });
    await run("specdir import web.json -o specs --files deploy/*.yaml");
    expect(await run("specdir check")).toMatchObject({ code: 1 });
    const spec = JSON.parse(read("specs/web.spec"));
    Object.assign(spec.__spec__, { env_prefix: "WEB_", unknown: "warning", "x-owner": "ops" });
    Object.assign(spec.token, { secret: true, env: "TOKEN" });
    write("specs/web.spec", spec);
    expect(await run("specdir import web.json -o specs")).toMatchObject({ code: 0, stderr: "" });

    write("specs/web.spec", { ...spec, __spec__: { ...spec.__spec__, ignore: "^_" } });
    write("web.json", object({ token: { type: "string", minLength: 8 } }));
    const { code, stderr } = await run("specdir import web.json -o specs --force");
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/"ignore".*follows the schema\n.*no longer needs specs.web\.db\.spec/),
    ]);
    expect(JSON.parse(read("specs/web.spec"))).toEqual({
      __spec__: spec.__spec__,
      token: { ...spec.token, min_length: 8 },
    });
  });
});

describe("--schema", () => {
  const files = { "service.schema.json": service, "conf/a.yaml": "port: 1", "conf/b.toml": 'port = "x"' };

  test("takes the place of specs in check, docs and types, and writes none", async () => {
    const { run, path } = sandbox(files);
    expect(await run("specdir check --schema service.schema.json conf/a.yaml")).toMatchObject({ code: 0 });
    expect(await run("specdir check --schema service.schema.json conf")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("b.toml:1:8"),
    });
    expect((await run("specdir docs --schema service.schema.json")).stdout).toContain("Port to _bind_");
    expect((await run("specdir types --schema service.schema.json")).stdout).toContain("port?: number");
    expect(existsSync(path("specs"))).toBe(false);
  });

  test.each([
    ["check --schema service.schema.json", "name the files"],
    ["check --schema service.schema.json --specs conf conf", "give one of them"],
    ["docs --refs conf", "--refs is for --schema"],
    ["check --schema https://a.example/s.json conf", "never uses the network"],
    ["docs --schema service.schema.json -o service.schema.json", "one of this command's inputs"],
  ])("refuses %s", async (command, says) => {
    expect(await sandbox(files).run(`specdir ${command}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(says),
    });
  });
});

test("--spec given twice is refused", async () => {
  const { run } = sandbox({ "specs/a.spec": { n: { type: "int" } }, "specs/b.spec": { n: {} }, "c.yaml": "n: x\n" });
  const outcome = await run("specdir check --spec a --spec b c.yaml");
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining("--spec takes one spec") });
});

test("--schema given twice applies both", async () => {
  const { run } = sandbox({
    "a.json": { $schema: "http://json-schema.org/draft-04/schema#", properties: { size: { type: "integer" } } },
    "b.json": { $defs: { named: { required: ["name"] } } },
    "bad.yaml": "size: big\n",
    "good.yaml": "size: 1\nname: a\n",
  });
  const flags = "--schema a.json --schema b.json#/$defs/named";
  const { code, stdout } = await run(`specdir check ${flags} bad.yaml`);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^(?=.*size must be an integer)(?=.*name is required)/s)]);
  expect(await run(`specdir check ${flags} good.yaml`)).toMatchObject({ code: 0 });
  expect((await run(`specdir docs ${flags}`)).stdout).toMatch(/`size`.*`name`/s);
});

test("the address of a schema is answered from --refs, or is an error", async () => {
  const { run } = sandbox({
    "refs/saved.json": { $id: "https://a.example/app.json", $defs: { n: { type: "integer" } }, required: ["name"] },
    "app.yaml": "size: 1\n",
  });
  const check = (flags) => run(`specdir check app.yaml --schema https://a.example/${flags}`);
  expect((await check("app.json --refs refs")).stdout).toContain("name is required");
  expect((await check("app.json#/$defs/n --refs refs")).stdout).toContain("must be an integer");
  expect(await check("app.json")).toMatchObject({ code: 2, stderr: expect.stringMatching(/network.*--refs/) });
  expect(await check("b.json --refs refs")).toMatchObject({ code: 2, stderr: expect.stringContaining("no file of") });
});

test("import finds the secrets that infer finds", async () => {
  const properties = {
    args: { default: ["--password", "hunter1"] },
    env: { default: [{ name: "DB_PASSWORD", value: "hunter2" }] },
    apiKey: { properties: { value: { default: "hunter3" } } },
    login: { default: { user: "ann", password: "" } },
  };
  const { run, read } = sandbox({ "a.json": { properties } });
  await run("specdir import a.json -o specs");
  expect(read("specs/a.spec").match(/hunter|ann/g)).toEqual(["ann"]);
});
