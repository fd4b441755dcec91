import type { Dict } from "../../base/dict.js";
import { ITEM, NAME, type Wildcard } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Schema } from "../model/schema.js";
import { containsBounds, keywordEntries, type SchemaSummary } from "../model/summary.js";
import {
  codeList,
  type Describer,
  joinFacts,
  labelledTopic,
  memberTopic,
  namesOfKeys,
  predicate,
  type SchemaFact,
  sentence,
  subjectOf,
  type Topic,
  underLabel,
} from "./facts.js";

const MAX_NAMES = 16;
const PIECE = /\((?:\?:)?([\w|-]*)\)(\?)?|([\w-]|\\\.)(\?)?/gy;

/** What a schema says about the keys of a dict. */
export function dictFacts(describer: Describer, summary: SchemaSummary, topic: Topic): SchemaFact[] {
  const { parts, keys } = summary;
  const isDescribed = (key: string) => keys.get(key)?.some((one) => describer.summary(one).keywords.size > 0);
  // "`kind` is x" says that it is given.
  const required = summary.required.filter((key) => topic.isDemand || !isDescribed(key));
  const verb = `${required.length > 1 ? " are" : " is"} ${topic.isDemand ? "required" : "given"}`;
  const names = namesOfKeys(required, topic);
  return [
    ...(required.length > 0 ? [sentence({ ...names, requires: topic.isDemand ? names.about : [] }, verb)] : []),
    ...[...keys.keys()].flatMap((key) => keyFacts(describer, summary, key, topic)),
    ...parts.flatMap((part) => [...otherKeyFacts(describer, part, topic), ...dependentFacts(describer, part, topic)]),
  ];
}

/** Tells whether all that a schema says of a key is left to an entry of that key. */
export function isLeftToEntry(describer: Describer, schema: Schema, topic: Topic): boolean {
  const isAllowed = describer.summary(schema).kinds !== 0;
  return topic.isDemand && topic.hasEntries && isAllowed && describer.surroundings.getsEntry(topic.path);
}

function keyFacts(describer: Describer, { keys, required }: SchemaSummary, key: string, outer: Topic): SchemaFact[] {
  const topic = memberTopic(outer, key);
  const schemas = keys.get(key)?.filter((one) => !isLeftToEntry(describer, one, topic)) ?? [];
  const facts = schemas.flatMap((one) => describer.say(one, topic));
  // A condition on a key holds also where that key is not there.
  const canLack = !required.includes(key) && !describer.surroundings.isRequired(topic.path);
  const isAllowed = schemas.every((one) => describer.summary(one).kinds !== 0);
  if (topic.isDemand || facts.length === 0 || !canLack || !isAllowed) return facts;
  const hasOptionalKeys = schemas
    .map((one) => describer.summary(one))
    .some((one) => one.keys.size > one.required.length);
  return hasOptionalKeys ? facts : [sentence(joinFacts(facts, " and "), " (or not given)")];
}

function otherKeyFacts(describer: Describer, part: Dict, topic: Topic): SchemaFact[] {
  const facts: SchemaFact[] = [];
  if ("propertyNames" in part) {
    const names = describer.say(part.propertyNames as Schema, labelledTopic(topic, NAME));
    facts.push(...underLabel(within("each name", topic), names));
  }
  const patterns = keywordEntries(part, "patternProperties");
  for (const [code, schema] of patterns) {
    const names = namesMatching(code)?.map((name) => memberTopic(topic, name));
    if (names?.every((named) => isLeftToEntry(describer, schema, named))) continue;
    const label = sentence("where the name matches ", { code });
    facts.push(...underLabel(label, describer.say(schema, memberTopic(topic, NAME))));
  }
  const others = (part.additionalProperties ?? true) as Schema;
  const named = Object.keys(part.properties ?? {});
  if (others !== false && named.length + patterns.length === 0)
    facts.push(...describer.say(others, memberTopic(topic, NAME)));
  else if (others === false && named.length > 0 && patterns.length === 0)
    facts.push(sentence(within("no key", topic), " is allowed but ", ...codeList(named, "and")));
  else facts.push(...furtherFacts(describer, others, NAME, topic));
  return [...facts, ...furtherFacts(describer, (part.unevaluatedProperties ?? true) as Schema, NAME, topic)];
}

