import { formatPath } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import type { Pattern } from "../../pattern/pattern.js";
import type { Block, Field } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { rulesBelow } from "../../rules/graph.js";
import { conflictingPairs } from "../../rules/keys/conflicts.js";
import { namesOf, nullUnsets, parseRootPath, type Reference } from "../../rules/reference.js";
import { Rule, ruleWith } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import { plainPhrase } from "../../rules/step.js";
import { loadedValue, passes } from "../passes.js";
import { type Change, type ChangeKind, type Comparer, isBreaking } from "./change.js";

/** The rule of a value that nothing describes. */
export const ANYTHING = new Rule({}, { spec: "", path: [] });
const PATTERN_MILLISECONDS = 100;

/** Compares what two blocks say of the keys of a dict. */
export class KeyComparison {
  readonly changes: Change[] = [];

  constructor(
    private readonly old: Block,
    private readonly next: Block,
    private readonly path: string[],
    private readonly comparer: Comparer,
  ) {
    for (const field of next.fields) this.compareField(field);
    for (const field of old.fields)
      for (const name of ownNames(field)) if (!next.named.has(name)) this.drop(field, name);
    this.compareOthers();
    this.compareConflicts();
    this.compareSiblings();
  }

  private add(kind: ChangeKind, key: string | undefined, message: string, alters = kind === "behaviour"): void {
    this.changes.push({ kind, path: key === undefined ? this.path : [...this.path, key], message, alters });
  }

  private compareField(field: Field): void {
    const { key, rule } = field;
    const names = ownNames(field);
    const earlier = [...new Set(names.flatMap((name) => this.old.named.get(name) ?? []))];
    const unnamed = names.flatMap((name) => (this.old.named.has(name) ? [] : (otherRule(this.old, name) ?? [])));
    const [before] = earlier;
    const isNew = before === undefined && this.comparer.onlyToleratesOthers(this.old);
    const isOptional = !rule.required && rule.absent.length === 0;
    if (isNew && isOptional && (rule.default === undefined || passes(rule, rule.default)))
      return this.add("safe", key, "is a new key", true);
    if (earlier.length + unnamed.length > 1) this.add("breaking", key, "has names that a file could give together");
    if (before && before.key !== key) {
      const message = `is the new name of ${formatPath([before.key])}`;
      this.changes.push({ kind: "safe", path: [...this.path, key], message, alters: true, isFixable: true });
    }
    // That `null` now leaves the key unset goes without saying when it has become optional.
    const now = before?.rule.required && !before.rule.allowsNull ? rule : asValue(field);
    // So does its end, when the key gains a default: `compareDefaults` says it.
    const was = before && (refusesNullByDefault(field) ? before.rule : asValue(before));
    if (was) this.changes.push(...this.comparer.rules(was, now, [...this.path, key]));
    const [other] = unnamed;
    if (other && this.comparer.rules(other, asValue(field), []).some(isBreaking))
      this.add("breaking", key, "has a rule of its own now, which a file that gave it may break");
    else if (other) this.add("safe", key, "has a rule of its own now", true);
    else if (!before && !rule.required && rule.default === undefined) this.add("safe", key, "is a new optional key");

    const wasThere = before?.rule.required === true;
    if (rule.required && !wasThere) this.add("breaking", key, before ? "is now required" : "is a new required key");
    else if (!rule.required && wasThere) this.add("safe", key, "is now optional");
    if (!rule.required && !wasThere) this.compareAbsence(before, field);
    if (before) this.compareHandling(before, field);
  }

  private compareAbsence(before: Field | undefined, field: Field): void {
    const { key, rule } = field;
    const [condition, earlier] = [rule.absent[0], before?.rule.absent[0]];
    if (condition && !equal(earlier?.argument, condition.argument)) {
      // No old file can meet a condition on a key that is new, and has no default.
      const isNew = ({ name, path, field }: Reference) =>
        !path && !this.wasAllowed(field ?? name) && field?.rule.default === undefined;
      this.add(condition.reads?.some(isNew) ? "safe" : "breaking", key, `is now ${plainPhrase(condition.words())}`);
    } else if (!condition && earlier) this.add("safe", key, "is no longer required in any case");
    this.compareDefaults(before, field);
  }

