import { upgradeSteps } from "./steps.js";

const command = "specdir show --spec app --to json app.json";
const base = { db: { type: "dict", keys: { host: { type: "str", default: "localhost" }, pool: { type: "int" } } } };
const expanding = { __spec__: { expand: true }, dir: { type: "str" } };
const ownKeys = { pool: { type: "int" } };

upgradeSteps([
  {
    name: "a misspelt rule key is spelt right",
    files: { "specs/app.spec": { a: { type: "str", secert: true } }, "app.json": { a: "hunter2" } },
    command,
    hint: 'did you mean "secret"?',
    step: { files: { "specs/app.spec": { a: { type: "str", secret: true } } } },
    gives: { a: "***" },
  },
  {
    name: "a secret that is embedded loses its list of values",
    files: { "specs/app.spec": { a: { type: "str", secret: true, values: ["hunter2"] } } },
    command: "specdir types --embed",
    hint: "remove the list",
    step: { files: { "specs/app.spec": { a: { type: "str", secret: true } } } },
    gives: "export const specs",
  },
  {
    name: "another language's rule key gets our word",
    files: { "specs/app.spec": { a: { type: "str", enum: ["x"] } }, "app.json": { a: "x" } },
    command,
    hint: 'did you mean "values"?',
    step: { files: { "specs/app.spec": { a: { type: "str", values: ["x"] } } } },
    gives: { a: "x" },
  },
  {
    name: "keys that are to replace inherited ones become a spec of their own",
    files: {
      "specs/base.spec": base,
      "specs/app.spec": { __spec__: { extends: "base" }, db: { keys: ownKeys } },
      "app.json": { db: { pool: 1 } },
    },
    command,
    now: { db: { host: "localhost", pool: 1 } },
    step: {
      files: {
        "specs/app.spec": { __spec__: { extends: "base" }, db: { spec_chain: "db" } },
        "specs/db.spec": ownKeys,
      },
    },
    gives: { db: { pool: 1 } },
  },
  {
    name: "a block that is optional on purpose says so",
    files: { "specs/app.spec": base },
    command: "specdir lint --strict",
    hint: '"required": false if it is optional',
    step: { files: { "specs/app.spec": { db: { ...base.db, required: false } } } },
    gives: "no issues",
  },
  {
    name: "a default that a double cannot hold is a text",
    files: { "specs/app.spec": '{ "id": { "type": "int", "default": 9007199254740993 } }', "app.json": {} },
    command,
    hint: 'put it in quotes and give it the type "str"',
    step: { files: { "specs/app.spec": { id: { type: "str", default: "9007199254740993" } } } },
    gives: { id: "9007199254740993" },
  },
  {
    name: "a unit of one's own starts with x-",
    files: { "specs/app.spec": { wait: { type: "duration", default: "1s", unit: "seconds" } }, "app.json": {} },
    command,
    hint: "start it with x-",
    step: { files: { "specs/app.spec": { wait: { type: "duration", default: "1s", "x-unit": "seconds" } } } },
    gives: { wait: "1s" },
  },
  {
    name: "expand moves from an inner block to the root",
    files: {
      "specs/app.spec": { db: { type: "dict", keys: expanding } },
      "app.json": { db: { dir: "${ROOT:-/srv}" } },
    },
    command,
    hint: 'give the root "expand": true',
    step: { files: { "specs/app.spec": { __spec__: { expand: true }, db: { type: "dict", keys: expanding } } } },
    gives: { db: { dir: "/srv" } },
  },
]);
