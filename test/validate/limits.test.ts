import { expect, test } from "vitest";
import { randomOf } from "../support/arbitraries.js";
import { runProgram } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";

const DEEP = 100_000;
const nested = (open, close) => open.repeat(DEEP) + close.repeat(DEEP);
const bomb = () =>
  Array.from(
    { length: 30 },
    (_, n) => `k${n}: &k${n} [${n === 0 ? "x" : `*k${n - 1}, *k${n - 1}, *k${n - 1}`}]\n`,
  ).join("");
const long = () => "x".repeat(70e6);
const noise = (random = randomOf(1)) => Uint8Array.from({ length: 100_000 }, () => random.below(256));
const SPEC = { __spec__: { unknown: "allow" }, n: { type: "int" }, word: { type: "str", format: "^(a+)+$" } };

test.each([
  ["deep.json", () => `{"a":${nested("[", "]")}}`, '"depth" limit'],
  ["deep.jsonl", () => `{"a":${nested("[", "]")}}`, '"depth" limit'],
  ["deep.yaml", () => `a: ${nested("[", "]")}`, '"depth" limit'],
  ["deep.toml", () => `a = ${nested("[", "]")}`, '"depth" limit'],
  ["deep-and-large.json", () => `{"a":${"[".repeat(5e6)}`, '"depth" limit'],
  ["aliases.yaml", bomb, '"aliases" limit'],
  ["long.json", () => `{"a":"${long()}"}`, '"size" limit'],
  ["long.jsonl", () => `{"a":"${long()}"}\n`, '"size" limit'],
  ["long.csv", () => `n,a\n1,${long()}\n`, '"size" limit'],
  ["long.yaml", () => `a: ${long()}`, '"size" limit'],
  ...["json", "yaml", "toml", "ini", "env", "csv", "jsonl"].map((format) => [
    `noise.${format}`,
    noise,
    "not text|binary",
  ]),
  ["slow.json", () => ({ word: `${"a".repeat(60)}!` }), '"patternMs" limit'],
  ["bad.jsonl", () => '{"n":"x"}\n'.repeat(2e6), "in 2,000,000 records"],
  ["bad.csv", () => `n\n${"x\n".repeat(2e6)}`, "in 2,000,000 records"],
])("under a 256 MB heap, %s ends with a clear issue", (name, make, says) => {
  const { folder } = sandbox({ "specs/a.spec": SPEC, [name]: make() });
  const { code, stdout, stderr } = runProgram(folder, `check --spec a ${name}`, { node: ["--max-old-space-size=256"] });
  expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: expect.stringMatching(says), stderr: "" });
});
