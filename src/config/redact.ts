import { isDict } from "../base/dict.js";
import { type Path } from "../base/path.js";
import { copy } from "../rules/copy.js";
import type { Rule } from "../rules/rule.js";
import { hideSecrets, replaceSecrets, TELLING } from "../rules/secrets.js";
import { pathKey } from "./layers/layer.js";
import type { LayeredValue } from "./layered-value.js";
import { partAt, replaceParts } from "./merge/replace-parts.js";

/** For each spec: the paths at which a load has had a secret that no rule marks, by their `pathKey`. */
const remembered = new WeakMap<Rule, Map<string, Path>>();

/** Notes the secret paths of a load, since the program may later log a copy of its value. */
export function rememberSecrets({ root, secretPaths }: LayeredValue): void {
  const paths = remembered.get(root) ?? new Map<string, Path>();
  for (const path of secretPaths) remembered.set(root, paths.set(pathKey(path), path));
}

/** A copy of a value with `***` for its secrets, for copies of them, and for what was built from them. */
export function redact(
  root: Rule,
  value: unknown,
  secretPaths: readonly Path[] = [...(remembered.get(root)?.values() ?? [])],
): unknown {
  const paths = new Set(secretPaths.map(pathKey));
  const texts = textsOf(
    root,
    value,
    secretPaths.map((path) => partAt(value, path)),
  );
  // With placeholders, a text that has a secret in it was most likely built from it.
  const isCopy = root.block?.settings.expand
    ? (part: string) => texts.some((text) => part.includes(text))
    : (part: string) => texts.includes(part);
  const hide = (part: unknown, path: Path) =>
    paths.has(pathKey(path)) || (typeof part === "string" && isCopy(part)) ? "***" : part;
  const shown = hideSecrets(root, value);
  return copy(paths.size + texts.length === 0 ? shown : replaceParts(shown, hide));
}

function textsOf(root: Rule, value: unknown, more: readonly unknown[]): string[] {
  const parts = new Set(more);
  replaceSecrets(root, value, (secret) => parts.add(secret));
  const texts = new Set<string>();
  for (const part of parts) {
    if (Array.isArray(part) || isDict(part)) for (const member of Object.values(part)) parts.add(member);
    else if (typeof part === "string" || typeof part === "number")
      for (const text of [
        String(part),
        ...String(part)
          .split("\n")
          .map((line) => line.trim()),
      ])
        texts.add(text);
  }
  return [...texts].filter((text) => text.length >= TELLING);
}
