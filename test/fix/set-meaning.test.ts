import { parseEnv } from "node:util";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const RULES = {
  mode: { type: "int" },
  modes: { type: "list", items: { type: "int" } },
  name: { type: "str" },
  note: { type: "str", nullable: true },
  level: { type: "int", default: 1 },
  ratios: { type: "list", items: { type: "float" } },
  api: { type: "dict", keys: { port: { type: "int" }, version: { type: "str" } } },
  wait: { type: "duration" },
  seconds: { type: "duration", unit: "s" },
  key: { type: "str", secret: true },
  extra: { type: "dict" },
};
const OLD_YAML = { yaml: "1.1" };
const TAGS = { yaml_tags: "unchecked" };

async function run(command, file, text, args, settings = {}) {
  const box = sandbox({ "specs/app.spec": { __spec__: settings, ...RULES }, [file]: text });
  return { ...(await box.run(["specdir", command, "--spec", "app", file, ...args])), text: box.read(file) };
}

// prettier-ignore
test.each([
  ["a.yaml", "mode: 0644\n", "mode=0600", "mode: 0600\n", OLD_YAML],
  ["a.yaml", "mode: 0644\n", "mode=384", "mode: 0600\n", OLD_YAML],
  ["a.yaml", "name: a\n", "mode=0o600", "name: a\nmode: 0600\n", OLD_YAML],
  ["a.yaml", "extra: {m: 0644}\n", "extra.m=0600", "extra: {m: 0600}\n", OLD_YAML],
  ["a.yaml", "%YAML 1.1\n---\nmode: 0644\n", "mode=0600", "%YAML 1.1\n---\nmode: 0600\n"],
  ["a.toml", "mode = 0o644\n", "mode=0600", "mode = 0o600\n", OLD_YAML],
  ["a.ini", "note = a\n", 'note="null"', "note = null\n"],
  ["setup.cfg", "name = a\n", 'name=say "hi"', 'name = say "hi"\n'],
  ["a.yaml", "mode: 0o644\n", "mode=0600", "mode: 0o600\n"],
  ["a.yaml", "mode: 0644\n", "mode=420", "mode: 420\n"],
  ["a.yaml", "mode: 0644\n", "mode=644", "mode: 644\n"],
  ["a.yaml", "name: #336699 # blue\n", "name=#336699", 'name: "#336699" # blue\n'],
  ["a.yaml", "name: !a b\n", "name=c", "name: c\n"],
  ["a.yaml", "mode: !secret mode # why\n", "mode=8", "mode: 8 # why\n", TAGS],
  ["a.yaml", "name: &name !Ref b\n", "name=b", "name: &name b\n", TAGS],
  ["a.yaml", "name: !Sub\n  - a\n", "name=b", "name: b\n", TAGS],
  ["a.yaml", "modes: [!Ref 1, 2]\n", "modes=2,1", "modes: [2, 1]\n", TAGS],
  ["a.yaml", "modes: !override [1]\n", "modes[0]=2", "modes: !override [2]\n", TAGS],
  ["a.yaml", "modes: !reset null\n", "modes=1", "modes:\n  - 1\n", TAGS],
  ["a.yaml", "name: !unsafe a\n", "name=b", "name: !unsafe b\n", { yaml_tags: "checked" }],
  ["a.yaml", "name: !!binary aGk=\n", "name=aGo=", "name: !!binary aGo=\n"],
  ["a.yaml", "name: !!binary aGk=\n", "name=hello", "name: hello\n"],
  ["a.yaml", "name: &word\n", "name=c", "name: c\n"],
  [".env", "NAME=a#b\n", "name=a#b", 'NAME="a#b"\n'],
  ["a.json", '{"seconds": 1}', "seconds=30", '{"seconds": 30}'],
  ["a.ini", "modes =\n  # one\n  1\n  # two\n  2 # b\n", "modes=2,3", "modes =\n  # two\n  2 # b\n  3\n"],
  ["a.ini", "modes =\n  1\n  2\n", "modes=2,3", "modes =\n  2\n  3\n"],
  ["a.toml", "mode = 0o644\n", "mode=0600", "mode = 0o600\n"],
  ["a.toml", "mode = 1\n", "mode=0xFF", "mode = 0xFF\n"],
  ["a.json", '{"mode": 1}', "mode=0o600", '{"mode": 384}'],
  ["a.yaml", "name: a\n", "name=0600", 'name: "0600"\n', OLD_YAML],
  ["a.yaml", "name: a\n", "mode=null", "name: a\nmode: null\n"],
  ["a.yaml", "mode: # c\n", "mode=null", "mode: null # c\n"],
  ["a.json", '{"note": "a"}', "note=null", '{"note": null}'],
  ["a.json", '{"note": "a"}', 'note="null"', '{"note": "null"}'],
  ["a.yaml", "name: a\n", "name=null", 'name: "null"\n'],
  ["a.yaml", "name: a\n", "name=null", "name: null\n", { null: "remove" }],
  ["a.yaml", "name: a\n", "name=22:22", 'name: "22:22"\n'],
  ["a.yaml", "name: a\n", "extra.on=1", 'name: a\nextra:\n  "on": 1\n', OLD_YAML],
  ["a.yaml", "name: a\nmode:\n", "mode=1", "name: a\nmode: 1\n"],
  ["a.toml", "api = { port = 1 }\n", "api.version=2024-06-01", 'api = { port = 1, version = "2024-06-01" }\n'],
  ["a.toml", "name = 1\n", "name=2024-06-01", 'name = "2024-06-01"\n'],
  ["a.toml", "", "ratios=1,2.5", "ratios = [1.0, 2.5]\n"],
  ["a.toml", "extra.f = 1.5\n", "extra.f=2", "extra.f = 2.0\n"],
  ["a.ini", "name = a ; c\n", "name=b\nc", "; c\nname =\n  b\n  c\n"],
  [".env", "NAME=a\n", "name=${HOME}/a", "NAME='${HOME}/a'\n"],
  [".env", "NAME=a\n", "name=${A:-b}/a", "NAME=${A:-b}/a\n", { expand: true }],
  [".env", "NAME=a\n", 'extra={"a":"it\'s"}', "NAME=a\nEXTRA='{\"a\":\"it\\u0027s\"}'\n"],
])("in %s, %j with %s", async (file, before, assignment, text, settings) => {
  expect(await run("set", file, before, [assignment], settings)).toMatchObject({ code: 0, stderr: "", text });
});

