import { type Dict, dictOf } from "../base/dict.js";
import { type Finding, textOf } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { partAt, type Path } from "../base/path.js";
import { quote } from "../base/text.js";
import { Catalog } from "../link/catalog.js";
import { SpecSource, type SpecIssues, type ValidateSpec } from "../link/spec-source.js";
import { guessKey } from "../rules/guess-key.js";
import type { Rule } from "../rules/rule.js";
import { ANY_ITEM, escapeKey, listOf, SETTINGS } from "../rules/spec.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";
import { LANGUAGE } from "./bare-language.js";

const MAX_KEPT = 100;
/** The hint for a key that the language has taken for itself. */
export const OWN_KEY = "if it is a key of your own, start it with x-";
const LIMITS = { ...DEFAULT_LIMITS, depth: 512 };

/** The rule of a whole spec. `read` gives each of `specs/specker*.spec`. */
export function linkLanguage(read: (name: string) => unknown): Rule {
  // Checking the description of specs against itself is left to `lint`.
  const catalog = new Catalog({});
  for (const name of Object.keys(LANGUAGE)) catalog.add(name, new SpecSource(name, read(name)));
  return catalog.root("specker", "shallow");
}

/** The rule keys and settings that every spec is checked for. A block that was left with no rule would take any key. */
const ALWAYS_LINKED = [escapeKey(SETTINGS), SETTINGS, ANY_ITEM, "comment"];
const ALL_NAMES = [...new Set(Object.values(LANGUAGE).flatMap((spec) => Object.keys(spec)))];
const linkedParts = new Map<string, Rule>();

/** Checks a spec against the description of the language. */
export const validateSpec: ValidateSpec = (spec, place) => {
  const issues: SpecIssues = { faults: [], misspelt: [], warnings: [] };
  const onFinding = (finding: Finding) => {
    const add = (sort: Issue[], worded: Finding) =>
      sort.length < LIMITS.issues && sort.push(place(toIssue(worded), finding));
    if (finding.code !== "unknown") {
      const rule = ruleWithOwnKey(spec, finding.path ?? []);
      if (rule === undefined) return add(issues.faults, finding);
      const isMeant = finding.path?.at(-1) === "unit" && listOf(rule.type).includes("duration");
      return add(isMeant ? issues.misspelt : issues.warnings, {
        ...finding,
        code: "unknown",
        hint: [textOf(finding.hint) ?? [], OWN_KEY].flat().join("; "),
      });
    }
    const [owner, key] = finding.path?.slice(-2) ?? [];
    const allowed = Object.keys(LANGUAGE[owner === SETTINGS ? "specker.settings" : "specker.rule"] as Dict).filter(
      (name) => name !== SETTINGS,
    );
    const { meant, isMisspelt } = guessKey(String(key), allowed);
    const hinted = { ...finding, allowed, hint: meant && `did you mean ${quote(meant)}?` };
    return add(isMisspelt ? issues.misspelt : issues.warnings, hinted);
  };
  new Validator().validate(languageFor(spec), spec, { limits: LIMITS, onFinding });
  return issues;
};

/** The rule around a bad `unit` or `arg`. Specs had such keys for their own ends before the language did, and still open. */
function ruleWithOwnKey(spec: unknown, path: Path): Dict | undefined {
  const key = path.at(-1);
  // In a block, as against a rule, they are the names of keys.
  const isInRule = path.length > 1 && path.at(-2) !== "keys";
  return isInRule && (key === "unit" || key === "arg") ? (partAt(spec, path.slice(0, -1)) as Dict) : undefined;
}

/** The language with only the names that a spec has. Most use a quarter of it, and linking the rest would slow each start. */
function languageFor(spec: unknown): Rule {
  const mentioned = keysAnywhereIn(spec, new Set(ALWAYS_LINKED));
  const id = ALL_NAMES.filter((name) => mentioned.has(name)).join();
  const partOf = (name: string) => dictOf(Object.entries(LANGUAGE[name] as Dict).filter(([key]) => mentioned.has(key)));
  const language = linkedParts.get(id) ?? linkLanguage(partOf);
  if (linkedParts.size < MAX_KEPT) linkedParts.set(id, language);
  return language;
}

function keysAnywhereIn(spec: unknown, keys: Set<string>): Set<string> {
  const parts = new Set([spec]);
  for (const part of parts) {
    for (const [key, member] of typeof part === "object" ? Object.entries(part ?? {}) : []) {
      keys.add(key);
      if (typeof member === "object") parts.add(member);
    }
  }
  return keys;
}
