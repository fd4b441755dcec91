import { formatAlternative } from "../../rules/format-alternative.js";
import { allowedAt, tagsOf } from "../../rules/alternatives.js";
import { equal } from "../../rules/deep-values.js";
import { sameValueRules } from "../../rules/graph.js";
import { Block } from "../../rules/block.js";
import { literal } from "../../rules/describe.js";
import { ANY, DICT, LIST, NULL, OTHER } from "../../rules/kind.js";
import { type Rule, ruleOfBlock, ruleWith } from "../../rules/rule.js";
import { holdsSecret, isSecret } from "../../rules/secrets.js";
import { nounOf } from "../../rules/wrong-type.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { passes } from "../passes.js";
import { type Change, type Comparer, isBreaking } from "./change.js";
import { ANYTHING, KeyComparison } from "./compare-keys.js";
import { binding, compareLimits } from "./compare-limits.js";
import { compareReadings } from "./compare-readings.js";
import type { MovedKeys } from "./moved-keys.js";

const OPEN: Block = Object.assign(new Block(ANYTHING.at), { unknown: "allow", open: true });
/** The rules that stand for only some of the values of a written one. */
const narrowings = new WeakSet<Rule>();
/** The blocks of a rule, each with the kinds of value that it is for. */
const BLOCK_KINDS = [
  ["onDict", DICT],
  ["onList", LIST],
  ["onScalar", ANY & ~(DICT | LIST | OTHER)],
] as const;

/** What all comparisons of one spec share. */
interface DiffContext {
  /** That of the old specs, and that of the new ones. */
  allSpecSecrets: readonly SpecSecrets[];
  moved: MovedKeys;
  /** Templates read the values, so that a key means something only while the spec has it. */
  isForTemplates: boolean;
}

/** Compares an old rule graph with a new one. It calls a change breaking unless it can show that it is not. */
export class RuleComparer implements Comparer {
  private readonly entered: [Block, Block][] = [];

  constructor(
    private readonly context: DiffContext,
    /** Follow a chain that has the same name on both sides too, which is otherwise compared under that name. */
    private readonly isDeep = false,
  ) {}

  rules(old: Rule, next: Rule, path: string[]): Change[] {
    const changes = [
      ...compareNull(old, next, path),
      ...compareTags(old, next, path),
      ...this.secrecy(old, next, path),
      ...this.values(old, next, path),
    ];
    const isTold = changes.some((change) => change.kind !== "safe" && change.path.length === path.length);
    return isTold ? changes : [...changes, ...compareReadings(old, next, path)];
  }

  onlyToleratesOthers({ rest, unknown }: Block): boolean {
    return rest === undefined && (unknown === "warning" || (unknown === "allow" && this.context.isForTemplates));
  }

  alters(old: Rule, next: Rule): boolean {
    // The deep comparison that asks is itself looking for these.
    if (this.isDeep) return false;
    return new RuleComparer(this.context, true).rules(old, next, []).some(({ alters }) => alters);
  }

  show(rule: Rule, key: "default" | "values", value: unknown): string | undefined {
    const isShown = this.context.allSpecSecrets.every((one) => equal(one.shown(rule, key), rule[key]));
    return isShown && !holdsSecret(rule) ? literal(value) : undefined;
  }

  /** Compares two specs, as far as the old one is used for these kinds of value. */
  blocks(old: Block, next: Block, kinds: number, path: string[]): Change[] {
    if (old.missing) return [];
    if (next.missing)
      return [{ kind: "breaking", path, message: `is checked by the spec ${next.name}, which is not there` }];
    if (next.open && old.open) return [];
    // A recursive spec leads back to the same pair.
    const visits = this.entered.filter(([a, b]) => a === old && b === next).length;
    if (visits > ((kinds & ~DICT) === 0 ? 0 : 1)) return [];
    this.entered.push([old, next]);
    const changes = next.open ? this.opened(old, kinds, path) : this.described(old, next, kinds, path);
    if (!this.isDeep) this.entered.pop();
    return changes;
  }

  /** A block that takes anything now. */
  private opened(old: Block, kinds: number, path: string[]): Change[] {
    const losesKeys = kinds & DICT && (this.context.isForTemplates || holdsSecret(ruleOfBlock(old)));
    if (losesKeys) return new KeyComparison(old, OPEN, path, this).changes;
    const kind = old.fields.some(({ rule }) => rule.default !== undefined) ? "behaviour" : "safe";
    return [{ kind, path, message: "is no longer checked inside", alters: true }];
  }