  /** Defaults are compared as they are loaded, and shown as they are written unless that would hide the change. */
  private compareDefaults(before: Field | undefined, field: Field): void {
    const { rule: next, key } = field;
    const old = before?.rule;
    const isWrittenAlike = equal(old?.default, next.default);
    // What the rules inside make of the same default is their own change.
    if (isWrittenAlike && typeof next.default === "object") return;
    const [was, is] = [old, next].map((rule) => rule && loadedValue(rule, rule.default));
    if (equal(was, is)) return;
    const had =
      old?.default === undefined ? "" : this.comparer.show(old, "default", isWrittenAlike ? was : old.default);
    const earlier = had ? ` (was: ${had})` : "";
    if (next.default === undefined) return this.add("behaviour", key, `loses its default${earlier}`);

    const has = this.comparer.show(next, "default", isWrittenAlike ? is : next.default);
    const what = had === undefined || has === undefined ? "a new default" : `the default ${has}${earlier}`;
    const message = `${old ? "has" : "is a new key with"} ${what}`;
    const verdict = passes(next, next.default);
    const losesNull = before && nullUnsets(before) && refusesNullByDefault(field);
    if (verdict) this.add("behaviour", key, losesNull ? `${message}, and so null no longer unsets it` : message);
    else this.add("breaking", key, `${message}, which ${verdict === false ? "breaks" : "may break"} its rule`, true);
  }

  private compareHandling(before: Field, field: Field): void {
    const { rule: had } = before;
    const { rule: has, key } = field;
    const lost = had.env.filter((name) => !has.env.includes(name));
    const gained = has.env.filter((name) => !had.env.includes(name));
    if (lost.length > 0) this.add("breaking", key, `is no longer set by the variable ${joinWords(lost, "or")}`);
    else if (gained.length > 0)
      this.add("behaviour", key, `is now set by the variable ${joinWords(gained, "or")}`, false);
    else if (!equal(had.env, has.env)) this.add("behaviour", key, "reads its variables in another order", false);
    if (has.deprecated && !had.deprecated) this.add("safe", key, "is now deprecated, so that giving it warns");
    if (had.arg !== undefined && had.arg !== has.arg) this.add("breaking", key, `is no longer set by --${had.arg}`);
    else if (had.arg !== has.arg) this.add("safe", key, `is now set by --${has.arg}`);
    if (nullUnsets(before) && has.nullable) this.add("behaviour", key, 'keeps a null, which meant "not set"');
    else if (nullUnsets(before) && has.takesNull) this.add("behaviour", key, 'checks a null, which meant "not set"');
    else if (nullUnsets(field) && had.allowsNull) {
      const mayFail = has.absent.length > 0 || (has.default !== undefined && !passes(has, has.default));
      this.add(mayFail ? "breaking" : "behaviour", key, 'takes a null as "not set", and no longer as a value', true);
    }
  }

  private drop(field: Field, name: string): void {
    const other = otherRule(this.next, name);
    const what = name === field.key ? "is removed" : `is no longer an earlier name of ${formatPath([field.key])}`;
    const isRenamed = namesOf(field).some((one) => this.next.named.get(one)?.rule.required);
    const breaks = other ? this.comparer.rules(asValue(field), other, []).filter(isBreaking) : [];
    const addBreaking = (effect: string) => this.add("breaking", name, `${what}, so that ${effect}`);
    if (other === undefined) addBreaking("a file that gives it fails");
    else if (breaks.some(({ reveals }) => reveals)) addBreaking("a secret that a file gives there is printed");
    else if (!isRenamed && this.comparer.onlyToleratesOthers(this.next))
      addBreaking("a file that gives it sets nothing that is read");
    else if (isRenamed || breaks.length > 0) addBreaking("a file that gives it may fail");
    else
      this.add(field.rule.default === undefined ? "safe" : "behaviour", name, `${what}, but may still be given`, true);
  }

