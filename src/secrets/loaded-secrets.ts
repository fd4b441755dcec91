// A loaded configuration leaves our hands, and the program may log it or a copy of it.
import { copyDict, type Dict, isPlainDict, setOwn } from "../base/dict.js";
import { partAt, type Path, pathKey } from "../base/path.js";
import { equal } from "../rules/deep-values.js";
import type { Rule } from "../rules/rule.js";
import { HIDDEN } from "./hide-passwords.js";
import { Secrets } from "./secrets.js";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** For each spec: the secrets of its last load, and every path that a load has marked. */
const loads = new WeakMap<Rule, { last: Secrets; marked: Map<string, Readonly<Path>> }>();

/** Notes the secrets of a load for `redact`, and gives its value in a form that `console.log` shows without them. */
export function protect(root: Rule, value: unknown, secrets: Secrets): unknown {
  const marked = loads.get(root)?.marked ?? new Map<string, Readonly<Path>>();
  for (const path of secrets.marked) marked.set(pathKey(path), path);
  loads.set(root, { last: secrets, marked });
  try {
    return withInspection(value, secrets.redact(value), [], secrets, new Set());
  } catch {
    // The value throws when it is read, or is too deep, which is one of its issues.
    return value;
  }
}

/** A copy of a value that is safe to log. It also hides what a load of this spec has mounted or built from a secret. */
export function redact(root: Rule, value: unknown): unknown {
  const secrets = new Secrets(root, [value]);
  const { last, marked } = loads.get(root) ?? {};
  for (const text of last?.texts() ?? []) secrets.mark(text);
  for (const path of marked?.values() ?? []) secrets.mark(partAt(value, path), path);
  return secrets.redact(value);
}

/** Copies each list and dict that has something to hide, since it may be the caller's own, and adds Node's hook to it. */
function withInspection(part: unknown, shown: unknown, path: Path, secrets: Secrets, open: Set<unknown>): unknown {
  const isList = Array.isArray(part);
  if ((!isList && !isPlainDict(part)) || open.has(part) || equal(part, shown)) return part;
  open.add(part);
  const result = (isList ? part.slice() : copyDict(part)) as Dict;
  for (const [key, member] of Object.entries(part)) {
    const step = isList ? Number(key) : key;
    // A key with a password is spelt otherwise there, so that its member may not be found.
    const shownMember = shown === HIDDEN ? HIDDEN : partAt(shown, [key]);
    setOwn(result, key, withInspection(member, shownMember, [...path, step], secrets, open));
  }
  open.delete(part);
  const inspect = () => (shown === HIDDEN ? HIDDEN : secrets.redact(result, path));
  return Object.defineProperty(result, INSPECT, { value: inspect, configurable: true });
}
