import { getOwn } from "../base/dict.js";
import { didYouMean } from "../base/nearest.js";
import { causeOf } from "../base/system-error.js";
import { quote } from "../base/text.js";
import { Block } from "../rules/block.js";
import { blocksOf } from "../rules/graph.js";
import { guessKey } from "../rules/guess-key.js";
import { DICT, NULL } from "../rules/kind.js";
import { compilePattern, type Pattern } from "../pattern/pattern.js";
import type { Platform } from "../rules/platform.js";
import type { Check, Linking } from "../rules/rule-key.js";
import { RULE_KEYS } from "../rules/rule-keys.js";
import { Rule, type SpecPlace } from "../rules/rule.js";
import { ANY_ITEM, listOf, type Settings, type Spec, unescapeKey } from "../rules/spec.js";
import type { RegisteredType } from "../rules/types/registered.js";
import { duration } from "../rules/types/duration.js";
import { attachBlocks } from "./attach-blocks.js";
import { LinkedReference } from "./link-top.js";
import { linkTypes, widenToPrinted } from "./link-types.js";
import { Resolver, type Specs } from "./resolver.js";
import { expandShortForms, impliesFloat, namesType, type RulePosition } from "./short-forms.js";
import {
  flatten,
  inside,
  layerInside,
  layersInside,
  layerWith,
  patchedDefault,
  rememberLayers,
  type SpecLayer,
} from "./spec-layers.js";

const NEEDS_TYPE = 'add one, such as "type": "str"; a "default" or "values" tells it too, and a section has "keys"';

/** How to link. */
export interface LinkOptions {
  types: Readonly<Record<string, RegisteredType>>;
  checks: Readonly<Record<string, Check>>;
  /** Follow the `PARENT_KEY` convention. */
  deep: boolean;
  /** The specs are only described, so that what is slow to prepare can wait. */
  describeOnly: boolean;
  platform: Platform;
  /** If given, it hears of each type and check that is not registered, which then passes all values. */
  onUnregistered: ((what: "type" | "check", name: string) => void) | undefined;
  /** A spec as it is written. */
  findSpec(name: string): Spec | undefined;
}

/** What the linker needs from the catalog. */
export interface LinkableSpecs extends Specs {
  has(name: string): boolean;
  /** The block of a spec that an earlier linker finished. */
  linked(name: string): Block | undefined;
  /** The number at a place as its file has it, if that is `1.0` or `3.10`. */
  paddedDecimal: (at: SpecPlace) => string | undefined;
}

