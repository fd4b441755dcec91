import { upgradeSteps } from "./steps.js";

const secret = { key: { type: "str", secret: true } };
const lenient = { __spec__: { unknown: "warning" }, a: { type: "int" } };
const importing = "specdir import --from convict app.json -o specs";

upgradeSteps([
  {
    name: "a spec that infer --check compares with its samples",
    files: { "a.yaml": "port: 1\n", "specs/a.spec": '{\n  "port": { "type": "int", "default": 1 }\n}\n' },
    command: "specdir infer --defaults a.yaml -o specs/a.spec --check",
    hint: "is stale",
    step: { command: "specdir infer --defaults a.yaml -o specs/a.spec --force" },
    gives: "",
  },
  {
    name: "diff of a key that is no longer a secret",
    files: { "old/a.spec": secret, "new/a.spec": { key: { type: "str" } } },
    command: "specdir diff old new",
    hint: "is no longer a secret",
    step: { files: { "new/a.spec": secret } },
    gives: "no change",
  },
  {
    name: "diff of a lost key where unknown keys warn",
    files: { "old/a.spec": { ...lenient, b: { type: "int" } }, "new/a.spec": lenient },
    command: "specdir diff old new",
    hint: "b is removed",
    step: { files: { "new/a.spec": { ...lenient, b: { type: "int", deprecated: true } } } },
    gives: "is now deprecated",
  },
  {
    name: "a sensitive default of convict",
    files: { "app.json": { key: { default: "made-up", sensitive: true, env: "KEY" } } },
    command: importing,
    now: "it is left out, and the key is required",
    step: { command: "specdir show --spec app --reveal", env: { KEY: "made-up" } },
    gives: { key: "made-up" },
  },
  {
    name: "a default that infer would round",
    files: { "a.yaml": "id: 9007199254740993\n" },
    command: "specdir infer --defaults a.yaml",
    hint: "put it in quotes",
    step: { files: { "a.yaml": 'id: "9007199254740993"\n' } },
    gives: "9007199254740993",
  },
  {
    name: "a .env sample with a ${ that starts no placeholder",
    files: { ".env": "A=${B\n" },
    command: "specdir infer .env",
    hint: "single quotes",
    step: { files: { ".env": "A='${B'\n" } },
    gives: '"A"',
  },
]);
