import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { groupBy } from "../../base/group-by.js";
import { oncePer } from "../../base/remembering.js";
import { Catalog } from "../../link/catalog.js";
import { timedTest } from "../../node/timed-test.js";
import type { Block, Field } from "../../rules/block.js";
import { distinct } from "../../rules/deep-values.js";
import { memberRules, rulesBelow, sameValueRules, rulesOf } from "../../rules/graph.js";
import { type SchemaStep, schemaStepOf } from "../../rules/keys/json-schema.js";
import { DICT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret, secretRules } from "../../rules/secrets.js";
import type { Phrase } from "../../rules/step.js";
import { compileSchema } from "../check/compile-schema.js";
import { Tests } from "../check/tests.js";
import { importBundled } from "../import/import-document.js";
import type { Bundle } from "../model/bundle.js";
import { kindsOfType, type Schema } from "../model/schema.js";
import { keywordEntries, requiredKeys, rivalBranches, schemaSummary } from "../model/summary.js";
import { givesRules, noteOrigin, readSchemaOf, surroundingsOf, valueRuleOf } from "./describe-schema.js";
import { namesMatching } from "./member-facts.js";
import { Sentences } from "./sentences.js";

/** A part of a rule's `json_schema` that describes keys, as a rule for the same value. */
export interface ConditionalRule {
  rule: Rule;
  /** Follows "only" or "required": "when `mode` is `"tls"`". There are no words if it always holds. */
  when: Phrase;
  applies(value: unknown): boolean;
}

/** A part of a schema, and the conditions that lead to it. */
interface Branch {
  schema: Dict;
  reasons: Phrase[];
  conditions: { schema: Schema; isMet: boolean }[];
}

// Up to here, a definition counts once for each way that leads to it.
const MAX_VISITS = 500;

const shownRulesOf = oncePer(makeRules);
const hiddenRulesOf = oncePer(makeRules);
const linkedParts = oncePer<Bundle, [], Map<string, Field[]>>(() => new Map());

/**
 * The keys under the conditions, unions and patterns of a rule's `json_schema`, as rules. They belong to no catalog, and
 * a block of theirs has a name only if it is shared and holds a shared one. With `isHidden` the rule lies inside a secret.
 */
export function conditionalRules(owner: Rule, isHidden = false): ConditionalRule[] {
  const step = schemaStepOf(owner);
  return step && givesRules(step) ? (isHidden ? hiddenRulesOf : shownRulesOf)(step, owner, isHidden) : [];
}

function makeRules(step: SchemaStep, owner: Rule, isHidden: boolean): ConditionalRule[] {
  const { bundle, schema } = readSchemaOf(step);
  const sentences = new Sentences(bundle, surroundingsOf(owner, isHidden));
  const branches = branchesIn(bundle, schema, sentences).filter((branch) => addsTo(owner, branch));
  if (branches.length === 0) return [];

  // Rules with one schema share their parts, so that the docs can tell that they say the same.
  const linked = isHidden || holdsSecret(valueRuleOf(owner)) ? undefined : linkedParts(bundle);
  const identity = JSON.stringify([step.argument, branches.map((branch) => [branch.reasons, branch.schema.type])]);
  const fields = linked?.get(identity) ?? linkParts(bundle, branches, step);
  linked?.set(identity, fields);
  const tests = new Tests(bundle, timedTest);
  return branches.map(({ reasons, conditions }, index) => {
    const { rule } = fields[index] as Field;
    hideSecretValues(rule, valueRuleOf(owner), isHidden);
    return {
      rule,
      when: reasons.flatMap((reason, at) => (at === 0 ? reason : [", and ", ...reason])),
      applies: (value) => conditions.every((one) => tests.passes(one.schema, value) === one.isMet),
    };
  });
}

/** A union beside a list's own `items` most often is a catch-all that the list passes anyway, and says nothing new. */
function addsTo({ kinds, onList }: Rule, { schema, conditions }: Branch): boolean {
  const own = kindsOfType(schema);
  return (kinds & own) !== 0 && (own === DICT || conditions.length > 0 || onList?.rest === undefined);
}

