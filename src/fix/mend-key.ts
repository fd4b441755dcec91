import { clearGuess } from "../base/clear-guess.js";
import { dictOf, isDict } from "../base/dict.js";
import { formatPath, type Path, pathKey, startsWith } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import { visible } from "../base/text.js";
import { withUnits } from "../config/durations.js";
import { type Entry, type File, type Layer, type Source, writtenPath } from "../config/layers/layer.js";
import { upperSnake, variablesOf } from "../config/variables/variables.js";
import { type EditChange, leavesParent, valueAt } from "../edit/change.js";
import { holdsVariables } from "../formats/formats.js";
import { rulesAt, sameValueRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, isInSecret } from "../rules/secrets.js";
import type { FixProposal } from "./fix.js";

const MAX_DEPTH = 8;

/** Gives a key that is under an earlier name its name and its place of today. */
export function renameKey(
  root: Rule,
  source: Source,
  from: Readonly<Path>,
  renamedTo: Readonly<Path>,
): FixProposal | undefined {
  const { document, format } = source.layer.file as File;
  if (holdsVariables(format)) return renameVariables(root, source, renamedTo);
  const path = writtenPath(source);
  if (document.find(path).depth < path.length) return undefined;
  // A block above may still have its own earlier name in this file.
  const isSibling = pathKey(from.slice(0, -1)) === pathKey(renamedTo.slice(0, -1));
  const to = isSibling ? [...path.slice(0, -1), ...renamedTo.slice(-1)] : renamedTo;
  const move: EditChange = { kind: "move", path, to };
  const changes: EditChange[] = [move];
  const isMove = leavesParent(move);
  for (let depth = path.length - 1; isMove && depth > 0; depth--) {
    const above = path.slice(0, depth);
    if (!isDict(valueAt(document.value, above)) || startsWith(renamedTo, above)) break;
    // A block that the spec no longer has goes with its last key. Another stays, in TOML too, since it brings defaults.
    const stays = rulesAt(root, above).some(({ isTyped, at }) => isTyped || at.spec !== "");
    changes.push({ kind: "tidy", path: above, stays });
    if (stays) break;
  }
  const hasSecretParent = isInSecret(root, renamedTo.slice(0, -1));
  const title = isMove
    ? `Move ${formatPath(path)} to ${formatPath(renamedTo)}`
    : `Rename ${formatPath(path)} to ${formatPath(renamedTo.slice(-1))}`;
  const touchesSecret = hasSecretParent || (isMove && rulesAt(root, renamedTo).some(holdsSecret));
  return { sort: "rename", title: hasSecretParent ? "Rename a key inside a secret" : title, changes, touchesSecret };
}

/** Renames an unknown key or variable to the one that it nearly spells. */
export function guessKey(source: Source, allowed: readonly unknown[], shown: Readonly<Path>): FixProposal | undefined {
  const { document } = source.layer.file as File;
  const path = writtenPath(source);
  const guess = clearGuess(String(path.at(-1)), allowed);
  // Where the issue holds a key back, it may be a part of a secret.
  if (guess === undefined || shown.at(-1) !== path.at(-1) || document.find(path).depth < path.length) return undefined;
  const changes: EditChange[] = [{ kind: "move", path, to: [...path.slice(0, -1), guess] }];
  return { sort: "guess", title: `Rename ${formatPath(shown)} to ${formatPath([guess])}`, changes };
}

/** A block is renamed in the name of each variable that sets something in it. */
function renameVariables(
  root: Rule,
  { layer, entry: own, path }: Source,
  renamedTo: Readonly<Path>,
): FixProposal | undefined {
  // A variable of an earlier path is in the layer under today's, and has a finding of its own.
  const { byPath, used } = indexOfVariables(layer);
  const setters = byPath.get(pathKey(path)) ?? [];
  const entries = setters.includes(own) ? setters : [own];
  const names = entries.map((entry) => [entry.name as string, newName(root, entry, path.length, renamedTo)] as const);
  if (names.length === 0 || names.some(([, name]) => name === undefined)) return undefined;
  const inUse = names.find(([old]) => used.has(old))?.[0];
  return {
    sort: "rename",
    title: `Rename ${visible(names.map((pair) => pair.join(" to ")).join(", "))}`,
    changes: names.map(([old, name]) => ({ kind: "move", path: [old], to: [name as string] })),
    refused: inUse && `another value has a placeholder for ${inUse}`,
  };
}

