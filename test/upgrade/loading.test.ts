import { upgradeSteps } from "./steps.js";

const SPEC = "specs/app.spec";
const show = "specdir show --spec app a.yaml";
const shown = "specdir show --spec app --env --reveal";
const acl = { type: "str", default: "public" };
const timeout = { type: "duration", env: "T" };
const password = { type: "str", secret: true, required: true, env: "PW" };
const pool = { type: "dict", items: { type: "int" }, default: { min: 1 } };
const staged = { __spec__: { layers: ["c/${STAGE:-dev}.yaml?"] }, db: { type: "str" } };
const room = { type: "str", required_if: { "/stage": "prod" } };

upgradeSteps([
  {
    name: "null over a default",
    files: { [SPEC]: { acl }, "a.yaml": "acl: null" },
    command: show,
    hint: 'to get the default, leave the key out; to allow null, give the rule "nullable": true',
    step: { files: { [SPEC]: { acl: { ...acl, nullable: true } } } },
    gives: { acl: null },
  },
  {
    name: "a blank over an earlier value",
    files: { [SPEC]: { name: { type: "str" } }, "a.yaml": "name: a", "b.yaml": "name:" },
    command: `${show} b.yaml`,
    now: { name: "a" },
    step: { files: { "b.yaml": "name: null" } },
    gives: {},
  },
  {
    name: "a block over its default",
    files: { [SPEC]: { pool }, "a.yaml": "pool: {max: 5}" },
    command: show,
    now: { pool: { min: 1, max: 5 } },
    step: { files: { "a.yaml": "pool: {max: 5, min: null}" } },
    gives: { pool: { max: 5 } },
  },
  {
    name: "a stage that only a default names",
    files: { [SPEC]: { ...staged, stage: { type: "str", default: "prod", env: "STAGE" } }, "c/prod.yaml": "db: live" },
    command: shown,
    hint: "set STAGE",
    step: { env: { STAGE: "prod" } },
    gives: { stage: "prod", db: "live" },
  },
  {
    name: "a slip in the name of a mounted secret",
    files: { [SPEC]: { password: { type: "str", secret: true, default: "a" } }, "m/pasword": "b" },
    command: `${shown} --secrets-dir m`,
    hint: 'did you mean "PASSWORD"',
    step: { files: { "m/password": "b" } },
    gives: { password: "b" },
  },
  {
    name: "an empty secret",
    files: { [SPEC]: { password } },
    command: shown,
    env: { PW: "" },
    hint: "PW can set it",
    step: { env: { PW: "open" } },
    gives: { password: "open" },
  },
  {
    name: "a duration with no unit",
    files: { [SPEC]: { timeout }, "a.yaml": "timeout: 30" },
    command: show,
    hint: '"unit": "ms"',
    step: { files: { [SPEC]: { timeout: { ...timeout, unit: "ms" } } } },
    gives: { timeout: 30 },
  },
  {
    name: "a long integer in a variable",
    files: { [SPEC]: { id: { type: "int", env: "ID" } } },
    command: shown,
    env: { ID: "9007199254740993" },
    hint: 'give its rule the type "str"',
    step: { files: { [SPEC]: { id: { type: "str", env: "ID" } } } },
    gives: { id: "9007199254740993" },
  },
  {
    name: "a placeholder with no expand",
    files: { [SPEC]: { A: { type: "str" } }, ".env": "A=${B}" },
    command: "specdir show --spec app .env",
    hint: '"expand": false',
    step: { files: { [SPEC]: { __spec__: { expand: false }, A: { type: "str" } } } },
    gives: { A: "${B}" },
  },
  {
    name: "$NAME under expand",
    files: { [SPEC]: { __spec__: { expand: true }, A: { type: "str" } }, ".env": "A=$B" },
    command: "specdir show --spec app .env",
    env: { B: "b" },
    now: { A: "b" },
    step: { files: { ".env": "A='$B'" } },
    gives: { A: "$B" },
  },
  {
    name: "a placeholder in a default",
    files: { [SPEC]: { __spec__: { expand: true }, a: { type: "str", default: "${B}" } } },
    command: shown,
    hint: "has a default that needs B",
    step: { files: { [SPEC]: { __spec__: { expand: true }, a: { type: "str", default: "$${B}" } } } },
    gives: { a: "${B}" },
  },
  {
    name: "a backslash before a placeholder",
    files: { [SPEC]: { __spec__: { expand: true }, a: { type: "str" } }, "a.yaml": "a: C:\\${B}" },
    command: show,
    env: { B: "b" },
    now: { a: "C:${B}" },
    step: { files: { "a.yaml": "a: C:\\\\${B}" } },
    gives: { a: "C:\\b" },
  },
  {
    name: "an INI value that starts with a semicolon",
    files: { [SPEC]: { a: { type: "str" } }, "a.ini": "a = ;x" },
    command: "specdir show --spec app a.ini",
    hint: "quotes",
    step: { files: { "a.ini": 'a = ";x"' } },
    gives: { a: ";x" },
  },
  {
    name: "the wrapped rest of a secret",
    files: { [SPEC]: { __spec__: { unknown: "allow" }, password }, ".env": "PW=c2VjcmV0\nQmFzZTY0VGV4dA==" },
    command: `${shown} .env`,
    hint: "put the whole secret on one line",
    step: { files: { ".env": "PW=c2VjcmV0QmFzZTY0VGV4dA==" } },
    gives: { password: "c2VjcmV0QmFzZTY0VGV4dA==" },
  },
  {
    name: "a file that is a layer of two specs",
    files: {
      [SPEC]: { __spec__: { layers: [".env"] }, A: { type: "str" } },
      "specs/web.spec": { __spec__: { layers: [".env"] }, A: { type: "str" } },
      ".env": "A=a",
    },
    command: "specdir show .env",
    hint: "--spec",
    step: { command: "specdir show --spec app .env" },
    gives: { A: "a" },
  },
  {
    name: "an absent folder of secrets",
    files: { [SPEC]: { acl } },
    command: `${shown} --secrets-dir none`,
    hint: "end its path with ?",
    step: { command: `${shown} --secrets-dir none?` },
    gives: { acl: "public" },
  },
  {
    name: "a stage that nearly names an optional file",
    files: { [SPEC]: staged, "c/production.yaml": "db: live" },
    command: shown,
    env: { STAGE: "Production" },
    hint: 'did you mean "production"?',
    step: { env: { STAGE: "production" } },
    gives: { db: "live" },
  },
  {
    name: "required_if in an absent block",
    files: { [SPEC]: { stage: { type: "str" }, alerts: { type: "dict", keys: { room } } }, "a.yaml": "stage: prod" },
    command: show,
    hint: 'alerts.room is missing, but is required when stage is "prod"',
    step: { files: { "a.yaml": "stage: prod\nalerts: {room: a}" } },
    gives: { stage: "prod", alerts: { room: "a" } },
  },
  {
    name: "a URL with a bad port",
    files: { [SPEC]: { db: { type: "url" } }, "a.yaml": "db: postgres://app:a/b@db" },
    command: `${show} --reveal`,
    hint: "%2F",
    step: { files: { "a.yaml": "db: postgres://app:a%2Fb@db" } },
    gives: { db: "postgres://app:a%2Fb@db" },
  },
  {
    name: "show with the environment",
    files: { [SPEC]: { acl: { ...acl, env: "ACL" } } },
    command: "specdir show --spec app",
    env: { ACL: "private" },
    now: { acl: "private" },
    step: { command: "specdir show --spec app --no-env" },
    gives: { acl: "public" },
  },
  {
    name: "the spelling IS_E2_E",
    files: { [SPEC]: { __spec__: { env_prefix: "APP_" }, IS_E2E: { type: "bool" } } },
    command: shown,
    env: { APP_IS_E2_E: "1" },
    now: 'did you mean "APP_IS_E2E"?',
    step: { env: { APP_IS_E2E: "1" } },
    gives: { IS_E2E: true },
  },
  {
    name: "a program that wants milliseconds from run",
    files: { [SPEC]: { timeout } },
    command: wantsMilliseconds(),
    env: { T: "30s" },
    hint: "",
    step: { command: wantsMilliseconds("--normalize") },
    gives: "",
  },
]);

function wantsMilliseconds(...flags) {
  const program = [process.execPath, "-e", "process.exit(process.env.T === '30000' ? 0 : 1)"];
  return ["specdir", "run", "--spec", "app", ...flags, "--", ...program];
}
