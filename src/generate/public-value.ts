import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import { allSchemas } from "../json-schema/model/keywords.js";
import type { Rule } from "../rules/rule.js";
import { replaceSecrets } from "../rules/secrets.js";

/** What may be shown of a rule's default or example: all but the secrets in it, which may be nothing. */
export function publicValue(rule: Rule, value: unknown): unknown {
  return withoutGaps(replaceSecrets(rule, value, () => undefined));
}

/** Removes the defaults and examples from a copy of a JSON Schema that describes a secret. */
export function dropSamples(schema: unknown): void {
  for (const [inner] of isDict(schema) ? allSchemas(schema) : []) {
    delete inner.default;
    delete inner.examples;
  }
}

function withoutGaps(value: unknown): unknown {
  if (Array.isArray(value)) return value.includes(undefined) ? undefined : value.map(withoutGaps).filter(isThere);
  if (!isDict(value)) return value;
  const entries = orderedEntries(value).map(([key, member]) => [key, withoutGaps(member)] as const);
  return dictOf(entries.filter(([, member]) => isThere(member)));
}

function isThere(value: unknown): boolean {
  return value !== undefined;
}
