import { type Dict, isDict } from "../../base/dict.js";
import { formatKeyPath } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { joinWords } from "../../base/text.js";
import { literal } from "../../rules/describe.js";
import { DICT, LIST } from "../../rules/kind.js";
import { type Phrase, plainPhrase } from "../../rules/step.js";
import type { Bundle } from "../model/bundle.js";
import { isAlias } from "../model/keywords.js";
import { JSON_KINDS, nounsOf, type Schema } from "../model/schema.js";
import {
  hasOnly,
  onlyBranchesOf,
  onlyRefusedBy,
  rivalBranches,
  type SchemaSummary,
  schemaSummary,
} from "../model/summary.js";
import {
  codeList,
  type Describer,
  joinFacts,
  memberTopic,
  namesOfKeys,
  predicate,
  type SchemaFact,
  sentence,
  subjectOf,
  type Surroundings,
  type Topic,
  underLabel,
} from "./facts.js";
import { dictFacts, isLeftToEntry, listFacts } from "./member-facts.js";
import { nameSchema } from "./name-schema.js";

// Unions of shared definitions multiply.
const MAX_STEPS = 300;
const MAX_BRANCH_PARTS = 40;
const MAX_BRANCH_LENGTH = 200;
const MAX_SHORT_LIST = 12;

const COUNTS = { one: "exactly", some: "at least", atMostOne: "only" };

const WHOLE: Topic = { path: [], shown: [], noun: "the value", isDemand: true, hasEntries: true };
const NOTHING_KNOWN: Surroundings = { isSecret: () => false, isRequired: () => true, getsEntry: () => false };

/** Puts the schemas of a bundle into words. */
export class Sentences implements Describer {
  /** How many more schemas may be worded. The first look at the value and its own keys is free. */
  private room = MAX_STEPS;
  private readonly seen = new Set<SchemaSummary>();
  /** The schemas that are being worded, each with the part of the value that it is for. */
  private readonly open = new Map<Dict, Topic>();

  constructor(
    private readonly bundle: Bundle,
    readonly surroundings = NOTHING_KNOWN,
  ) {}

  summary(schema: Schema): SchemaSummary {
    return schemaSummary(this.bundle, schema);
  }

  /** When a value passes a schema: "`mode` is `"tls"`". There are no words if every value does. */
  condition(schema: Schema): Phrase {
    return this.test(schema, WHOLE).words;
  }

  /** When a value passes a schema, or when it does not, with "if" or "unless" before it. */
  when(schema: Schema, isMet: boolean, word = "if", topic = WHOLE): SchemaFact {
    const negated = onlyRefusedBy(this.summary(schema));
    if (negated !== undefined) return this.when(negated, !isMet, word, topic);
    const test = this.test(schema, topic);
    if (test.words.length === 0) return sentence(isMet ? "always" : "never");
    return sentence(isMet ? word : "unless", " ", test);
  }

  say(schema: Schema, topic = WHOLE): SchemaFact[] {
    const summary = this.summary(schema);
    const { parts, kinds, keywords } = summary;
    if (kinds === 0) return [forbiddenFact(topic)];
    if (keywords.size === 0) return [];
    const outer = parts.map((part) => this.open.get(part)).find(Boolean);
    if (outer) return [predicate(topic, "have", "the same form as ", ...nameOfOuter(outer))];
    if (this.open.size === 0) this.room = MAX_STEPS;
    const isFree = topic.path.length <= 1 && !this.seen.has(summary);
    if (!isFree && --this.room < 0) return [predicate(topic, "have", "a certain form")];
    this.seen.add(summary);

    for (const part of parts) this.open.set(part, topic);
    const members = [...dictFacts(this, summary, topic), ...listFacts(this, summary, topic)];
    const logic = parts.flatMap((part) => this.logicFacts(part, topic));
    for (const part of parts) this.open.delete(part);
    // The type of a list or dict goes without saying where its members are spoken of.
    const isImplied = (kinds === DICT || kinds === LIST) && (members.length > 0 || summary.keys.size > 0);
    return [...(isImplied ? [] : this.typeFacts(summary, topic)), ...limitFacts(summary, topic), ...members, ...logic];
  }

  private test(schema: Schema, topic: Topic): SchemaFact {
    return joinFacts(this.say(schema, { ...topic, isDemand: false }), " and ");
  }

  /** The words of a test, unless they are too many to be one of several in a sentence. */
  private shortTest(schema: Schema, topic: Topic): SchemaFact | undefined {
    if (isDict(schema) && hasManyParts(schema, this.bundle)) return undefined;
    const test = this.test(schema, topic);
    return plainPhrase(test.words).length > MAX_BRANCH_LENGTH ? undefined : test;
  }

  private typeFacts(summary: SchemaSummary, topic: Topic): SchemaFact[] {
    if (summary.kinds === JSON_KINDS && !summary.values) return [];
    return [predicate(topic, "be", ...this.typeWords(summary, topic))];
  }

  private typeWords({ kinds, values }: SchemaSummary, topic: Topic): Phrase {
    if (values === undefined) return [joinWords(nounsOf(kinds), "or")];
    if (this.surroundings.isSecret(topic.path)) return ["one of a fixed set of values"];
    return [...(values.length > MAX_SHORT_LIST ? ["one of "] : []), ...codeList(values.map(literal), "or")];
  }

  private logicFacts(part: Dict, topic: Topic): SchemaFact[] {
    return [
      ...("not" in part ? this.notFacts(part.not as Schema, topic) : []),
      ...("if" in part ? this.ifFacts(part, topic) : []),
      ...(part.anyOf ? this.unionFacts(part.anyOf as Schema[], false, topic) : []),
      ...(part.oneOf ? this.unionFacts(part.oneOf as Schema[], true, topic) : []),
    ];
  }

