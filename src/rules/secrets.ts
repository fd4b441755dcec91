import { dictOf, isDict, isPlainDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { memberRules, rulesBelow, sameValueRules } from "./graph.js";
import type { Rule } from "./rule.js";

/** A shorter stretch of a secret turns up in any sentence. */
export const TELLING = 4;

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

const assignments = new WeakMap<Rule, RegExp | undefined>();

/** Tells whether a text sets a secret by its key or variable, as a line does that ran into the value before it. */
export function setsSecret(root: Rule, text: string): boolean {
  if (!assignments.has(root)) {
    const fields = [...rulesBelow([root])].flatMap(
      ({ onDict }) => onDict?.fields.filter(({ rule }) => rule.secret) ?? [],
    );
    const names = fields.flatMap(({ key, earlierNames, rule }) => [key, ...earlierNames, ...rule.env]);
    // In a variable's name, the words of a key are in capitals and joined by underscores.
    const spellings = names.flatMap((name) => name.match(/[A-Z]?[a-z\d]+|[A-Z\d]+/g)?.join("[-_. ]?") ?? []);
    assignments.set(
      root,
      spellings.length === 0 ? undefined : new RegExp(`(?<![a-z\\d])(?:${spellings.join("|")})["']?\\s*[:=]`, "i"),
    );
  }
  return assignments.get(root)?.test(text) ?? false;
}

/** A value with `***` for its secrets, and for all that equals one, as a part does that a YAML alias has copied. */
export function hideSecrets(root: Rule, value: unknown): unknown {
  const secrets = new Set<unknown>();
  const shown = replaceSecrets(root, value, (secret) => secrets.add(secret) && "***");
  for (const secret of secrets)
    if (typeof secret === "object" && secret !== null) for (const part of Object.values(secret)) secrets.add(part);
  const visit = (part: unknown): unknown => {
    if (
      secrets.has(part) &&
      (typeof part === "object" ? part !== null : typeof part !== "boolean" && String(part).length >= TELLING)
    )
      return "***";
    if (Array.isArray(part)) return part.map(visit);
    // What a class made, such as a logger among the overrides, may lead back to itself.
    return isPlainDict(part) ? dictOf(orderedEntries(part).map(([key, member]) => [key, visit(member)])) : part;
  };
  return secrets.size === 0 ? shown : visit(shown);
}

/** Every rule that is secret or lies inside a secret, among those that these roots reach. */
export function secretRules(roots: Iterable<Rule>): Set<Rule> {
  return rulesBelow([...rulesBelow(roots)].filter(isSecret));
}
