import { isDict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { ITEM, type KeyPath } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import type { Block } from "../../rules/block.js";
import { rulesAt, rulesBelow } from "../../rules/graph.js";
import { type SchemaStep, schemaStepOf } from "../../rules/keys/json-schema.js";
import { type Rule, ruleOfBlock } from "../../rules/rule.js";
import { touchesSecret } from "../../rules/secrets.js";
import type { Bundle } from "../model/bundle.js";
import { decode } from "../model/document.js";
import { bundleOf, type FindSpec, ruleDocument } from "../model/known-documents.js";
import type { Schema } from "../model/schema.js";
import type { SchemaFact, Surroundings } from "./facts.js";
import { partsBelow, Sentences } from "./sentences.js";

// The rules that are made of a schema can have a `json_schema` again, and a recursive one would give new ones without end.
const MAX_GENERATIONS = 2;
// Each schema gets its own copy of all that it refers to, which takes minutes where hundreds share many definitions.
const FEW_DEFINITIONS = 16;
const MAX_LARGE_BORROWERS = 8;
const generations = new WeakMap<FindSpec, number>();

/**
 * Says in words what a rule's `json_schema` asks, but for the keys that get entries from `conditionalRules`. With
 * `isHidden` the rule lies inside a secret, so that no value is named.
 */
export function describeSchema(rule: Rule, isHidden = false): SchemaFact[] {
  const step = schemaStepOf(rule);
  return step === undefined ? [] : (isHidden ? hiddenFactsOf : factsOf)(step, rule, isHidden);
}

const factsOf = oncePer(describeStep);
const hiddenFactsOf = oncePer(describeStep);

function describeStep(step: SchemaStep, rule: Rule, isHidden: boolean): SchemaFact[] {
  const { bundle, schema } = readSchemaOf(step);
  return new Sentences(bundle, surroundingsOf(rule, isHidden)).say(schema);
}

/** The argument of `json_schema` as the checker reads it. Throws if it is not valid. */
export function readSchemaOf({ argument, findSpec }: SchemaStep): { bundle: Bundle; schema: Schema } {
  const bundle = bundleOf(findSpec);
  try {
    return { bundle, schema: bundle.take(ruleDocument(argument)) };
  } catch (error) {
    throw new SpecError(`a json_schema is not a valid JSON Schema: ${visible(causeOf(error))}`);
  }
}

/** Tells whether the keys in the schema of a step are given rules. */
export function givesRules(step: SchemaStep): boolean {
  const generation = generations.get(step.findSpec) ?? 0;
  if (!isDict(step.argument) || generation >= MAX_GENERATIONS) return false;
  if (!isLarge(step)) return true;
  return generation === 0 && (step.owner === undefined || !hasManyLarge(step.owner));
}

const isLarge = oncePer((step: SchemaStep): boolean => {
  const { bundle, schema } = readSchemaOf(step);
  const definitions = new Set<Schema>();
  for (const part of isDict(schema) ? partsBelow(schema, bundle) : []) {
    const target = bundle.targetOf(part);
    if (isDict(target)) definitions.add(target);
    if (definitions.size > FEW_DEFINITIONS) return true;
  }
  return false;
});

const hasManyLarge = oncePer((block: Block): boolean => {
  const steps = [...rulesBelow([ruleOfBlock(block)])].flatMap((rule) => schemaStepOf(rule) ?? []);
  const borrowing = steps.filter((step) => lendersOf(step).length > 0 && isLarge(step));
  return new Set(borrowing.map(({ argument }) => JSON.stringify(argument))).size > MAX_LARGE_BORROWERS;
});

/** The specs from which the schema of a step takes definitions. */
export function lendersOf({ argument }: SchemaStep): string[] {
  return [...JSON.stringify(argument).matchAll(/"\$ref":"spec:([^#"]*)/g)].map(([, name = ""]) => decode(name));
}

/** Records that a step belongs to the rules that were made of another. */
export function noteOrigin(step: SchemaStep, origin: SchemaStep): void {
  generations.set(step.findSpec, (generations.get(origin.findSpec) ?? 0) + 1);
}

/** The rule that says most about the value of a rule: for a `self`, that of its block. */
export function valueRuleOf(rule: Rule): Rule {
  const block = schemaStepOf(rule)?.owner;
  return block?.self === rule ? ruleOfBlock(block) : rule;
}

/** What a rule tells about the value that its `json_schema` is for. */
export function surroundingsOf(owner: Rule, isHidden: boolean): Surroundings {
  const step = schemaStepOf(owner);
  const rule = valueRuleOf(owner);
  // No rule names the empty key in earnest, so it stands for any key.
  const pathOf = (path: KeyPath) => path.map((one) => (typeof one !== "object" ? one : one === ITEM ? 0 : ""));
  const fieldsAt = (path: KeyPath) =>
    rulesAt(rule, pathOf(path.slice(0, -1))).flatMap(({ onDict }) => onDict?.named.get(String(path.at(-1))) ?? []);
  return {
    isSecret: (path) => isHidden || touchesSecret(rule, pathOf(path)),
    isRequired: (path) => fieldsAt(path).some((field) => field.rule.required),
    getsEntry: (path) => step !== undefined && givesRules(step) && fieldsAt(path).length === 0,
  };
}
