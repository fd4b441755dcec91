import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const app = {
  name: { type: "str", required: true },
  version: { type: "str" },
  id: { type: "int" },
  ratio: { type: "float" },
  debug: { type: "bool" },
  timeout: { type: "duration" },
  tags: { type: "list", items: { type: "str" } },
  token: { type: "str", secret: true, min_length: 8 },
  http: { type: "dict", keys: { port: { type: "port" }, maxWorkers: { type: "int", renamed_from: "threads" } } },
  labels: { type: "dict", items: { type: "str" } },
  extra: { type: "dict" },
  store: {
    any_of: [
      { type: "dict", keys: { kind: { type: "str", values: ["a"], required: true }, at: { type: "int" } } },
      { type: "dict", keys: { kind: { type: "str", values: ["b"], required: true }, at: { type: "str" } } },
    ],
  },
};

async function set(name, text, args, spec = app) {
  const { run, read } = sandbox({ "specs/app.spec": spec, [name]: text });
  return { ...(await run(["specdir", "set", "--spec", "app", name, ...args])), text: read(name) };
}

// prettier-ignore
test.each([
  ["a.yaml", "name: 'a' # c\n", ["name=b", "version=2.20", "debug=yes", "ratio=0.50", "timeout=30s", "http.port=80"], "name: 'b' # c\nversion: '2.20'\ndebug: true\nratio: 0.50\ntimeout: '30s'\nhttp:\n  port: 80\n"],
  ["a.yaml", "name: a\ntags:\n- x # ex\n- y # why\n", ["tags=y,z"], "name: a\ntags:\n- y # why\n- z\n"],
  ["a.yaml", "name: a\ntags: [p, q, r]\n", ["tags[1]=k", "tags.3=s", "--unset", "tags[0]", "--unset", "tags[2]"], "name: a\ntags: [k, s]\n"],
  ["a.yaml", "name: a\n", ['labels["a.b/c=d"]=1=2', "extra.n=3", "extra.t=x", "extra.l=[1]"], "name: a\nlabels:\n  a.b/c=d: 1=2\nextra:\n  n: 3\n  t: x\n  l:\n    - 1\n"],
  ["a.yaml", "name: a\nextra: {v: '1'}\n", ["extra.v=2"], "name: a\nextra: {v: '2'}\n"],
  ["a.yaml", "name: a\n", ["store.at=5", "store.kind=b"], 'name: a\nstore:\n  at: "5"\n  kind: b\n'],
  ["a.yaml", "name: a\nhttp:\n  threads: 1 # c\n", ["http.max-workers=2"], "name: a\nhttp:\n  maxWorkers: 2 # c\n"],
  ["a.yaml", "name: a\nid: x\ntypo: 1\n", ["--unset", "typo", "--unset", "debug"], "name: a\nid: x\n"],
  ["a.json", '{\n\t"name": "a"\n}', ["id=1234567890123456", 'http={"port":1}'], '{\n\t"name": "a",\n\t"id": 1234567890123456,\n\t"http": {\n\t\t"port": 1\n\t}\n}'],
  ["a.toml", 'name = "a"\n', ["ratio=2", "http.port=80", "tags=a,b"], 'name = "a"\nratio = 2.0\ntags = ["a", "b"]\n\n[http]\nport = 80\n'],
  ["a.ini", "name=a\ntags=x\ntags=y\n", ["tags=y,z", "http.port=80"], "name=a\ntags=y\ntags=z\n\n[http]\nport=80\n"],
  ["a.ini", "name = a\n", ['http={"port":80}', "tags=a,b"], "name = a\ntags = a,b\n\n[http]\nport = 80\n"],
  [".env", "name=a\nDEBUG=1\nHTTP__THREADS=1\n", ["name=b c", "http.port=80", "ID=7", "http.maxWorkers=3", "--unset", "debug"], 'name="b c"\nHTTP__MAX_WORKERS=3\nHTTP__PORT=80\nID=7\n'],
])("%s %j %j", async (name, before, args, after) => {
  expect(await set(name, before, args)).toMatchObject({ code: 0, text: after });
});

// prettier-ignore
test.each([
  ["name: a\n", ["id=x", "debug=true"], "id must be an integer"],
  ["name: a\nid: x\n", ["id=y"], "a.yaml is unchanged: 1 new error"],
  ["name: a\n", ["nmae=b"], 'did you mean "name"?'],
  ["name: a\n", ["--unset", "name"], "name is required"],
  ["name: &n a\nversion: *n\n", ["name=b"], "a.yaml is unchanged: version would change too, through an anchor"],
  ["name: a\n", ["name.first=b"], "name is not a dict"],
  ["name: a\n", ["http=5", "http.port=1"], "http is set as a whole, and a key inside it too"],
  ["name: [a\n", ["id=1"], "a.yaml is unchanged: line 1"],
  ["name: a\n", ["extra.ids=[12345678901234567890]"], "would be rounded"],
])("it writes nothing for %j %j", async (text, args, reason) => {
  expect(await set("a.yaml", text, args)).toMatchObject({ code: 1, text, stderr: expect.stringContaining(reason) });
});

test("wrong usage is exit 2", async () => {
  const { run } = sandbox({ "specs/app.spec": app, "app.yaml": "name: a\n", "other.yaml": "", "app.csv": "name\n" });
  for (const args of [
    "app.yaml",
    "app.yaml name",
    "gone.yaml name=a",
    "other.yaml name=a",
    "- name=a",
    "app.csv name=a",
  ])
    expect(await run(`specdir set ${args}`), args).toMatchObject({ code: 2, stdout: "" });
});

test("a base file is judged under each file that lies on it", async () => {
  for (const settings of [{ files: ["prod.yaml"], base: ["base.yaml"] }, { layers: ["base.yaml", "${STAGE}.json"] }]) {
    const { run, read } = sandbox({
      "specs/app.spec": { __spec__: settings, ...app },
      "base.yaml": "name: a\n",
      "prod.yaml": "",
      "prod.json": "{}",
    });
    expect((await run("specdir set base.yaml --unset name")).code).toBe(1);
    expect((await run("specdir set base.yaml id=1")).code).toBe(0);
    expect(read("base.yaml")).toBe("name: a\nid: 1\n");
  }
});

test("--dry-run prints the difference, and no output has a secret", async () => {
  const text = "name: a\ntoken: old-marker\n";
  expect(await set("a.yaml", text, ["token=new-marker", "id=1", "--dry-run"])).toMatchObject({
    text,
    stdout: "--- a.yaml\n+++ a.yaml\n@@ -2 +2,2 @@\n-token: ***\n+token: ***\n+id: 1\n",
  });
  for (const args of [["token=marker"], ["token", "marker"], ["tokn=marker"]]) {
    const { code, stdout, stderr } = await set("a.yaml", text, args);
    expect([code > 0, (stdout + stderr).includes("marker")]).toEqual([true, false]);
  }
  expect((await set("a.yaml", text, ["name=a"])).stdout).toBe("a.yaml says so already\n");
});
