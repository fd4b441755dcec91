import { chmodSync, readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const app = {
  version: { type: "str" },
  replicas: { type: "int" },
  ratio: { type: "float" },
  debug: { type: "bool" },
  level: { type: "str", values: ["debug", "info", "warn"] },
  modes: { type: "list", items: { type: "str", values: ["fast", "safe"] } },
  cat: { type: "int" },
  car: { type: "int" },
  timeout: { type: "duration" },
  http: {
    type: "dict",
    renamed_from: "web",
    keys: { workers: { type: "int", renamed_from: "threads" }, port: { type: "port" } },
  },
  db: {
    type: "dict",
    keys: {
      pool: { type: "int", renamed_from: ["/poolSize", "/legacy/pool"] },
      host: { type: "str", renamed_from: "/legacy/host" },
    },
  },
};
const project = (files, spec = app) => sandbox({ "specs/app.spec": spec, ...files });

async function fixed(name, text, flags = "", spec = app) {
  const { run, read } = project({ [name]: text }, spec);
  const first = await run(`specdir check --spec app ${name} --fix${flags}`);
  const result = read(name);
  const second = await run(`specdir check --spec app ${name} --fix${flags}`);
  expect([read(name), second.code, second.stdout.includes(": fixed")]).toEqual([result, first.code, false]);
  return { ...first, text: result };
}

// prettier-ignore
test.each([
  ["a.yaml", "version: 2.20 # c\nreplicas: '4'\nratio: \"0.50\"\ndebug: yes\nlevel: 'INFO'\nmodes: [Fast]", "version: \"2.20\" # c\nreplicas: 4\nratio: 0.50\ndebug: true\nlevel: 'info'\nmodes: [fast]"],
  ["a.json", '{"version": 1.10, "replicas": "4", "debug": "False"}', '{"version": "1.10", "replicas": 4, "debug": false}'],
  ["a.toml", 'version = 1.10\r\nreplicas = "4.0"\r\n', 'version = "1.10"\r\nreplicas = 4\r\n'],
  ["a.ini", "level = Info ; c\nmodes = safe, FAST\n", "level = info ; c\nmodes = safe, fast\n"],
  [".env", "export LEVEL='WARN'\nMODES=Safe,fast\n", "export LEVEL='warn'\nMODES=safe,fast\n"],
  ["a.yaml", "web:\n  # why\n  threads: '4' # four\n", "http:\n  # why\n  workers: 4 # four\n"],
  ["a.yaml", "# size\npoolSize: 5 # five\ndb:\n    host: h\n", "db:\n    host: h\n    # size\n    pool: 5 # five\n"],
  ["a.yaml", "legacy:\n  pool: 5\n  host: h\nreplicas: 1\n", "replicas: 1\ndb:\n  pool: 5\n  host: h\n"],
  ["a.json", '{\n  "legacy": { "pool": 5 }\n}\n', '{\n  "db": {\n    "pool": 5\n  }\n}\n'],
  ["a.toml", "poolSize = 5\n\n[web]\nthreads = 4\n", "\n[http]\nworkers = 4\n\n[db]\npool = 5\n"],
  ["a.ini", "[legacy]\npool=5\n\n[web]\nthreads=4\n", "[http]\nworkers=4\n\n[db]\npool=5\n"],
  [".env", "# c\nWEB__THREADS=4\nWEB__PORT=80\nPOOL_SIZE=5\n", "# c\nHTTP__WORKERS=4\nHTTP__PORT=80\nDB__POOL=5\n"],
  ["a.yaml", "poolSize: 1\n---\nweb: {threads: 2}\n", "db:\n  pool: 1\n---\nhttp: {workers: 2}\n"],
])("%s: %j", async (name, before, after) => {
  expect(await fixed(name, before, " --strict")).toMatchObject({ code: 0, text: after, stderr: "" });
});

test.each([
  'replicas: "007"',
  'replicas: "4.5"',
  'replicas: "12345678901234567890"',
  "version: ~\nlevel: [info]",
  "debug: 1",
  "level: inof",
  "replicsa: 1",
  "version: !Ref 5",
  "web: {threads: 1, workers: 2}\nhttp: {}",
])("what is not certain stays: %j", async (text) => {
  expect(await fixed("a.yaml", text)).toMatchObject({ code: 1, text });
});

test("it says what it did, and reports what is left", async () => {
  expect(await fixed("a.yaml", "http:\n  threads: 4\n  port: x\nversion: 1.0\n")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /^a.yaml: fixed: rename http.threads to workers\na.yaml: fixed: write version as "1.0"\n2 fixes in 1 file\n\na.yaml:3:9: error: http.port must/,
    ),
  });
});

