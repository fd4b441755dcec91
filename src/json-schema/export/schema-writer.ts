import { type Dict, dictOf } from "../../base/dict.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { breaksOwnRule } from "../../generate/passes.js";
import { type Pattern, withoutFlags } from "../../pattern/pattern.js";
import { allowedAt, tagsOf } from "../../rules/alternatives.js";
import type { Block, Field } from "../../rules/block.js";
import { copy, equal } from "../../rules/deep-values.js";
import { rulesBelow } from "../../rules/graph.js";
import { DICT, LIST, OTHER } from "../../rules/kind.js";
import { nullUnsets, parseRootPath } from "../../rules/reference.js";
import { converts, type Rule, settingsOf } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import type { Step } from "../../rules/step.js";
import { Bundle, Names, referenceTo } from "../model/bundle.js";
import type { Load } from "../model/document.js";
import { ruleDocument } from "../model/known-documents.js";
import type { Schema } from "../model/schema.js";
import { dropSamples } from "../model/keywords.js";
import { allOf, anyOf, orNull, propertiesOf, withoutNull } from "./combine.js";
import { keyRelations } from "./key-relations.js";

/** What `export` says of a rule key that the schema does not check as specdir does. Each follows the key's path. */
const WARNINGS = {
  leftOut: "is left out, because JSON Schema has nothing like it: only specdir checks it",
  secret: "is left out, because it could give a secret away: only specdir checks it",
  ignore: `has an "ignore" pattern that JSON Schema cannot spell: the schema checks the keys that specdir ignores`,
  exist: "loses its `:exist`, because JSON Schema does not look on disk: the schema accepts any path",
  seesDefaults:
    "is checked by the schema before defaults are filled in, and by specdir after: they may disagree on a file that leaves keys out",
  noSpec: "names no spec: the schema accepts no value here",
  badDefault: "breaks its rule: specdir refuses a file without this key, and the schema accepts it",
  notInGo: "is left out, because Helm reads patterns as Go does, and would refuse this one: only specdir checks it",
  seesChart: "is left out, because Helm would count the chart's own values as given: only specdir checks it",
  moved: "names a key of another block: the schema accepts the key only in its new place",
} as const;

const ONLY = { dict: { type: "object" }, list: { type: "array" }, scalar: { not: { type: ["object", "array"] } } };

/** Says a rule graph in JSON Schema 2020-12. */
export class SchemaWriter {
  private readonly names = new Names();
  private readonly bundle: Bundle;
  private readonly defined = new Map<Block, string>();
  private readonly inProgress = new Set<Block>();
  private removesNull = false;
  /** The schema is for Helm, which checks the chart's own values along with those that override them. */
  private isForChart = false;

  constructor(
    private readonly specSecrets: SpecSecrets,
    private readonly partial: boolean,
    private readonly warn: (owner: Pick<Rule, "at">, key: string, message: string) => void,
    load: Load,
  ) {
    this.bundle = new Bundle(load, this.names);
  }

  document(root: Rule): Dict {
    this.removesNull = settingsOf(root).null === "remove";
    this.isForChart = settingsOf(root).scalars === "printed";
    const schema = this.body(root.block as Block, true);
    const definitions = [...this.bundle.definitions].sort(([a], [b]) => (a < b ? -1 : 1));
    return definitions.length === 0 ? schema : { ...schema, $defs: dictOf(definitions) };
  }

  private rule(rule: Rule, unsets = false): Dict {
    const core = allOf(
      this.types(rule),
      ...[...rule.early, ...rule.late].map((constraint) => this.constraint(rule, constraint)),
      this.blocks(rule),
      rule.alternatives && anyOf([...rule.alternatives.map((one) => this.rule(one)), ...otherTags(rule)]),
    );
    if (rule.alternatives && changesValue(rule.onDict, rule.onList)) this.warn(rule, "any_of", WARNINGS.seesDefaults);
    const schema = unsets || rule.nullable ? orNull(core) : rule.allowsNull ? core : withoutNull(core);
    return { ...schema, ...annotationsOf(rule, this.specSecrets) };
  }

  private types(rule: Rule): Dict | undefined {
    const { types } = rule;
    if (types.some((type) => !type.jsonSchema())) return void this.warn(rule, "type", WARNINGS.leftOut);
    if (types.some(({ onDisk }) => onDisk)) this.warn(rule, "type", WARNINGS.exist);
    const schemas = types.map((type) => copy(type.jsonSchema()) as Dict);
    if (schemas.length === 0 || schemas.some(({ type }) => type === undefined)) return undefined;
    const arePlain = schemas.length > 1 && schemas.every((schema) => Object.keys(schema).length === 1);
    return arePlain ? { type: [...new Set(schemas.flatMap(({ type }) => type))] } : anyOf(schemas);
  }

