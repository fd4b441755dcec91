import { type Dict, dictOf, orderedEntries } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Bundle } from "../../rules/json-schema/bundle.js";
import type { Schema } from "../../rules/json-schema/draft.js";
import type { Names } from "../../rules/json-schema/names.js";
import { DICT, LIST } from "../../rules/kind.js";
import { listOf, SETTINGS, type Spec, type WrittenRule } from "../../rules/spec.js";
import { type Building, buildRule, typeOf } from "./build-rule.js";
import { Clauses, type Demand, JSON_KINDS } from "./clauses.js";
import { Defaults } from "./defaults.js";
import { namedKeys } from "./dict-piece.js";
import { fragmentOf } from "./fragment.js";
import { deprecationOf, headingOf, notesOf } from "./notes.js";
import type { Piece } from "./piece.js";
import { possibleKinds } from "./possible-kinds.js";
import { specOf } from "./spec-of.js";

/** How to turn a bundle into specs. */
export interface TranslateOptions {
  /** The name of the root spec, and the start of the others' names. */
  name: string;
  /** Has handed out the names of the definitions. */
  names: Names;
  $schema: string | undefined;
  /** The schema itself, if Ajv has to see all of it. The rules then say only what they can. */
  whole: Dict | undefined;
  defaultsCount: boolean;
  /** Other specs have names that the `PARENT_KEY` convention could take for the keys of these. */
  hasNamesakes: boolean;
}

/** The last part of the name of the spec that holds the rules for `use`. */
export const SHARED_RULES = "definitions";

/** A demand that has a name: as a spec of its own, or as a rule to `use`. */
interface Shared {
  demand: Demand;
  name: string;
  isSpec: boolean;
  rule?: WrittenRule;
}

// Merging the keys of `allOf` can multiply the rules. Past this many, Ajv gets what has no name.
const MOST_RULES = 50_000;

/** Turns the schemas of one bundle into specs that give the same verdicts. */
export class Translator implements Building {
  readonly clauses: Clauses;
  readonly defaultsCount: boolean;
  private readonly defaults: Defaults;
  /** By the identity of their clauses. */
  private readonly shared = new Map<string, Shared>();
  private readonly underWay = new Set<string>();
  private readonly specs = new Map<string, Demand>();
  private readonly used = new Map<string, WrittenRule>();
  private count = 0;

  constructor(
    private readonly bundle: Bundle,
    private readonly options: TranslateOptions,
  ) {
    this.clauses = new Clauses(bundle);
    this.defaults = new Defaults(this.clauses);
    this.defaultsCount = options.defaultsCount;
  }

  translate(root: Schema): Record<string, Spec> {
    const { name, whole } = this.options;
    const top = this.demandOf([root]);
    this.specs.set(name, top);
    if (!whole) this.shared.set(this.clauses.identify(top), { demand: top, name: "", isSpec: true });
    // One that only renames another gives way to it.
    const definitions = [...this.bundle.definitions].map(([key, schema]) => ({ key, demand: this.demandOf([schema]) }));
    for (const { key, demand } of definitions.sort((a, b) => a.demand.schemas.length - b.demand.schemas.length)) {
      const isSpec = (demand.kinds & DICT) !== 0 && namedKeys(demand.clauses).length > 0;
      if (!this.shared.has(this.clauses.identify(demand)))
        this.shared.set(this.clauses.identify(demand), { demand, name: key, isSpec });
    }

    // The map grows as chains are met, so that a recursive schema needs no recursion.
    const specs = new Map<string, Spec>();
    for (const [next, demand] of this.specs) {
      const rule = buildRule(demand, this, true);
      // A `nullable` would let `null` past the schema.
      const kept = next === name && whole ? { ...(rule.nullable ? {} : rule), json_schema: whole } : rule;
      specs.set(next, specOf(kept, headingOf(demand.schemas)));
    }
    if (!this.defaultsCount) this.defaults.demoteInvalid();
    const heading = { title: "Shared rules", comment: "Other specs take these with `use`." };
    if (this.used.size > 0) specs.set(`${name}.${SHARED_RULES}`, dictOf<unknown>([[SETTINGS, heading], ...this.used]));
    return dictOf(specs);
  }

