import { expect, test } from "vitest";
import { dict, int, project, secret, str } from "./project.js";

const expanding = (rules, files, settings = {}) =>
  project({ __spec__: { expand: true, layers: Object.keys(files), ...settings }, ...rules }, files);

test.each([
  ["${A}", "a"],
  ["x${env:A}y${A}", "xaya"],
  ["${NONE:-f}", "f"],
  ["${EMPTY:-f}", "f"],
  ["[${EMPTY}]", "[]"],
  ["${NONE:-}", ""],
  ["${NONE:-${OTHER:-${A}}}!", "a!"],
  ['${NONE:-{"a":{}}}}', '{"a":{}}}'],
  ["${A:-${NONE}}", "a"],
  ["$${A} $A $$ {A}", "${A} $A $$ {A}"],
  ["${RAW}", "${A}"],
  ["${constructor:-f}", "f"],
])("%s is %j", (text, expected) => {
  const { load } = expanding({ v: str }, { "a.json": { v: text } });
  expect(load({ env: { A: "a", EMPTY: "", RAW: "${A}" } })).toMatchObject({ value: { v: expected }, issues: [] });
});

test.each([
  ["a.yaml", "port: ${PORT}\non: ${ON}\ntags: ${TAGS}\nid: ${PORT}\n"],
  ["a.toml", 'port = "${PORT}"\non = "${ON}"\ntags = "${TAGS}"\nid = "${PORT}"\n'],
  ["a.ini", "port = ${PORT}\non = ${ON}\ntags = ${TAGS}\nid = ${PORT}\n"],
  [".env", 'port=${PORT}\non="${ON}"\ntags=${TAGS}\nid=${PORT}\n'],
])("in %s the result is read by the rule's type", (name, text) => {
  const { load } = expanding(
    { port: int, on: { type: "bool" }, tags: { type: "list", items: int }, id: str },
    { [name]: text },
  );
  expect(load({ env: { PORT: "80", ON: "yes", TAGS: "1,2" } }).value).toEqual({
    port: 80,
    on: true,
    tags: [1, 2],
    id: "80",
  });
});

test("a text with no placeholder keeps its type, and an empty result is absent", () => {
  const { load } = expanding({ a: int, b: { ...int, default: 5 } }, { "a.yaml": 'a: "1"\nb: ${B}\n' });
  expect(load({ env: { B: "" } })).toMatchObject({ value: { b: 5 }, issues: [{ code: "type", path: ["a"] }] });
});

test("names come from the environment, then from .env layers, in any order", () => {
  const files = {
    "a.yaml": "v: ${URL}\n",
    ".env": "URL=${HOST}:${P}/${DIR}\nHOST=one\nP=1\nDIR=a\n",
    ".env.local": "HOST=two\nDIR=${DIR}/b\n",
  };
  expect(expanding({ v: str }, files).load({ env: { P: "2" } })).toMatchObject({
    value: { v: "two:2/a/b" },
    issues: [],
  });
});

test("only files are expanded, and not their single-quoted or escaped text", () => {
  const rules = Object.fromEntries([..."abcdefg"].map((key) => [key, { ...str, env: key.toUpperCase() }]));
  const { load, write } = expanding(rules, { ".env": "A='${X}'\nB=\"\\${X} \\\\${X}\"\nC=${A}\n" });
  write("mount/G", "${X}");
  const sources = { env: { X: "x", D: "${X}" }, args: ["--e=${X}"], overrides: { f: "${X}" }, secretsDir: "mount" };
  expect(load(sources).value).toEqual({
    a: "${X}",
    b: "${X} \\x",
    c: "${X}",
    d: "${X}",
    e: "${X}",
    f: "${X}",
    g: "${X}",
  });
});

