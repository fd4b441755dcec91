import { type Dict, isDict } from "../../base/dict.js";
import { type Inline, joinInline, plainText } from "../../docs/markdown/inline.js";
import { formatKeyPath, ITEM, type KeyPath, NAME } from "../../docs/model/key-path.js";
import { KEYWORDS } from "./schema-keywords.js";
import { assertionsOf, targetOf } from "./schema-parts.js";
import { PREDICATES } from "./schema-predicates.js";

const MAX_STEPS = 300;
const MAX_PHRASES = 12;
const LONGEST = 300;
const THIRD_PERSON = { be: "is", have: "has", match: "matches" };
// A key is named as required before its type is, and the first items before the further ones.
const TURNS: Record<string, number> = { required: -1, additionalItems: 1 };
const ABOUT_MEMBERS = ["properties", "patternProperties", "additionalProperties", "items"];

/** Each starts in lower case and has no full stop. */
export type Phrases = Inline[][];

/** Puts a JSON Schema into words, as far as that stays readable. */
export class SchemaSentences {
  /** False once something was left out. */
  isWhole = true;
  private steps = 0;

  constructor(
    private readonly root: unknown,
    private readonly showsValues: boolean,
    /** The keys of the value that the docs describe anyway. */
    private readonly keys: readonly string[],
  ) {}

  demands(): Phrases {
    const all = this.say(this.root, [], true);
    const kept = all.filter((phrase) => plainText(phrase).length <= LONGEST).slice(0, MAX_PHRASES);
    this.isWhole &&= kept.length === all.length;
    return kept;
  }

  /** Words a part of the schema, which applies at `path` in the value. */
  say(schema: unknown, path: KeyPath, isDemand: boolean): Phrases {
    if (schema === false && isDemand)
      return [path.length > 0 ? [...subject(path), " is not allowed"] : ["not allowed"]];
    if (!isDict(schema) || ++this.steps > MAX_STEPS) return schema === true ? [] : this.leaveOut();
    // The type of a list or dict goes without saying where its members are spoken of.
    const isImplied = (keyword: string) => keyword === "type" && ABOUT_MEMBERS.some((other) => isDict(schema[other]));
    const keywords = assertionsOf(schema).filter((keyword) => !isImplied(keyword));
    if (isDemand) keywords.sort((a, b) => (TURNS[a] ?? 0) - (TURNS[b] ?? 0));
    return keywords.flatMap((keyword) => this.keyword(keyword, schema, path, isDemand) ?? this.leaveOut());
  }

  /** A condition must be whole, or the sentence around it would be false. */
  condition(schema: unknown, path: KeyPath): Inline[] | undefined {
    const wasWhole = this.isWhole;
    this.isWhole = true;
    const phrases = this.say(schema, path, false);
    const words = this.isWhole && phrases.length > 0 ? joinInline(phrases, " and ") : undefined;
    this.isWhole = wasWhole;
    return words;
  }

  hasEntry(key: string, path: KeyPath): boolean {
    return path.length === 0 && this.keys.includes(key);
  }

  leaveOut(): Phrases {
    this.isWhole = false;
    return [];
  }

  private keyword(keyword: string, schema: Dict, path: KeyPath, isDemand: boolean): Phrases | undefined {
    const argument = schema[keyword];
    if (keyword === "$ref") return this.say(targetOf(this.root, argument), path, isDemand);
    const predicate = PREDICATES.get(keyword)?.(argument);
    if (predicate === undefined)
      return argument === true && keyword !== "not" && keyword !== "if"
        ? []
        : KEYWORDS.get(keyword)?.(argument, { schema, path, isDemand, sentences: this });
    if (!this.showsValues && (keyword === "const" || keyword === "enum")) return undefined;
    const [verb, ...rest] = predicate;
    if (!isDemand) return [[...subject(path), ` ${THIRD_PERSON[verb]} `, ...rest]];
    return [[...(path.length > 0 ? [...subject(path), " "] : []), `must ${verb} `, ...rest]];
  }
}

function subject(path: KeyPath): Inline[] {
  const [only] = path;
  if (path.length > 1 || typeof only === "string") return [{ code: formatKeyPath(path) }];
  if (only === undefined) return ["the value"];
  return [only === ITEM ? "each item" : only === NAME ? "each value" : `item ${Number(only) + 1}`];
}
