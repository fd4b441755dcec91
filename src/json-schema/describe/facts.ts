import { formatKeyPath, ITEM, type KeyPath, type KeyStep, NAME } from "../../base/path.js";
import type { Phrase } from "../../rules/step.js";
import type { Limit } from "../model/limits.js";
import type { Schema } from "../model/schema.js";
import type { SchemaSummary } from "../model/summary.js";
import { THIRD_PERSON } from "./name-schema.js";

/** One thing that a JSON Schema asks, in words. */
export interface SchemaFact {
  /** Starts in lower case and has no full stop. */
  words: Phrase;
  /** The paths that it speaks of, from the value that the schema is for. */
  about: KeyPath[];
  /** Those of them that it says must be given, perhaps under a condition. */
  requires?: KeyPath[];
  /** Set if it says no more than how many of some keys must be given. */
  choice?: { keys: string[]; count: "one" | "some" | "atMostOne" };
}

/** What the rules beside a schema tell about its value. */
export interface Surroundings {
  isSecret(path: KeyPath): boolean;
  isRequired(path: KeyPath): boolean;
  /** The key gets an entry of its own from the schema, so that no sentence needs to describe it. */
  getsEntry(path: KeyPath): boolean;
}

/** The part of a value that a sentence is about, and how it speaks of it. */
export interface Topic {
  path: KeyPath;
  /** The end of `path` that the sentence shows. */
  shown: KeyPath;
  /** What it is called where no path is shown. */
  noun: string;
  /** A demand says "must be", and a condition "is". */
  isDemand: boolean;
  /** The keys below it can get entries. Those of the items of a tuple cannot, for one. */
  hasEntries: boolean;
}

/** What the wording of one keyword may ask of the whole. */
export interface Describer {
  readonly surroundings: Surroundings;
  summary(schema: Schema): SchemaSummary;
  say(schema: Schema, topic: Topic): SchemaFact[];
}

/** The topic of a member. */
export function memberTopic(topic: Topic, step: KeyStep): Topic {
  const hasEntries = topic.hasEntries && typeof step !== "number";
  return { ...topic, path: [...topic.path, step], shown: [...topic.shown, step], hasEntries };
}

/** The topic of a member that a label has just named, so that paths start anew. */
export function labelledTopic(topic: Topic, step: KeyStep, noun = "it"): Topic {
  return { ...topic, path: [...topic.path, step], shown: [], noun, hasEntries: false };
}

/** The subject of a sentence. */
export function subjectOf({ shown, noun }: Topic): Phrase {
  const [only] = shown;
  if (only === undefined) return [noun];
  if (shown.length > 1 || typeof only === "string") return [{ code: formatKeyPath(shown) }];
  return [only === ITEM ? "each item" : only === NAME ? "each value" : `item ${Number(only) + 1}`];
}

/** Says something of a topic: "`port` must be at most 5", or "`port` is at most 5". */
export function predicate(topic: Topic, verb: Limit["verb"], ...words: Phrase): SchemaFact {
  const about = [topic.path];
  if (!topic.isDemand) return { words: [...subjectOf(topic), ` ${THIRD_PERSON[verb]} `, ...words], about };
  const subject = topic.shown.length > 0 ? [...subjectOf(topic), " "] : [];
  return { words: [...subject, `must ${verb} `, ...words], about };
}

/** Names some keys of a topic: `a`, `b` and `c`. */
export function namesOfKeys(keys: readonly string[], topic: Topic): SchemaFact {
  const names = keys.map((key) => formatKeyPath([...topic.shown, key]));
  return { words: codeList(names, "and"), about: keys.map((key) => [...topic.path, key]) };
}

/** Some texts as code, with a conjunction before the last. */
export function codeList(texts: readonly string[], conjunction: "and" | "or"): Phrase {
  const before = (index: number) => (index === texts.length - 1 ? ` ${conjunction} ` : ", ");
  return texts.flatMap((code, index) => (index === 0 ? [{ code }] : [before(index), { code }]));
}

/** Puts words and facts together, into a fact that is about all that they are about. */
export function sentence(...pieces: (Phrase[number] | SchemaFact)[]): SchemaFact {
  const facts = pieces.map((piece): SchemaFact =>
    typeof piece === "object" && "words" in piece ? piece : { words: [piece], about: [] },
  );
  const requires = facts.flatMap((fact) => fact.requires ?? []);
  const about = facts.flatMap((fact) => fact.about);
  return { words: facts.flatMap(({ words }) => words), about, ...(requires.length > 0 && { requires }) };
}

/** Joins facts into one. */
export function joinFacts(facts: readonly SchemaFact[], separator: string): SchemaFact {
  return sentence(...facts.flatMap((fact, index) => (index === 0 ? [fact] : [separator, fact])));
}

/** Some facts as one that follows a label, which is about what they are about. Without facts, it is none. */
export function underLabel(label: SchemaFact, facts: readonly SchemaFact[]): SchemaFact[] {
  return facts.length === 0 ? [] : [sentence({ ...label, about: [] }, ": ", joinFacts(facts, ", and "))];
}
