import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { BIN, runScript } from "../support/program.js";
import { dict, int, project, secret, str } from "./project.js";

const spec = {
  __spec__: { env_prefix: "APP_", layers: ["app.yaml"] },
  name: str,
  tags: { type: "list", default: ["a,b", "c"] },
  heads: { type: "dict", items: str },
  none: { type: "str", nullable: true },
  db: dict({ port: { ...int, default: 5 }, password: { ...secret, env: "DB_PASSWORD" } }, { default: {} }),
};
const files = { "app.yaml": "name: it's $(id) ${X}\nheads: {X-Id: a}\nnone: null\n", "password.txt": "open\n" };
const variables = {
  APP_NAME: "it's $(id) ${X}",
  APP_HEADS: '{"X-Id":"a"}',
  APP_TAGS: '["a,b","c"]',
  APP_DB__PORT: "5",
  DB_PASSWORD: "open",
};

describe("run", () => {
  const dump =
    "require('fs').writeFileSync('env.json', JSON.stringify([process.env, process.argv.slice(1)])); process.exit(7)";
  const command = ["--", process.execPath, "-e", dump, "--", "--help", "a b;c"];

  test("starts the command with the variables, with no shell, and gives its exit code", async () => {
    const { run, read } = project(spec, files);
    const env = { OTHER: "kept", DB_PASSWORD_FILE: "password.txt" };
    expect((await run(["specdir", "run", "--set", "db.port=6", ...command], { env })).code).toBe(7);
    const [{ NODE_V8_COVERAGE, ...given }, args] = JSON.parse(read("env.json"));
    expect([given, args]).toEqual([{ ...variables, APP_DB__PORT: "6", OTHER: "kept" }, ["--help", "a b;c"]]);
  });

  const variablesFor = async (rules, texts) => {
    const { run, read } = project({ __spec__: { layers: Object.keys(texts) }, ...rules }, texts);
    await run(["specdir", "run", ...command], { env: {} });
    const [{ NODE_V8_COVERAGE, ...given }] = JSON.parse(read("env.json"));
    return given;
  };

  test("hands on no value that a later layer has removed", async () => {
    const rules = { proxy: str, name: { ...str, nullable: true }, db: dict({ host: str }), kept: str };
    const texts = { ".env": "PROXY=a\nNAME=b\nDB__HOST=c\nKEPT=d", "z.yaml": "proxy: null\nname: null\ndb: null" };
    expect(await variablesFor(rules, texts)).toEqual({ KEPT: "d" });
  });

  test("does not call a variable left out that it hands on", async () => {
    const open = { __spec__: { layers: [".env"], env_prefix: "", unknown: "allow" }, port: int };
    const { run, read } = project(open, { ".env": "FOO=2" });
    expect((await run(["specdir", "run", ...command], { env: {} })).stderr).toBe("");
    expect(JSON.parse(read("env.json"))[0].FOO).toBe("2");
  });

  test("keeps the digits of a number in a variable's JSON", async () => {
    const rules = { db: { env: "DB", keys: { v: { type: "float" }, w: { default: 1 } } } };
    expect(await variablesFor(rules, { ".env": 'DB={"v":16.10}' })).toEqual({
      DB: '{"v":16.10,"w":1}',
      DB__V: "16.10",
      DB__W: "1",
    });
  });

  test("starts nothing on an issue", async () => {
    const { run, read } = project(spec, files);
    expect(await run(["specdir", "run", ...command], { env: { APP_DB__PORT: "x" } })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("$APP_DB__PORT"),
    });
    expect((await run(["specdir", "run", "none.yaml", "--spec", "app", ...command])).code).toBe(2);
    expect(() => read("env.json")).toThrow();
  });

  test("says what is wrong with the command", async () => {
    const { run } = project(spec, files);
    expect(await run("specdir run -- ./none")).toMatchObject({
      code: 127,
      stderr: expect.stringContaining("no such program"),
    });
    expect((await run("specdir run -- ./app.yaml")).code).toBe(126);
    expect(await run("specdir run node main.js")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("after --"),
    });
  });

  const tied = { env_prefix: "" };
  const timeout = { type: "duration" };
  test.each([
    ["a number as its text", { __spec__: tied, V: { type: "float" } }, { ".env": "V=16.10" }, {}, { V: "16.10" }],
    ["a number of YAML too", { v: { type: "float", env: "V" } }, { "a.yaml": "v: 16.10" }, {}, { V: "16.10" }],
    ["an integer in another base in decimal", { v: { ...int, env: "V" } }, { "a.yaml": "v: 0x10" }, {}, { V: "16" }],
    [
      "the text that filled a placeholder",
      { __spec__: { expand: true }, v: { type: "float", env: "V" } },
      { "a.yaml": "v: ${W}" },
      { W: "1.10" },
      { V: "1.10", W: "1.10" },
    ],
    [
      "bools and lists as written",
      { on: { type: "bool" }, tags: { type: "list" } },
      { "a.ini": "on = yes\ntags = a, b" },
      {},
      { ON: "yes", TAGS: "a, b" },
    ],
    [
      "durations with their units",
      { a: timeout, b: { ...timeout, default: "1m" }, c: { ...timeout, default: 1500 }, d: { ...timeout, unit: "s" } },
      { "a.yaml": "a: 30s\nd: 5" },
      {},
      { A: "30s", B: "1m", C: "1500ms", D: "5" },
    ],
    ["a default with its zeros", '{"v": {"default": 3.10}, "w": {"default": 1.0}}', {}, {}, { V: "3.10", W: "1.0" }],
    ["a default in its rule's unit", { a: { ...timeout, unit: "s", default: 120_000 } }, {}, {}, { A: "120" }],
    [
      "the numbers of a list as written",
      { a: { type: "list" } },
      { "a.yaml": "a: [16.10, {b: 2.0}, 0x10, '1.0']" },
      {},
      { A: '[16.10,{"b":2.0},16,"1.0"]' },
    ],
    [
      "the default of a block as the spec writes it",
      { db: dict({ wait: { ...timeout, default: "1s" } }, { default: { wait: "2m" } }) },
      {},
      {},
      { DB__WAIT: "2m" },
    ],
    [
      "a value under each name that is set",
      { host: { ...str, env: ["A", "B", "C"] } },
      { ".env": "C=low" },
      { B: "high" },
      { B: "high", C: "high" },
    ],
    [
      "the other variables of .env, which replace none",
      { __spec__: { env_prefix: "APP_", expand: true }, key: secret },
      { ".env": "APP_KEY=\nBLANK=\nOTHER=${HOME}/x\nHOME=/file" },
      { HOME: "/root" },
      { APP_KEY: "", BLANK: "", OTHER: "/root/x", HOME: "/root" },
    ],
    [
      "no key in place of a variable that it is not tied to",
      { home: str },
      { "a.yaml": "home: /srv" },
      { HOME: "/root" },
      { HOME: "/root" },
    ],
  ])("hands on %s", async (_, rules, texts, env, expected) => {
    const { run, read } = project(rules, texts);
    await run(["specdir", "run", "--spec", "app", ...Object.keys(texts), ...command], { env });
    const [{ NODE_V8_COVERAGE, ...given }] = JSON.parse(read("env.json"));
    expect(given).toEqual(expected);
  });

  test("with --normalize hands on the loaded values", async () => {
    const rules = { wait: timeout, on: { type: "bool" }, tags: { type: "list" } };
    const { run, read } = project(rules, { ".env": "WAIT=2s\nON=yes\nTAGS=a,b" });
    await run(["specdir", "run", "--normalize", "--spec", "app", ".env", ...command]);
    expect(JSON.parse(read("env.json"))[0]).toMatchObject({ WAIT: "2000", ON: "true", TAGS: '["a","b"]' });
  });

  test.each([
    [{ expand: true }, "OTHER needs NONE"],
    [{}, '"expand": true'],
  ])("starts nothing if a variable that sets no key has no certain text: %j", async (settings, words) => {
    const { run } = project({ __spec__: { env_prefix: "APP_", ...settings }, name: str }, { ".env": "OTHER=${NONE}" });
    const result = await run(["specdir", "run", "--spec", "app", ".env", ...command]);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  });

  test.skipIf(process.platform === "win32")("passes the open descriptors on", () => {
    const { folder } = project(spec, files);
    const { stdout } = runScript(folder, "specdir run -- sh -c 'cat <&3; cat <&9' 3< password.txt 9< <(echo piped)");
    expect(stdout).toBe("open\npiped\n");
  });

  test.skipIf(process.platform === "win32").each([
    ["SIGTERM", "process.on('SIGTERM', () => process.exit(3));", 3],
    ["SIGINT", "", 130],
    ["SIGHUP", "process.on('SIGHUP', () => process.exit(0));", 0],
  ])("passes %s on", async (signal, listener, code) => {
    const script = `${listener} console.log('ready'); setTimeout(() => {}, 30000)`;
    const child = spawn(process.execPath, [BIN, "run", "--", process.execPath, "-e", script], {
      cwd: project(spec, files).folder,
    });
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([code, null]);
  });
});
