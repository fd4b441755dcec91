import { describe, expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { FILES, PROJECT } from "./project.js";

describe.each(FILES)("$format with $endings", ({ format, file, pick }) => {
  const spelt = (block, ...keys) => (format === "env" ? keys.map((key) => `${block}__${key}`.toUpperCase()) : keys);
  const within = (block, labels) => labels.filter((label) => format !== "env" || label.startsWith(block.toUpperCase()));

  test("offers keys on a half-typed line: the required first, none that is there, with docs and defaults", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{\n  "note": "😀", "le‸\n  "verbose": true\n}',
      yaml: "note: 😀\nle‸\nverbose: true\n",
      toml: 'note = "😀"\nle‸\nverbose = true\n',
      env: "NOTE=😀\nLE‸\nVERBOSE=true\n",
      ini: "note = 😀\nle‸\nverbose = true\n",
    });
    const items = await editor.complete(file, text);
    const labels = items
      .toSorted((a, b) => a.sortText.localeCompare(b.sortText))
      .map(({ label }) => label.toLowerCase());
    expect([labels[0], labels.at(-1)]).toEqual(["name", "legacy"]);
    expect(labels.filter((label) => ["note", "debug", "verbose"].includes(label))).toEqual([]);
    const level = items.find(({ label }) => label.toLowerCase() === "level");
    expect(level.detail).toBe('str, default "info"');
    expect(level.documentation.value).toContain("How much is logged");
    expect(JSON.stringify(items)).not.toContain("s3cr3t");
    expect(await editor.accept(file, text, level.label)).toBe(
      pick({
        json: '{\n  "note": "😀", "level": "info",\n  "verbose": true\n}',
        yaml: "note: 😀\nlevel: info\nverbose: true\n",
        toml: 'note = "😀"\nlevel = "info"\nverbose = true\n',
        env: "NOTE=😀\nLEVEL=info\nVERBOSE=true\n",
        ini: "note = 😀\nlevel = info\nverbose = true\n",
      }),
    );
  });

  test("offers the keys of a chained block", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({ json: '{ "db": {\n‸', yaml: "db:\n  ‸\nname: a", toml: "[db]\n‸", env: "‸", ini: "[db]\n‸" });
    expect(within("db", await editor.labels(file, text))).toEqual(spelt("db", "host", "port"));
  });

  test("offers values", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{\n"note": "😀", "level": "d‸ }',
      yaml: "{ note: 😀,\n  level: d‸ }",
      toml: 'note = "😀"\nlevel = "d‸"',
      env: "NOTE=😀\nLEVEL=‸",
      ini: "note = 😀\nlevel = d‸ ; why",
    });
    expect(await editor.labels(file, text)).toEqual(["debug", "info"]);
    expect(await editor.accept(file, text, "debug")).toBe(text.replace(/"d‸"?/, '"debug"').replace(/d?‸/, "debug"));
    expect(await editor.labels(file, text.replace("level", "debug").replace("LEVEL", "DEBUG"))).toEqual([
      "true",
      "false",
    ]);
    expect(await editor.labels(file, text.replace("level", "token").replace("LEVEL", "TOKEN"))).toEqual([]);
  });

  test("offers the alternative that the tag chooses, wherever the tag stands", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{ "sink": {\n  ‸\n  "kind": "http" } }',
      yaml: "sink:\n  ‸\n  kind: http\n",
      toml: '[sink]\n‸\nkind = "http"\n',
      env: "‸\nSINK__KIND=http\n",
      ini: "[sink]\n‸\nkind = http\n",
    });
    expect(within("sink", await editor.labels(file, text))).toEqual(spelt("sink", "url", "mode"));
    const mode = { yaml: "mode: ‸", toml: "mode = ‸", env: "SINK__MODE=‸", ini: "mode = ‸" }[format] ?? '"mode": ‸';
    expect(await editor.labels(file, text.replace("‸", mode))).toEqual(["put", "post"]);
    expect(await editor.labels(file, text.replace("‸", "").replace("http", "http‸"))).toEqual(["file", "http"]);
  });

  test("offers nothing in a comment", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({ json: "{ /* a\n‸ */ }", yaml: "level: # ‸", toml: "level = 1 # ‸", env: "# ‸", ini: "; ‸" });
    expect(await editor.labels(file, text)).toEqual([]);
  });
});

