import { dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { Remarks } from "../../infer/remarks.js";
import { hideSecrets, namesReference } from "../../infer/secrets/looks-secret.js";
import { SampleSecrets } from "../../infer/secrets/sample-secrets.js";
import { allSchemas } from "../../json-schema/model/keywords.js";
import { equal } from "../../rules/deep-values.js";
import { ANY_ITEM, SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings, WrittenRule } from "../../rules/written.js";

/** How to take the secrets out of imported specs. */
interface Withholding {
  /** The program counts on each default, so a key that loses its own has to be given. */
  needsDefaults: boolean;
  /** Hears the name of each key that has lost a value. */
  onWithheld(key: string): void;
}

/** Takes each default and example that looks like a secret out of an imported spec, and each secret out of its comments. */
export function withholdSecrets(spec: Spec, withholding: Withholding, parent = ""): void {
  for (const [key, part] of orderedEntries(spec)) {
    const { comment, self } = part as Settings;
    if (comment !== undefined) (part as Settings).comment = hideSecrets(comment);
    if (key === ANY_ITEM || self) withholdInRule(self ?? (part as WrittenRule), parent, "", withholding);
    else if (key !== SETTINGS) withholdInRule(part as WrittenRule, key, tellingParent(key, parent), withholding);
  }
}

function withholdInRule(rule: WrittenRule, key: string, parent: string, withholding: Withholding): void {
  const listed = [rule, ...(rule.any_of ?? [])].flatMap(({ values }) => values ?? []);
  const namesKeys = (rule.keys ?? rule.spec_chain) !== undefined;
  for (const sample of ["default", "example"] as const) {
    const value = rule[sample];
    if (value === undefined || value === "") continue;
    if (!rule.secret && (listed.includes(value) || !looksSecret(value, key, parent, namesKeys))) continue;
    delete rule[sample];
    delete rule["x-default"];
    if (typeof value !== "object") rule.secret = true;
    if (sample === "default" && withholding.needsDefaults) rule.required = true;
    withholding.onWithheld(key);
  }
  if (rule.keys) withholdSecrets(rule.keys, withholding, key);
  for (const inner of [rule.items ?? [], rule.any_of ?? []].flat()) {
    if (inner.comment !== undefined) inner.comment = hideSecrets(inner.comment);
    withholdInRule(inner, key, parent, withholding);
  }
  for (const [schema, path] of allSchemas(rule.json_schema ?? true)) {
    if (looksSecret(schema.default, String(path.at(-1)), key)) delete schema.default;
    for (const note of ["description", "markdownDescription"])
      if (typeof schema[note] === "string") schema[note] = hideSecrets(schema[note]);
  }
}

/** A value is judged as `infer` judges a sample. */
function looksSecret(value: unknown, key: string, parent: string, namesKeys = false): boolean {
  if (namesKeys && isDict(value))
    return orderedEntries(value).some(([name, member]) => looksSecret(member, name, tellingParent(name, key), true));
  const block = dictOf([[key, value]]);
  const secrets = new SampleSecrets([dictOf([[parent, block]])], new Remarks());
  return secrets.hasAny && !equal(secrets.publicValue(block, key), value);
}

/** The entries of a map called `secrets` are secrets. A key that a schema names there is one only by its own name. */
function tellingParent(key: string, parent: string): string {
  return key === "key" || key === "value" || namesReference(parent) ? parent : "";
}