test("a block that a key leaves keeps its defaults, and one that goes leaves its comments", async () => {
  const h = { type: "dict", keys: { p: { type: "int", default: 1 } } };
  expect((await fixed("a.toml", "h.x = 1\n", "", { h, x: { type: "int", renamed_from: "/h/x" } })).text).toBe(
    "x = 1\n\n[h]\n",
  );
  expect((await fixed("a.yaml", "# old\nlegacy:\n  pool: 5\n\n  # host: h\n")).text).toBe(
    "# old\n  # host: h\ndb:\n  pool: 5\n",
  );
});

test("a variable keeps its prefix, its style, its index and its _FILE", async () => {
  const port = { type: "port", renamed_from: "p" };
  const spec = {
    __spec__: { env_prefix: "APP_" },
    token: { type: "str", secret: true, renamed_from: "key" },
    url: { type: "str", env: "DATABASE_URL", renamed_from: "uri" },
    logLevel: { type: "str", renamed_from: "level" },
    peers: { type: "list", renamed_from: "nodes", items: { type: "dict", keys: { port } } },
  };
  const { text } = await fixed(
    ".env",
    "APP_KEY_FILE=specs/app.spec\nAPP_URI=u\nAPP_level=1\nAPP_NODES__0__P=1\n",
    "",
    spec,
  );
  expect(text).toBe("APP_TOKEN_FILE=specs/app.spec\nDATABASE_URL=u\nAPP_logLevel=1\nAPP_PEERS__0__PORT=1\n");
});

test("a value is mended for the alternative that it means", async () => {
  const auto = { any_of: [{ type: "int" }, { type: "str", values: ["auto"] }] };
  const kind = (name, more) => ({
    type: "dict",
    keys: { kind: { type: "str", values: [name], required: true }, ...more },
  });
  const spec = {
    a: auto,
    b: auto,
    c: { type: "duration" },
    d: { tag: "kind", any_of: [kind("s3", { n: { type: "int" } }), kind("fs")] },
  };
  const { text } = await fixed("a.yaml", 'a: "4"\nb: Auto\nc: "500"\nd: {kind: S3, n: "1"}\n', "", spec);
  expect(text).toBe('a: 4\nb: auto\nc: "500"\nd: {kind: s3, n: 1}\n');
});

test("the values that a json_schema lists are mended too", async () => {
  const spec = { a: { json_schema: { properties: { x: { enum: ["on", "off"] }, y: { enum: ["1.50"] } } } } };
  expect((await fixed("a.json", '{"a": {"x": "ON", "y": 1.50}}', "", spec)).text).toBe(
    '{"a": {"x": "on", "y": "1.50"}}',
  );
});

test("--guess takes only a clear candidate", async () => {
  expect((await fixed("a.yaml", "replicsa: '1'\nlevel: inof\ncaz: 1\n", " --guess")).text).toBe(
    "replicas: 1\nlevel: info\ncaz: 1\n",
  );
  expect((await fixed(".env", "REPLICSA=1\n", " --guess")).text).toBe("REPLICAS=1\n");
  const taken = await fixed("a.yaml", "replicsa: 1\nreplicas: 2\n", " --guess");
  expect(taken.stdout).toContain("a.yaml: not fixed: rename replicsa to replicas: replicas is set already");
  expect(await project({ "app.yaml": "" }).run("specdir check app.yaml --guess")).toMatchObject({ code: 2 });
});