  private notFacts(schema: Schema, topic: Topic): SchemaFact[] {
    const summary = this.summary(schema);
    if (summary.kinds === 0) return [];
    const branches = summary.keywords.has("anyOf") ? onlyBranchesOf(summary) : undefined;
    if (branches) return branches.flatMap((branch) => this.notFacts(branch, topic));
    const keys = this.onlyRequires(schema, { ...topic, hasEntries: false }) ?? [];
    const names = namesOfKeys(keys, topic);
    if (keys.length === 1) return [sentence(names, topic.isDemand ? " is not allowed" : " is not given")];
    if (keys.length > 1) return [sentence(names, topic.isDemand ? " cannot be given together" : " are not all given")];
    const test = this.test(schema, topic);
    if (test.words.length === 0) return [forbiddenFact(topic)];
    if (topic.isDemand) return [sentence("not allowed if ", test)];
    if (hasOnly(summary, "type", "enum", "const"))
      return [predicate(topic, "be", "not ", ...this.typeWords(summary, topic))];
    return [sentence("it is not so that ", test)];
  }

  private ifFacts(part: Dict, topic: Topic): SchemaFact[] {
    const rivals = rivalBranches(part);
    if (rivals)
      return [this.keyChoice(rivals, "atMostOne", topic) ?? predicate(topic, "match", "only one of its forms")];
    return [true, false].flatMap((isMet) => {
      const facts = this.say(((isMet ? part.then : part.else) ?? true) as Schema, topic);
      return facts.length === 0 ? [] : underLabel(this.when(part.if as Schema, isMet, "if", topic), facts);
    });
  }

  private unionFacts(branches: readonly Schema[], isExclusive: boolean, topic: Topic): SchemaFact[] {
    const choice = this.keyChoice(branches, isExclusive ? "one" : "some", topic);
    if (choice) return [choice];
    const tests = branches.map((branch) => this.shortTest(branch, topic));
    if (!isExclusive && tests.some((test) => test?.words.length === 0)) return [];
    // Long branches are only named. Their keys have entries of their own.
    if (!tests.every((test) => test !== undefined)) {
      const isSecret = this.surroundings.isSecret(topic.path);
      if (isSecret) return [predicate(topic, "have", "a certain form")];
      return [predicate(topic, "be", nameOfUnion(branches, this.bundle))];
    }
    const worded = tests.map((test) => (test.words.length > 0 ? test : sentence("anything")));
    if (!topic.isDemand && !isExclusive) return [sentence("either ", joinFacts(worded, " or "))];
    const count = isExclusive ? "exactly one" : "at least one";
    return [sentence(`${count} of these ${topic.isDemand ? "must hold" : "holds"}: `, joinFacts(worded, "; "))];
  }

  /** The fact for branches that each only ask for one key. */
  private keyChoice(branches: readonly Schema[], count: keyof typeof COUNTS, topic: Topic): SchemaFact | undefined {
    const sets = branches.map((branch) => this.onlyRequires(branch, topic));
    if (sets.length < 2 || !sets.every((keys) => keys?.length === 1)) return undefined;
    const keys = sets.flat() as string[];
    const names = namesOfKeys(keys, topic);
    if (!topic.isDemand) return sentence(`${COUNTS[count]} one of `, names, " is given");
    const fact = sentence(`${count === "atMostOne" ? "takes" : "needs"} ${COUNTS[count]} one of `, names);
    return topic.path.length === 0 ? { ...fact, choice: { keys, count } } : fact;
  }

  /** The keys of a schema that says no more than that they are there, beside what their entries will say. */
  private onlyRequires(schema: Schema, topic: Topic): string[] | undefined {
    const summary = this.summary(schema);
    const isSilent = (key: string, one: Schema) =>
      this.summary(one).keywords.size === 0 || isLeftToEntry(this, one, memberTopic(topic, key));
    const isAll = [...summary.keys].every(([key, schemas]) => schemas.every((one) => isSilent(key, one)));
    return isAll && hasOnly(summary, "type", "properties", "required") ? summary.required : undefined;
  }
}

const partsInside = oncePer((part: Dict, bundle: Bundle) => bundle.inside(part));

/** A schema and all that it leads to, the nearest first. */
export function* partsBelow(schema: Dict, bundle: Bundle): Generator<Dict> {
  const parts = new Set([schema]);
  for (const part of parts) {
    yield part;
    for (const inner of partsInside(part, bundle)) parts.add(inner);
  }
}

const hasManyParts = oncePer((schema: Dict, bundle: Bundle): boolean => {
  let count = 0;
  for (const part of partsBelow(schema, bundle)) if (!isAlias(part) && ++count > MAX_BRANCH_PARTS) return true;
  return false;
});

const nameOfUnion = oncePer((branches: readonly Schema[], bundle: Bundle) => nameSchema(bundle, { anyOf: branches }));

function limitFacts({ limits, kinds }: SchemaSummary, topic: Topic): SchemaFact[] {
  return limits
    .filter((limit) => limit.kinds & kinds)
    .map(({ verb, words }) => predicate(topic, verb, verb === "match" ? { code: words } : words));
}

function forbiddenFact(topic: Topic): SchemaFact {
  const subject = topic.shown.length > 0 || !topic.isDemand ? [...subjectOf(topic), " is "] : [];
  return { words: [...subject, topic.isDemand ? "not allowed" : "not given"], about: [topic.path] };
}

function nameOfOuter({ path }: Topic): Phrase {
  return path.length === 0 ? ["the whole value"] : [{ code: formatKeyPath(path) }];
}
