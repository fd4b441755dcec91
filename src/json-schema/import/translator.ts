import { type Dict, dictOf, orderedEntries } from "../../base/dict.js";
import { escapeRegex } from "../../base/text.js";
import { detectFormat } from "../../formats/formats.js";
import { equal } from "../../rules/deep-values.js";
import { LIST } from "../../rules/kind.js";
import { ANY_ITEM, listOf, SETTINGS, type Spec, unescapeKey } from "../../rules/spec.js";
import type { Settings, WrittenRule } from "../../rules/written.js";
import { JSON_KINDS, type Schema } from "../model/schema.js";
import { buildRule, typeOf } from "./build-rule.js";
import type { Clauses, Demand } from "./clauses.js";
import { joinClauses } from "./fragments.js";
import { matches } from "./members.js";
import { type Defaults, deprecationOf, headingOf, notesOf } from "./notes.js";
import type { RulePiece, Translation } from "./pieces.js";
import type { Shared, SharedDemands } from "./shared-demands.js";

/** How to turn a bundle into specs. */
export interface TranslateOptions {
  /** The name of the root spec, and the start of the others' names. */
  name: string;
  /** The name of the spec that holds the rules for `use`. */
  library: string;
  defaultsCount: boolean;
  /** Other specs have names that the `PARENT_KEY` convention could take for the keys of these. */
  hasNamesakes: boolean;
}

// A rule of this many rules becomes a spec when it is needed again. `use` copies a rule too, but only in memory.
const MAX_REPEATED = 40;
const MAX_USED = 200;
// Merging the keys of `allOf` can multiply the rules. Past these, `json_schema` gets what has no name.
const MAX_INHERITED = 10_000;
const MAX_RULES = 100_000;

/** Turns the demands of one bundle into specs that give the same verdicts. Their `json_schema` is still in the bundle. */
export class Translator implements Translation {
  readonly defaultsCount: boolean;
  /** The rules for `use`, by their names. */
  readonly used = new Map<string, WrittenRule>();
  private readonly specs = new Map<string, Demand>();
  /** By the identity of their demands. One that is under way has no rule yet. */
  private readonly built = new Map<string, { rule?: WrittenRule; size: number; keys: string[] }>();
  /** The keys that lead to the rule at hand. */
  private keys: string[] = [];
  private size = 0;
  private inherited = 0;

  constructor(
    readonly clauses: Clauses,
    private readonly shared: SharedDemands,
    private readonly defaults: Defaults,
    private readonly options: TranslateOptions,
  ) {
    this.defaultsCount = options.defaultsCount;
  }

  /** The specs of the root, and of some definitions that are wanted whether it leads to them or not. */
  translate(root: Schema, kept: readonly Schema[]): Map<string, Spec> {
    this.specs.set(this.options.name, this.shared.demandOf([root]));
    for (const schema of kept) this.ruleOf([schema]);
    // The map grows as chains are met, so that a recursive schema needs no recursion.
    const specs = new Map<string, Spec>();
    for (const [name, demand] of this.specs) {
      this.keys = name === this.options.name ? [] : [name.slice(this.options.name.length + 1)];
      specs.set(name, specOf(buildRule(demand, this, true), headingOf(demand.schemas)));
    }
    return specs;
  }

  ruleOf(schemas: readonly Schema[], kinds?: number): WrittenRule {
    const demand = this.shared.demandOf(schemas, kinds);
    const rule = this.bareRuleOf(demand);
    const inherited = this.used.get(rule.use?.split("#").at(-1) ?? "") as Dict | undefined;
    const notes = orderedEntries(notesOf(demand.schemas) as Dict);
    const own = notes.filter(([key, note]) => !equal(inherited?.[key], note));
    return { ...rule, ...dictOf(own) };
  }

  ruleOfKey(key: string, schemas: readonly Schema[], isRequired: boolean): WrittenRule {
    this.keys.push(key);
    const rule = { ...this.ruleOf(schemas), ...deprecationOf(this.clauses.demandOf(schemas).schemas) };
    this.keys.pop();
    const sample = this.defaults.of(schemas);
    // The defaults inside such a dict apply only if it is given. `lint` wants to be told that this is meant.
    const isOptional = rule.type === "dict" && !("default" in sample) && this.clauses.fillInside(schemas);
    return { ...rule, ...((isRequired || isOptional) && { required: isRequired }), ...sample };
  }