  private described(old: Block, next: Block, kinds: number, path: string[]): Change[] {
    const reached = kinds & takenBy(old);
    const changes: Change[] = [];
    if (reached & ~takenBy(next) & ~OTHER)
      changes.push({ kind: "breaking", path, message: `must now be a dict${next.describesList ? " or a list" : ""}` });
    if (reached & DICT) changes.push(...new KeyComparison(this.context.moved.blockOf(old), next, path, this).changes);
    // Where one rule is for both the keys and the items, it has been compared.
    const isKnown = reached & DICT && old.describesList && !old.ignore;
    if (reached & LIST && next.describesList && !isKnown)
      changes.push(...this.rules((old.describesList && old.rest) || ANYTHING, next.rest as Rule, [...path, "[]"]));
    if (next.self ?? old.self)
      changes.push(...this.rules(narrowed(old.self ?? ANYTHING, reached), next.self ?? ANYTHING, path));
    if (next.self && seesResult(next.self, true) && this.alters(ruleOfBlock(old), ruleOfBlock(next)))
      changes.push(seesOtherDefaults(path));
    return changes;
  }

  /** Where the new rule describes no members, it has also lost the secrets among them. */
  private secrecy(old: Rule, next: Rule, path: string[]): Change[] {
    const [had, has] = [old, next].map((rule) => sameValueRules([rule]).some(isSecret));
    if (has) return had ? [] : [{ kind: "safe", path, message: "is now a secret" }];
    const isBlind = next === ANYTHING || (old.kinds & next.kinds & LIST && !next.onList && !next.alternatives);
    const isLost = had || (isBlind && holdsSecret(old));
    if (!isLost || this.context.allSpecSecrets.at(-1)?.covers(next)) return [];
    const message = `${had ? "is no longer" : "no longer holds"} a secret, so that its value is printed`;
    return [{ kind: "breaking", path, message, reveals: true }];
  }

  private values(given: Rule, next: Rule, path: string[]): Change[] {
    // An empty default left open whether a template wants a dict or a list, and a filled one only says which.
    const wasUndecided = this.context.isForTemplates && !(given.onDict ?? given.onList) && (next.onDict ?? next.onList);
    const old = wasUndecided && given.kinds === (DICT | LIST) ? narrowed(given, next.kinds) : given;
    if (old.alternatives && !next.alternatives)
      return [
        ...old.alternatives.flatMap((one) => this.values(narrowed(one, old.kinds), next, path)),
        { kind: "safe", path, message: "no longer has alternatives", alters: true },
      ];
    const changes = [...compareLimits(old, next, path, this), ...this.members(old, next, path)];
    if (next.alternatives) changes.push(...this.alternatives(old, next, path));
    if (seesResult(next, false) && this.alters(old, next)) changes.push(seesOtherDefaults(path));
    return changes;
  }

  private members(old: Rule, next: Rule, path: string[]): Change[] {
    const groups: { before: Block; after: Block; kinds: number }[] = [];
    for (const [key, sort] of BLOCK_KINDS) {
      const nulls = next.nullable === undefined && old.allowsNull ? ANY : ~NULL;
      const kinds = sort & old.kinds & next.kinds & nulls;
      const [before = OPEN, after = OPEN] = [old[key], next[key]];
      const isSameSpec =
        before.name !== undefined && before.name === after.name && before === old.block && after === next.block;
      if (kinds === 0 || (isSameSpec && !this.isDeep)) continue;
      const group = groups.find((one) => one.before === before && one.after === after);
      if (group) group.kinds |= kinds;
      else groups.push({ before, after, kinds });
    }
    return groups.flatMap(({ before, after, kinds }) => this.blocks(before, after, kinds, path));
  }