test("an unset name is an error on its line, unless the value is overridden or the environment unknown", async () => {
  const files = { "a.yaml": "db:\n  port: ${PORT}\n  url: ${URL}\n", ".env": "\nURL=${HOST}\n" };
  const { load, run } = expanding({ db: dict({ port: { ...int, required: true }, url: { type: "url" } }) }, files);
  expect(load().said.map((line) => line.replace(/ \(set it.*/, ""))).toEqual([
    "a.yaml:2:9: error: db.port needs PORT, which is not set",
    "a.yaml:3:8: error: db.url needs HOST (.env:2), which is not set",
  ]);
  expect(load({ overrides: { db: { port: 1, url: "http://a" } } }).issues).toEqual([]);
  expect((await run("specdir check --strict", { env: { PORT: "x" } })).code).toBe(0);
  expect([(await run("specdir check --env")).code, (await run("specdir show")).code]).toEqual([1, 1]);
});

test("without the environment, fallbacks and .env names are still checked", async () => {
  const { run } = expanding(
    { a: int, b: int, c: int },
    { "a.yaml": "a: ${A:-x}\nb: ${N}\n", ".env": "N=y\nC=${UNSET}\n" },
  );
  const { issues } = JSON.parse((await run("specdir check --reporter json")).stdout);
  expect(issues.map(({ path, hint }) => [path[0], hint])).toEqual([
    ["a", undefined],
    ["b", "the value comes from N"],
  ]);
});

test.each([
  ["V=${A}\nA=${B}\nB=${A}\n", "leads back to itself: A -> B -> A"],
  ["V=${V}\n", "needs V"],
  ["V=${A:=b}\n", "starts no placeholder"],
  [`V=${"${A:-".repeat(50)}${"}".repeat(50)}\n`, "starts no placeholder"],
  [
    `V=\${A60}\nA0=xx\n${Array.from({ length: 60 }, (_, n) => `A${n + 1}=\${A${n}}\${A${n}}\n`).join("")}`,
    'grow past the "aliases" limit',
  ],
  [`V=\${A0}\n${Array.from({ length: 5000 }, (_, n) => `A${n}=\${A${n + 1}}\n`).join("")}`, '"depth" limit'],
])("a loop or runaway growth is an error (%#)", (text, message) => {
  const { ok, said } = expanding({ v: str }, { ".env": text }).load();
  expect([ok, said]).toEqual([false, [expect.stringContaining(message)]]);
});

test("a value that is built from a secret is one", async () => {
  const rules = {
    password: secret,
    token: { ...secret, env: "TOKEN" },
    dsn: str,
    header: str,
    n: int,
    host: str,
    url: secret,
  };
  const files = {
    "a.yaml": "password: ${PW}\ndsn: ${DSN}\nheader: Bearer ${TOKEN}\nn: 1${PIN}\nhost: ${HOST}\nurl: x://${HOST}\n",
    ".env": "DSN=u:${PW}@h\nPIN=${PW}\n",
  };
  const { specs, run, load } = expanding(rules, files);
  const env = { PW: "77", TOKEN: "CANARY", HOST: "db" };
  const expected = { password: "***", token: "***", dsn: "***", header: "***", n: "***", host: "db", url: "***" };
  const { value } = load({ env });
  expect([specs.redact("app", value), specs.redact("app", structuredClone(value))]).toEqual([expected, expected]);
  expect(value.dsn).toBe("u:77@h");
  expect(JSON.parse((await run("specdir show --env", { env })).stdout)).toEqual(expected);
  expect(load({ env: { ...env, PW: "CANARY2" } }).said).toEqual([
    expect.stringMatching(/^(?!.*CANARY).*n must be an integer/),
  ]);
});

test("with expand off, a failing value that has a placeholder gets a hint", () => {
  const { load } = project({ port: int, name: str }, { "a.yaml": "port: ${PORT}\nname: ${NAME}\n" });
  expect(load({ files: ["a.yaml"], env: { NAME: "n" } })).toMatchObject({
    value: { name: "${NAME}" },
    issues: [{ code: "type", hint: expect.stringContaining('"expand": true') }],
  });
});

test("a .env file beside other files may have names for other programs", () => {
  const files = { "a.yaml": "v: ${A}\n", ".env": "A=a\nOTHER=1\n" };
  expect(expanding({ v: str }, files).load()).toMatchObject({
    ok: true,
    issues: [{ env: "OTHER", severity: "warning" }],
  });
  const { value, issues } = expanding({ v: str }, files, { unknown: "allow" }).load();
  expect([value, issues]).toEqual([{ v: "a" }, []]);
});
