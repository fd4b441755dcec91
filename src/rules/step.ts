import type { Dict } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import type { Pattern } from "../pattern/pattern.js";
import type { ReferencedValue, Reference } from "./reference.js";
import type { Rule } from "./rule.js";

/**
 * When a step runs. `given`: if its key is there, before any default goes into the block. `absent`: if its key is not.
 * `type`: first, and one of a rule's types must hold. `early`: before the members are checked. `late`: after that, so
 * that it sees their defaults.
 */
export type StepStage = "given" | "absent" | "type" | "early" | "late";

/** One thing that a rule does with a value: a type, a conversion, a constraint or a condition. */
export interface Step<Argument = unknown> {
  /** The rule key that it comes from. */
  readonly key: string;
  /** In normal form: `"max": "5m"` is 300000. */
  readonly argument: Argument;
  readonly stage: StepStage;
  /** The kinds of value that it says something about. A type refuses all others, and any other step lets them pass. */
  readonly takes: number;
  /** The kinds of value that it gives, if it may give another value than it was given. */
  readonly gives?: number;
  /**
   * Which value it is about where a type converts: `"5s"` is `written`, and 5000 is `loaded`, which holds if this is left
   * out. Only a step that sees `both` is given the second.
   */
  readonly sees?: "written" | "loaded" | "both";
  /** The other keys that it reads. */
  readonly reads?: readonly Reference[];
  /** It runs a user's function or looks on disk, so it runs once for each value, and never just to try it. */
  readonly isExternal?: boolean;
  /** Once it has refused a value, nothing else is said of that value. */
  readonly isFinal?: boolean;
  /** It may see a mistake that the rest of the rule sees too, which is then reported only by the rest. */
  readonly overlaps?: boolean;
  /** It can check a streamed list or dict, of which it is told only the number of members. */
  readonly needsNoMembers?: boolean;
  /** It compares the items of a list, and can do so for a streamed one item by item. */
  readonly acrossItems?: AcrossItems;
  /** It lists the values that pass, so that its words may give a secret away. */
  readonly listsValues?: boolean;
  /** Its argument lets every value pass. */
  readonly isIdle?: boolean;
  /** Gives the value that it sees, or a `Refusal`. */
  run(value: unknown, context: StepContext, written?: unknown): unknown;
  /** An expression that is true only if `run` would give the value back unchanged. */
  code?(value: string, coder: Coder): string | undefined;
  /** Starts in lower case and has no full stop: `at most 5`. */
  words(): Phrase;
  /** `undefined` if JSON Schema cannot say it. */
  jsonSchema?(context: SchemaContext): Dict | undefined;
  /** Tells whether all that passes this step passes the other. A step with the same key and argument always does. */
  implies?(other: Step): boolean;
  /** What is allowed in the step but cannot be meant, given the rest of its rule. The code `type` says "no such value gets here". */
  lint?(rule: Rule): Finding[];
}

/** A step about a list, as it runs on one item after another. */
export interface AcrossItems {
  /** The only key of an item that it reads, if there is such a one. */
  readonly key: string | undefined;
  /** `firstWith` notes a part of an item, and gives the index of an earlier item that had an equal one. */
  run(
    item: unknown,
    index: number,
    firstWith: (part: unknown, index: number) => number | undefined,
  ): Finding | undefined;
}

/** What `run` gives for a value that does not pass. */
export class Refusal {
  constructor(readonly findings: readonly Finding[]) {}
}

/** The refusal that reports one finding. */
export function refuse(finding: Finding): Refusal {
  return new Refusal([finding]);
}

/** What a step may ask of the walk that runs it. */
export interface StepContext {
  /** Searches a text within the `patternMs` limit; gives the `limit` finding if that is not enough. */
  search(pattern: Pattern, text: string): boolean | Finding;
  read(reference: Reference): ReferencedValue;
  /** Where a relative path that is written here starts; `undefined` if nothing is to be looked for on disk. */
  folder(): string | undefined;
}

/** What a step needs in order to write its code. */
export interface Coder {
  /** Makes a value available to generated code, and gives the name that it has there. */
  bind(value: unknown): string;
  /** An expression that is true only if a text matches a pattern. */
  matches(pattern: Pattern, text: string): string;
  /** The variable that holds a sibling as it is given, if it is at hand and no type converts it. */
  sibling(reference: Reference): string | undefined;
}

/** What a step needs in order to say itself in JSON Schema. */
export interface SchemaContext {
  /** The kinds of value that can reach the step. */
  kinds: number;
  /** The pattern without flags, if it can be written so. */
  pattern(pattern: Pattern): string | undefined;
}

/** Words for the docs, in which the parts that are values or names are marked. */
export type Phrase = (string | { code: string })[];

/** A phrase as plain text. */
export function plainPhrase(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === "string" ? part : part.code)).join("");
}
