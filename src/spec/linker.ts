import { didYouMean } from "../base/nearest.js";
import { causeOf } from "../base/system-error.js";
import { quote } from "../base/text.js";
import { Block } from "../rules/block.js";
import type { Check, Linking, RuleKey } from "../rules/constraint.js";
import { conflictingPairs } from "../rules/keys/conflicts.js";
import { requiredIf } from "../rules/keys/required-if.js";
import { DICT, NULL } from "../rules/kind.js";
import { compilePattern } from "../rules/pattern/compile-pattern.js";
import type { Pattern } from "../rules/pattern/pattern.js";
import { RULE_KEYS } from "../rules/rule-keys.js";
import { Rule, type SpecPlace } from "../rules/rule.js";
import { ANY_ITEM, listOf, type Settings, unescapeKey, type WrittenRule } from "../rules/spec.js";
import type { TypeTest } from "../rules/types/value-type.js";
import { attachBlocks } from "./attach-blocks.js";
import { linkTypes } from "./link-types.js";
import { flatten, inside, type Layer, layerInside, layerWith, Resolver, type Specs } from "./resolver.js";

/** How to link. */
export interface LinkOptions {
  types: Readonly<Record<string, TypeTest>>;
  checks: Readonly<Record<string, Check>>;
  /** Follow the `PARENT_KEY` convention. */
  deep: boolean;
  /** See `Linking`. */
  describeOnly: boolean;
}

/** What the linker needs from the catalog. */
export interface LinkableSpecs extends Specs {
  has(name: string): boolean;
  /** The block of a spec that an earlier linker finished. */
  linked(name: string): Block | undefined;
}

const CONSTRAINT_KEYS = Object.keys(RULE_KEYS) as (keyof WrittenRule)[];

/** Turns one spec, and all that it leads to, into blocks and rules. It reports every fault and carries on. */
export class Linker {
  /** The blocks of the specs that this linker reached. */
  readonly blocks = new Map<string, Block>();
  private readonly resolver: Resolver;
  private readonly structured: Rule[] = [];

  constructor(
    private readonly specs: LinkableSpecs,
    private readonly options: LinkOptions,
  ) {
    this.resolver = new Resolver(specs);
  }

  link(name: string): Block {
    const root = this.blockNamed(name);
    // The map grows as chains are met, so that a long or circular chain needs no recursion.
    for (const [next, block] of this.blocks) {
      const found = this.specs.find(next);
      if (found) this.fill(block, { written: found.spec, at: block.at, trail: [next] });
      else block.missing = { hint: didYouMean(next, this.specs.names()) };
    }
    for (const rule of this.structured) {
      if (attachBlocks(rule)) continue;
      this.specs.fault(
        inside(rule.at, "items"),
        "describes the same members as the rule's block",
        "keep one of the two",
      );
    }
    return root;
  }

  private blockNamed(name: string): Block {
    let block = this.specs.linked(name) ?? this.blocks.get(name);
    if (block === undefined) {
      this.blocks.set(name, (block = new Block({ spec: name, path: [] })));
      block.name = name;
    }
    return block;
  }

  private fill(block: Block, layer: Layer): Block {
    const { settings: layers, rules, complete } = this.resolver.block(layer);
    const settings = (block.settings = flatten(layers) as Settings);
    // A block without rules has nothing to hold keys against; what it says, it says in `self`.
    block.unknown = settings.unknown ?? (rules.size === 0 ? "allow" : "error");
    block.open = rules.size === 0 && settings.unknown === undefined && settings.self === undefined;
    if (settings.ignore) block.ignore = this.pattern(settings.ignore, inside(layerWith(layers, "ignore").at, "ignore"));
    if (settings.self) {
      const selves = layers.filter(({ written }) => written.self).map((one) => layerInside(one, "self"));
      block.self = this.rule(selves, block, false);
    }
    for (const [name, ruleLayers] of rules) {
      const rule = this.rule(ruleLayers, block, complete);
      if (!rule.takesNull) rule.nullable ??= settings.nullable;
      if (name === ANY_ITEM) {
        block.rest = rule;
        continue;
      }
      const earlierNames = listOf(rule.written.renamed_from);
      const field = { key: unescapeKey(name), rule, earlierNames, index: block.fields.length };
      block.fields.push(field);
      block.named.set(field.key, field);
    }
    for (const field of block.fields) {
      for (const name of field.earlierNames) {
        const owner = block.named.get(name);
        if (owner === undefined) block.named.set(name, field);
        else
          this.specs.fault(
            inside(field.rule.at, "renamed_from"),
            `has ${quote(name)}, which is already a name of ${quote(owner.key)}`,
          );
      }
    }
    block.conflicts = conflictingPairs(block);
    return block;
  }