/** Turns one spec, and all that it leads to, into blocks and rules. It reports every fault and carries on. */
export class Linker {
  /** The blocks of the specs that this linker reached. */
  readonly blocks = new Map<string, Block>();
  /** A rule that this linker reached may have a path from the root. */
  hasRootPaths = false;
  private readonly resolver: Resolver;
  /** The block of the spec whose rules are being linked. */
  private filling: Block | undefined;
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
      this.filling = block;
      if (found) this.fill(block, [{ written: found.spec, at: block.at, trail: [next] }], true);
      else block.missing = { hint: didYouMean(next, this.specs.names()) };
    }
    for (const rule of this.structured) {
      const isAttached = attachBlocks(rule);
      for (const block of blocksOf(rule)) block.compile = this.options.platform.compileBlock;
      const at = inside(rule.at, "items");
      if (!isAttached) this.specs.fault(at, "describes the same members as the rule's block", "keep one of the two");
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

  /** `isComplete` is false where a spec around the block could not be read, so that a rule may patch one that is not here. */
  private fill(block: Block, given: readonly SpecLayer[], isComplete: boolean): Block {
    const { settings: layers, rules, ...resolved } = this.resolver.block(given);
    const complete = isComplete && resolved.complete;
    const settings = (block.settings = flatten(layers) as Settings);
    if (settings.defaults_from !== undefined) {
      const at = inside(layerWith(layers, "defaults_from").at, "defaults_from");
      this.specs.fault(at, "is followed only at the top of a spec");
    }
    // A block without rules has nothing to hold keys against; what it says, it says in `self`.
    block.unknown = settings.unknown ?? (rules.size === 0 ? "allow" : "error");
    block.compile = this.options.platform.compileBlock;
    block.open = rules.size === 0 && settings.unknown === undefined && settings.self === undefined;
    if (settings.ignore) block.ignore = this.pattern(settings.ignore, inside(layerWith(layers, "ignore").at, "ignore"));
    if (settings.self) block.self = this.rule(layersInside(layers, "self"), block, "addition", complete);
    for (const [name, ruleLayers] of rules) {
      const rule = this.rule(ruleLayers, block, name === ANY_ITEM ? "member" : "key", complete);
      if (!rule.takesNull) rule.nullable ??= settings.nullable;
      if (name === ANY_ITEM) {
        block.rest = rule;
        continue;
      }
      const earlierNames = listOf(rule.written.renamed_from);
      this.hasRootPaths ||= earlierNames.some((one) => one.startsWith("/"));
      const field = { key: unescapeKey(name), rule, earlierNames, index: block.fields.length };
      block.fields.push(field);
      if (rule.given.length > 0) block.conditional.push(field);
      block.named.set(field.key, field);
    }
    for (const field of block.fields) {
      for (const name of field.earlierNames) {
        const owner = block.named.get(name);
        const at = inside(field.rule.at, "renamed_from");
        if (owner === undefined) block.named.set(name, field);
        else this.specs.fault(at, `has ${quote(name)}, which is already a name of ${quote(owner.key)}`);
      }
    }
    return block;
  }

  private rule(given: readonly SpecLayer[], owner: Block, position: RulePosition, isComplete: boolean): Rule {
    const layers = this.resolver.rule(given);
    const written = expandShortForms(layers, position);
    if (written.type === "int" && impliesFloat(layers, this.specs.paddedDecimal)) written.type = "float";
    if (layers.length > 1 && written.default !== undefined) written.default = patchedDefault(layers, written.default);
    const rule = new Rule(written, (layers.at(-1) as SpecLayer).at);
    rememberLayers(rule, layers);
    const at = (key: string) => inside(layerWith(layers, key).at, key);

    linkTypes(rule, this.options, (message, hint) => this.specs.fault(at("type"), message, hint));
    rule.isTyped = namesType(written);
    const needsType = isComplete && position !== "addition" && written.use === undefined;
    if (needsType && !rule.isTyped) this.specs.fault(rule.at, "needs a type", NEEDS_TYPE);

    rule.required = written.required ?? false;
    rule.default = written.default;
    if (typeof rule.default === "number") rule.defaultText = () => this.specs.paddedDecimal(at("default"));
    rule.values = written.values?.length ? written.values : undefined;
    rule.nullable = written.nullable;
    rule.secret = written.secret ?? Object.entries(written).some(meansSecret);
    rule.deprecated = written.deprecated || false;
    rule.severity = written.severity ?? "error";
    rule.env = listOf(written.env);
    // Older specs may have these two for their own ends.
    if (typeof written.arg === "string") rule.arg = written.arg;
    if (rule.types.includes(duration)) rule.unit = written.unit;
    rule.comment = written.comment;
    rule.group = written.group;
    rule.hint = written.hint;
    rule.example = written.example;
    rule.tag = written.tag;
    rule.otherTags = written.other_tags ?? "error";
    if (written.any_of) {
      const listing = layerWith(layers, "any_of");
      const inner = rule.types.length === 0 ? "member" : "addition";
      const alternatives = written.any_of.map((_, index) =>
        this.rule([layerInside(listing, "any_of", index)], owner, inner, true),
      );
      rule.alternatives = alternatives;
      rule.kinds &= alternatives.reduce((kinds, one) => kinds | one.kinds | (one.nullable ? NULL : 0), 0);
      rule.takesNull &&= alternatives.some((one) => one.allowsNull);
    }
    if (written.items) rule.items = this.rule(layersInside(layers, "items"), owner, "member", isComplete);
    if (written.key_format) rule.keyFormat = this.pattern(written.key_format, at("key_format"));
    if (written.keys) rule.block = this.fill(new Block(at("keys")), this.layersOfKeys(rule, layers), isComplete);
    else {
      const chain = written.spec_chain || this.chainByConvention(rule, layers);
      if (chain) rule.block = this.blockNamed(chain);
    }
    if (rule.block || rule.items || rule.keyFormat) this.structured.push(rule);

    for (const { key, link } of RULE_KEYS) {
      if (written[key] === undefined) continue;
      const step = link(written[key] as never, this.linking(rule, owner, at(key)));
      if (step === undefined || step.stage === "type") continue;
      rule.steps.push(step);
      rule[step.stage].push(step);
    }
    if (this.filling?.settings.scalars === "printed") widenToPrinted(rule);
    return rule;
  }

  /** Where `keys` patch a rule that had a chain, the chained spec is the first of their layers. */
  private layersOfKeys(rule: Rule, layers: readonly SpecLayer[]): SpecLayer[] {
    const parts = layersInside(layers, "keys");
    const first = parts[0] as SpecLayer;
    const index = layers.findLastIndex(({ written }) => written.keys === first.written);
    if (index <= 0 || layers[index]?.written.use) return parts;
    const earlier = layers.slice(0, index);
    const chain = (flatten(earlier).spec_chain as string | undefined) || this.chainByConvention(rule, earlier);
    return chain && this.specs.has(chain) ? [...this.resolver.chained(chain, first), ...parts] : parts;
  }

  /** A plain `dict` at the top of the spec PARENT is chained to PARENT_KEY, if there is such a spec. */
  private chainByConvention(rule: Rule, layers: readonly SpecLayer[]): string | undefined {
    if (!this.options.deep || rule.items || rule.alternatives || !rule.types.some(({ takes }) => takes === DICT))
      return;
    const names = layers.flatMap(({ at: { spec, path } }) =>
      path.length === 1 ? `${spec}_${unescapeKey(String(path[0]))}` : [],
    );
    return names.findLast((candidate) => this.specs.has(candidate));
  }

  private linking(rule: Rule, owner: Block, at: SpecPlace): Linking {
    const { checks, platform, describeOnly, findSpec, onUnregistered } = this.options;
    return {
      rule,
      owner,
      platform,
      describeOnly,
      findSpec,
      check: (name) => {
        const check = getOwn(checks, name) as Check | undefined;
        if (check === undefined && onUnregistered) onUnregistered("check", name);
        else if (check === undefined) {
          const hint = didYouMean(name, Object.keys(checks)) ?? "register it with the option checks, or with --plugin";
          this.specs.fault(at, `names the unknown check ${quote(name)}`, hint);
        }
        return check;
      },
      reference: (name) => {
        owner.usesSiblings = true;
        this.hasRootPaths ||= name.startsWith("/");
        return new LinkedReference(name, owner);
      },
      pattern: (source) => this.pattern(source, at),
      fault: (message, hint) => this.specs.fault(at, message, hint),
    };
  }

  private pattern(source: string, at: SpecPlace): Pattern | undefined {
    try {
      return compilePattern(source, this.options.platform.timedTest);
    } catch (error) {
      return void this.specs.fault(at, `is not a valid pattern: ${causeOf(error)}`);
    }
  }
}

/** `compare` passes over a misspelt rule key, but must not log what was meant to be secret. */
function meansSecret([key, value]: [string, unknown]): boolean {
  if (value !== true || key.startsWith("x-")) return false;
  // Every synonym counts, and so does a slip in one of these three.
  return guessKey(key, ["secret", "sensitive", "writeOnly"]).meant !== undefined;
}
