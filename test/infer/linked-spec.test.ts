import { describe, expect, test } from "vitest";
import { SpecLoader as CoreLoader } from "../../src/core.js";
import { defineSpec, SpecLoader } from "../../src/index.js";
import { CARET, startEditor } from "../lsp/editor.js";
import { sandbox } from "../support/sandbox.js";

const DEFAULTS = `# Port to listen on
port: 8080
db:
  # Where the data is
  host: localhost
  password: plum-orchard-71
  pool: 5
labels: {}
routes:
  - path: /
    weight: 1
`;

/** A project whose spec `app` follows a file, with some patches and settings. */
function linked(patches = {}, settings = {}, [name, text] = ["app.yaml", DEFAULTS]) {
  const spec = { __spec__: { defaults_from: name, ...settings }, ...patches };
  const box = sandbox({ [name]: text, "specs/app.spec": spec });
  const loader = () => new SpecLoader(box.path("specs"), { logger: { warn() {}, error() {} } });
  const load = (override, sources = {}) => {
    if (override !== undefined) box.write("prod.yaml", override);
    return loader().tryLoad("app", {
      files: override === undefined ? [] : [box.path("prod.yaml")],
      env: {},
      ...sources,
    });
  };
  const output = async (command) => {
    const { code, stdout, stderr } = await box.run(`specdir ${command}`);
    return `${stdout}${stderr}exit ${code}`;
  };
  return { ...box, loader, load, output };
}

const messagesOf = ({ issues }) => issues.map(({ severity, message }) => `${severity}: ${message}`);

test("the file is the lowest layer, with its secrets and its lines", () => {
  const { value, origin } = linked().load("db:\n  pool: 9\n", { disjoint: true });
  expect(value.db).toEqual({ host: "localhost", password: "plum-orchard-71", pool: 9 });
  expect(origin("db.host")).toMatchObject({ file: expect.stringMatching(/app\.yaml$/), line: 5 });
});

test.each([
  "docs",
  "docs --style html",
  "types",
  "types --embed",
  "export app",
  "explain db.host",
  "example app --to yaml",
])("%s follows the file, and shows none of its secrets", async (command) => {
  const text = await linked({ db: { keys: { host: { secret: true } } } }).output(command);
  expect(text).toMatch(/Where the data is[^]*exit 0$/);
  expect(text).not.toMatch(/plum|localhost|defaults_from/);
});

test("a year of changes to the file touches the spec only for the patch of a lost key", async () => {
  const patches = { port: { min: 1024 }, db: { keys: { pool: { max: 50 } } } };
  const { write, read, output, load } = linked(patches, { files: "prod.yaml" });
  const change = (from, to) => write("app.yaml", read("app.yaml").replace(from, to));
  write("prod.yaml", "port: 9000\n");
  await output("docs -o options.md");

  change("labels:", "# Seconds to wait\ngrace: 30\nlabels:");
  change("port: 8080", "port: 8443");
  change("Where the data is", "Host of the database");
  change("  host:", "  address:");
  expect(await output("docs -o options.md --check")).toMatch(/stale[^]*exit 1$/);
  const docs = await output("docs");
  for (const text of ["Seconds to wait", "8443", "Host of the database", "address"]) expect(docs).toContain(text);
  expect(docs).not.toMatch(/8080|Where the data is/);
  expect(await output("lint")).toMatch(/exit 0$/);
  expect(await output("check")).toMatch(/exit 0$/);
  expect(messagesOf(load("db: { host: a }\n"))).toEqual(["error: db.host is not a known key"]);

  write("prod.yaml", "port: 9000\n");
  change("  pool: 5\n", "");
  expect(await output("lint")).toMatch(
    /app\.spec:\d+:\d+: error: db\.keys\.pool patches a key that app\.yaml does not have[^]*exit 1$/,
  );
  expect(await output("check")).toMatch(/warning: db\.keys\.pool patches a key[^]*exit 0$/);
  expect(load().value.db).not.toHaveProperty("pool");
  write("specs/app.spec", { __spec__: { defaults_from: "app.yaml" }, port: patches.port });
  expect(await output("lint")).toMatch(/exit 0$/);
});

