import { upgradeSteps } from "./steps.js";

const app = (files) => ({ __spec__: { files }, port: { type: "port" } });
const PROJECT = { "specs/app.spec": app("*.yaml"), "a.yaml": "port: 80\n" };
const CHECKED = "1 file checked, no issues";

upgradeSteps([
  {
    name: "a spec that does not parse is not passed over",
    files: { ...PROJECT, "specs/other.spec": '{ "a": ' },
    command: "specdir check",
    hint: "specs/other.spec:1:",
    step: { files: { "specs/other.spec": { a: { type: "int" } } } },
    gives: CHECKED,
  },
  {
    name: "parentheses in files stand for themselves",
    files: { ...PROJECT, "specs/app.spec": app("@(a|b).yaml") },
    command: "specdir check",
    hint: "write {a,b}",
    step: { files: { "specs/app.spec": app("{a,b}.yaml") } },
    gives: CHECKED,
  },
  {
    name: "a file in a folder is checked by the schema that it names",
    files: { ...PROJECT, "tool.json": { $schema: "https://schemas.example/tool.json" } },
    command: "specdir check .",
    hint: "--skip-unmatched",
    step: { command: "specdir check . --skip-unmatched" },
    gives: CHECKED,
  },
  {
    name: "--spec is given once",
    files: { ...PROJECT, "specs/other.spec": { port: { type: "int" } } },
    command: "specdir check --spec other --spec app a.yaml",
    hint: "--spec",
    step: { command: "specdir check --spec app a.yaml" },
    gives: CHECKED,
  },
]);