describe("it refuses", () => {
  test("to change another value through an anchor, but mends an anchor with all its aliases", async () => {
    const shared = await fixed("a.yaml", 'replicas: &n "4"\nversion: *n\n');
    expect(shared).toMatchObject({ code: 1, text: 'replicas: &n "4"\nversion: *n\n' });
    expect(shared.stdout).toContain("not fixed: write replicas as 4: version would change too, through an anchor");
    const spec = { a: app.http, b: app.http, web: undefined };
    for (const key of ["a", "b"]) spec[key] = { ...app.http, renamed_from: undefined };
    expect(await fixed("a.yaml", "a: &x\n  threads: '4'\nb:\n  <<: *x\n", "", spec)).toMatchObject({
      code: 0,
      text: "a: &x\n  workers: 4\nb:\n  <<: *x\n",
    });
  });

  test("a move into a block that has a default", async () => {
    const outcome = await fixed("a.yaml", "poolSize: 5\n", "", { db: { ...app.db, default: { host: "h" } } });
    expect(outcome.text).toBe("db:\n  pool: 5\n");
  });

  test("a variable that another refers to, and a broken file", async () => {
    expect((await fixed(".env", "HTTP__THREADS=4\nVERSION=${HTTP__THREADS}\n")).stdout).toContain(
      "has a placeholder for HTTP__THREADS",
    );
    expect((await fixed(".env", "HTTP__THREADS=4\noops\n")).stdout).toContain("the file has a syntax error");
  });

  test("what a placeholder gave", async () => {
    const spec = { __spec__: { expand: true }, ...app };
    expect((await fixed("a.yaml", "level: ${L:-INFO}\n", "", spec)).text).toBe("level: ${L:-INFO}\n");
  });

  test("standard input and records", async () => {
    const { run } = project({ "a.jsonl": '{"replicas": "4"}\n' });
    expect((await run("specdir check --spec app --fix -", { stdin: '{"replicas": "4"}' })).stdout).toContain(
      "<stdin>: not fixed",
    );
    expect(await run("specdir check --spec app --fix a.jsonl")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("a.jsonl: not fixed"),
    });
  });

  test("a read-only file, and fixes the others", async () => {
    const { run, read, path } = project({ "a.yaml": "replicas: '1'", "b.yaml": "replicas: '2'" });
    chmodSync(path("a.yaml"), 0o444);
    expect(await run("specdir check --spec app --fix a.yaml b.yaml")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("cannot write a.yaml"),
    });
    expect([read("a.yaml"), read("b.yaml")]).toEqual(["replicas: '1'", "replicas: 2"]);
  });
});

test("a fix goes to the layer that holds the value, and an overridden earlier name goes too", async () => {
  const { run, read } = project({
    "base.yaml": "http: {threads: 1}\nreplicas: '2'\n",
    "prod.toml": "[http]\nthreads = 8\n",
  });
  expect((await run("specdir check --spec app --merge base.yaml prod.toml --fix --strict")).code).toBe(0);
  expect([read("base.yaml"), read("prod.toml")]).toEqual([
    "http: {workers: 1}\nreplicas: 2\n",
    "[http]\nworkers = 8\n",
  ]);
});

test("every stage is fixed, and a shared file once", async () => {
  const spec = { __spec__: { layers: ["base.yaml", "${STAGE}.json"] }, ...app };
  const { run, read } = project(
    { "base.yaml": "poolSize: 1\n", "dev.json": '{"poolSize": 2}', "prod.json": '{"debug": "no"}' },
    spec,
  );
  expect((await run("specdir check --fix")).stdout).toContain("3 fixes in 3 files");
  expect(["base.yaml", "dev.json", "prod.json"].map(read)).toEqual([
    "db:\n  pool: 1\n",
    '{"db": {"pool": 2}}',
    '{"debug": false}',
  ]);
});

test("more fixes than the issues limit", async () => {
  const records = (value) => JSON.stringify(Array(3000).fill({ replicas: value }), null, 1);
  expect((await fixed("a.json", records("4"), " --each")).text).toBe(records(4));
});

test.each([
  ["UTF-8 with a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1"), " --encoding latin1"],
])("a file stays in %s, and keeps its mode", async (_, encode, flags = "") => {
  const { run, path } = project({ "app.yaml": encode("# é\r\npoolSize: 1") });
  chmodSync(path("app.yaml"), 0o640);
  await run(`specdir check app.yaml --fix${flags}`);
  expect(readFileSync(path("app.yaml"))).toEqual(encode("db:\r\n  # é\r\n  pool: 1"));
  expect(statSync(path("app.yaml")).mode & 0o777).toBe(0o640);
});