test.each([
  ["yaml", "sink:\n  ‸", ["kind", "path", "url", "mode"]],
  ["yaml", "sink:\n  url: http://a\n  ‸", ["kind", "mode"]],
  ["yaml", "routes:\n- path: /a\n- ‸", ["path", "method"]],
  ["yaml", "routes:\n  - path: /a\n    ‸\n  - method: GET", ["method"]],
  ["yaml", "routes: [{ path: /a, ‸\nname: a", ["method"]],
  ["yaml", "db: &main\n  # host: a\n  port: 1\n\n  ‸", ["host"]],
  ["yaml", "note: |\n  db:\n    ‸\nname: a", []],
  ["yaml", 'note: "a\n  db:\n    ‸ b"\nname: a', []],
  ["yaml", "note: a\n  ‸", []],
  ["yaml", "name: ‸", []],
  ["yaml", "db: { host: a }\n---\ndb:\n  port: 1\n  ‸", ["host"]],
  ["yaml", "\ufeffdb:\n ‸", ["host", "port"]],
  ["json", '{ "routes": [{ "path": "/" }, { "path": "/", ‸ }] }', ["method"]],
  ["json", '{ "routes": [\n "db": { "port": 1, ‸', ["host"]],
  ["json", '{ "routes": [ }, "db": { ‸', []],
  ["json", '{ "name": "a"‸ }', []],
  ["toml", "db.‸", ["host", "port"]],
  ["toml", "db = { port = 1, ‸ }", ["host"]],
  ["toml", '[[routes]]\nmethod = "GET"\n[[routes]]\npath = "/"\n‸', ["method"]],
  ["toml", 'note = """\n[db]\n‸\n"""', []],
  ["toml", "[db]\n[‸", ["sink"]],
  ["toml", "[[routes]]\n[[‸]]", ["routes"]],
  ["ini", "[sink]\n[‸]", ["db"]],
  ["env", 'NOTE="a\n‸\nb"', []],
  ["env", "export LEVEL='‸'", ["debug", "info"]],
])("%s: %j offers %j", async (format, text, labels) => {
  const editor = await startEditor(PROJECT);
  expect(await editor.labels(`config/a.${format}`, text)).toEqual(labels);
});

test.each([
  ["json", '{ "name": "a" // why\n  ‸\n}', "db", '{ "name": "a", // why\n  "db": {}\n}'],
  ["json", '{ "no‸pe": 1 }', "note", '{ "note": 1 }'],
  ["json", '{ "na‸, "note": "a" }', "name", '{ "name": "", "note": "a" }'],
  ["yaml", "level:‸", "info", "level: info"],
  ["yaml", "level: 'i‸'", "info", 'level: "info"'],
  ["yaml", "name: a\r\nd‸", "db", "name: a\r\ndb:\r\n  "],
  ["yaml", "ro‸", "routes", "routes:\n  - "],
  ["yaml", "routes:\n  ‸", "path", "routes:\n  - path: "],
  ["yaml", "routes:\n  - path: /\n  -‸", "path", "routes:\n  - path: /\n  - path: "],
  ["toml", "d‸\n# why\n[sink]", "db", "[db]\n\n# why\n[sink]"],
  ["toml", 'd‸\nname = "a"', "db", 'db = {}\nname = "a"'],
  ["toml", "[[r‸", "routes", "[[routes]]"],
  ["ini", "[d‸", "db", "[db]"],
  ["env", "export DB‸=1", "DB__PORT", "export DB__PORT=1"],
])("%s: in %j, %s gives %j", async (format, text, label, result) => {
  const editor = await startEditor(PROJECT);
  expect(await editor.accept(`config/a.${format}`, text, label)).toBe(result);
});

test("a default is a snippet's placeholder, and stays text there", async () => {
  const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
  const spec = { $key: { type: "str", default: "${HOME}\\" }, list: { type: "list" }, count: { type: "int" } };
  const editor = await startEditor({ "specs/a.spec": spec }, { capabilities });
  const items = await editor.complete("a.json", "{ ‸ }");
  expect(items.map(({ textEdit, insertTextFormat }) => [textEdit.newText, insertTextFormat])).toEqual([
    [String.raw`"\$key": $` + String.raw`{1:"\$` + String.raw`{HOME\}\\\\"}`, 2],
    ['"list": [$1]', 2],
    ['"count": ', 1],
  ]);
});

test("the layers below choose the alternative, name a map's entries, and tell what is still missing", async () => {
  const required = { type: "str", required: true };
  const editor = await startEditor({
    "specs/app.spec": {
      __spec__: { files: ["*.yaml"], base: "base.yaml" },
      first: required,
      second: required,
      sink: PROJECT["specs/app.spec"].sink,
      queues: { type: "dict", items: { type: "int" } },
    },
    "base.yaml": "first: a\nsink: { kind: file, path: a }\nqueues: { mail: 1, jobs: 2 }\n",
  });
  expect(await editor.labels("prod.yaml", "‸")).toEqual(["second", "first", "sink", "queues"]);
  expect(await editor.labels("prod.yaml", "sink:\n  mode: ‸")).toEqual(["append", "replace"]);
  expect(await editor.labels("prod.yaml", "queues:\n  mail: 3\n  ‸")).toEqual(["jobs"]);
});

test("offers the keys under the condition of a JSON Schema that holds, with their docs and values", async () => {
  const then = { properties: { at: { enum: ["noon", "night"], description: "When to run" } } };
  const json_schema = { if: { properties: { every: { const: "day" } }, required: ["every"] }, then };
  const job = { type: "dict", keys: { __spec__: { unknown: "allow" }, every: { type: "str" } }, json_schema };
  const editor = await startEditor({ "specs/app.spec": { __spec__: { files: "app.yaml" }, job } });
  const items = await editor.complete("app.yaml", "job:\n  every: day\n  ‸\n");
  expect(items.map(({ label, documentation }) => [label, documentation.value])).toEqual([
    ["at", expect.stringContaining("When to run")],
  ]);
  expect(await editor.labels("app.yaml", "job:\n  every: day\n  at: ‸\n")).toEqual(["noon", "night"]);
  expect(await editor.labels("app.yaml", "job:\n  every: week\n  ‸\n")).toEqual([]);
});
