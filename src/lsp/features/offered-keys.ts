import { formatPath, type Path } from "../../base/path.js";
import { joinWords, visible } from "../../base/text.js";
import { variablesOf } from "../../config/variables/variables.js";
import { entryMarkdown } from "../../docs/explain.js";
import { forbids } from "../../docs/model/limits.js";
import { holdsVariables } from "../../formats/formats.js";
import { tagsOf } from "../../rules/alternatives.js";
import { sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret, isInSecret } from "../../rules/secrets.js";
import type { CursorScope } from "./scope.js";

/** Something that may be written in place of the word at the caret. */
export interface Completion {
  kind: "key" | "value";
  label: string;
  /**
   * What to write: the caret comes to rest after `before`, with `selected` selected. A second line is indented
   * from the first.
   */
  before: string;
  selected?: string;
  after?: string;
  /** One line: the type, and whether it is required or what its default is. */
  detail?: string | undefined;
  /** Markdown. */
  docs?: string | undefined;
  isDeprecated?: boolean;
}

/** What may be written at a caret, the likeliest first. */
export interface Completions {
  /** The word that each of them replaces. */
  start: number;
  end: number;
  /** The quote that the word starts with, or the empty text. */
  quote: string;
  items: Completion[];
  /** Where the entry before this one lacks its comma. */
  missingComma?: number | undefined;
}

/** A key that may be added. */
export interface OfferedKey {
  label: string;
  path: Path;
  rules: Rule[];
}

/** The keys that a dict can have: those of its rules, and the entries that a map has in other layers. */
export function offeredKeys(scope: CursorScope, path: Path): OfferedKey[] {
  const blocks = scope.rulesAt(path).flatMap(({ onDict }) => onDict ?? []);
  const names = new Set(blocks.flatMap(({ fields }) => fields.map(({ key }) => key)));
  if (blocks.some(({ rest }) => rest) && !isInSecret(scope.subject.root, path)) {
    const { text, start, end } = scope.cursor;
    // What has been typed so far is in the stack too.
    for (const key of Object.keys(scope.stackedAt(path))) if (key !== text.slice(start, end)) names.add(key);
  }
  const keys = [...names].map((label) => ({ label, path: [...path, label], rules: scope.rulesAt([...path, label]) }));
  return keys.filter(({ rules }) => rules.length === 0 || !rules.every(forbids));
}

/** The variables that a `.env` file can have, but for those that would hold a whole block. */
export function variablesIn(scope: CursorScope): OfferedKey[] {
  const variables = variablesOf(scope.subject.root);
  return variables.keysBelow(variables.top).flatMap(({ path }) => {
    const [label, rules] = [variables.nameOf(path, true), scope.rulesAt(path)];
    const isSettable = rules.some(
      ({ env, onDict, alternatives }) => env.length > 0 || !(onDict?.fields[0] ?? alternatives),
    );
    return label !== undefined && isSettable ? { label, path, rules } : [];
  });
}

/** Tells whether the text has a key already, under any of its names. */
export function isThere(scope: CursorScope, { path }: OfferedKey): boolean {
  const parent = path.slice(0, -1);
  const key = String(path.at(-1));
  const given = scope.memberAt(parent)?.children;
  if (given === undefined) return false;
  const earlierNames = scope.rulesAt(parent).flatMap(({ onDict }) => onDict?.named.get(key)?.earlierNames ?? []);
  return [key, ...earlierNames].some((name) => given.has(name));
}

/** Sorts keys: the tag of a union, then what is missing, required, optional and deprecated, each in the spec's order. */
export function byUrgency(scope: CursorScope, keys: OfferedKey[]): OfferedKey[] {
  const issues = scope.subject.report?.issues.toArray() ?? [];
  const missing = new Set(issues.filter(({ code }) => code === "missing").map(({ path }) => formatPath(path)));
  const rankOf = ({ path, rules }: OfferedKey) => {
    if (rules.every(({ deprecated }) => deprecated)) return 5;
    const isMissing = missing.has(formatPath(scope.inReport(path)));
    const parent = path.slice(0, -1);
    if (!isMissing && !rules.some(({ required }) => required)) return 4;
    if (!isMissing && !isNeeded(scope, parent)) return 3;
    const isTag = scope.rulesAt(parent).some((rule) => tagsOf(rule)[0] === path.at(-1));
    return isTag ? 0 : isMissing ? 1 : 2;
  };
  const ranks = new Map(keys.map((key) => [key, rankOf(key)]));
  return keys.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** A variable is required only if the blocks above its key are there, or are required too. */
function isNeeded(scope: CursorScope, block: Path): boolean {
  if (!holdsVariables(scope.cursor.format) || scope.memberAt(block)) return true;
  return scope.rulesAt(block).some(({ required }) => required) && isNeeded(scope, block.slice(0, -1));
}

/** The default of a key, unless it is or holds a secret. */
export function publicDefault(scope: CursorScope, path: Path, rules: readonly Rule[]): unknown {
  const rule = rules.find((one) => one.default !== undefined && !one.required);
  return rule && !holdsSecret(rule) && !isInSecret(scope.subject.root, path) ? rule.default : undefined;
}

/** The entry of a key as Markdown, for a list that shows its name already. */
export function docsOf(scope: CursorScope, path: Path): string | undefined {
  const entry = scope.explain(path);
  return entry && entryMarkdown(entry, { heading: false });
}

/** All of a key's completion but the text to write. */
export function presentKey(scope: CursorScope, { label, path, rules }: OfferedKey): Omit<Completion, "before"> {
  const types = new Set(sameValueRules(rules).flatMap((rule) => rule.types.map(({ name }) => name)));
  const fallback = publicDefault(scope, path, rules);
  const facts = [
    joinWords([...types], "or"),
    rules.some(({ required }) => required) ? "required" : "",
    fallback === undefined ? "" : `default ${JSON.stringify(fallback).replace(/(?<=^.{40}).+/, "…")}`,
  ];
  return {
    kind: "key",
    label: visible(label),
    detail: visible(facts.filter(Boolean).join(", ")),
    docs: docsOf(scope, path),
    isDeprecated: rules.every(({ deprecated }) => deprecated),
  };
}