test.each([
  ["a.json", '{"mode": 1}', "mode=0600", "octal or decimal"],
  ["a.yaml", "mode: 0644\n", "mode=0600", "give --yaml 1.1"],
  [".env", "NOTE=a\n", "note=null", "use --unset"],
  [".env", "MODES=1,2\n", "modes[0]=3", "set it as a whole"],
  [".env", "MODES=1,2\n", "--unset=modes[0]", "set it as a whole"],
  [".env", `API='{"port":1}'\n`, "--unset=api.port", "set it as a whole"],
  ["a.ini", "modes =\n  1\n  2\n", "--unset=modes[1]", "set it as a whole"],
  ["setup.cfg", "name = a\n", "name=a ; b", "configparser"],
  ["a.ini", "name = a\nmodes =\n  1\n", "name=#fff", "configparser"],
  ["a.yaml", "modes: []\n", "modes=0644,0600", "by its index"],
  ["a.yaml", "name: a\n", "level=null", "nullable"],
  ["a.toml", "mode = 1\n", "mode=null", "TOML cannot hold null"],
  ["a.yaml", "name: a\n", "wait=30", "unit"],
  ["a.yaml", "name: a\n", "extra.*=1", "not the path of one value"],
  [".env", "NAME=a\n", "name=it's $5", "Node, dotenv and a shell"],
  ["a.yaml", "%YAML 1.1\n---\nmode: 1\n", "mode=010", "octal or decimal"],
  ["a.yaml", "%YAML 1.1\n---\nname: a\n", "mode=010", "octal or decimal"],
  [".env", "export NAME=a\n", 'name={"text":"we\'re open"}', "Node, dotenv and a shell"],
])("in %s, %j with %s is refused", async (file, text, assignment, reason) => {
  const outcome = await run("set", file, text, [assignment]);
  expect(outcome).toMatchObject({ code: 1, text, stderr: expect.stringContaining(reason) });
});

test("JSON with an apostrophe is written for Node and dotenv, where no shell is meant", async () => {
  const json = '{"text":"we\'re open"}';
  const { text, stderr } = await run("set", ".env", "NAME=a\n", [`name=${json}`]);
  expect([parseEnv(text).NAME, stderr]).toEqual([json, expect.stringContaining("a shell would drop its quotes")]);
});

test("--fix does not make false a text, which would count as true", async () => {
  const outcome = await run("check", "a.yaml", "name: false\n", ["--fix", "--guess"]);
  expect(outcome).toMatchObject({ code: 1, text: "name: false\n" });
});

test("in a .env file that two specs share, a key is found and checked by its own spec", async () => {
  const specOf = (key, env) => ({ __spec__: { layers: [".env"] }, [key]: { type: "int", env } });
  const box = sandbox({ "specs/a.spec": specOf("a", "ONE"), "specs/b.spec": specOf("b", "TWO"), ".env": "ONE=1\n" });
  const codes = [(await box.run("specdir set .env b=2")).code, (await box.run("specdir set .env ONE=3 TWO=x")).code];
  expect([codes, box.read(".env")]).toEqual([[0, 1], "ONE=1\nTWO=2\n"]);
});

test.each([
  ["a.yaml", "name: ##a # b\nnote: !c\nkey: &d\n", 'name: "##a" # b\nnote: "!c"\nkey: "&d"\n'],
  ["a.ini", "name = a#b\n", 'name = "a#b"\n'],
  [".env", "NAME=a#b\n", 'NAME="a#b"\n'],
  ["a.yaml", "name: #fill in\nnote: !Ref a\nmode: !b\nkey: {{c}}\n", undefined],
])("--guess puts a doubtful word of %s in quotes: %j", async (file, before, after) => {
  expect(await run("check", file, before, ["--fix"])).toMatchObject({ code: 1, text: before });
  const outcome = await run("check", file, before, ["--fix", "--guess"]);
  expect(outcome).toMatchObject({ code: after ? 0 : 1, text: after ?? before });
});

test.each(["#", "!", "&"])("a difference hides a secret that starts with %s", async (mark) => {
  const { stdout } = await run("set", "a.yaml", `key: ${mark}hunter2\n`, ["key=other", "--dry-run"]);
  expect(stdout).toContain("-key: ***\n+key: ***\n");
});

test("a list that has another program's tag is not set as a whole", async () => {
  const before = "modes: !override [1]\n";
  const { stderr, text } = await run("set", "a.yaml", before, ["modes=2"], TAGS);
  expect(stderr).toContain("modes has another program's tag");
  expect(text).toBe(before);
});