describe("a patch wins where it speaks", () => {
  test.each([
    ["a default", { port: { default: 1 } }, undefined, { port: 1 }],
    ["a default of a block", { db: { default: { pool: 2 } } }, undefined, { db: { pool: 2, host: "localhost" } }],
    ["values of another type", { port: { values: [8080, "auto"] } }, "port: auto", { port: "auto" }],
    ["alternatives", { port: { any_of: [{ type: "int" }, { type: "bool" }] } }, "port: false", { port: false }],
    ["a rule that it uses", { a: { type: ["int", "str"] }, port: { use: "#a" } }, "port: x", { port: "x" }],
    [
      "a key of an empty dict",
      { labels: { keys: { a: { type: "int" } } } },
      "labels: { b: x }",
      { labels: { b: "x" } },
    ],
    ["a whole rule", { db: { keys: { tls: { default: true } } } }, undefined, { db: { tls: true, pool: 5 } }],
  ])("%s", async (_, patches, override, expected) => {
    const { load, output } = linked(patches);
    expect(load(override)).toMatchObject({ issues: [], value: expected });
    expect(await output("lint")).toBe("1 spec checked, no issues\nexit 0");
  });

  test.each([
    ["a key", { db: { keys: { pool: { min: 6 } } } }, "app.yaml:7:9: error: db.pool must be at least 6"],
    ["each item", { routes: { items: { keys: { weight: { min: 2 } } } } }, "app.yaml:11:13: error: routes[0].weight"],
    ["each item, in short", { routes: { keys: { weight: { min: 2 } } } }, "app.yaml:11:13: error: routes[0].weight"],
    ["each key", { db: { items: { type: ["str", "int"], max_length: 3 } } }, "app.yaml:5:9: error: db.host"],
  ])("the file is checked against the patch of %s", async (_, patches, line) => {
    expect(await linked(patches).output("check")).toContain(line);
  });

  test("it takes a default back, and a wrong guess of a secret", async () => {
    const { load, output } = linked({ port: { default: null }, db: { keys: { password: { secret: false } } } });
    expect(load().value).not.toHaveProperty("port");
    expect(await output("docs")).toContain("plum-orchard-71");
  });

  test.each([
    ["app.yaml", "wait: 30\n", { type: "duration", unit: "s" }, 30_000],
    [".env.example", "wait=30\n", { type: "duration", unit: "s" }, 30_000],
    [".env.example", "wait=1.50\n", { type: "str" }, "1.50"],
    [".env.example", "wait=1,2\n", { type: "list", items: { type: "int" } }, [1, 2]],
    [".env.example", 'wait={"a":1}\n', { type: "dict" }, { a: 1 }],
    [".env.example", "wait=1\n", { values: ["1", "auto"] }, "1"],
    [".env.example", "wait=1\n", { values: [1, 2] }, 1],
    ["app.ini", "wait = 1\nwait = 2\n", { items: { type: "int" } }, [1, 2]],
    ["app.ini", "wait = 30\n", { default: 5 }, 5],
    [".env.example", "wait=30\n", { default: 5 }, 5],
    ["app.toml", "wait = 30\n", { max: 40 }, 30],
    ["app.json", '{ "wait": null }', { default: 5 }, 5],
  ])("in %s, %j under %j is the same default and the same value", (name, text, patch, wait) => {
    const { load, loader } = linked({ wait: patch }, {}, [name, text]);
    expect([load().value, loader().validate("app", {}).value]).toEqual([{ wait }, { wait }]);
  });
});

test("values alone bring no key back", async () => {
  const { output } = linked({ mode: { values: ["a"] } }, { extends: [] });
  expect(await output("lint")).toMatch(/error: mode patches a key/);
  expect(await output("show app.yaml")).toMatch(/exit 0$/);
  expect(await output("types")).not.toMatch(/mode\??:/);
});

test.each([{ secret: true }, { env: "LICENSE" }, { keys: { key: { secret: true } } }])(
  "the lost patch %j breaks the spec",
  async (license) => {
    const { output, load } = linked({ license }, {}, ["app.yaml", "licence: abc\n"]);
    for (const command of ["check", "docs", "export", "show app.yaml"]) {
      const text = await output(command);
      expect(text).toMatch(/error: license patches a key[^]*did you mean "licence"[^]*exit 2$/);
      expect(text).not.toContain("abc");
    }
    expect(load).toThrow("patches a key");
  },
);

