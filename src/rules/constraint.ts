import type { Dict } from "../base/dict.js";
import type { IssueCode } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Field } from "./block.js";
import type { Pattern } from "./pattern/pattern.js";
import type { Rule } from "./rule.js";
import type { WrittenRule } from "./spec.js";

/** A mistake, before it has a path and before secrets are taken out of it. */
export interface Finding {
  code: IssueCode;
  /** Follows the path in the message: `must be at most 5`. */
  says: string;
  /** Replaces `says` at or inside a secret, where that could give the secret away. */
  discreet?: string;
  /** `says` is a user's own sentence, which is the whole message. */
  own?: boolean;
  /** The mistake is in the last key of the path, not in its value. */
  isAboutKey?: boolean;
  /** The value that was found, if the message is to name it. */
  found?: unknown;
  /** The key under which it was found, if that is one step further in than the mistake. */
  foundAt?: string;
  /** Words for what was found, where the value itself would not help: `3 items`. */
  foundWords?: string;
  hint?: string | undefined;
  /** Leads from the checked value to the part that is wrong. */
  at?: Path;
}

/** What a constraint may ask of the walk that runs it. */
export interface Surroundings {
  /** The nearest dict around the value whose block has rules about siblings. */
  readonly scope: Dict;
  /** Searches a text within the `patternMs` limit; gives the `limit` finding if that is not enough. */
  search(pattern: Pattern, text: string): boolean | Finding;
}

/** Words for the docs, in which the parts that are values or names are marked. */
export type Phrase = (string | { code: string })[];

/** A phrase as plain text. */
export function plainPhrase(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === "string" ? part : part.code)).join("");
}

/** Makes a value available to generated code, and gives the name that it has there. */
export type Bind = (value: unknown) => string;

/** What a constraint needs in order to say itself in JSON Schema. */
export interface SchemaContext {
  /** The kinds of value that can reach the constraint. */
  kinds: number;
  /** The pattern without flags, if it can be written so. */
  pattern(pattern: Pattern): string | undefined;
}

/** One rule key with its argument, ready to check values. */
export interface Constraint {
  key: keyof WrittenRule;
  /** The kinds of value that it says something about; all others pass. */
  kinds: number;
  /** It sees the value with its defaults, not as written. */
  late?: boolean;
  /** It runs a user's function, which must run once for each value, and only when all else holds. */
  runsUserCode?: boolean;
  /** The sibling whose value it reads. */
  sibling?: string;
  check(value: unknown, surroundings: Surroundings): Finding | Finding[] | undefined;
  /** An expression that is true only if `check` would find nothing. Without it, generated code calls `check`. */
  code?(value: string, bind: Bind): string;
  /** Starts in lower case and has no full stop: `at most 5`. */
  words(): Phrase;
  /** `undefined` if JSON Schema cannot say it. */
  jsonSchema(context: SchemaContext): Dict | undefined;
}

/** A function of the program that `check` names. Paths start at the checked value. */
export type Check = (value: never) => void | undefined | string | { path?: Path; message: string }[];

/** What a rule key may ask of the linker. */
export interface Linking {
  /** The rule so far: its types are known. */
  rule: Rule;
  checks: Readonly<Record<string, Check>>;
  /** The specs are only described, never run, so that no plugin and no Ajv is needed. */
  describeOnly: boolean;
  /** Gives a way to find a key of the same block, which works once the block is linked. */
  sibling(key: string): () => Field | undefined;
  /** Compiles a pattern; `undefined`, with a fault, if it is not valid. */
  pattern(source: string): Pattern | undefined;
  /** Says that the rule key is broken. */
  fault(says: string, hint?: string): void;
}

/** Builds the constraint of a rule key; `undefined` if the argument asks for nothing, or has a fault. */
export type RuleKey<Key extends keyof WrittenRule> = (
  argument: NonNullable<WrittenRule[Key]>,
  linking: Linking,
) => Constraint | undefined;
