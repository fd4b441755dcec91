import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import { nearest } from "../base/nearest.js";
import type { Path } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import { memberRules, rulesAt, rulesBelow, sameValueRules, someBelow } from "./graph.js";
import type { Rule } from "./rule.js";

/** Tells whether a rule is secret, or has a secret anywhere inside it. */
export const holdsSecret = someBelow(isSecret);

/** Tells whether a rule says `secret` itself. */
export function isSecret(rule: Rule): boolean {
  return rule.secret;
}

/** How many steps of a path lead to a secret, in any alternative; `undefined` if it meets none. */
export function secretDepth(root: Rule, path: Readonly<Path>): number | undefined {
  let rules = sameValueRules([root]);
  for (let depth = 0; rules.length > 0; depth++) {
    if (rules.some(isSecret)) return depth;
    const step = path[depth];
    rules = step === undefined ? [] : memberRules(rules, step);
  }
  return undefined;
}

/** Tells whether a path leads to a secret, or into one. */
export function isInSecret(root: Rule, path: Readonly<Path>): boolean {
  return secretDepth(root, path) !== undefined;
}

/** Tells whether the value at a path is a secret, lies in one, or may hold one. */
export function touchesSecret(root: Rule, path: Readonly<Path>): boolean {
  return isInSecret(root, path) || rulesAt(root, path).some(holdsSecret);
}

/**
 * Tells whether a value that these rules describe is a secret as a whole. One of the wrong kind for a block with secrets
 * counts, since it may be that block as a connection string.
 */
export function isSecretValue(rules: readonly Rule[], value: unknown): boolean {
  if (!rules.some(holdsSecret)) return false;
  if (rules.some(isSecret)) return true;
  if (Array.isArray(value)) return !rules.some(({ onList }) => onList?.rest);
  if (isDict(value)) return !rules.some(({ onDict }) => onDict);
  return value !== null && !rules.some(takesScalars);
}

/** As `memberRules`, for hiding: an unknown key goes by the key that it nearly spells, and all in a secret is secret. */
export function likelyRules(rules: Rule[], step: string | number): Rule[] {
  if (rules.some(isSecret)) return rules;
  const own = memberRules(rules, step);
  if (own.length > 0 || typeof step === "number") return own;
  const known = rules.flatMap(({ onDict }) => onDict?.fields.map(({ key }) => key) ?? []);
  const meant = nearest(step, known);
  return meant === undefined ? own : memberRules(rules, meant);
}

/** Copies a value with each secret in it replaced. */
export function replaceSecrets(
  rule: Rule,
  value: unknown,
  replace: (secret: unknown, path: Path) => unknown,
  rulesOfMember: typeof likelyRules = memberRules,
): unknown {
  const open = new Set<unknown>();
  const visit = (rules: Rule[], part: unknown, path: Path): unknown => {
    if (part === undefined || open.has(part) || !rules.some(holdsSecret)) return part;
    if (isSecretValue(rules, part)) return replace(part, path);
    const isList = Array.isArray(part);
    if (!isList && !isDict(part)) return part;
    open.add(part);
    const member = (item: unknown, step: string | number) => visit(rulesOfMember(rules, step), item, [...path, step]);
    const result = isList
      ? part.map(member)
      : dictOf(orderedEntries(part).map(([key, item]) => [key, member(item, key)]));
    open.delete(part);
    return result;
  };
  return visit(sameValueRules([rule]), value, []);
}

function takesScalars(rule: Rule): boolean {
  return !rule.onScalar && rule.types.some(({ name }) => name !== "dict" && name !== "list" && name !== "null");
}

/** Matches the name of any secret of a spec before a `:` or `=`; `null` if the spec has none. */
const assignmentOf = oncePer((root: Rule) => {
  const fields = [...rulesBelow([root])].flatMap(({ onDict }) => onDict?.fields ?? []);
  const names = fields.flatMap(({ key, earlierNames, rule }) =>
    rule.secret ? [key, ...earlierNames, ...rule.env] : [],
  );
  // In a variable's name, the words of a key are in capitals and joined by underscores.
  const spellings = names.flatMap((name) => name.match(/[A-Z]?[a-z\d]+|[A-Z\d]+/g)?.join("[-_. ]?") ?? []);
  return spellings.length === 0 ? null : new RegExp(`(?<![a-z\\d])(?:${spellings.join("|")})["']?\\s*[:=]`, "i");
});

/** Tells whether a text sets a secret by its key or variable, as a line does that ran into the value before it. */
export function setsSecret(root: Rule, text: string): boolean {
  return assignmentOf(root)?.test(text) ?? false;
}

/** Every rule that is secret or lies inside a secret, among those that these roots reach. */
export function secretRules(roots: Iterable<Rule>): Set<Rule> {
  return rulesBelow([...rulesBelow(roots)].filter(isSecret));
}