describe("a patch that says what is inside a block", () => {
  const open = { __spec__: { unknown: "allow" } };
  const marking = { ...open, password: { type: "str", secret: true } };
  const shown = async (db) => {
    const { write, run } = linked({ db, loose: { type: "dict" }, strict: { type: "dict", keys: marking } });
    write("specs/open.spec", open);
    write("specs/marking.spec", marking);
    return JSON.parse((await run("specdir show app.yaml")).stdout).db;
  };

  test.each([
    { type: "any" },
    { any_of: [{ type: "dict" }, { type: "bool" }] },
    { use: "#loose" },
    { spec_chain: "open" },
  ])("%j does not give the secrets in it away, unless it says so", async (patch) => {
    expect(await shown(patch)).toBe("***");
    expect(await shown({ ...patch, secret: false })).toMatchObject({ password: "plum-orchard-71" });
  });

  test.each([{ any_of: [{ keys: marking }, { type: "bool" }] }, { use: "#strict" }, { spec_chain: "marking" }])(
    "%j marks them itself, and hides no more",
    async (patch) => expect(await shown(patch)).toEqual({ host: "localhost", password: "***", pool: 5 }),
  );
});

test("the file's values are in no conflict", () => {
  const { load } = linked({ url: { conflicts: "host" } }, {}, ["app.yaml", 'url: ""\nhost: localhost\n']);
  for (const override of [undefined, "url: a", "host: b"]) expect(load(override).issues).toEqual([]);
  expect(messagesOf(load("url: a\nhost: b"))).toEqual(["error: url cannot be given together with host"]);
});

test("each load follows the file as it is then", () => {
  const { loader, write } = linked({}, {}, ["app.yaml", "a: 1\ngone: 2\n"]);
  const live = loader();
  expect(live.load("app")).toEqual({ a: 1, gone: 2 });
  write("app.yaml", "a: [\n");
  expect(live.tryLoad("app").issues).toMatchObject([{ code: "syntax" }]);
  expect(live.validate("app", { added: "y" }).ok).toBe(false);
  write("app.yaml", "a: 5\nadded: x\n");
  expect(live.load("app")).toEqual({ a: 5, added: "x" });
  expect(live.validate("app", { added: "y" }).ok).toBe(true);
});

test.each([
  ["app.yaml", "port: 80\nwait: 5s\nlabel: '0.50'\ndb: { port: 81 }\npeers: [{ port: 82 }]\n"],
  ["app.ini", "port = 80\nwait = 5s\nlabel = 0.50\n[db]\nport = 81\n"],
])("in %s, an inherited type wins over a guess", (name, text) => {
  const { write, load } = linked({ size: { min: 1 }, db: { keys: { pool: { min: 1 } } } }, { extends: "base" }, [
    name,
    text,
  ]);
  const port = { type: "port" };
  write("specs/server.spec", { port, pool: { default: 2 } });
  write("specs/base.spec", {
    port,
    wait: { type: "duration" },
    label: { type: "str" },
    size: { type: "int" },
    db: { type: "dict", spec_chain: "server" },
    peers: { type: "list", items: { keys: { port } } },
  });
  expect(load()).toMatchObject({ issues: [], value: { port: 80, wait: 5000, label: "0.50", db: { port: 81 } } });
  const { issues } = load("port: 70000\nsize: 0\ndb: { port: 70000, pool: 0 }\npeers: [{ port: 70000 }]");
  const paths = issues.map(({ path }) => path.join("."));
  expect(paths.sort()).toEqual(["db.pool", "db.port", "peers.0.port", "port", "size"]);
});

test("an inherited default of 1.0 stands for a float", () => {
  const { write, load } = linked({}, { extends: "base" }, ["app.yaml", "scale: 2\n"]);
  write("specs/base.spec", '{ "scale": { "default": 1.0 } }');
  expect(load("scale: 0.5").issues).toEqual([]);
});

test("a linked spec that extends itself is reported", async () => {
  expect(await linked({}, { extends: "app" }).output("check")).toMatch(/leads in a loop[^]*exit 2$/);
});

test.each([
  ["a: { one: 1 }", { keys: { __any_item__: { min: 1 } } }, "{ two: 2 }", ["{ two: 0 }", "{ one: 0 }", "{ two: x }"]],
  ["a: {}", { keys: { __any_item__: { min: 1 } } }, "{ two: 2 }", ["{ two: 0 }"]],
  ["a: {}", { items: { min: 1 } }, "{ two: 2 }", ["{ two: 0 }"]],
  ["a: []", { items: { keys: { n: { required: true } } } }, "[{ n: 1, m: 2 }]", ["[{ m: 2 }]"]],
  ["a: []", { items: { format: "^a" } }, "[ab]", ["[b]"]],
  ["a:", { format: "^x" }, "xy", ["b"]],
])("where the file has %j, the patch %j needs no type", async (text, a, good, bad) => {
  const { load, output } = linked({ a }, {}, ["app.yaml", text]);
  expect(await output("lint")).toMatch(/no issues\nexit 0$/);
  expect([load().issues, load(`a: ${good}`).issues]).toEqual([[], []]);
  for (const value of bad) expect(load(`a: ${value}`).ok, value).toBe(false);
});