test("--dry-run prints the difference and writes nothing", async () => {
  const text = "poolSize: 5\nlevel: Info\ndebug: true\nreplicas: '1'";
  const { run, read } = project({ "app.yaml": text });
  expect(await run("specdir check app.yaml --fix --dry-run")).toEqual({
    code: 0,
    stderr: "",
    stdout: `--- app.yaml
+++ app.yaml
@@ -1,2 +1 @@
-poolSize: 5
-level: Info
+level: info
@@ -4 +3,3 @@
-replicas: '1'
\\ No newline at end of file
+replicas: 1
+db:
+  pool: 5
\\ No newline at end of file
3 fixes in 1 file would be made, and leave:

1 file checked, no issues
`,
  });
  expect(read("app.yaml")).toBe(text);
  expect(JSON.parse((await run("specdir check app.yaml --dry-run --reporter json")).stdout).ok).toBe(true);
});

describe("reports", () => {
  const text = "poolSize: 5\r\nversion: '😀'\r\nhttp: {port: 1, threads: 2}\r\nlevel: inof\r\n";
  const applied = (edits) => {
    const lines = text.split(/(?<=\n)/);
    const offset = (line, column) => lines.slice(0, line - 1).join("").length + column - 1;
    return edits.reduceRight(
      (all, edit) =>
        all.slice(0, offset(edit.line, edit.column)) + edit.text + all.slice(offset(edit.endLine, edit.endColumn)),
      text,
    );
  };

  test("json and sarif carry the same edits, each for the file as it is", async () => {
    const { run } = project({ "app.yaml": text });
    const { issues } = JSON.parse((await run("specdir check app.yaml --reporter json")).stdout);
    expect(issues.map(({ fix }) => [fix.description, fix.certain, applied(fix.edits)])).toEqual([
      ["Move poolSize to db.pool", true, `${text.slice(13)}db:\r\n  pool: 5\r\n`],
      ["Rename http.threads to workers", true, text.replace("threads", "workers")],
      ['Write level as "info"', false, text.replace("inof", "info")],
    ]);
    const { results } = JSON.parse((await run("specdir check app.yaml --reporter sarif")).stdout).runs[0];
    const editsOf = ({ fixes }) =>
      fixes[0].artifactChanges[0].replacements.map(
        ({ deletedRegion: { startLine, startColumn, ...end }, insertedContent }) => ({
          line: startLine,
          column: startColumn,
          ...end,
          ...insertedContent,
        }),
      );
    expect(results.map(editsOf)).toEqual(issues.map(({ fix }) => fix.edits));
  });
});

describe("secrets", () => {
  test("a refusal does not name a key inside one", async () => {
    const rules = { n: { type: "int" }, tokens: { type: "dict", secret: true } };
    const { stdout } = await fixed("a.yaml", 'n: &x "4"\ntokens: {marker: *x}\n', "", rules);
    expect(stdout).toContain("tokens.*** would change too");
    expect(stdout).not.toContain("marker");
  });

  const spec = {
    replicas: { type: "int" },
    url: { type: "str", renamed_from: "/old/url" },
    pin: { type: "str", secret: true },
    mode: { type: "str", secret: true, values: ["marker-mode"] },
    db: { type: "dict", keys: { password: { type: "str", secret: true, renamed_from: ["pass", "/dbPassword"] } } },
  };
  test.each([
    ["a.yaml", "pin: 48151623\n", "48151623"],
    ["a.yaml", "mode: MARKER-MODE\n", "marker"],
    ["a.yaml", "db:\n  pass: marker-1 # was marker-0\n", "marker"],
    ["a.yaml", "dbPassword: |\n  marker-1\n  marker-2\n", "marker"],
    ["a.yaml", "db:\n  pasword: 'marker''s'\n", "marker"],
    ["a.yaml", "old:\n  url: postgres://me:marker@host/db\n", "marker"],
    ["a.json", '{"replicas": "1", "db": {"password": "\\u006darker"}, "tokn": "marker-2"}', "arker"],
    ["a.toml", "dbPassword = 'marker'\n", "marker"],
    ["a.ini", "[db]\npass = q7\n", "q7"],
    [".env", "DB__PASS=marker\n", "marker"],
  ])("%s %j", async (name, text, secret) => {
    const { run, read } = project({ [name]: text }, spec);
    for (const flags of ["--reporter json", "--reporter sarif", "--dry-run --guess", "--fix --guess"]) {
      const { stdout, stderr } = await run(`specdir check --spec app ${name} ${flags}`);
      expect((stdout + stderr).toLowerCase()).not.toContain(secret);
      if (flags.startsWith("--dry")) expect(stdout).toMatch(/^\+.*\*\*\*/m);
    }
    expect(read(name)).not.toBe(text);
    expect(read(name)).toContain(secret);
  });
});
