import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { memberRules, rulesBelow, sameValueRules } from "./graph.js";
import type { Rule } from "./rule.js";

const holders = new WeakMap<Rule, boolean>();

/** Tells whether a rule is secret, or has a secret anywhere inside it. */
export function holdsSecret(rule: Rule): boolean {
  let holds = holders.get(rule);
  if (holds === undefined) holders.set(rule, (holds = [...rulesBelow([rule])].some(isSecret)));
  return holds;
}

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

/** Every rule that is secret or lies inside a secret, among those that these roots reach. */
export function secretRules(roots: Iterable<Rule>): Set<Rule> {
  return rulesBelow([...rulesBelow(roots)].filter(isSecret));
}

/**
 * Copies a value with each secret in it replaced. A scalar that stands where a block with secrets should be counts as
 * one, since it may be that block as a connection string.
 */
export function replaceSecrets(rule: Rule, value: unknown, replace: (secret: unknown, path: Path) => unknown): unknown {
  const open = new Set<unknown>();
  const visit = (rules: Rule[], part: unknown, path: Path): unknown => {
    if (part === undefined || open.has(part) || !rules.some(holdsSecret)) return part;
    if (rules.some(isSecret)) return replace(part, path);
    const isList = Array.isArray(part);
    if (!isList && !isDict(part)) return part === null || rules.some(takesScalars) ? part : replace(part, path);
    if (!rules.some((one) => (isList ? one.onList?.rest : one.onDict))) return replace(part, path);
    open.add(part);
    const member = (item: unknown, step: string | number) => visit(memberRules(rules, step), item, [...path, step]);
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
