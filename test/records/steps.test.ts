import { describe, expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

async function check(spec, name, content, flags = "") {
  const box = sandbox({ "specs/a.spec": spec, [name]: content });
  const { stdout } = await box.run(`specdir check --reporter json ${name} ${flags}`.trim());
  const { issues } = JSON.parse(stdout);
  return { ...box, issues, found: issues.map(({ code, path, line }) => `${code} ${path.join(".")} ${line}`) };
}

describe("a column that must be unique", () => {
  const SPEC = { __spec__: { self: { unique: "id" } }, id: { type: "int" }, name: { type: "str" } };

  test.each([
    ["a.csv", "name,id\na,1\nb,2\nc,\nd,\ne,01\n", "", "unique 4 6"],
    ["a.jsonl", '{"id":1}\n{"id":2}\n{}\n{}\n{"id":1.0}\n', "", "unique 4 5"],
    ["a.json", '[{"id":1},\n{"id":2},\n{"id":1}]', "--each", "unique 2 3"],
    ["a.json", `[${'{"name":"a"},'.repeat(99)}\n{"id":1},\n{"id":1}]`, "--each --limit size=300", "unique 100 3"],
    ["a.yaml", "id: 1\n---\nid: 2\n---\nid: 1\n", "", "unique 2 5"],
  ])("has its repeat found in %s (%#)", async (name, content, flags, expected) => {
    expect((await check(SPEC, name, content, flags)).found).toEqual([expected]);
  });

  test("is reported at its cell, keeps the repeat out of --valid, and passes lint", async () => {
    const { issues, read, run } = await check(SPEC, "a.csv", "name,id\na,1\nb,1\n", "--valid v.csv");
    expect(issues).toMatchObject([
      { message: '[1] must not repeat the "id" of item 0, found 1', column: 3, endColumn: 4 },
    ]);
    expect([read("v.csv"), (await run("specdir lint --strict")).code]).toEqual(["name,id\na,1\n", 0]);
  });

  test("is compared as it is loaded, and a secret one is not shown", async () => {
    const spec = { __spec__: { self: { unique: "wait" } }, wait: { type: "duration", secret: true } };
    const { found, issues } = await check(spec, "a.csv", "wait\n90s\n1m30s\n");
    expect(found).toEqual(["unique 1 3"]);
    expect(issues[0].message).not.toMatch(/90|1m30s/);
  });

  test("may be the whole record, with the rule's severity", async () => {
    const spec = { ...SPEC, __spec__: { self: { unique: true, severity: "warning" } } };
    const { issues } = await check(spec, "a.csv", "name,id\na,1\nb,1\na,1\n");
    expect(issues).toMatchObject([{ code: "unique", severity: "warning", path: [2] }]);
  });

  test.each([
    [{ ...SPEC, __spec__: { self: { unique: "idd" } } }, /"idd", which is no key[^]*did you mean "id"/],
    [{ id: { type: "int", unique: true } }, /"self": \{ "unique": "KEY"/],
  ])("that is asked for in the wrong way is a finding of lint", async (spec, says) => {
    expect((await sandbox({ "specs/a.spec": spec }).run("specdir lint")).stdout).toMatch(says);
  });

  test("is not meant where each record is a list", async () => {
    const spec = { __spec__: { self: { type: "list", unique: true } } };
    expect((await check(spec, "a.jsonl", "[1]\n[1]\n[2,2]\n")).found).toEqual(["unique 2.1 3"]);
  });
});

describe("a path from the root in large JSON", () => {
  const job = {
    owner: { type: "str", required_if: { "/stage": "prod" } },
    wait: { type: "duration", max: { key: "/limits/wait" } },
  };
  const SPEC = {
    stage: { type: "str", default: "dev" },
    limits: { type: "dict", items: { type: "duration" } },
    jobs: { type: "list", items: { type: "dict", keys: job } },
  };
  const head = '"stage": "prod", "limits": {"wait": "1m"}';
  const jobs = `"jobs": [${'{"owner": "a", "wait": "60s"},'.repeat(200)}\n{"wait": "61s"}]`;
  const FOUND = ["missing jobs.200.owner 2", "range jobs.200.wait 2"];

  test("lets the items go by if it leads to a key before them", async () => {
    expect((await check(SPEC, "a.json", `{${head}, ${jobs}}`, "--limit size=500")).found).toEqual(FOUND);
  });

  test("holds them if that key comes later, within the size limit", async () => {
    const content = `{${jobs}, ${head}${" ".repeat(4000)}}`;
    expect((await check(SPEC, "a.json", content, "--limit size=9000")).found).toEqual(FOUND);
    const { issues } = await check(SPEC, "a.json", content, "--limit size=500");
    expect(issues).toMatchObject([{ code: "limit", path: ["jobs"], message: expect.stringContaining("held whole") }]);
  });

  test("moves a small key beside a list that goes by", async () => {
    const spec = { name: { type: "str", required: true, renamed_from: ["/meta/name"] }, jobs: { type: "list" } };
    const { found } = await check(spec, "a.json", `{${jobs}, "meta": {"name": "a"}}`, "--limit size=500");
    expect(found).toEqual(["deprecated meta.name 2"]);
  });
});

test.each([
  ["a.csv", "id\n9007199254740993.0\n9.007199254740993e15\n1e30\n", ["precision 0.id 2", "precision 1.id 3"]],
  ["a.jsonl", '{"id":9007199254740993.0}\n{"id":1e30}\n', ["precision 0.id 1"]],
  ["a.env", "id=9007199254740993.0\n", ["precision id 1"]],
  ["a.ini", "id=9.007199254740993e15\n", ["precision id 1"]],
])("%s warns of a rounded number in any spelling", async (name, content, expected) => {
  expect((await check({ id: { type: "float" } }, name, content)).found).toEqual(expected);
});

test("a frame of a streamed file hides the password of a URL, even one that it cuts", async () => {
  const content = `link,id\npostgres://me:hunter2@db,x\npostgres://me:${"hunter2".repeat(30)}@db,x\n`;
  const { run } = sandbox({ "specs/a.spec": { link: { type: "str" }, id: { type: "int" } }, "a.csv": content });
  const { stdout } = await run("specdir check a.csv");
  expect(stdout).toContain("postgres://me:*******@db,x");
  expect(stdout).not.toContain("hunter2");
});

describe("with a secret in the spec", () => {
  const row = { pw: { type: "str", secret: true }, n: { type: "int" }, name: { type: "str" } };
  const filler = '{"n":1},'.repeat(99);

  test.each([
    ["a.json", `[{"pw":"hunter22"},${filler}{"n":"hunter22"}]`, "--each --limit size=300"],
    ["a.json", `[{"pw":"20242024"},${filler}{"name":20242024}]`, "--each --limit size=300"],
    ["a.jsonl", '{"n":"hunter22","pw":"hunter22"}\n', ""],
    ["a.csv", "pw,n\nhunter22,hunter22\n", ""],
  ])("its copy is not quoted from %s (%#)", async (name, content, flags) => {
    const { issues } = await check(row, name, content, flags);
    expect(issues).toMatchObject([{ code: "type" }]);
    expect(JSON.stringify(issues)).not.toMatch(/hunter22|20242024/);
  });

  test("another column of a table is still quoted", async () => {
    expect((await check(row, "a.csv", "pw,n\nhunter22,many\n")).issues[0].message).toContain('found "many"');
  });

  test("a check's own message is left out", async () => {
    const box = sandbox({ "a.json": `[{"pw":"hunter22"},${filler}{"name":"hunter22"}]` });
    const checks = { known: (name) => `nobody is called ${name}` };
    const loader = quietLoader(
      { a: { ...row, name: { type: "str", check: "known" } } },
      { checks, limits: { size: 300 } },
    );
    const { issues } = await loader.checkFile(box.path("a.json"), { spec: "a", each: true });
    expect(issues).toMatchObject([{ message: '[100].name does not pass the check "known"' }]);
  });
});
