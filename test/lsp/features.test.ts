import { describe, expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { FILES, PROJECT } from "./project.js";

async function definitions(editor, name, marked) {
  const found = await editor.ask("definition", name, marked);
  return found.map(({ uri, range }) => {
    const file = uri.slice(editor.uriOf("").length + 1);
    return `${file}:${range.start.line + 1} ${editor.textAt(file, range)}`.trim();
  });
}

describe.each(FILES)("$format with $endings", ({ format, file, pick }) => {
  const port = pick({
    json: '{ "token": "s3cr3t-own",\n "db": { "host": "😀", "po‸rt": 81 } }',
    yaml: "token: s3cr3t-own\ndb: { host: 😀, po‸rt: 81 }\n",
    toml: 'token = "s3cr3t-own"\ndb = { host = "😀", po‸rt = 81 }\n',
    env: "TOKEN=s3cr3t-own\nDB__HOST=😀\nDB__PO‸RT=81\n",
    ini: "token = s3cr3t-own\n[db]\nhost = 😀\npo‸rt = 81\n",
  });

  test("hover gives the entry, the value and what it overrides, and no secret", async () => {
    const spec = { ...PROJECT["specs/app.spec"], __spec__: { files: "config/*", base: "base.yaml" } };
    const editor = await startEditor({
      ...PROJECT,
      "specs/app.spec": spec,
      "base.yaml": "token: s3cr3t-base\ndb:\n  port: 80\n",
    });
    const { contents, range } = await editor.ask("hover", file, port);
    expect(editor.textAt(file, range)).toMatch(/^(port|"port"|DB__PORT)$/);
    expect(contents.value).toMatch(
      /`db.port`[^]*Port of the database[^]*`5432`[^]*Value: `81`\n\nOverrides `base.yaml:3`$/,
    );
    for (const word of [/token/i, /s3cr3t/]) {
      const secret = await editor.hover(file, port.replace("‸", "").replace(word, "$&‸"));
      expect(secret).toMatch(/Value: hidden[^]*Overrides `base.yaml:1`/);
      expect(secret).not.toContain("s3cr3t");
    }
  });

  test("a key leads to its rule", async () => {
    expect(await definitions(await startEditor(PROJECT), file, port)).toEqual(['specs/db.spec:2 "port"']);
  });

  test("quick fixes rename, guess and add, and fix-all does what is certain", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{\n  "note": "😀", "verbose": true,\n  "levle": "info"\n}\n',
      yaml: "note: 😀\nverbose: true # 😀\nlevle: info\n",
      toml: 'note = "😀"\nverbose = true # 😀\nlevle = "info"\n',
      env: "NOTE=😀\nVERBOSE=true # 😀\nLEVLE=info\n",
      ini: "note = 😀\nverbose = true ; 😀\nlevle = info\n",
    });
    const at = async (word, only = "quickfix") => (await editor.actions(file, text.replace(word, "‸$&"), [only]))[0];
    const renamed = text.replace("verbose", "debug").replace("VERBOSE", "DEBUG");
    expect(await at(/verbose/i)).toMatchObject({
      result: renamed,
      isPreferred: true,
      diagnostics: [{ code: "deprecated" }],
    });
    expect(await at(/levle/i)).toMatchObject({
      result: text.replace("levle", "level").replace("LEVLE", "LEVEL"),
      isPreferred: false,
    });
    expect(await at(/levle/i, "source.fixAll")).toMatchObject({ kind: "source.fixAll.specdir", result: renamed });
    const addition = await at(format.startsWith("json") ? "{" : /^/);
    await editor.type(file, addition.result);
    expect((await editor.marks(file)).map(([code]) => code).sort()).toEqual(["deprecated", "unknown"]);
    expect(addition.result.replaceAll("\r\n", "").includes("\n")).toBe(!text.includes("\r"));
  });
});

test("hover hides a secret that has strayed, is inside the value, or is a URL's password", async () => {
  const editor = await startEditor({
    "specs/a.spec": {
      __spec__: { expand: true },
      note: { type: "str" },
      db: { type: "dict", keys: { user: { type: "str" }, password: { type: "str", secret: true } } },
      keys: { type: "dict", secret: true, items: { type: "str" } },
    },
  });
  const texts = {
    "a.yaml": [
      "d‸b: { user: a, password: s3cr3t }",
      "db: { password: &p s3cr3t }\nno‸te: *p",
      "no‸te: 'a\n  password: s3cr3t'",
      "no‸te: postgres://a:s3cr3t@b/c",
      "d‸b: a:s3cr3t",
      "keys: { s3c‸r3t: a }",
    ],
    "a.env": ["DB__PASSWORD=s3cr3t\nNO‸TE=is-${DB__PASSWORD}"],
  };
  for (const [name, text] of Object.entries(texts).flatMap(([one, all]) => all.map((each) => [one, each]))) {
    const hover = await editor.hover(name, text);
    expect(hover, text).toMatch(/Value: .*(hidden|\*\*\*)/);
    expect(hover, text).not.toContain("s3cr3t");
  }
});

