import fc from "fast-check";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { hidePasswords } from "../../src/secrets/hide-passwords.js";
import { project } from "../config/project.js";

const spec = {
  __spec__: { env_prefix: "APP_", expand: true },
  port: { type: "int" },
  note: { type: "str" },
  url: { type: "str" },
  db: { keys: { password: { type: "str", secret: true }, hosts: { type: "list" } } },
  tokens: { type: "dict", secret: true },
};

/** The ways in which a secret gets into a load, and those in which a copy of it gets into a value that is no secret. */
const SOURCES = [
  (secret) => ({ yaml: [`db: {password: "${secret}"}`] }),
  (secret) => ({ yaml: [`tokens: {a: ["${secret}"]}`] }),
  (secret) => ({ yaml: [`db: {password: "${secret}"}`], env: { APP_DB__PASSWORD: "the later one" } }),
  (secret) => ({ yaml: ['db: {password: "${PW}"}'], env: { PW: secret } }),
  (secret) => ({ env: { APP_DB__PASSWORD: secret } }),
  (secret) => ({ mounted: secret }),
];
const COPIES = [
  (secret) => `note: "Bearer ${secret}"`,
  (secret) => `url: "https://example.com/?key=${encodeURIComponent(secret)}"`,
  (secret) => `port: "${secret}"`,
  (secret) => `stray: "${secret}"`,
  (secret) => `url: "amqp://guest:${[...secret].reverse().join("")}@queue"`,
];
const COMMANDS = [
  "show",
  "show --origin",
  "show --to env",
  "show --to yaml",
  "check --env",
  "check --env --fix --dry-run",
  ...["json", "sarif", "github", "junit"].map((name) => `check --env --reporter ${name}`),
];

test("no output holds a secret, a copy of it, or the password of a URL", async () => {
  const { write, run, specs, load } = project(spec);
  const secrets = fc.stringMatching(/^Zq[A-Za-z0-9+_!-]{8,20}7k$/);
  const copies = fc.uniqueArray(fc.constantFrom(...COPIES), { selector: (copy) => copy("").split(":")[0] });
  const property = fc.asyncProperty(secrets, fc.constantFrom(...SOURCES), copies, async (secret, source, some) => {
    const { yaml = [], env = {}, mounted = "" } = source(secret);
    write("a.yaml", [...yaml, ...some.map((copy) => copy(secret))].join("\n"));
    write("mount/app_db__password", mounted);
    const result = load({ files: ["a.yaml"], env, secretsDir: "mount" });
    const outputs = [inspect(result, { depth: 9 }), JSON.stringify(specs.redact("app", result.value))];
    for (const command of COMMANDS) {
      const { code, stdout, stderr } = await run(`specdir ${command} --spec app a.yaml --secrets-dir mount`, { env });
      expect(code, command + stderr).toBeLessThan(2);
      outputs.push(stdout + stderr);
    }
    const spellings = [secret, encodeURIComponent(secret), [...secret].reverse().join("")];
    expect(outputs.filter((output) => spellings.some((one) => output.includes(one)))).toEqual([]);
  });
  await fc.assert(property, { seed: 23, numRuns: 40 });
});

test("console.log hides the secrets of a configuration and of its blocks, whose values stay whole", () => {
  const overrides = { db: { password: "made-up", hosts: ["a://u:other@h"] }, tokens: { a: { b: "c" } } };
  const { value } = project(spec).load({ overrides });
  expect(value).toStrictEqual(overrides);
  expect(structuredClone(value)).toEqual(JSON.parse(JSON.stringify(overrides)));
  expect([value.db, value.db.hosts, value.tokens.a].map((part) => inspect(part))).toEqual([
    "{ password: '***', hosts: [ 'a://u:***@h' ] }",
    "[ 'a://u:***@h' ]",
    "***",
  ]);
  expect(inspect(overrides.db)).toContain("made-up");
});

test("console.log hides secrets beside a block whose key has a password", () => {
  const { load } = project({ token: { type: "str", secret: true }, queues: { type: "dict" } });
  const overrides = { token: "made-up-token", queues: { "amqp://a:made-up-too@b": { size: 1 } } };
  const { value } = load({ overrides });
  expect(value).toStrictEqual(overrides);
  expect(inspect(value, { breakLength: Infinity })).toBe("{ token: '***', queues: { 'amqp://a:***@b': { size: 1 } } }");
});

test("redact hides the password of a URL that is a key", () => {
  const { specs } = project({ weights: { type: "dict" } });
  expect(specs.redact("app", { weights: { "amqp://a:made-up@b": 1 } })).toEqual({ weights: { "amqp://a:***@b": 1 } });
});

test.each([
  "http://localhost:3000/@vite/client",
  "nginx:1.27@sha256:ab12",
  "npm:left-pad@1",
  "https://a.example: or a@b.example",
])("%s has no password", (text) => expect(hidePasswords(text, true)).toBe(text));

const hidden = { type: "str", secret: true, env: "AUTH" };
const open = { __spec__: { unknown: "allow", expand: true }, auth: hidden };

test.each([
  [
    "a URL with escaped slashes",
    { url: { type: "url" }, n: { type: "int" } },
    "a.json",
    '{"url":"pg:\\/\\/a:Zq9hunter77@h","n":""}',
  ],
  ["what follows a comma in braces", { db: { keys: { pw: hidden } } }, "a.yaml", "db: {pw: ab,Zq9hunter77}"],
  ["the key of a map", { pw: hidden, m: { type: "dict" } }, "a.yaml", "pw: Zq9hunter77\nm: {Zq9hunter77: admin}"],
  ["a variable that a secret is built from", open, "a.env", 'TOKEN=Zq9hunter77\nAUTH="Bearer ${TOKEN}"'],
])("show hides %s", async (_, rules, name, text) => {
  const { code, stdout, stderr } = await project(rules, { [name]: text }).run(`specdir show --spec app ${name}`);
  expect(code).toBeLessThan(2);
  expect(stdout + stderr).not.toContain("hunter");
});

test("the password of a URL is hidden in the name of a column", async () => {
  const { run } = project({ n: { type: "int" } }, { "a.csv": "pg://a:Zq9hunter77@h,n\n1,1\n" });
  expect((await run("specdir check --spec app a.csv")).stdout).toContain('the column ["pg://a:***@h"]');
});

test("a secret that starts with dashes is not repeated as a flag", () => {
  const { said } = project({ pw: hidden }).load({ args: ["--pw", "--Zq9hunter77"] });
  expect(said).toEqual([expect.stringContaining("--pw=VALUE"), expect.stringContaining("argument 2 is not a flag")]);
});

test("the password of a URL that a type has parsed is hidden", () => {
  const { load } = project({ url: { type: "any" } });
  expect(inspect(load({ overrides: { url: new URL("pg://a:made-up@h") } }).value)).toBe("{ url: 'pg://a:***@h' }");
});