/** The variables of a file under each start of their paths, and the names that its placeholders use. */
export const indexOfVariables = oncePer((layer: Layer) => {
  const { value } = (layer.file as File).document;
  const byPath = new Map<string, Entry[]>();
  for (const entry of layer.entries) {
    for (const start of entry.path.map((_, depth) => pathKey(entry.path.slice(0, depth + 1)))) {
      if (!byPath.has(start)) byPath.set(start, []);
      byPath.get(start)!.push(entry);
    }
  }
  const used = Object.values(value as object).flatMap((text) => String(text).match(/(?<=\$\{?(?:env:)?)\w+/g) ?? []);
  return { byPath, used: new Set(used) };
});

/** The first name in the old one's style that sets the new path. */
function newName(root: Rule, { name = "", path }: Entry, depth: number, renamedTo: Readonly<Path>): string | undefined {
  const variables = variablesOf(root);
  const wanted = [...renamedTo, ...path.slice(depth)];
  const sets = (one: string, target: Readonly<Path>) =>
    variables.targetsOf(one, true).some((found) => pathKey(found.path) === pathKey(target));
  const suffix = name.endsWith("_FILE") && !sets(name, path) ? "_FILE" : "";
  const old = name.slice(0, name.length - suffix.length);
  const parts = old.split("__");
  const at = parts.length - 1 - (path.length - depth);
  const [had, has] = [String(path[depth - 1]), String(renamedTo.at(-1))];
  const respelt = (spell: (key: string) => string) =>
    parts[at]?.endsWith(spell(had))
      ? parts.with(at, parts[at].slice(0, -spell(had).length) + spell(has)).join("__")
      : undefined;
  const candidates = [
    /[a-z]/.test(old) ? respelt(String) : undefined,
    variables.nameOf(wanted, true),
    [variables.nameOf(renamedTo, true), ...parts.slice(at + 1)].join("__"),
    respelt(upperSnake),
  ];
  const found = candidates.find((one) => one !== undefined && sets(one, wanted));
  return found && found + suffix;
}

/** Adds a missing key, with the keys that it requires, and a value for a person to replace. */
export function addMissing(
  root: Rule,
  file: File,
  path: Readonly<Path>,
  rule: Rule | undefined,
): FixProposal | undefined {
  const own = rule ?? rulesAt(root, path)[0];
  const sample = own ? withUnits(own, sampleOf(own, MAX_DEPTH)) : "";
  const { untyped } = file.document;
  const leaves = untyped ? leavesOf(sample, path) : [{ path, value: sample }];
  const changes = leaves.flatMap(({ path: at, value }): EditChange[] => {
    const text = typeof value === "object" ? "" : String(value);
    if (!holdsVariables(file.format)) return [{ kind: "set", path: at, value: untyped ? text : value }];
    const name = variablesOf(root).nameOf(at, true);
    return name === undefined ? [] : [{ kind: "set", path: [name], value: text }];
  });
  if (changes.length === 0) return undefined;
  return { sort: "addition", title: `Add the missing key ${formatPath(path)}`, changes };
}

function sampleOf(rule: Rule, depth: number): unknown {
  const rules = sameValueRules([rule]);
  const given = rules.some(({ secret }) => secret)
    ? undefined
    : rules.map(({ example, values }) => example ?? values?.[0]).find((one) => one !== undefined);
  const type = rules.flatMap(({ types }) => types)[0];
  const block = rules.find(({ onDict }) => onDict)?.onDict;
  if (given !== undefined || block === undefined || (type && type.name !== "dict" && type.name !== "any"))
    return given ?? type?.samples[0] ?? "";
  const required =
    depth === 0 ? [] : block.fields.filter((field) => field.rule.required && field.rule.default === undefined);
  return dictOf(required.map((field) => [field.key, sampleOf(field.rule, depth - 1)]));
}

function leavesOf(value: unknown, path: Readonly<Path>): { path: Readonly<Path>; value: unknown }[] {
  return isDict(value)
    ? Object.entries(value).flatMap(([key, one]) => leavesOf(one, [...path, key]))
    : [{ path, value }];
}