  private compareOthers(): void {
    const { old, next } = this;
    const [had, has] = [old, next].map(restRule);
    const [before, after] = [old, next].map(keyFormatOf);
    if (had && has) this.changes.push(...this.comparer.rules(had, has, [...this.path, "*"]));
    else if (had) this.add("breaking", undefined, "no longer allows other keys");
    else if (has) this.add("safe", undefined, "now allows other keys");
    if (had && after && after.source !== before?.source)
      this.add("breaking", "*", `must now have a name that matches /${after.source}/`);
    else if (has && before && !after) this.add("safe", "*", "may now have any name");
    if (old.ignore?.source === next.ignore?.source) return;
    const isLost = old.ignore !== undefined && (has !== ANYTHING || after !== undefined);
    const message = old.ignore
      ? `no longer ignores the keys that match /${old.ignore.source}/`
      : `now ignores the keys that match /${next.ignore?.source}/`;
    this.add(isLost ? "breaking" : "safe", undefined, message, old.rest !== undefined);
  }

  private compareConflicts(): void {
    const { old, next } = this;
    const binds = ([{ rule }]: [Field, Field]) => rule.severity !== "warning";
    const isPair = (pair: Field[], other: Field[]) => pair.every(({ key }) => other.some((one) => one.key === key));
    const oldPairs = conflictingPairs(old).filter(binds);
    for (const pair of conflictingPairs(next).filter(binds)) {
      const message = `can no longer be given together with ${formatPath([pair[1].key])}`;
      const countsNull = (field: Field | undefined) => !field || field.rule.allowsNull;
      const isSame = pair.every((field) => countsNull(field) === countsNull(old.named.get(field.key)));
      if (isSame && oldPairs.some((known) => isPair(pair, known))) continue;
      this.add(pair.every((field) => this.wasAllowed(field)) ? "breaking" : "safe", pair[0].key, message);
    }
  }

  /** A rule that stays the same can still fail, if the sibling that it reads comes out differently. */
  private compareSiblings(): void {
    const { old, next } = this;
    if (!next.usesSiblings) return;
    const rules = rulesBelow([...next.fields.map(({ rule }) => rule), ...listOf(next.rest)]);
    // A step that runs when its key is given reads only whether the sibling is, which has been compared.
    const steps = [...rules].flatMap((rule) => rule.steps).filter(({ stage }) => stage !== "given");
    const siblings = steps.flatMap(({ reads = [] }) => reads).filter(({ path }) => !path);
    const read = new Set(siblings.map(({ name }) => name));
    for (const key of read) {
      const [had, has] = [old, next].map(({ named }) => named.get(key));
      const traits = (field: Field | undefined) =>
        field && [
          namesOf(field),
          field.rule.required ? undefined : field.rule.default,
          field.rule.allowsNull,
          field.rule.types.map(({ name }) => name),
        ];
      const matters = has?.rule.default !== undefined || had !== undefined || this.wasAllowed(has ?? key);
      if (matters && !equal(traits(had), traits(has)))
        this.add("breaking", key, "is read by the rule of another key, which may now fail");
    }
  }

  private wasAllowed(field: Field | string): boolean {
    const names = typeof field === "string" ? [field] : namesOf(field);
    return names.some((name) => this.old.named.has(name) || otherRule(this.old, name) !== undefined);
  }
}

/** Earlier paths from the root are compared as moves. */
function ownNames(field: Field): string[] {
  return namesOf(field).filter((name) => name === field.key || parseRootPath(name) === undefined);
}

/** The rule of a key's value, with the `null` that leaves it unset counted as one that passes. */
function asValue(field: Field): Rule {
  return nullUnsets(field) ? ruleWith(field.rule, { nullable: true }) : field.rule;
}

function keyFormatOf({ keysRule }: Block): Pattern | undefined {
  return keysRule?.severity === "warning" ? undefined : keysRule?.keyFormat;
}

/** The rule for a key that a block does not name; `undefined` if the block refuses it. */
function otherRule(block: Block, name: string): Rule | undefined {
  if (block.ignore?.test(name, PATTERN_MILLISECONDS)) return ANYTHING;
  if (keyFormatOf(block)?.test(name, PATTERN_MILLISECONDS) === false) return undefined;
  return restRule(block);
}

/** The same for a key that the patterns of the block neither ignore nor refuse. */
function restRule({ rest, unknown }: Block): Rule | undefined {
  return rest ?? (unknown === "error" ? undefined : ANYTHING);
}

/** Tells whether only its default keeps `null` from unsetting a key. */
function refusesNullByDefault({ rule }: Field): boolean {
  return rule.default !== undefined && !rule.required && rule.nullable === undefined && !rule.takesNull;
}