  /** Each old form must be taken by one new form. */
  private alternatives(old: Rule, next: Rule, path: string[]): Change[] {
    const forms = next.alternatives ?? [];
    const pairs = old.alternatives?.length === forms.length ? old.alternatives : [];
    const inOrder = pairs.flatMap((one, at) => this.rules(narrowed(one, old.kinds), forms[at] as Rule, path));
    if (pairs.length > 0 && !inOrder.some(isBreaking)) return inOrder;
    const byType = old.types.length > 1 ? old.types.map((type) => narrowed(old, type.takes)) : [old];
    const used = new Set<number>();
    const changes = (old.alternatives ?? byType).flatMap((given, index): Change[] => {
      const form = narrowed(given, old.kinds & ~NULL);
      if (form.kinds === 0) return [];
      const cost = (found: Change[], at: number) =>
        found.filter(isBreaking).length * 1e6 + found.length * 1e3 + Math.abs(at - index);
      const trials = forms.map((one, at) => ({ at, found: this.values(form, one, path) }));
      const [best] = trials
        .filter(({ at }) => (forms[at] as Rule).kinds & form.kinds)
        .sort((a, b) => cost(a.found, a.at) - cost(b.found, b.at));
      const isGone = !best || (forms.length < (old.alternatives?.length ?? 0) && best.found.some(isBreaking));
      const words =
        holdsSecret(old) || this.context.allSpecSecrets.some((one) => one.covers(given))
          ? nounOf(given)
          : formatAlternative(old, given);
      if (isGone) return [{ kind: "breaking", path, message: `may no longer be ${words}` }];
      used.add(best.at);
      return best.at === index
        ? best.found
        : [...best.found, { kind: "safe", path, message: "tries its forms in another order", alters: true }];
    });
    const added = forms.filter(({ kinds }, at) => !used.has(at) && kinds !== NULL);
    return [
      ...changes,
      ...added.map((one): Change => ({ kind: "safe", path, message: `has a new form: ${nounOf(one)}`, alters: true })),
    ];
  }
}

function compareNull(old: Rule, next: Rule, path: string[]): Change[] {
  const verdict = (rule: Rule) => rule.nullable ?? ((rule.kinds & NULL) !== 0 && rule.takesNull && passes(rule, null));
  const [had, has] = [verdict(old), verdict(next)];
  // Where neither verdict can be told, the other comparisons decide.
  const isAlike = had === undefined && has === undefined && !next.alternatives && !old.alternatives;
  if (had !== false && has !== true && !isAlike && !(had === has && equal(argumentsOf(old), argumentsOf(next))))
    return [{ kind: "breaking", path, message: "may no longer be null" }];
  const isNew = had === false && next.nullable && !narrowings.has(old);
  return isNew ? [{ kind: "safe", path, message: "may now be null" }] : [];
}

function argumentsOf({ types, steps, alternatives = [] }: Rule): unknown[] {
  return [...[...types, ...steps].map(({ key, argument }) => [key, argument]), ...alternatives.map(argumentsOf)];
}

/** What becomes of a dict whose tag no alternative has. */
function compareTags(old: Rule, next: Rule, path: string[]): Change[] {
  const [had, has] = [old, next].map(
    ({ otherTags, alternatives }) => alternatives !== undefined && otherTags !== "error",
  );
  if (!had) return has ? [{ kind: "safe", path, message: "now lets a dict with another tag pass" }] : [];
  if (!has) return [{ kind: "breaking", path, message: "no longer lets a dict with another tag pass" }];
  const [before, after] = [old, next].map((rule) => [tagsOf(rule)[0], ...allowedTags(rule)]);
  if (after?.every((tag) => before?.includes(tag))) return [];
  return [{ kind: "breaking", path, message: "now checks a dict that passed for having another tag" }];
}

/** `ANYTHING` stands for the tags of an alternative that lists none. */
function allowedTags(rule: Rule): unknown[] {
  const forms = rule.alternatives?.filter(({ kinds }) => kinds & DICT) ?? [];
  return forms.flatMap((one) => allowedAt(one, tagsOf(rule)[0] ?? "") ?? ANYTHING);
}

/** The kinds of value that a block does not refuse outright. */
function takenBy(block: Block): number {
  if (block.open || block.selfTyped) return ANY;
  return DICT | (block.describesList ? LIST : 0) | (block.self?.nullable ? NULL : 0);
}

/** Tells whether a part of a rule sees the value after another part has filled it in. */
function seesResult(rule: Rule, isSelf: boolean): boolean {
  const hasBlock = (rule.onDict ?? rule.onList) !== undefined;
  const hasForms = rule.alternatives !== undefined;
  return binding(rule).some(({ stage }) => stage === "late") || (isSelf ? hasBlock || hasForms : hasBlock && hasForms);
}

function seesOtherDefaults(path: string[]): Change {
  const message = "has a rule that sees the value with its defaults, which now come out differently";
  return { kind: "breaking", path, message };
}

function narrowed(rule: Rule, kinds: number): Rule {
  if ((rule.kinds & ~kinds) === 0) return rule;
  const nullable = kinds & NULL ? rule.nullable : false;
  const result = ruleWith(rule, { kinds: rule.kinds & kinds, nullable });
  narrowings.add(result);
  return result;
}