  ruleOf(schemas: readonly Schema[], kinds?: number): WrittenRule {
    const demand = this.demandOf(schemas, kinds);
    const rule = this.bareRuleOf(demand);
    const inherited = this.used.get(rule.use?.split("#").at(-1) ?? "") as Dict | undefined;
    const notes = orderedEntries(notesOf(demand.schemas) as Dict).filter(
      ([key, note]) => !equal(inherited?.[key], note),
    );
    return { ...rule, ...Object.fromEntries(notes) };
  }

  ruleOfKey(schemas: readonly Schema[], isRequired: boolean): WrittenRule {
    const rule = { ...this.ruleOf(schemas), ...deprecationOf(this.clauses.demandOf(schemas).schemas) };
    if (isRequired) rule.required = true;
    this.defaults.give(rule, schemas);
    return rule;
  }

  finish({ rule, left }: Piece): WrittenRule {
    const { hasNamesakes, whole, $schema } = this.options;
    const isBareDict = listOf(rule.type).includes("dict") && !(rule.keys ?? rule.items ?? rule.any_of);
    const pinned = hasNamesakes && isBareDict ? { ...rule, keys: {} } : rule;
    if (left.length === 0) return pinned;
    if (whole) return { ...(!rule.any_of && { type: "any" }), ...pinned };
    return { ...pinned, json_schema: equal(left, [{ not: {} }]) ? false : fragmentOf(this.bundle, left, $schema) };
  }

  private demandOf(schemas: readonly Schema[], kinds?: number): Demand {
    const demand = this.clauses.demandOf(schemas, kinds);
    return { ...demand, kinds: possibleKinds(this.clauses, demand) };
  }

  private bareRuleOf(demand: Demand): WrittenRule {
    if (demand.kinds === 0 || demand.clauses.length === 0) return buildRule(demand, this);
    const identity = this.clauses.identify(demand);
    const exactly = `${identity} as ${demand.kinds}`;
    let shared = [this.shared.get(exactly), this.shared.get(identity)].find((one) => one && serves(one, demand));
    if (this.underWay.has(exactly) && !shared?.isSpec) {
      // `use` and rules in place cannot lead back to themselves.
      shared = { demand, name: shared?.name ?? this.options.names.claim("recursive"), isSpec: true };
      this.shared.set(exactly, shared);
    }
    if (shared?.isSpec) return this.chainTo(shared, demand.kinds);
    if (shared?.rule) return { use: `${this.options.name}.${SHARED_RULES}#${shared.name}` };
    if (++this.count > MOST_RULES) return this.finish({ rule: { type: typeOf(demand.kinds) }, left: demand.clauses });

    this.underWay.add(exactly);
    const rule = buildRule(demand, this);
    this.underWay.delete(exactly);
    if (this.shared.has(exactly)) return this.bareRuleOf(demand);
    if (shared === undefined) return rule;
    this.used.set(shared.name, (shared.rule = { ...rule, ...notesOf(shared.demand.schemas) }));
    return this.bareRuleOf(demand);
  }

  private chainTo({ name, demand }: Shared, kinds: number): WrittenRule {
    const spec = name === "" ? this.options.name : `${this.options.name}.${name}`;
    if (!this.specs.has(spec)) this.specs.set(spec, demand);
    // Under the type `list`, the spec would describe each item.
    return { type: typeOf(kinds & LIST ? JSON_KINDS : kinds), spec_chain: spec };
  }
}

/** A chain can have a narrower type than its spec, unless it has to say `any`. */
function serves(shared: Shared, { kinds }: Demand): boolean {
  return shared.demand.kinds === kinds || (shared.isSpec && !(kinds & (LIST | ~shared.demand.kinds)));
}
