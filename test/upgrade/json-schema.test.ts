import { upgradeSteps } from "./steps.js";

const object = (properties) => ({ type: "object", properties });

upgradeSteps([
  {
    name: "a file that breaks the first of two schemas",
    files: { "a.json": object({ size: { type: "integer" } }), "b.json": object({}), "app.yaml": "size: big\n" },
    command: "specdir check --schema a.json --schema b.json app.yaml",
    hint: "size must be an integer",
    step: { command: "specdir check --schema b.json app.yaml" },
    gives: "1 file",
  },
  {
    name: "a whole number under oneOf number and integer",
    files: { "a.json": object({ n: { oneOf: [{ type: "number" }, { type: "integer" }] } }), "app.yaml": "n: 2\n" },
    command: "specdir check --schema a.json app.yaml",
    hint: "only one reading may fit",
    step: { files: { "a.json": object({ n: { anyOf: [{ type: "number" }, { type: "integer" }] } }) } },
    gives: "1 file",
  },
  {
    name: "a default that import takes for a secret",
    files: { "a.json": object({ password: { type: "string", default: "guest" } }), "app.json": {} },
    command: "specdir import a.json -o specs",
    now: "if it is none, add it to the spec",
    step: { files: { "specs/a.spec": { password: { default: "guest" } } }, command: "specdir show --spec a app.json" },
    gives: { password: "guest" },
  },
  {
    name: "a schema that has only definitions",
    files: { "a.json": { definitions: { App: object({}) } }, "app.json": {} },
    command: "specdir check --schema a.json app.json",
    hint: "a.json#/definitions/App",
    step: { command: "specdir check --schema a.json#/definitions/App app.json" },
    gives: "1 file",
  },
  {
    name: "a $ref that only the schema of another site answers",
    files: {
      "a.json": { $ref: "https://b.example/db.json" },
      "refs/db.json": { $id: "https://c.example/db.json", type: "object" },
    },
    command: "specdir import a.json -o specs --refs refs",
    hint: "make that address its $id",
    step: { files: { "refs/db.json": { $id: "https://b.example/db.json", type: "object" } } },
    gives: "in specs",
  },
]);
