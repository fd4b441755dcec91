import type { Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { quotedText } from "../../formats/write/literals.js";
import { equal } from "../../rules/equal.js";
import { BOOL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret, secretDepth } from "../../rules/secrets.js";
import type { Scope } from "../scope.js";
import { namesFor } from "../spec-names.js";
import type { Completion } from "./completion.js";
import { docsOf, publicDefault } from "./offered-keys.js";
import { spellValue } from "./spelling.js";

interface OfferedValue {
  value: unknown;
  detail?: string | undefined;
}

/** The values that the key or item at a path may have. Nothing is offered for a secret. */
export function completeValues(scope: Scope, path: Path): Completion[] {
  const { text, start, format, isInline } = scope.cursor;
  const { root } = scope.subject;
  if (secretDepth(root, path) !== undefined) return [];
  const rules = scope.rulesAt(path);
  const fallback = publicDefault(scope, path, rules);
  const isUntyped = format === "env" || format === "ini";
  const offered: OfferedValue[] = [
    ...namesFor(scope, path).map((value) => ({ value })),
    // In these formats one item is a list too.
    ...[...rules, ...(isUntyped ? scope.rulesAt([...path, 0]) : [])].flatMap((rule) => allowedBy(rule, rules)),
    { value: fallback },
    ...rules.filter((rule) => !holdsSecret(rule)).map(({ example }) => ({ value: example, detail: "example" })),
    { value: rules.some(({ nullable }) => nullable) ? null : undefined },
  ];

  const docs = docsOf(scope, path);
  const isQuoted = /["']/.test(text.charAt(start)) && start < scope.cursor.end;
  const items = new Map<string, Completion>();
  for (const { value, detail } of offered) {
    const needsQuotes = format === "yaml" && typeof value === "string" && (isQuoted || (isInline && /,/.test(value)));
    const before = value === undefined ? undefined : needsQuotes ? quotedText(value) : spellValue(value, format);
    if (before === undefined || items.has(before)) continue;
    const label = visible(typeof value === "string" && value !== "" ? value : before);
    items.set(before, { kind: "value", label, before, detail: equal(value, fallback) ? "default" : detail, docs });
  }
  return [...items.values()];
}

/** In a union of constants, the comment of each says what it means. */
function allowedBy(rule: Rule, all: readonly Rule[]): OfferedValue[] {
  const { values } = rule;
  const detail = all.length > 1 && values?.length === 1 && rule.comment ? visible(rule.comment) : undefined;
  if (values) return values.map((value) => ({ value, detail }));
  return rule.types.flatMap(({ name, takes }) =>
    takes === BOOL ? [{ value: true }, { value: false }] : name === "null" ? [{ value: null }] : ([] as OfferedValue[]),
  );
}