test("what may be a version stays a text", () => {
  const { load } = linked({}, {}, [".env.example", "NODE=20.10\nRATE=1.50\nSCALE=1.0\n"]);
  expect(load().value).toEqual({ NODE: "20.10", RATE: 1.5, SCALE: 1 });
});

test("unknown and null hold for all blocks", () => {
  const { load } = linked({ own: { keys: { a: { default: 1 } } } }, { unknown: "warning", null: "remove" });
  const result = load("db: { x: 1, pool: null }\nroutes: [{ x: 1 }]\nown: { x: 1, a: null }\nlabels: { x: 1 }\n");
  expect(result.issues.map(({ severity, path }) => `${severity} ${path.join(".")}`).sort()).toEqual(
    ["db.x", "own.x", "routes.0.x"].map((path) => `warning ${path}`),
  );
  expect([result.value.db.pool, result.value.own.a]).toEqual([undefined, undefined]);
});

test.each([
  ["app.yaml", 'host: ""\n', { required: true }],
  ["app.yaml", "host:\n", { required: true }],
  [".env.example", "host=\n", { required: true }],
  ["app.yaml", 'tls: true\nhost: ""\n', { required_if: { tls: true } }],
])("in %s, the blank of %j does not fulfil %j", (name, text, host) => {
  const { load } = linked({ host }, {}, [name, text]);
  expect(load().issues).toMatchObject([{ code: "missing", path: ["host"] }]);
  expect(load("host: a")).toMatchObject({ issues: [], value: { host: "a" } });
});

test("a patch of a map's items holds for new members, which are like those of the file", async () => {
  const text = "peers:\n  a: { host: x, apiKey: plum-orchard-71 }\n  b: { host: y, weight: 2 }\n";
  const patches = { peers: { items: { keys: { weight: { max: 9 } } } } };
  const { load, output } = linked(patches, {}, ["app.yaml", text]);
  expect(await output("lint")).toBe("1 spec checked, no issues\nexit 0");
  expect(messagesOf(load("peers: { c: { host: z, weight: 10 } }"))).toEqual([
    "error: peers.c.weight must be at most 9, found 10",
  ]);
  expect(load("peers: { c: { apiKey: quince-field-12 } }").issues).toEqual([]);
  expect(await output("show --spec app prod.yaml")).not.toMatch(/quince|plum/);

  const lost = linked({ peers: { items: { keys: { port: { max: 9 } } } } }, {}, ["app.yaml", text]);
  expect((await lost.output("lint")).match(/error: .* patches a key/g)).toEqual([
    "error: peers.items.keys.port patches a key",
  ]);
});

test("a deprecated key warns where it is overridden, and not in the file", () => {
  const { load } = linked({ port: { deprecated: true } });
  expect(load().issues).toEqual([]);
  expect(messagesOf(load("port: 1"))).toEqual(["warning: port is deprecated"]);
});

test("the file does not override its own defaults", async () => {
  const { output, write } = linked();
  write("prod.yaml", "port: 1\n");
  const origins = await output("show --spec app --origin prod.yaml");
  expect(origins).toContain("overrode 8080 from app.yaml:2\n");
  expect(origins).not.toContain("the default");
});

test.each(["example", "export"])("%s needs no name where there is one spec", async (command) => {
  const { output, write } = linked();
  expect(await output(command)).toBe(await output(`${command} app`));
  write("specs/job.spec", { retries: { default: 3 } });
  expect(await output(command)).toBe("error: name the spec: app or job\nexit 2");
});