  finish({ rule, left }: RulePiece): WrittenRule {
    const isBareDict =
      listOf(rule.type).includes("dict") && !(rule.keys ?? rule.items ?? rule.any_of ?? rule.spec_chain);
    const pinned = this.options.hasNamesakes && isBareDict ? { ...rule, keys: {} } : rule;
    if (left.length === 0) return pinned;
    return { ...pinned, json_schema: equal(left, [{ not: {} }]) ? false : joinClauses(left) };
  }

  private bareRuleOf(demand: Demand): WrittenRule {
    this.size++;
    if (demand.kinds === 0 || demand.clauses.length === 0) return buildRule(demand, this);
    const shared = this.shared.find(demand);
    if (shared?.isSpec) return this.chainTo(shared, demand.kinds);
    const identity = this.shared.identify(demand);
    let built = this.built.get(identity);
    if (built === undefined) {
      this.built.set(identity, (built = { size: this.size, keys: [...this.keys] }));
      built.rule = this.build(demand);
      built.size = this.size - built.size;
      if (shared) this.used.set(shared.name, { ...built.rule, ...notesOf(shared.demand.schemas) });
    } else if (built.rule === undefined || built.size > (shared ? MAX_USED : MAX_REPEATED)) {
      // `use` and rules in place cannot lead back to themselves.
      return this.chainTo(this.shared.promote(demand, built.keys), demand.kinds);
    } else this.size += built.size;
    return shared ? { use: `${this.options.library}#${shared.name}` } : built.rule;
  }

  private build(demand: Demand): WrittenRule {
    const { kinds, clauses } = demand;
    const { base, keys = 0 } = this.shared.baseOf(demand) ?? {};
    this.inherited += keys;
    if (base && this.inherited > MAX_INHERITED) {
      const left = clauses.filter((clause) => !base.demand.clauses.includes(clause));
      return this.finish({ rule: this.chainTo(base, kinds), left });
    }
    if (this.built.size > MAX_RULES) return this.finish({ rule: { type: typeOf(kinds) }, left: clauses });
    return buildRule(demand, this);
  }

  private chainTo({ name, demand }: Shared, kinds: number): WrittenRule {
    const joined = `${this.options.name}.${name}`;
    // `check` would take a spec `app.json` to be the one for the file of that name.
    const spec = name === "" ? this.options.name : detectFormat(joined) ? `${joined}-keys` : joined;
    if (!this.specs.has(spec)) this.specs.set(spec, demand);
    // Under the type `list`, the spec would describe each item.
    return { type: typeOf(kinds & LIST ? JSON_KINDS : kinds), spec_chain: spec };
  }
}

/** The spec that accepts what a rule does: the rule's keys or items become its rules, and the rest its `self`. */
function specOf(rule: WrittenRule, heading: Settings): Spec {
  const { keys = {}, ...self } = rule;
  const entries = orderedEntries(keys).filter(([name]) => name !== SETTINGS);
  const named = entries.filter(([name]) => name !== ANY_ITEM).map(([name]) => unescapeKey(name));
  if (self.items && (self.type === "list" || self.type === "dict")) {
    entries.push([ANY_ITEM, self.items]);
    delete self.items;
  }
  // In `self`, this pattern meets the keys that have rules too.
  const strays = named.filter((key) => self.key_format && !matches(self.key_format, key));
  if (strays.length > 0) self.key_format += `|^(?:${strays.map(escapeRegex).join("|")})$`;

  const isImplied = self.type === "dict" && Object.keys(self).length === 1 && named.length > 0;
  const settings = { ...heading, ...(keys[SETTINGS] as Settings), ...(!isImplied && { self }) };
  return dictOf(Object.keys(settings).length === 0 ? entries : [[SETTINGS, settings], ...entries]);
}
