import { parseEnv } from "node:util";
import { expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";

const FORMATS = ["json", "jsonc", "yaml", "toml", "env", "ini"];

async function starter(spec, format) {
  const box = sandbox({ "specs/app.spec": spec });
  const { code, stderr } = await box.run(`specdir example app -o app.${format}`);
  expect(code, stderr).toBe(0);
  const loaded = new SpecLoader(box.path("specs")).tryLoad("app", { files: [box.path(`app.${format}`)], env: {} });
  const text = box.read(`app.${format}`);
  return {
    ...box,
    ...loaded,
    stderr,
    text,
    settings: text.replace(/^ *(?:#|;|\/\/) (?:\(|specdir checksum).*\n|^\n/gm, ""),
  };
}

test.each(FORMATS)("an unfilled %s file never loads, and each blank is named", async (format) => {
  const spec = {
    key: { type: "str", required: true, secret: true, env: "KEY", example: "hunter2" },
    name: { type: "str", required: true },
    anything: { type: "any", required: true },
    mode: { type: "str", default: "tls" },
    cert: { type: "str", required_if: { mode: "tls" } },
    db: { type: "dict", default: {}, keys: { port: { type: "port", required: true } } },
    limits: { type: "dict", required: true, min_length: 1, items: { type: "int", example: 5 } },
  };
  const { issues, stderr, text } = await starter(spec, format);
  const paths = ["key", "name", "anything", "cert", "db.port", "limits"];
  expect(issues.map(({ path }) => path.join(".")).sort()).toEqual(paths.toSorted());
  expect(stderr.match(/(?<=^left to fill in: )\S+/gm)).toEqual(paths);
  expect(stderr).toContain("key (KEY)");
  expect(text).not.toContain("hunter2");
});

test("a blank is empty where that fails, and else a comment", async () => {
  const spec = { name: { type: "str", required: true }, port: { type: "port", required: true } };
  expect((await starter(spec, "yaml")).settings).toBe("name: null\nport: null\n");
  expect((await starter(spec, "env")).settings).toBe("# NAME=\nPORT=\n");
  expect((await starter({ __spec__: { empty: "absent" }, ...spec }, "env")).settings).toBe("NAME=\nPORT=\n");
});

test("an example that breaks its rule, or is not on disk, is named with its issue", async () => {
  const spec = {
    a: { type: "int", required: true, example: 9, max: 5 },
    b: { type: "file:exist", required: true, example: "b" },
  };
  expect((await starter(spec, "yaml")).stderr).toMatch(
    /^left to fill in: a must be at most 5.*\nleft to fill in: b must/,
  );
});

test.each(FORMATS)("a %s file changes no default", async (format) => {
  const spec = {
    __spec__: { env_prefix: "WEB_", expand: true, empty: "absent" },
    headers: { type: "dict", items: { type: "str" }, default: { "X-Frame-Options": "it's DENY" } },
    limits: { type: "dict", default: { free: 10, paid: null }, env: "LIMITS" },
    template: { type: "str", default: "a/${name:-b}" },
    blank: { type: "str", default: "" },
    digits: { type: ["int", "str"], default: "12" },
    login: {
      type: "dict",
      default: { user: "a", pass: "hunter2" },
      keys: { user: { type: "str" }, pass: { type: "str", secret: true } },
    },
    one: {
      type: "dict",
      default: { a: 0 },
      json_schema: { maxProperties: 1 },
      keys: { a: { type: "int" }, b: { type: "int", default: 1 } },
    },
    here: { type: "dir:exist", default: "." },
  };
  const { ok, value, issues, text, stderr } = await starter(spec, format);
  expect([ok, issues]).toEqual([true, []]);
  expect(value).toEqual({ ...new SpecLoader().validate(spec, {}).value, template: "a/b" });
  expect(text).toMatch(/^(?![#;]).*X-Frame-Options/m);
  expect(text).not.toContain("hunter2");
  const warning = `warning: limits.paid cannot be written: ${format.toUpperCase()} cannot hold null\n`;
  expect(stderr).toBe(format === "toml" || format === "ini" ? warning : "");
});

test.each(["it's $5 a month", '"so"', 'a\n"b" \\n', "it's\nx", " #a ", "C:\\new"])(
  "Node reads %j from a .env file",
  async (text) => {
    const written = await starter({ A: { type: "str", required: true, example: text } }, "env");
    expect([parseEnv(written.text).A, written.value.A]).toEqual([text, text]);
  },
);

test("a text that Node cannot be given is left to the spec", async () => {
  const { text, value } = await starter({ A: { type: "str", default: "a\r\nb" } }, "env");
  expect([{ ...parseEnv(text) }, value]).toEqual([{}, { A: "a\r\nb" }]);
});

test.each([
  ["yaml", "plain: 1\n# --- Mail ---\nhost: 1\nport: 1\n# --- Logs ---\nlog:\n  level: 1\n"],
  ["env", "PLAIN=1\n# --- Mail ---\nHOST=1\nPORT=1\n# --- Logs ---\nLOG__LEVEL=1\n"],
  ["toml", "plain = 1\n# --- Mail ---\nhost = 1\nport = 1\n# --- Logs ---\n[log]\nlevel = 1\n"],
  ["ini", "plain = 1\n; --- Mail ---\nhost = 1\nport = 1\n; --- Logs ---\n[log]\nlevel = 1\n"],
  [
    "jsonc",
    '{\n  "plain": 1,\n  // --- Mail ---\n  "host": 1,\n  "port": 1,\n  // --- Logs ---\n  "log": {\n    "level": 1\n  }\n}\n',
  ],
])("in %s, keys stand under the headings of their groups", async (format, expected) => {
  const one = { type: "int", default: 1 };
  const log = { type: "dict", default: {}, group: "Logs", keys: { level: one } };
  const spec = { host: { ...one, group: "Mail" }, log, plain: one, port: { ...one, group: "Mail" } };
  expect((await starter(spec, format)).settings).toBe(expected);
});

test("the spec's file_format chooses the format, and a type of a plugin needs no plugin", async () => {
  const spec = { __spec__: { file_format: "yaml" }, id: { type: "Id", required: true, example: "a", check: "known" } };
  const { stdout, stderr } = await sandbox({ "specs/app.spec": spec }).run("specdir example app");
  expect([stdout.split("\n").at(-2), stderr]).toEqual(["id: a", ""]);
});

test("placeholders and comments come from the types and the steps, in units", async () => {
  const spec = {
    wait: { type: "duration", min: "1h" },
    size: { type: "bytes", default: "1 KiB", max: 1_000_000 },
    count: { type: "int", exclusive_min: 4 },
    site: { type: "url" },
  };
  const { settings, text, value } = await starter(spec, "yaml");
  expect(settings).toBe('# wait: "1h"\nsize: "1 KiB"\n# count: 5\n# site: https://example.com\n');
  expect(text).toMatch(/at least 1h.*at most 1 ?MB/s);
  expect(value).toEqual({ size: 1024 });
});