test.each(["example", "export", "docs", "types", "init"])("%s does not write over the file", async (command) => {
  const { output, read } = linked();
  expect(await output(`${command} -o app.yaml --force`)).toMatch(/one of this command's inputs[^]*exit 2$/);
  expect(read("app.yaml")).toBe(DEFAULTS);
});

test("a required key may be blank in the file, and is then missing from an override", async () => {
  const { output, write } = linked({ token: { required: true } }, { files: "ci/*.json" }, ["app.yaml", 'token: ""\n']);
  expect(await output("check")).toMatch(/note: no file matches[^]*exit 0$/);
  write("ci/a.json", {});
  expect(await output("check")).toMatch(/token is required[^]*exit 1$/);
  write("app.yaml", "token: given\n");
  expect(await output("check")).toMatch(/exit 0$/);
});

test.each([
  ["gone.yaml", undefined, /app\.spec:3:\d+: error: .*names "gone.yaml", which cannot be read/],
  ["app.yaml", "a: 1\nb: [\n", /app\.yaml:\d:\d+: error/],
  ["app.yaml", "a: 1\na: 2\n", /app\.yaml:2:1: error/],
  ["app.yaml", "- 1\n", /app\.spec:3:.*must hold one dict/],
  ["app.csv", "a\n1\n", /app\.spec:3:.*holds records/],
  ["app.conf", "a = 1\n", /app\.spec:3:.*does not tell its format/],
])("%s with %j makes the spec broken", async (name, text, message) => {
  const box = sandbox({ "specs/app.spec": { __spec__: { defaults_from: name } }, ...(text && { [name]: text }) });
  for (const command of ["check", "docs"]) {
    const { code, stdout, stderr } = await box.run(`specdir ${command}`);
    expect([code, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
  }
  expect(() => new SpecLoader(box.path("specs")).load("app")).toThrow(message);
});

test("a spec in code follows a file too, but not in specdir/core, and not in an inner block", () => {
  const spec = { __spec__: { defaults_from: sandbox({ "a.yaml": DEFAULTS }).path("a.yaml") } };
  expect(defineSpec(spec).load({ env: {} }).db.password).toBe("plum-orchard-71");
  expect(() => new CoreLoader({ app: spec }).validate("app", {})).toThrow("specdir/core reads none");
  expect(() => new SpecLoader().validate({ a: { keys: spec } }, {})).toThrow("only at the top");
});

test("diff follows the files of both sides", async () => {
  const spec = { __spec__: { defaults_from: "app.yaml" } };
  const files = { "old/specs/app.spec": spec, "old/app.yaml": "a: 1\n", "specs/app.spec": spec, "app.yaml": "a: 2\n" };
  expect((await sandbox(files).run("specdir diff old/specs specs")).stdout).toContain("a has the default 2 (was: 1)");
});

describe("infer --link", () => {
  test("names the file from the parent of the spec directory", async () => {
    const { run, read } = sandbox({ "web/config/app.yaml": DEFAULTS });
    await run("specdir infer --link --unknown allow web/config/app.yaml -o web/specs/main/app.spec");
    expect(JSON.parse(read("web/specs/main/app.spec"))).toEqual({
      __spec__: { defaults_from: "config/app.yaml", unknown: "allow" },
    });
  });

  test("writes what the overrides add, and nothing of their values", async () => {
    const { run, read } = sandbox({
      "base.json": { privacy: false, cache: { age: 1 }, extra: {}, hosts: [{ name: "a" }] },
      "dev.json": { privacy: { ping: false }, cache: { age: 0, size: 5 }, hosts: [{ name: "b", port: 1 }] },
      "prod.json": { db: { password: "plum-orchard-71" }, extra: { token: "quince-field-12" } },
    });
    await run("specdir infer --link base.json dev.json prod.json -o specs/app.spec");
    expect(JSON.parse(read("specs/app.spec"))).toMatchObject({
      __spec__: { defaults_from: "base.json", files: ["dev.json", "prod.json"] },
      privacy: { type: ["dict", "bool"] },
      cache: { keys: { size: { type: "int" } } },
    });
    expect(read("specs/app.spec")).not.toMatch(/"age"|"name"|plum|quince/);
    expect((await run("specdir check --strict")).code).toBe(0);
    expect(JSON.parse((await run("specdir show prod.json")).stdout)).toEqual({
      privacy: false,
      cache: { age: 1 },
      extra: { token: "***" },
      hosts: [{ name: "a" }],
      db: { password: "***" },
    });
  });

  test("takes no block for a secret because an override removes it", async () => {
    const { run } = sandbox({ "base.yaml": "auth: { user: u, password: plum-orchard-71 }", "a.yaml": "auth: null" });
    const { stdout, stderr } = await run("specdir infer --link base.yaml a.yaml");
    expect(stdout).not.toContain("secret");
    expect(stderr).toMatch(/: auth\.password\n$/);
  });

  test.each(["a.yaml b.yaml", "-", "c.csv", "b.yaml", "a.yaml --format json"])("refuses %s", async (rest) => {
    const { run } = sandbox({ "a.yaml": "{}", "b.yaml": "- 1\n", "c.csv": "a\n1\n" });
    expect(await run(`specdir infer --link ${rest}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--link"),
    });
  });
});

describe("the editor", () => {
  const spec = { __spec__: { defaults_from: "app.yaml", files: "prod.yaml" }, port: { min: 1 } };
  const files = { "specs/app.spec": spec, "app.yaml": DEFAULTS, "prod.yaml": "grace: 1\n" };

  test("follows unsaved edits of the file", async () => {
    const editor = await startEditor(files);
    await editor.type("prod.yaml");
    await editor.type("specs/app.spec");
    expect(await editor.marks("prod.yaml")).toEqual([["unknown", "grace"]]);

    await editor.type("app.yaml", "# Seconds to wait\ngrace: 30\n");
    expect(await editor.marks("prod.yaml")).toEqual([]);
    expect(await editor.hover("prod.yaml", `gr${CARET}ace: 1\n`)).toContain("Seconds to wait");
    expect((await editor.diagnostics("specs/app.spec"))[0].message).toContain("patches a key");

    await editor.type("app.yaml", "grace: [\n");
    expect((await editor.diagnostics("app.yaml")).map(({ code }) => code)).toContain("syntax");
    await editor.type("app.yaml", "grace: 1\nport: 0\n");
    expect(await editor.marks("app.yaml")).toEqual([["range", "0"]]);
    expect(await editor.marks("specs/app.spec")).toEqual([]);
  });

  test("goes from a key to its line in the file, and then to its patch", async () => {
    const editor = await startEditor(files);
    const placesOf = async (text) =>
      (await editor.ask("definition", "prod.yaml", text)).map(({ uri, range }) => [uri, range.start.line + 1]);
    expect(await placesOf(`db:\n  po${CARET}ol: 1\n`)).toEqual([[editor.uriOf("app.yaml"), 7]]);
    expect(await placesOf(`routes:\n  - wei${CARET}ght: 1\n`)).toEqual([[editor.uriOf("app.yaml"), 11]]);
    expect(await placesOf(`po${CARET}rt: 1\n`)).toEqual([
      [editor.uriOf("app.yaml"), 2],
      [editor.uriOf("specs/app.spec"), 6],
    ]);
  });
});

test.each([
  ["app.toml", "[db]\nport = 1\n", "db.port", "[db]"],
  [".env.example", "PORT=1\n", "PORT", "PORT=1"],
])("a snippet is in the format of %s", async (name, text, path, snippet) => {
  expect(await linked({}, {}, [name, text]).output(`explain ${path}`)).toContain(snippet);
});

test.each([{ keys: { __any_item__: { secret: true } } }, { items: { secret: true } }])(
  "an inherited key is still hidden by %j",
  async (hooks) => {
    const { write, output } = linked({ hooks }, { extends: "base" }, ["app.yaml", "hooks: { chat: plum, mail: pear }"]);
    write("specs/base.spec", { hooks: { keys: { chat: { type: "str" } } } });
    expect(await output("show --spec app")).toMatch(/"chat": "\*\*\*"[^]*exit 0$/);
  },
);

test.each(["smtp: {}", "smtp:"])("a secret can be marked inside `%s`", async (text) => {
  const { write, output } = linked({ smtp: { keys: { pin: { secret: true } } } }, {}, ["app.yaml", text]);
  write("prod.yaml", "smtp: { pin: plum }");
  expect(await output("show --spec app prod.yaml")).toMatch(/"pin": "\*\*\*"[^]*exit 0$/);
});

test("a null that a patch allows stays beside its constraint", () => {
  const { load } = linked({ limit: { type: "int", nullable: true, min: 1 } }, {}, ["app.yaml", "limit: null"]);
  expect(load().value).toEqual({ limit: null });
});

test("a reload does not throw while a patched key is gone", () => {
  const { loader, write } = linked({ b: { env: "B" } }, {}, ["app.yaml", "b: 1"]);
  const live = loader();
  live.load("app");
  write("app.yaml", "c: 1");
  expect(live.tryLoad("app").issues).toMatchObject([{ code: "unknown", path: ["c"] }]);
});
