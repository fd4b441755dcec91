import type { Path } from "../../base/path.js";
import { type Cursor, typingAt } from "../cursor.js";
import { JSON_GAP } from "../outline/scan-json.js";
import { Scope } from "../scope.js";
import type { Subject } from "../subject.js";
import { completeHeaders, completeKeys } from "./complete-keys.js";
import { completeValues } from "./complete-values.js";
import type { Completion, Completions } from "./completion.js";

/** What may be written at an offset. */
export function complete(subject: Subject, offset: number): Completions | undefined {
  const cursor = typingAt(subject.text, subject.format, offset);
  const scope = cursor && new Scope(subject, cursor, true);
  if (!scope?.path) return undefined;
  const { text, start, end, format, role, isInline } = scope.cursor;
  let items = itemsAt(scope, scope.path);
  if (format === "yaml" && !isInline && /[:-]/.test(text.charAt(start - 1))) items = prefixed(" ", items);

  const isEntry = role === "key" && /^json/.test(format) && !/^\s*:/.test(text.slice(end));
  const isFollowed = isEntry && text[end + (new RegExp(JSON_GAP).exec(text.slice(end))?.[0].length ?? 0)] === '"';
  if (isFollowed) items = items.map((item) => ({ ...item, after: `${item.after ?? ""},` }));
  const quote = /^["']?/.exec(text.slice(start, end))?.[0] ?? "";
  return { start, end, quote, items, missingComma: isEntry ? scope.cursor.missingComma : undefined };
}

function itemsAt(scope: Scope, path: Path): Completion[] {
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
