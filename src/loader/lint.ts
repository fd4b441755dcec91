import { siblingsOf } from "../rules/sibling.js";
import { textOf } from "../base/finding.js";
import type { Issue, Severity } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { joinWords, quote } from "../base/text.js";
import { allowedAt, tagsOf } from "../rules/alternatives.js";
import type { Block } from "../rules/block.js";
import { copy } from "../rules/copy.js";
import { describe } from "../rules/describe.js";
import { memberRules, rulesBelow, sameValueRules } from "../rules/graph.js";
import { DICT, LIST } from "../rules/kind.js";
import { canBlowUp } from "../rules/pattern/can-blow-up.js";
import { compilePattern } from "../rules/pattern/compile-pattern.js";
import type { Rule, SpecPlace } from "../rules/rule.js";
import { holdsSecret, secretRules } from "../rules/secrets.js";
import { SETTINGS } from "../rules/spec.js";
import type { Catalog } from "../spec/catalog.js";
import { inside } from "../spec/resolver.js";
import { toIssue } from "../validate/to-issue.js";
import type { WalkFinding } from "../validate/walk.js";
import { Validator } from "../validate/validator.js";

const ACROSS_RECORDS = 'for a column of a file, write "__spec__": { "self": { "unique": "KEY" } }';

type Note = (at: SpecPlace, says: string, hint?: string, severity?: Severity) => void;

/** Finds the faults of some specs, and what in them is allowed but cannot be meant. */
export function lint(catalog: Catalog, names: readonly string[], missingChain: Severity): Issue[] {
  const issues = new Map<string, Issue>();
  const add = (issue: Issue) => issues.set(JSON.stringify([issue.file, issue.line, issue.message]), issue);
  const note: Note = ({ spec, path }, says, hint, severity = "warning") =>
    add(catalog.source(spec).issue(path, says, hint, severity));

  const roots: Rule[] = [];
  const broken: Rule[] = [];
  for (const name of names) {
    const { root, faults } = catalog.link(catalog.source(name), "deep");
    roots.push(root);
    faults.forEach(add);
    if (faults.length > 0) broken.push(root);
    catalog.read(catalog.source(name)).warnings.forEach(add);
  }

  const rules = rulesBelow(roots);
  const secrets = secretRules(roots);
  const sound = rulesBelow(roots.filter((root) => !broken.includes(root)));
  for (const rule of rules) {
    const { block, written } = rule;
    if (block?.missing && written.spec_chain) {
      note(
        inside(rule.at, "spec_chain"),
        `names the spec ${quote(written.spec_chain)}, which is not there`,
        block.missing.hint,
        missingChain,
      );
    }
    lintRule(rule, secrets.has(rule), note);
  }
  for (const block of new Set([...rules].flatMap((rule) => rule.block ?? []))) {
    lintBlock(block, note);
    // A graph with faults cannot check values.
    for (const { rule } of block.fields) if (sound.has(rule)) lintDefault(rule, secrets.has(rule), note);
  }
  lintRootPaths(roots, note);
  const order = (a: Issue, b: Issue) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return [...issues.values()].sort(order);
}