test("hover keeps a value text, follows a tag and a document, and knows no unknown key", async () => {
  const editor = await startEditor(PROJECT);
  expect(await editor.hover("config/a.json", '{ "no‸te": "`[a](b)` <i>" }')).toContain('Value: ``"`[a](b)` <i>"``');
  expect(await editor.hover("config/a.yaml", "sink: { kind: http, mo‸de: put }")).not.toContain("append");
  expect(await editor.hover("config/a.yaml", "name: a\n---\nna‸me: b")).toContain('Value: `"b"`');
  expect(await editor.hover("config/a.yaml", `no‸te: ${"😀".repeat(500)}`)).toMatch(/😀…`$/u);
  expect(await editor.hover("config/a.yaml", "no‸pe: 1")).toBeUndefined();
});

test("hover says which later layer wins", async () => {
  const spec = { __spec__: { layers: ["a.yaml", ".env"] }, port: { type: "int" } };
  const editor = await startEditor({ "specs/app.spec": spec, ".env": "\nPORT=2\n" });
  expect(await editor.hover("a.yaml", "po‸rt: 1")).toMatch(/Value: `2`\n\nOverridden by `.env:2`$/);
});

test("a key of a union leads to the rule of each alternative that may be meant", async () => {
  const editor = await startEditor(PROJECT);
  const both = await definitions(editor, "config/a.yaml", "sink:\n  mo‸de: a");
  expect(both).toHaveLength(2);
  expect(await definitions(editor, "config/a.yaml", "sink:\n  kind: http\n  mo‸de: a")).toEqual([both[1]]);
  expect(await definitions(editor, "config/a.yaml", "si‸nk: {}")).toEqual([expect.stringMatching(/"sink"$/)]);
  expect(await definitions(editor, "config/a.yaml", "no‸pe: 1")).toEqual([]);
});

test("a fix works beside a half-typed line", async () => {
  const editor = await startEditor(PROJECT);
  const [fix] = await editor.actions("config/a.toml", 'name = "a"\nhalf\ndebug = "tr‸ue"\n');
  expect(fix.result).toBe('name = "a"\nhalf\ndebug = true\n');
});

describe("a .spec file", () => {
  const name = "specs/new.spec";

  test("gets lint, beside a half-typed line too", async () => {
    const editor = await startEditor(PROJECT);
    await editor.type(
      name,
      '{\r\n  "😀": { "type": "itn", "requierd": true },\r\n  "half\r\n  "b": { "type": "dict", "spec_chain": "bd" }\r\n}',
    );
    expect((await editor.marks(name)).map(([code, text]) => (code === "syntax" ? code : text)).sort()).toEqual([
      '"bd"',
      '"itn"',
      '"requierd"',
      "syntax",
    ]);
  });

  test.each([
    ['{ "a": { "type": "int", ‸', ["required", "min"], ["type"]],
    ['{ "a": { "keys": { "b": { "items": { "‸', ["type"], []],
    ['{ "__spec__": { ‸', ["files", "layers"], ["type"]],
    ['{ "a": { "type": "‸', ["str", "duration"], ["db"]],
    ['{ "a": { "type": ["int", ‸', ["str"], ["db"]],
    ['{ "a": { "spec_chain": "‸', ["app", "db", "new"], ["str"]],
    ['{ "__spec__": { "extends": [‸', ["db"], ["str"]],
    ['{ "a": { "use": "db#‸', ["db#port"], ["app#__spec__"]],
    ['{ "a": { "conflicts": ["‸"] }, "b": {} }', ["b"], ["a"]],
    ['{ "type": { "comment": "‸', [], ["str"]],
  ])("completes %s", async (text, some, none) => {
    const labels = await (await startEditor(PROJECT)).labels(name, text);
    expect(labels).toEqual(expect.arrayContaining(some));
    expect(labels.filter((label) => none.includes(label))).toEqual([]);
  });

  test.each([
    ['{ "a": { "spec_chain": "d‸b" } }', ["specs/db.spec:1"]],
    ['{ "__spec__": { "extends": ["d‸b"] } }', ["specs/db.spec:1"]],
    ['{ "a": { "use": "db#p‸ort" } }', ['specs/db.spec:2 "port"']],
    ['{ "a": { "use": "#‸b" },\n"b": { "type": "int" } }', ['specs/new.spec:2 "b"']],
    ['{ "a": { "conflicts": ["‸b"] },\n"b": {} }', ['specs/new.spec:2 "b"']],
    ['{ "a": { "spec_chain": "no‸ne" } }', []],
    ['{ "a": { "comment": "d‸b" } }', []],
  ])("leads from %s", async (text, expected) => {
    expect(await definitions(await startEditor(PROJECT), name, text)).toEqual(expected);
  });

  test("explains its rule keys", async () => {
    const editor = await startEditor(PROJECT);
    expect(await editor.hover(name, '{ "a": { "requ‸ired": true } }')).toContain("The key must be there");
    expect(await editor.actions(name, "{ ‸ }")).toEqual([]);
  });
});