  private constraint(rule: Rule, constraint: Step): Dict | undefined {
    const { key } = constraint;
    if (rule.severity === "warning") return undefined;
    const isHidden =
      key === "values" ? !this.specSecrets.shown(rule, key) : key === "json_schema" && this.specSecrets.covers(rule);
    if (isHidden) return void this.warn(rule, key, WARNINGS.secret);
    const schema =
      key === "json_schema"
        ? this.embed(rule)
        : copy(constraint.jsonSchema?.({ kinds: rule.kinds, pattern: (pattern) => this.pattern(pattern) }));
    if (schema === undefined) this.warn(rule, key, key === "format" ? this.patternWarning : WARNINGS.leftOut);
    else if (constraint.stage === "late" && changesValue(rule.onList)) this.warn(rule, key, WARNINGS.seesDefaults);
    return schema as Dict | undefined;
  }

  private pattern(pattern: Pattern): string | undefined {
    const source = withoutFlags(pattern);
    return source !== undefined && this.isForChart && !runsInGo(source) ? undefined : source;
  }

  private get patternWarning(): string {
    return this.isForChart ? WARNINGS.notInGo : WARNINGS.leftOut;
  }

  /** The argument of `json_schema` is a document of its own, whose definitions have to move to the top of this one. */
  private embed(rule: Rule): Dict {
    const schema = copy(rule.step("json_schema")?.argument) as Schema;
    if (holdsSecret(rule)) dropSamples(schema);
    return { allOf: [this.bundle.take(ruleDocument(schema))] };
  }

  private blocks(rule: Rule): Dict {
    const sorts = [
      { kinds: DICT, block: rule.onDict, only: ONLY.dict },
      { kinds: LIST, block: rule.onList, only: ONLY.list },
      { kinds: ~(DICT | LIST | OTHER), block: rule.onScalar, only: ONLY.scalar },
    ].filter(({ kinds }) => kinds & rule.kinds);
    const [{ block: first } = {}] = sorts;
    if (first?.missing) this.warn(rule, "spec_chain", WARNINGS.noSpec);
    if (sorts.every(({ block }) => block === first)) return first ? this.block(first, rule.kinds) : {};
    return allOf(...sorts.map(({ kinds, block, only }) => block && { if: only, then: this.block(block, kinds) }));
  }

  /** A spec with a name, or one that holds itself, is a definition. */
  private block(block: Block, kinds: number): Dict {
    let name = this.defined.get(block);
    if (name === undefined && (block.name !== undefined || this.inProgress.has(block))) {
      this.defined.set(block, (name = this.names.claim(block.name ?? "block")));
      this.bundle.definitions.set(name, this.body(block));
    }
    if (name !== undefined) return { $ref: referenceTo(name) };
    this.inProgress.add(block);
    const schema = this.body(block, false, kinds);
    this.inProgress.delete(block);
    return schema;
  }

  private body(block: Block, isTop = false, kinds = DICT | LIST): Dict {
    const { self, settings } = block;
    const notes = { ...(settings.title && { title: settings.title }), ...descriptionOf(settings.comment) };
    if (block.open) return notes;
    if (block.missing) return { not: {} };
    const isList = block.describesList && (kinds & LIST) !== 0;
    const isDict = !isList || (kinds & DICT) !== 0;
    const type = isList ? (isDict ? ["object", "array"] : "array") : "object";
    if (self && (self.alternatives ?? self.block ?? self.items ?? self.step("unique")) && changesValue(block))
      this.warn(self, self.alternatives ? "any_of" : "type", WARNINGS.seesDefaults);
    const schema = allOf(
      !block.selfTyped && { type: self?.nullable ? [type, "null"].flat() : type },
      isDict && this.keys(block, isTop),
      isList && { items: this.rule(block.rest as Rule) },
      self && this.rule(self),
    );
    return { ...notes, ...schema };
  }

  private keys(block: Block, isTop: boolean): Dict {
    const { rest, keysRule, ignore, unknown } = block;
    const named = block.fields.flatMap((field) => this.field(field));
    const ignored = ignore && this.pattern(ignore);
    const format = keysRule?.keyFormat && keysRule.severity !== "warning" ? this.pattern(keysRule.keyFormat) : null;
    if (ignore && ignored === undefined) this.warn(block, "__spec__", WARNINGS.ignore);
    if (keysRule && format === undefined) this.warn(keysRule, "key_format", this.patternWarning);
    const others = rest ? this.rule(rest, this.removesNull) : unknown === "error" ? false : undefined;
    // A file may name its schema for the editor.
    if (isTop && others !== undefined && !block.named.has("$schema"))
      named.push(["$schema", anyOf([{ type: "string" }, ...(others ? [others] : [])])]);
    const exempt = [
      ...(named.length > 0 ? [{ enum: named.map(([key]) => key) }] : []),
      ...(ignored === undefined ? [] : [{ pattern: ignored }]),
    ];
    return allOf(
      {
        ...propertiesOf(named, ignored === undefined ? [] : [[ignored, {}]]),
        ...(others !== undefined && { additionalProperties: others }),
        ...(typeof format === "string" && { propertyNames: anyOf([{ pattern: format }, ...exempt]) }),
      },
      keyRelations(block, {
        isRequired: (field) => !this.partial && isRequired(field),
        nullUnsets: (field) => this.nullUnsets(field),
        partial: this.partial,
        isAlwaysGiven: ({ rule }) => this.isForChart && (rule.default !== undefined || holdsSecret(rule)),
        skip: (rule, key, cause) => this.warn(rule, key, WARNINGS[cause]),
      }),
    );
  }

