import { siblingsOf } from "../rules/sibling.js";
import type { Issue, Severity } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { joinWords, quote } from "../base/text.js";
import type { Block } from "../rules/block.js";
import { copy } from "../rules/copy.js";
import { describe } from "../rules/describe.js";
import { rulesBelow } from "../rules/graph.js";
import { breaks } from "../rules/keys/range.js";
import { ANY, DICT, kindOf, LIST } from "../rules/kind.js";
import { canBlowUp } from "../rules/pattern/can-blow-up.js";
import { compilePattern } from "../rules/pattern/compile-pattern.js";
import type { Rule, SpecPlace } from "../rules/rule.js";
import { holdsSecret, secretRules } from "../rules/secrets.js";
import { SETTINGS } from "../rules/spec.js";
import { accepts } from "../rules/types/value-type.js";
import type { Catalog } from "../spec/catalog.js";
import { inside } from "../spec/resolver.js";
import { Validator } from "../validate/validator.js";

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
    lintConstraints(rule, secrets.has(rule), note);
  }
  for (const block of new Set([...rules].flatMap((rule) => rule.block ?? []))) {
    lintBlock(block, note);
    // A graph with faults cannot check values.
    for (const { rule } of block.fields) if (sound.has(rule)) lintDefault(rule, secrets.has(rule), note);
  }
  const order = (a: Issue, b: Issue) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return [...issues.values()].sort(order);
}

function lintConstraints(rule: Rule, isSecret: boolean, note: Note): void {
  const { written, types, kinds, at } = rule;
  const isDated =
    types.some(({ name, registered }) => name.startsWith("date") || name === "any" || registered) || types.length === 0;
  const useless = [
    ...[...rule.early, ...rule.late].filter((one) => !(one.kinds & kinds)).map(({ key }) => key),
    ...(["min", "max", "exclusive_min", "exclusive_max"] as const).filter(
      (key) =>
        written[key] !== undefined &&
        typeof written[key] !== "number" &&
        !isDated &&
        (typeof written[key] === "string" || !types.some(({ name }) => ["int", "float", "port"].includes(name))),
    ),
    ...(["items", "keys", "spec_chain"] as const).filter(
      (key) =>
        written[key] &&
        !(kinds & (LIST | DICT)) &&
        (key === "items" || !(rule.block?.selfTyped || rule.block?.missing)),
    ),
    ...(written.key_format && !(kinds & DICT) ? ["key_format"] : []),
  ];
  for (const key of new Set(useless)) {
    const hint =
      /^(?:min|max)$/.test(key) && !/^(?:int|float|port|bool|date)/.test(types[0]?.name ?? "")
        ? `for a length, write ${key}_length`
        : undefined;
    note(
      inside(at, key),
      `cannot apply to the type ${
        joinWords(
          types.map(({ name }) => name),
          "or",
        ) || "of any alternative"
      }`,
      hint,
    );
  }

  const { min, max, min_length, max_length } = written;
  if (breaks("max", min, max)) note(inside(at, "min"), "is greater than max, so no value can pass");
  if (breaks("max", min_length, max_length))
    note(inside(at, "min_length"), "is greater than max_length, so no value can pass");
  written.values?.forEach((value, index) => {
    const fits =
      value === null ||
      kinds === ANY ||
      types.length === 0 ||
      types.some((type) => type.registered || accepts(type, value, kindOf(value)));
    if (!fits)
      note(
        inside(at, "values", index),
        `can never pass the rule's type${isSecret ? "" : `: it is ${describe(value)}`}`,
      );
  });
  lintPattern(written.format, inside(at, "format"), note);
  lintPattern(written.key_format, inside(at, "key_format"), note);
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
  const options = { limits: DEFAULT_LIMITS, noExist: true, excuseEnv: true };
  const { issues } = new Validator().validate(rule, copy(rule.default), options);
  const first = issues.find(
    (issue) => issue.code !== "deprecated" && !issue.message.includes("there is no spec named"),
  );
  if (first === undefined) return;
  const cause = isSecret || holdsSecret(rule) ? first.code : first.message.replace(/^the value/, "it");
  note(
    inside(rule.at, "default"),
    `breaks its own rule: ${cause}`,
    "a configuration that leaves the key out will be refused",
  );
}