  private rule(given: readonly Layer[], owner: Block, needsType = true): Rule {
    const layers = this.resolver.rule(given);
    const written = flatten(layers) as WrittenRule;
    const rule = new Rule(written, (layers.at(-1) as Layer).at);
    const at = (key: string) => inside(layerWith(layers, key).at, key);
    const part = (key: string, ...steps: number[]) => layerInside(layerWith(layers, key), key, ...steps);

    const { types, describeOnly } = this.options;
    linkTypes(rule, types, describeOnly, (says, hint) => this.specs.fault(at("type"), says, hint));
    const saysWhat = (written.type ?? written.any_of ?? written.json_schema ?? written.use) !== undefined;
    if (needsType && !saysWhat)
      this.specs.fault(rule.at, "needs a type", 'add one, such as "type": "str" or "type": "any"');

    rule.required = written.required ?? false;
    rule.default = written.default;
    rule.nullable = written.nullable;
    rule.secret = written.secret ?? false;
    rule.deprecated = written.deprecated || false;
    rule.severity = written.severity ?? "error";
    rule.env = listOf(written.env);
    rule.comment = written.comment;
    rule.group = written.group;
    rule.hint = written.hint;
    rule.example = written.example;
    if (written.any_of) {
      const alternatives = written.any_of.map((_, index) =>
        this.rule([part("any_of", index)], owner, rule.types.length === 0),
      );
      rule.alternatives = alternatives;
      rule.kinds &= alternatives.reduce((kinds, one) => kinds | one.kinds | (one.nullable ? NULL : 0), 0);
      rule.takesNull &&= alternatives.some((one) => one.nullable ?? one.takesNull);
    }
    if (written.items) rule.items = this.rule([part("items")], owner);
    if (written.key_format) rule.keyFormat = this.pattern(written.key_format, at("key_format"));
    if (written.keys) rule.block = this.fill(new Block(at("keys")), part("keys"));
    else if (written.spec_chain) rule.block = this.blockNamed(written.spec_chain);
    else rule.block = this.byConvention(rule, layers);
    if (rule.block || rule.items || rule.keyFormat) this.structured.push(rule);

    for (const key of CONSTRAINT_KEYS) {
      if (written[key] === undefined) continue;
      const build = RULE_KEYS[key] as RuleKey<typeof key>;
      const constraint = build(written[key] as never, this.linking(rule, owner, at(key)));
      if (constraint) (constraint.late ? rule.late : rule.early).push(constraint);
    }
    if (written.required_if)
      rule.requiredIf = requiredIf(written.required_if, this.linking(rule, owner, at("required_if")));
    return rule;
  }

  /** A plain `dict` at the top of the spec PARENT is chained to PARENT_KEY, if there is such a spec. */
  private byConvention(rule: Rule, layers: readonly Layer[]): Block | undefined {
    if (!this.options.deep || rule.items || rule.alternatives || !rule.types.some(({ kinds }) => kinds === DICT))
      return;
    const names = layers.flatMap(({ at: { spec, path } }) =>
      path.length === 1 ? `${spec}_${unescapeKey(String(path[0]))}` : [],
    );
    const name = names.findLast((candidate) => this.specs.has(candidate));
    return name === undefined ? undefined : this.blockNamed(name);
  }

  private linking(rule: Rule, owner: Block, at: SpecPlace): Linking {
    return {
      rule,
      checks: this.options.checks,
      describeOnly: this.options.describeOnly,
      sibling(key) {
        owner.usesSiblings = true;
        return () => owner.named.get(key);
      },
      pattern: (source) => this.pattern(source, at),
      fault: (says, hint) => this.specs.fault(at, says, hint),
    };
  }

  private pattern(source: string, at: SpecPlace): Pattern | undefined {
    try {
      return compilePattern(source);
    } catch (error) {
      return void this.specs.fault(at, `is not a valid pattern: ${causeOf(error)}`);
    }
  }
}
