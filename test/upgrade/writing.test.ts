import { upgradeSteps } from "./steps.js";

const SPEC = { name: { type: "str" }, mode: { type: "int" }, routes: { type: "dict" } };
const FILES = { "specs/app.spec": SPEC, "app.json": { name: "a" }, "app.env": "NAME=a\n" };
const set = (file, assignment) => ["specdir", "set", "--dry-run", "--spec", "app", file, assignment];

upgradeSteps([
  ...["infer app.json", "docs", "types", "export app", "example app"].map((command) => ({
    name: `${command} -o replaces a file that it did not write only by force`,
    files: { ...FILES, "out.txt": "mine\n" },
    command: `specdir ${command} -o out.txt`,
    hint: "add --force",
    step: { command: `specdir ${command} -o out.txt --force` },
    gives: "",
  })),
  {
    name: "--valid and --errors replace only their own kind of file",
    files: { ...FILES, "rows.csv": "name\na\n", "out.txt": "mine\n" },
    command: "specdir check --spec app rows.csv --valid out.txt",
    hint: "delete it, or name another file",
    step: { command: "specdir check --spec app rows.csv --valid out.csv" },
    gives: "no issues",
  },
  {
    name: "a key that looks like a wildcard stands in quotes",
    files: FILES,
    command: set("app.json", "routes.*=a"),
    hint: 'labels["example.com/team"]',
    step: { command: set("app.json", 'routes["*"]=a') },
    gives: '"*": "a"',
  },
  {
    name: "set takes no number that starts with 0, where it may be decimal",
    files: FILES,
    command: set("app.json", "mode=0600"),
    hint: "start it with 0o, or leave the 0 out",
    step: { command: set("app.json", "mode=0o600") },
    gives: '"mode": 384',
  },
  {
    name: "a text that the readers of .env would read differently is refused",
    files: { ...FILES, "app.json": { name: "it's $5" } },
    command: "specdir show --spec app app.json --to env",
    hint: "keep it in a file of another format",
    step: { command: "specdir show --spec app app.json --to yaml" },
    gives: "it's $5",
  },
  {
    name: "show --to refuses what would not load back",
    files: { "specs/app.spec": { a: { type: "str", nullable: true } }, "app.json": { a: null } },
    command: "specdir show app.json --to toml",
    hint: "choose another format with --to",
    step: { command: "specdir show app.json --to yaml" },
    gives: "a: null",
  },
  {
    name: "example replaces the values of a file that is no sample only by force",
    files: { "specs/app.spec": { port: { type: "port", default: 80 } }, "worker.env": "# (port)\nPORT=81\n" },
    command: "specdir example app -o worker.env",
    hint: "add --force",
    step: { command: "specdir example app -o worker.env --force" },
    gives: "",
  },
  {
    name: "an item of a list in .env is set with the whole list",
    files: { "specs/app.spec": { tags: { type: "list" } }, "app.env": "TAGS=a,b\n" },
    command: "specdir set --dry-run --spec app app.env --unset tags[0]",
    hint: "whole",
    step: { command: set("app.env", "tags=b") },
    gives: "TAGS=b",
  },
  {
    name: "the password of a URL in a default is printed only on request",
    files: { "app.spec": { db: { type: "url", default: "pg://a:made-up@h" } } },
    command: "get-spec-defaults -s app.spec",
    now: { db: "pg://a:***@h" },
    step: { command: "get-spec-defaults -s app.spec --reveal" },
    gives: { db: "pg://a:made-up@h" },
  },
  {
    name: "params does not extend parameters that should grow",
    files: {
      "p.json": {
        schema: {
          labels: { year: { type: "int", validators: { range: { min: 1, max: 2 } } } },
          operators: { label_to_extend: "year", uses_extend_func: true },
        },
        cap: { title: "Cap", type: "int", indexed: true, value: [{ year: 1, value: 5 }] },
      },
    },
    command: "specdir params p.json",
    hint: "--no-extend",
    step: { command: "specdir params p.json --no-extend" },
    gives: { cap: [{ year: 1, value: 5 }] },
  },
]);
