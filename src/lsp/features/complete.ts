import type { Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { definitionOf } from "../../formats/formats.js";
import { quotedText } from "../../formats/write/members.js";
import { equal } from "../../rules/deep-values.js";
import { BOOL, NULL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret, isInSecret } from "../../rules/secrets.js";
import type { Subject } from "../check/subject.js";
import { type Cursor, typingAt } from "../outline/cursor.js";
import { JSON_GAP } from "../outline/scan-brackets.js";
import { completeHeaders, completeKeys, spellValue } from "./complete-keys.js";
import { namesFor } from "./define.js";
import { type Completion, type Completions, docsOf, publicDefault } from "./offered-keys.js";
import { CursorScope } from "./scope.js";

/** What may be written at an offset. */
export function complete(subject: Subject, offset: number): Completions | undefined {
  const cursor = typingAt(subject.text, subject.format, offset);
  const scope = cursor && new CursorScope(subject, cursor, true);
  if (!scope?.path) return undefined;
  const { text, start, end, layout, role, isInline } = scope.cursor;
  let items = itemsAt(scope, scope.path);
  if (layout === "indentation" && !isInline && /[:-]/.test(text.charAt(start - 1))) items = prefixed(" ", items);

  const isEntry = role === "key" && layout === "brackets" && !/^\s*:/.test(text.slice(end));
  const gap = new RegExp(JSON_GAP).exec(text.slice(end))?.[0] ?? "";
  if (isEntry && text[end + gap.length] === '"')
    items = items.map((item) => ({ ...item, after: `${item.after ?? ""},` }));
  const quote = /^["']?/.exec(text.slice(start, end))?.[0] ?? "";
  return { start, end, quote, items, missingComma: isEntry ? scope.cursor.missingComma : undefined };
}

function itemsAt(scope: CursorScope, path: Path): Completion[] {
  const { role, mayBeKey, member } = scope.cursor;
  if (role === "key") return completeKeys(scope, path);
  if (role !== "value") return completeHeaders(scope, path);
  if (!mayBeKey) return completeValues(scope, path);
  // A YAML word that stands alone starts whatever its place takes: an item, a key or a scalar.
  const item = [...path, member.children.size];
  const items = () => prefixed("- ", [...completeValues(scope, item), ...indented(completeKeys(scope, item))]);
  if (member.children.has(0)) return items();
  const keys = isAfterDash(scope.cursor) ? indented(completeKeys(scope, path)) : completeKeys(scope, path);
  if (member.children.size > 0 || keys.length > 0)
    return [...keys, ...(isAfterDash(scope.cursor) ? completeValues(scope, path) : [])];
  return [...items(), ...completeValues(scope, path)];
}

function isAfterDash({ text, start }: Cursor): boolean {
  return /-[ \t]*$/.test(text.slice(Math.max(start - 20, 0), start));
}

function prefixed(prefix: string, items: Completion[]): Completion[] {
  return items.map((item) => ({ ...item, before: prefix + item.before }));
}

/** What is below a key that follows a dash is indented past the dash too. */
function indented(items: Completion[]): Completion[] {
  return items.map((item) => ({ ...item, before: item.before.replace("\n", "\n  ") }));
}

interface OfferedValue {
  value: unknown;
  detail?: string | undefined;
}

/** The values that the key or item at a path may have. Nothing is offered for a secret. */
function completeValues(scope: CursorScope, path: Path): Completion[] {
  const { text, start, format, layout, isInline } = scope.cursor;
  const { root } = scope.subject;
  if (isInSecret(root, path)) return [];
  const rules = scope.rulesAt(path);
  const fallback = publicDefault(scope, path, rules);
  const isUntyped = definitionOf(format).untyped;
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
    if (value === undefined) continue;
    const isYamlText = layout === "indentation" && typeof value === "string";
    const needsQuotes = isYamlText && (isQuoted || (isInline && value.includes(",")));
    const before = needsQuotes ? quotedText(value) : spellValue(value, format);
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
  const booleans = rule.types.some(({ takes }) => takes === BOOL) ? [true, false] : [];
  const nulls = rule.types.some(({ takes }) => takes === NULL) ? [null] : [];
  return [...booleans, ...nulls].map((value) => ({ value }));
}