function dependentFacts(describer: Describer, part: Dict, topic: Topic): SchemaFact[] {
  const nameOf = (key: string) => namesOfKeys([key], topic);
  const needs = keywordEntries<string[]>(part, "dependentRequired")
    .filter(([, keys]) => keys.length > 0)
    .map(([key, keys]) => sentence(nameOf(key), " needs ", namesOfKeys(keys, topic)));
  const asks = keywordEntries(part, "dependentSchemas").flatMap(([key, schema]) =>
    underLabel(sentence("if ", nameOf(key), " is given"), describer.say(schema, topic)).map((fact) => ({
      ...fact,
      about: [...nameOf(key).about, ...fact.about],
    })),
  );
  return [...needs, ...asks];
}

/** What a schema says about the items of a list. */
export function listFacts(describer: Describer, { parts }: SchemaSummary, topic: Topic): SchemaFact[] {
  return parts.flatMap((part) => {
    const first = (part.prefixItems ?? []) as Schema[];
    const items = (part.items ?? true) as Schema;
    return [
      ...first.flatMap((schema, index) => describer.say(schema, memberTopic(topic, index))),
      ...(first.length > 0
        ? furtherFacts(describer, items, ITEM, topic)
        : describer.say(items, memberTopic(topic, ITEM))),
      ...("contains" in part ? [containsFact(describer, part, topic)] : []),
      ...furtherFacts(describer, (part.unevaluatedItems ?? true) as Schema, ITEM, topic),
    ];
  });
}

function containsFact(describer: Describer, part: Dict, topic: Topic): SchemaFact {
  const { least, most } = containsBounds(part);
  const count = most === Infinity ? `at least ${plural(least, "item")}` : `${least} to ${plural(most, "item")}`;
  const item = { ...labelledTopic(topic, ITEM, "the item"), isDemand: false };
  const { words } = joinFacts(describer.say(part.contains as Schema, item), " and ");
  return predicate(topic, "have", count, ...(words.length > 0 ? [" where ", ...words] : []));
}

/** What holds for the keys or items that nothing else has spoken of. */
function furtherFacts(describer: Describer, schema: Schema, step: Wildcard, topic: Topic): SchemaFact[] {
  const noun = `further ${step === ITEM ? "item" : "key"}`;
  if (schema === false) return [sentence(within(`no ${noun}`, topic), " is allowed")];
  return underLabel(within(`each ${noun}`, topic), describer.say(schema, labelledTopic(topic, step)));
}

/** Words for some members of a topic: "each name in `labels`". */
function within(members: string, topic: Topic): SchemaFact {
  return { words: topic.shown.length > 0 ? [`${members} in `, ...subjectOf(topic)] : [members], about: [topic.path] };
}

/** The names that a pattern such as `^(in|ex)clude$` stands for, if they are few. */
export function namesMatching(source: string): string[] | undefined {
  const body = /^\^(.+)\$$/.exec(source)?.[1] ?? "";
  const pieces = [...body.matchAll(PIECE)];
  if (body === "" || pieces.map(([text]) => text).join("") !== body) return undefined;
  let names = [""];
  for (const [, group, groupMark, character = "", mark] of pieces) {
    const choices = [...(group?.split("|") ?? [character.slice(-1)]), ...((groupMark ?? mark) ? [""] : [])];
    names = names.flatMap((start) => choices.map((choice) => start + choice));
    if (names.length > MAX_NAMES) return undefined;
  }
  return [...new Set(names)];
}