function lintRule(rule: Rule, isSecret: boolean, note: Note): void {
  const { written, types, kinds, at } = rule;
  const typeNames = joinWords(
    types.map(({ name }) => name),
    "or",
  );
  const useless = (key: string, hint?: string) =>
    note(inside(at, key), `cannot apply to the type ${typeNames || "of any alternative"}`, hint);
  const reaching = types.reduce((all, { gives = 0 }) => all | gives, kinds);
  for (const step of rule.steps) {
    const findings = step.lint?.(rule) ?? [];
    const isUseless = findings.some(({ code }) => code === "type") || !(step.takes & reaching);
    // On the `self` of a record, `unique` is about the file's records.
    if (isUseless && !(step.acrossItems && at.path.at(-1) === "self" && kinds & DICT))
      useless(step.key, step.acrossItems ? ACROSS_RECORDS : textOf(findings[0]?.hint));
    for (const { says, path = [], found } of isUseless ? [] : findings) {
      const what = found === undefined || isSecret ? "" : `: it is ${describe(found)}`;
      note(inside(at, step.key, ...path), textOf(says) + what);
    }
  }
  for (const key of ["items", "keys", "spec_chain"] as const) {
    const mayBeScalar = key !== "items" && (rule.block?.selfTyped || rule.block?.missing);
    if (written[key] && !(reaching & (LIST | DICT)) && !mayBeScalar) useless(key);
  }
  if (rule.keyFormat && !(reaching & DICT)) useless("key_format");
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

/** A path from the root is right if it is a key in one of the specs that lead to its rule. */
function lintRootPaths(roots: readonly Rule[], note: Note): void {
  const verdicts = new Map<string, { rule: Rule; key: string; name: string; says: string | undefined }>();
  for (const root of roots) {
    const judge = (rule: Rule, key: string, name: string, isRight: boolean, says: string) => {
      const place = JSON.stringify([rule.at, key, name]);
      if (isRight || !verdicts.has(place)) verdicts.set(place, { rule, key, name, says: isRight ? undefined : says });
    };
    for (const rule of root.top ? rulesBelow([root]) : []) {
      for (const { key, reads = [] } of rule.steps)
        for (const { name, path } of reads)
          if (path) judge(rule, key, name, canHave(root, path), "is no key of the spec");
    }
  }
  for (const { rule, key, name, says } of verdicts.values())
    if (says !== undefined) note(inside(rule.at, key), `names ${quote(name)}, which ${says}`);
}

function canHave(root: Rule, path: readonly string[]): boolean {
  let rules = sameValueRules([root]);
  for (const key of path) {
    const isOpen = ({ onDict, alternatives, kinds }: Rule) =>
      kinds & DICT && !alternatives && (!onDict || (onDict.unknown === "allow" && !onDict.named.has(key)));
    if (rules.some(isOpen)) return true;
    rules = [...memberRules(rules, key), ...(/^\d+$/.test(key) ? memberRules(rules, 0) : [])];
  }
  return rules.length > 0;
}

function lintPattern(source: string | undefined, at: SpecPlace, note: Note): void {
  try {
    if (!source || !canBlowUp(compilePattern(source))) return;
  } catch {
    // The linker has reported it.
    return;
  }
  note(
    at,
    "is a pattern that can backtrack without end",
    "let no text match a repeated part in two ways, as it can in (a+)+",
  );
}

function lintBlock(block: Block, note: Note): void {
  const { settings, named, fields } = block;
  lintPattern(settings.ignore, inside(block.at, SETTINGS, "ignore"), note);
  if (settings.base && !settings.files) note(inside(block.at, SETTINGS, "base"), "has no effect without files");
  if (block.rest || block.unknown === "allow") return;
  const { self } = block;
  for (const { key, acrossItems } of self && named.size > 0 ? self.steps : []) {
    const name = acrossItems?.key;
    if (name === undefined || named.has(name)) continue;
    note(
      inside(block.at, SETTINGS, "self", key),
      `names ${quote(name)}, which is no key of this block`,
      didYouMean(name, named.keys()),
    );
  }
  for (const { rule } of fields) {
    for (const { key, sibling } of siblingsOf(rule).filter((one) => !named.has(one.sibling))) {
      note(
        inside(rule.at, key),
        `names ${quote(sibling)}, which is no key of this block`,
        didYouMean(sibling, named.keys()),
      );
    }
  }
}

function lintDefault(rule: Rule, isSecret: boolean, note: Note): void {
  if (rule.required || rule.default === undefined) return;
  const findings: WalkFinding[] = [];
  const onFinding = (finding: WalkFinding) => findings.push(finding);
  new Validator().validate(rule, copy(rule.default), {
    limits: DEFAULT_LIMITS,
    noExist: true,
    excuseEnv: true,
    onFinding,
  });
  // A chain to a spec that is not there has a note of its own.
  const first = findings.find(({ code, rule: broken }) => code !== "deprecated" && (code !== "spec" || broken));
  if (first === undefined) return;
  const issue = toIssue(first.path.length > 0 ? first : { ...first, path: ["it"] });
  const cause = isSecret || holdsSecret(rule) ? first.code : issue.message;
  note(
    inside(rule.at, "default"),
    `breaks its own rule: ${cause}`,
    "a configuration that leaves the key out will be refused",
  );
}
