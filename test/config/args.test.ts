import { expect, test } from "vitest";
import { dict, int, project, secret, str } from "./project.js";

const spec = {
  __spec__: { env_prefix: "APP_" },
  debug: { type: "bool" },
  name: str,
  "a.b": int,
  tags: { type: "list", items: str },
  peers: { type: "list", keys: { port: int } },
  flags: { type: "dict", items: { type: "bool" } },
  vault: { type: "dict", secret: true, items: int },
  db: dict({ port: int, timeoutMs: int, password: secret }),
};

test.each([
  ["--db.port=5", { db: { port: 5 } }],
  ["--db.port 5 --name a=b", { db: { port: 5 }, name: "a=b" }],
  ["--db.port -5", { db: { port: -5 } }],
  ["--db.timeout-ms=1 --db.port=1 --db.port=2", { db: { timeoutMs: 1, port: 2 } }],
  ["--debug --name=", { debug: true, name: "" }],
  ["--no-debug", { debug: false }],
  ["--debug false", { debug: false }],
  ["--debug=off", { debug: false }],
  ["--a.b=1", { "a.b": 1 }],
  ["--tags a --tags b,c", { tags: ["a", "b", "c"] }],
  ["--peers.0.port=1 --peers[1].port 2", { peers: [{ port: 1 }, { port: 2 }] }],
  ['--flags.newCart --no-flags.old --flags["x.y=z"]=no', { flags: { newCart: true, old: false, "x.y=z": false } }],
  ['--db={"port":1} --db.timeoutMs=2', { db: { port: 1, timeoutMs: 2 } }],
  ["--debug -- --theirs file", { debug: true }],
])("%s", (line, expected) => {
  const { value, issues } = project(spec).load({ args: line.split(" ") });
  expect([value, issues]).toEqual([expected, []]);
});

test.each([
  ["--db.prot 5", '--db.prot: error: --db.prot is not a known flag (did you mean "--db.port"?)'],
  ["--port=5", '--port: error: --port is not a known flag (did you mean "--db.port"?)'],
  ["--no-debgu", '--no-debgu: error: --no-debgu is not a known flag (did you mean "--no-debug"?)'],
  ["--no-name", "--no-name: error: --no-name is not a known flag (name is no switch, so it has no --no- form)"],
  ["--db.port=x", '--db.port: error: db.port must be an integer, found "x"'],
  ["--db.port=", '--db.port: error: db.port must be an integer, found ""'],
  ["--name --debug", "--name: error: name needs a value (write --name=VALUE)"],
  ["--db.password open CANARY", "argument 3: error: argument 3 is not a flag (write --KEY=VALUE)"],
  ["-pCANARY", "-p…: error: -p… is not a known flag"],
  ["--db.password:CANARY", "--db.password…: error: --db.password… is not a known flag"],
  ["--vault.CANARY=x", "--vault.…: error: a value inside vault must be an integer"],
  ["--__proto__.a=1", "--__proto__.a: error: --__proto__.a is not a known flag"],
])("%s is an issue", (line, message) => {
  expect(project(spec).load({ args: line.split(" ") }).said).toEqual([message]);
});

test("flags lie above the environment and under the overrides", () => {
  const sources = {
    env: { APP_NAME: "env", APP_DB__PORT: "1" },
    args: ["--name=arg", "--db.port=2"],
    overrides: { name: "own" },
  };
  const { value, origin } = project(spec).load(sources);
  expect([value, origin("db.port"), origin("name")]).toEqual([
    { name: "own", db: { port: 2 } },
    { arg: "--db.port" },
    { override: true },
  ]);
});

test("on the command line they are --set", async () => {
  const { run } = project(spec, { "app.yaml": "db: {port: 1}\n" });
  expect((await run("specdir show app.yaml --set db.port=2 --origin")).stdout).toBe(
    "db.port = 2  # --set db.port, overrode 1 from app.yaml:1\n",
  );
  expect(await run("specdir check app.yaml --set db.prot=2")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('did you mean "--set db.port"?'),
  });
  expect((await run("specdir check --spec app --set db.port=x")).code).toBe(1);
  expect((await run("specdir check app.yaml --set debug")).stderr).toContain("KEY=VALUE");
});
