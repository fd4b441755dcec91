import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import { layersOf } from "../link/spec-layers.js";
import { equal } from "../rules/deep-values.js";
import { memberRules, rulesBelow, sameValueRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, isSecret, replaceSecrets } from "../rules/secrets.js";
import { HIDDEN, hidePasswords, passwordOf } from "./hide-passwords.js";
import { withoutPlaceholders } from "./placeholders.js";

const SHOWN_VALUES = ["default", "example", "values"] as const;

/** Knows which values of which rules the docs, types and other generated files must not show. */
export class SpecSecrets {
  // By place, because a rule that is inherited, or reached through a broken spec, is linked more than once.
  private readonly inside = new Set<string>();
  private readonly lent = new Set<string>();

  /** `roots` are all specs, also those that the page leaves out: a secret of theirs may chain to one that it shows. */
  constructor(roots: ReadonlyMap<string, Rule>) {
    const all = [...rulesBelow(roots.values())];
    if (!all.some(isSecret)) return;
    const secrets = rulesBelow(all.flatMap(secretValuesAt));
    for (const rule of secrets) this.inside.add(placeOf(rule));
    for (const rule of secrets) this.hideAtLenders(rule);
  }

  /** Tells whether a rule is a secret, or lies inside one. */
  covers(rule: Rule): boolean {
    return this.inside.size > 0 && this.inside.has(placeOf(rule));
  }

  /**
   * The default, example or values of a rule, with each secret inside and the password of each URL as `***`; `undefined`
   * if none may be shown.
   */
  shown(rule: Rule, key: (typeof SHOWN_VALUES)[number]): unknown {
    const value = rule[key];
    if (value === undefined || this.withholds(rule, key)) return undefined;
    if (key === "values") return this.holdsSecret(rule) || rule.values?.some(hasPassword) ? undefined : value;
    return changeTexts(this.replaceSecrets(rule, value, HIDDEN), withoutPassword);
  }

  /** The default or example of a rule with the secrets inside it left out, so that it can stand in a file. */
  usable(rule: Rule, key: "default" | "example"): unknown {
    if (rule[key] === undefined || this.withholds(rule, key)) return undefined;
    // An example still shows its form with stars in it, while such a default would be a wrong one.
    const change = key === "example" ? withoutPassword : (text: string) => (hasPassword(text) ? undefined : text);
    return changeTexts(this.replaceSecrets(rule, rule[key], undefined), change);
  }

  private withholds(rule: Rule, key: string): boolean {
    return this.covers(rule) || (this.lent.size > 0 && this.lent.has(placeOf(rule) + key));
  }

  private holdsSecret(rule: Rule): boolean {
    return this.inside.size > 0 && holdsSecret(rule);
  }

  private replaceSecrets(rule: Rule, value: unknown, replacement: unknown): unknown {
    return this.holdsSecret(rule) ? replaceSecrets(rule, value, () => replacement) : value;
  }

  /** A secret may have its default from another spec, by `use` or `extends`, whose own section would show it. */
  private hideAtLenders(secret: Rule): void {
    const layers = layersOf(secret);
    for (const key of SHOWN_VALUES) {
      const first = layers.findIndex(({ written }) => equal(written[key], secret[key]));
      if (first < 0 || secret[key] === undefined) continue;
      for (const layer of layers.slice(first)) this.lent.add(placeOf(layer) + key);
    }
  }
}

/** What one alternative calls a secret is one in all of them. */
function secretValuesAt(rule: Rule): Rule[] {
  const rules = sameValueRules([rule]);
  if (rules.some(isSecret)) return rules;
  const keys =
    rules.length === 1 ? [] : rules.flatMap(({ onDict }) => onDict?.fields.filter((one) => one.rule.secret) ?? []);
  return keys.flatMap(({ key }) => memberRules(rules, key));
}

function placeOf({ at }: Pick<Rule, "at">): string {
  return JSON.stringify([at.spec, ...at.path]);
}

function hasPassword(value: unknown): boolean {
  return typeof value === "string" && withoutPassword(value) !== value;
}

/** Only a URL or a connection string counts, and a placeholder in it is no password. */
function withoutPassword(text: string): string {
  const password = /:\/\/|=|@\w+\(/.test(text) ? passwordOf(withoutPlaceholders(text)) : undefined;
  return password === undefined ? text : hidePasswords(text, true);
}

/** A part that is `undefined`, or becomes so, is left out. A list goes as a whole, since its items would move up. */
function changeTexts(value: unknown, change: (text: string) => unknown): unknown {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => changeTexts(item, change));
    return items.includes(undefined) ? undefined : items;
  }
  if (!isDict(value)) return value;
  const entries = orderedEntries(value).map(([key, member]) => [key, changeTexts(member, change)] as const);
  return dictOf(entries.filter(([, member]) => member !== undefined));
}
