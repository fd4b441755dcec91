import { textOf } from "../base/finding.js";
import type { Severity } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import { joinWords, quote } from "../base/text.js";
import { allowedAt, tagsOf } from "../rules/alternatives.js";
import type { Block } from "../rules/block.js";
import { describe } from "../rules/describe.js";
import { DICT, LIST, NULL } from "../rules/kind.js";
import { canBlowUp } from "../pattern/ambiguity.js";
import { compilePattern } from "../pattern/pattern.js";
import { loadedKinds, type Rule, type SpecPlace } from "../rules/rule.js";
import { inside, layersOf } from "../link/spec-layers.js";
import { OWN_KEY } from "./language.js";

const FOR_A_COLUMN = 'for a column of a file, write "__spec__": { "self": { "unique": "KEY" } }';

/** Adds an issue about a part of a spec; a warning unless it says otherwise. */
export type Note = (at: SpecPlace, message: string, hint?: string, severity?: Severity) => void;

/** Notes what in one rule is allowed but cannot be meant. */
export function lintRule(rule: Rule, isSecret: boolean, note: Note): void {
  const { written, types, kinds, at } = rule;
  const names = types.map(({ name }) => name);
  const useless = (key: string, hint?: string) =>
    note(inside(at, key), `cannot apply to the type ${joinWords(names, "or") || "of any alternative"}`, hint);
  const reaching = loadedKinds(rule);
  for (const step of rule.steps) {
    const findings = step.lint?.(rule) ?? [];
    const isUseless = findings.some(({ code }) => code === "type") || !(step.takes & reaching);
    // On the `self` of a record, `unique` is about the file's records.
    if (isUseless && !(step.acrossItems && at.path.at(-1) === "self" && kinds & DICT))
      useless(step.key, step.acrossItems ? FOR_A_COLUMN : textOf(findings[0]?.hint));
    for (const { message, path = [], found } of isUseless ? [] : findings) {
      const what = found === undefined || isSecret ? "" : `: it is ${describe(found)}`;
      note(inside(at, step.key, ...path), textOf(message) + what);
    }
  }
  for (const key of ["items", "keys", "spec_chain"] as const) {
    const mayBeScalar = key !== "items" && (rule.block?.selfTyped || rule.block?.missing);
    if (written[key] && !(reaching & (LIST | DICT)) && !mayBeScalar) useless(key);
  }
  if (rule.keyFormat && !(reaching & DICT)) useless("key_format");
  if (written.unit !== rule.unit) note(inside(at, "unit"), 'needs the type "duration" beside it', OWN_KEY, "error");
  lintTags(rule, note);
  lintPattern(written.format, inside(at, "format"), note);
  lintPattern(written.key_format, inside(at, "key_format"), note);
}

function lintTags(rule: Rule, note: Note): void {
  const { alternatives, tag, at } = rule;
  const key = tag !== undefined ? "tag" : rule.otherTags === "error" ? undefined : "other_tags";
  if (key === undefined) return;
  if (alternatives === undefined) return note(inside(at, key), "has no effect without any_of");
  const [first] = tagsOf(rule);
  if (first === undefined)
    return note(inside(at, key), "has no effect, since no key tells the alternatives apart", 'name one with "tag"');
  alternatives.forEach((one, index) => {
    if (one.kinds & DICT && allowedAt(one, first) === undefined)
      note(inside(at, "any_of", index), `has no values for the tag ${quote(first)}, so that it is tried for every tag`);
  });
}

/** Notes a block that may be absent only because its rule is silent, and then skips a default or a required variable. */
export function lintOptionalBlock(rule: Rule, hasEnvPrefix: boolean, note: Note): void {
  const isDecided = layersOf(rule).some(({ written }) => "required" in written || "default" in written);
  if (isDecided || rule.default !== undefined || rule.absent.length > 0 || (rule.kinds & ~NULL) !== DICT) return;
  const skipped = rule.onDict && firstSkipped(rule.onDict, hasEnvPrefix, []);
  if (skipped === undefined) return;
  const { path, what } = skipped;
  const hint = 'add "default": {} to have the block always, or "required": false if it is optional';
  note(rule.at, `may be left out, and then its key ${formatPath(path)} ${what}`, hint);
}

function firstSkipped(
  block: Block,
  hasEnvPrefix: boolean,
  open: readonly Block[],
): { path: Path; what: string } | undefined {
  for (const { key, rule } of open.includes(block) ? [] : block.fields) {
    const inner = rule.required && rule.onDict && firstSkipped(rule.onDict, hasEnvPrefix, [...open, block]);
    if (inner) return { ...inner, path: [key, ...inner.path] };
    if (rule.required && (hasEnvPrefix || rule.env.length > 0)) return { path: [key], what: "is not required" };
    if (!rule.required && rule.default !== undefined) return { path: [key], what: "does not get its default" };
  }
  return undefined;
}

/** Notes a pattern that can backtrack without end. */
export function lintPattern(source: string | undefined, at: SpecPlace, note: Note): void {
  try {
    if (!source || !canBlowUp(compilePattern(source))) return;
  } catch {
    // The linker has reported it.
    return;
  }
  const hint = "let no text match a repeated part in two ways, as it can in (a+)+";
  note(at, "is a pattern that can backtrack without end", hint);
}
