import { expect } from "vitest";
import { sandbox } from "../support/sandbox.js";

/** Infers `specs/app.spec` from some files, and makes sure that each of them passes it. */
export async function inferFrom(files, flags = "") {
  const box = sandbox(files);
  const names = Object.keys(files).join(" ");
  const { code, stderr } = await box.run(`specdir infer ${names} -o specs/app.spec ${flags}`.trim());
  expect(code, stderr).toBe(0);
  const checked = await box.run(`specdir check --spec app ${names}`);
  expect(checked.code, checked.stdout + checked.stderr).toBe(0);
  const text = box.read("specs/app.spec");
  const passes = async (name, content) => {
    box.write(name, content);
    return (await box.run(`specdir check --spec app ${name}`)).code === 0;
  };
  return { ...box, text, spec: JSON.parse(text), stderr, passes };
}

/** The value of one rule key for each key that has it, by its path. */
export function pick(spec, ruleKey, prefix = "") {
  const entries = Object.entries(spec).flatMap(([key, rule]) => [
    ...(key !== "__spec__" && ruleKey in rule ? [[prefix + key, rule[ruleKey]]] : []),
    ...Object.entries(pick(rule.keys ?? rule.items?.keys ?? {}, ruleKey, `${prefix}${key}.`)),
  ]);
  return Object.fromEntries(entries);
}