  private nullUnsets(field: Field): boolean {
    const { required, allowsNull, default: fallback } = field.rule;
    return nullUnsets(field) || (this.removesNull && !required && (!allowsNull || fallback !== undefined));
  }

  private field(field: Field): [string, Dict][] {
    const { key, rule, earlierNames } = field;
    if (!isRequired(field) && breaksOwnRule(rule)) this.warn(rule, "default", WARNINGS.badDefault);
    if (earlierNames.some(parseRootPath)) this.warn(rule, "renamed_from", WARNINGS.moved);
    const schema = this.rule(rule, this.nullUnsets(field));
    const earlier = { deprecated: true, deprecationMessage: `Renamed to ${key}` };
    return [
      [key, schema],
      ...earlierNames.map((name): [string, Dict] => [name, { ...(copy(schema) as Dict), ...earlier }]),
    ];
  }
}

/** Go has no lookaround, back-reference, `\u`, `\c`, `\p{Name=…}`, or count over 1000. */
function runsInGo(source: string): boolean {
  const escapes = source.match(/\\(?:[pP]\{\w+=|.)/gs) ?? [];
  if (escapes.some((escape) => /^\\[1-9kuc]|=$/.test(escape))) return false;
  const outsideClasses = source.replace(/\\./gs, "_").replace(/\[[^\]]+\]/g, "_");
  const counts = outsideClasses.match(/(?<=\{(?:\d+,)?)\d+/g) ?? [];
  return !/\(\?<?[=!]/.test(outsideClasses) && counts.every((count) => Number(count) <= 1000);
}

/** A section is always there, so a file that leaves it out lacks its required keys. */
function isRequired({ rule }: Field): boolean {
  return rule.required || (equal(rule.default, {}) && breaksOwnRule(rule));
}

/** The dicts that pass a union unchecked, because no alternative has their tag. */
function otherTags(rule: Rule): Dict[] {
  const [tag] = rule.otherTags === "error" ? [] : tagsOf(rule);
  const lists = rule.alternatives?.filter(({ kinds }) => kinds & DICT).map((one) => allowedAt(one, tag ?? "")) ?? [];
  if (tag === undefined || lists.includes(undefined)) return [];
  const other = { not: { enum: [...new Set([null, ...lists.flat()])] } };
  return [{ type: "object", required: [tag], ...propertiesOf([[tag, other]]) }];
}

/** Tells whether these blocks can give back another value than they were given. */
function changesValue(...blocks: (Block | undefined)[]): boolean {
  const own = blocks.flatMap((block) => block?.fields ?? []);
  const unnamed = blocks.flatMap((block) => [block?.rest ?? [], block?.self ?? []].flat());
  const rules = [...rulesBelow([...unnamed, ...own.map(({ rule }) => rule)])];
  const fields = [...own, ...rules.flatMap(({ onDict }) => onDict?.fields ?? [])];
  const changes = (field: Field) =>
    field.rule.default !== undefined || field.earlierNames.length > 0 || nullUnsets(field);
  return rules.some(converts) || fields.some(changes);
}

/** What an editor shows of a rule. */
function annotationsOf(rule: Rule, specSecrets: SpecSecrets): Dict {
  const { comment, deprecated, secret } = rule;
  const [fallback, example] = [specSecrets.usable(rule, "default"), specSecrets.usable(rule, "example")];
  return {
    ...descriptionOf(comment),
    ...(fallback !== undefined && !rule.required && { default: copy(fallback) }),
    ...(example !== undefined && { examples: [copy(example)] }),
    ...(deprecated && { deprecated: true }),
    ...(typeof deprecated === "string" && deprecated && { deprecationMessage: deprecated }),
    ...(secret && { writeOnly: true }),
  };
}

/** A comment is Markdown, which editors render only under a keyword of their own. */
function descriptionOf(comment: string | undefined): Dict {
  return comment ? { description: comment, markdownDescription: comment } : {};
}
