import type { Issue, Severity } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { quote } from "../base/text.js";
import type { Catalog } from "../link/catalog.js";
import { inside } from "../link/spec-layers.js";
import type { Block } from "../rules/block.js";
import { copy, equal } from "../rules/deep-values.js";
import { memberRules, rulesBelow, sameValueRules } from "../rules/graph.js";
import { DICT } from "../rules/kind.js";
import { siblingsOf } from "../rules/reference.js";
import type { Rule, SpecPlace } from "../rules/rule.js";
import { holdsSecret, secretRules } from "../rules/secrets.js";
import { SETTINGS } from "../rules/spec.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";
import type { WalkFinding } from "../validate/walk.js";
import { lintOptionalBlock, lintPattern, lintRule, type Note } from "./lint-rule.js";

/** Finds the faults of some specs, and what in them is allowed but cannot be meant. */
export function lint(catalog: Catalog, names: readonly string[], missingChain: Severity): Issue[] {
  const issues = new Map<string, Issue>();
  const add = (issue: Issue) => issues.set(JSON.stringify([issue.file, issue.line, issue.message]), issue);
  const note: Note = ({ spec, path }, message, hint, severity = "warning") =>
    add(catalog.source(spec).issue(path, message, hint, severity));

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
  const underPrefix = rulesBelow(roots.filter(({ block }) => block?.settings.env_prefix !== undefined));
  const expanded = rulesBelow(roots.filter(({ block }) => block?.settings.expand));
  for (const rule of rules) {
    const { block, written } = rule;
    if (block?.missing && written.spec_chain) {
      const message = `names the spec ${quote(written.spec_chain)}, which is not there`;
      note(inside(rule.at, "spec_chain"), message, block.missing.hint, missingChain);
    }
    lintRule(rule, secrets.has(rule), note);
  }
  for (const block of new Set([...rules].flatMap((rule) => rule.block ?? []))) {
    lintBlock(block, note);
    for (const { rule } of block.fields) {
      lintOptionalBlock(rule, underPrefix.has(rule), note);
      // A graph with faults cannot check values, and a placeholder is filled only in a load.
      const isFilledLater = expanded.has(rule) && JSON.stringify(rule.default ?? "").includes("${");
      if (sound.has(rule) && !isFilledLater) lintDefault(rule, secrets.has(rule), note);
    }
  }
  lintRootPaths(roots, note);
  const order = (a: Issue, b: Issue) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return [...issues.values()].sort(order);
}

function lintBlock(block: Block, note: Note): void {
  const { settings, named, fields } = block;
  lintPattern(settings.ignore, inside(block.at, SETTINGS, "ignore"), note);
  if (settings.base && !settings.files) note(inside(block.at, SETTINGS, "base"), "has no effect without files");
  if (block.rest || block.unknown === "allow") return;
  const expectKey = (name: string | undefined, at: SpecPlace) => {
    if (name === undefined || named.has(name)) return;
    note(at, `names ${quote(name)}, which is no key of this block`, didYouMean(name, named.keys()));
  };
  for (const { key, acrossItems } of block.self && named.size > 0 ? block.self.steps : [])
    expectKey(acrossItems?.key, inside(block.at, SETTINGS, "self", key));
  for (const { rule } of fields) {
    for (const { key, sibling } of siblingsOf(rule)) expectKey(sibling, inside(rule.at, key));
  }
}

function lintDefault(rule: Rule, isSecret: boolean, note: Note): void {
  if (rule.required || rule.default === undefined) return;
  const findings: WalkFinding[] = [];
  const onFinding = (finding: WalkFinding) => findings.push(finding);
  const options = { limits: DEFAULT_LIMITS, noExist: true, excuseEnv: true, onFinding };
  new Validator().validate(rule, copy(rule.default), options);
  // A section's default is there so that its required keys are missed.
  const excused = equal(rule.default, {}) ? ["deprecated", "missing"] : ["deprecated"];
  // A chain to a spec that is not there has a note of its own.
  const first = findings.find(({ code, rule: broken }) => !excused.includes(code) && (code !== "spec" || broken));
  if (first === undefined) return;
  const issue = toIssue(first.path.length > 0 ? first : { ...first, path: ["it"] });
  const cause = isSecret || holdsSecret(rule) ? first.code : issue.message;
  const hint = "a configuration that leaves the key out will be refused";
  note(inside(rule.at, "default"), `breaks its own rule: ${cause}`, hint);
}

/** A path from the root is right if it is a key in one of the specs that lead to its rule. */
function lintRootPaths(roots: readonly Rule[], note: Note): void {
  const references = new Map<string, { at: SpecPlace; name: string; isKey: boolean }>();
  for (const root of roots.filter(({ top }) => top)) {
    for (const rule of rulesBelow([root])) {
      for (const { key, reads = [] } of rule.steps) {
        for (const { name, path } of reads) {
          const at = inside(rule.at, key);
          const id = JSON.stringify([at, name]);
          if (path && !references.get(id)?.isKey) references.set(id, { at, name, isKey: canHave(root, path) });
        }
      }
    }
  }
  for (const { at, name, isKey } of references.values()) {
    if (!isKey) note(at, `names ${quote(name)}, which is no key of the spec`);
  }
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