/** The parts of a schema that describe keys. */
function branchesIn(bundle: Bundle, top: Schema, sentences: Sentences): Branch[] {
  const branches: Branch[] = [];
  const seen = new Set<Dict>();
  let visits = 0;
  const visit = (schema: unknown, outer: Omit<Branch, "schema">) => {
    const under = (inner: unknown, reason: Phrase, ...conditions: Branch["conditions"]) =>
      visit(inner, {
        reasons: distinct([...outer.reasons, reason]) as Phrase[],
        conditions: [...outer.conditions, ...conditions],
      });
    for (const part of bundle.partsOf((schema ?? true) as Schema)) {
      if (seen.has(part)) continue;
      seen.add(part);
      const members = membersOf(bundle, part);
      if (members) branches.push({ ...outer, schema: members });
      for (const [code, one] of keywordEntries(part, "patternProperties"))
        if (!namesMatching(code)) under({ additionalProperties: one }, ["where the name matches ", { code }]);
      for (const isMet of "if" in part && !rivalBranches(part) ? [true, false] : []) {
        const condition = { schema: part.if as Schema, isMet };
        under(isMet ? part.then : part.else, sentences.when(condition.schema, isMet, "when").words, condition);
      }
      for (const [key, one] of keywordEntries(part, "dependentSchemas")) {
        const schema = { required: [key] };
        under(one, sentences.when(schema, true, "when").words, { schema, isMet: true });
      }
      for (const one of [part.anyOf ?? [], part.oneOf ?? []].flat()) under(one, ["in one of its forms"]);
      if (++visits < MAX_VISITS) seen.delete(part);
    }
  };
  visit(top, { reasons: [], conditions: [] });
  return branches;
}

/** The keywords of a schema that give its members rules, if it has any. */
function membersOf(bundle: Bundle, part: Dict): Dict | undefined {
  const patterns = keywordEntries(part, "patternProperties");
  const matched = patterns.flatMap(([source, one]) => namesMatching(source)?.map((name) => [name, one] as const) ?? []);
  const named = [...keywordEntries(part, "properties"), ...matched].filter(
    ([, one]) => schemaSummary(bundle, one).kinds !== 0,
  );
  const properties = dictOf(named);
  const required = requiredKeys([part]).filter((key) => Object.hasOwn(properties, key));
  const { additionalProperties, items } = part;
  const members = {
    ...(named.length > 0 && { properties, required }),
    ...(isDict(additionalProperties) && patterns.length === 0 && { additionalProperties }),
  };
  if (Object.keys(members).length > 0) return { type: "object", ...members };
  return isDict(items) && !("prefixItems" in part) ? { type: "array", items } : undefined;
}

/** Imports the branches as the keys of one spec, and links that. */
function linkParts(bundle: Bundle, branches: readonly Branch[], origin: SchemaStep): Field[] {
  const properties = dictOf(branches.map(({ schema }, index) => [`part${index}`, schema]));
  // These rules check nothing, so that no default can keep a union from becoming `any_of`.
  const specs = importBundled(bundle, { type: "object", properties }, { name: "parts", defaultsCount: true });
  const validateSpec = () => ({ faults: [], misspelt: [], warnings: [] });
  const catalog = new Catalog({ validateSpec, platform: { compileSchema, timedTest } });
  for (const [name, spec] of orderedEntries(specs)) catalog.addSpec(name, spec);
  const root = catalog.root("parts", "describe");
  const all = [...rulesBelow([root])];
  for (const step of all.flatMap((rule) => schemaStepOf(rule) ?? [])) noteOrigin(step, origin);
  // In place, shared blocks inside shared blocks would multiply, and a recursive one would have no end.
  const users = groupBy(all, ({ block }) => block);
  const isShared = (block?: Block) => block?.name !== undefined && (users.get(block)?.length ?? 0) > 1;
  const holdsShared = (block: Block) => [...rulesBelow(rulesOf(block))].some((rule) => isShared(rule.block));
  const inPlace = [...users.keys()].flatMap((block) =>
    !block || (isShared(block) && holdsShared(block)) ? [] : block,
  );
  for (const block of inPlace) block.name = undefined;
  return root.block?.fields ?? [];
}

/** What the owner calls a secret is one here too, and no secret shows its values. */
function hideSecretValues(rule: Rule, owner: Rule, isHidden: boolean): void {
  const owners = sameValueRules([owner]);
  const fields = rule.onDict?.fields.filter(({ key }) => memberRules(owners, key).some(holdsSecret)) ?? [];
  const unnamed = holdsSecret(owner) ? [rule.onDict?.rest ?? [], rule.onList?.rest ?? []].flat() : [];
  const hidden = isHidden || owner.secret ? [rule] : [...fields.map((field) => field.rule), ...unnamed];
  for (const one of [...rulesBelow(hidden), ...secretRules([rule])]) {
    one.default = one.example = one.values = undefined;
    one.steps = one.steps.filter(({ key }) => key !== "values" && key !== "json_schema");
  }
}
