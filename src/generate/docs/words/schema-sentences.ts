import { type Dict, getOwn, isDict } from "../../../base/dict.js";
import { ASSERTIONS } from "../../../rules/json-schema/keywords.js";
import { listOf } from "../../../rules/spec.js";
import { type Inline, joinInline, plainText } from "../../markdown/inline.js";
import { formatKeyPath, ITEM, type KeyPath } from "../model/key-path.js";
import { PREDICATES } from "./schema-predicates.js";
import { codeList } from "./wording.js";

const MOST_STEPS = 300;
const MOST_PHRASES = 12;
const LONGEST = 300;
const THIRD_PERSON = { be: "is", have: "has", match: "matches" };

/** A demand says "must be", and a condition "is". */
type Mood = "demand" | "condition";
type Phrases = Inline[][];

/** Puts a JSON Schema into words, as far as that stays readable. What it says is always true of a value that passes. */
export class SchemaSentences {
  /** False once something was left out. */
  isWhole = true;
  private steps = 0;

  constructor(
    private readonly root: unknown,
    private readonly showsValues: boolean,
    /** Tells whether the docs describe a key of the value anyway. */
    private readonly hasEntry: (key: string) => boolean,
  ) {}

  demands(): Phrases {
    const all = this.say(this.root, [], "demand");
    const kept = all.filter((phrase) => plainText(phrase).length <= LONGEST).slice(0, MOST_PHRASES);
    this.isWhole &&= kept.length === all.length;
    return kept;
  }

  private say(schema: unknown, path: KeyPath, mood: Mood): Phrases {
    if (schema === false && mood === "demand") return [[...subject(path), " is not allowed"]];
    if (!isDict(schema) || ++this.steps > MOST_STEPS) return schema === true ? [] : this.leaveOut();
    // The type of a list or dict goes without saying where its members are spoken of.
    const keywords = Object.keys(schema).filter(
      (keyword) => ASSERTIONS.has(keyword) && !(keyword === "type" && (schema.properties ?? schema.items)),
    );
    return keywords.flatMap((keyword) => this.keyword(keyword, schema, path, mood) ?? this.leaveOut());
  }

  /** `undefined` if there are no words for it. */
  private keyword(keyword: string, schema: Dict, path: KeyPath, mood: Mood): Phrases | undefined {
    const argument = schema[keyword];
    const names = (keys: unknown) => listOf(keys).map((key) => formatKeyPath([...path, String(key)]));
    const predicate = PREDICATES.get(keyword)?.(argument);
    if (predicate) {
      const [verb, ...rest] = predicate;
      if (!this.showsValues && (keyword === "const" || keyword === "enum")) return undefined;
      if (mood === "condition") return [[...subject(path), ` ${THIRD_PERSON[verb]} `, ...rest]];
      return [[...(path.length > 0 ? [...subject(path), " "] : []), `must ${verb} `, ...rest]];
    }
    switch (keyword) {
      case "$ref":
        return this.say(this.target(argument), path, mood);
      case "allOf":
        return listOf(argument).flatMap((part) => this.say(part, path, mood));
      case "required": {
        // "type is x" says that type is given.
        const keys = names(
          listOf(argument).filter(
            (key) => mood === "demand" || !hasAssertion(getOwn(schema.properties ?? {}, String(key))),
          ),
        );
        const verb = `${keys.length > 1 ? " are" : " is"} ${mood === "demand" ? "required" : "given"}`;
        return keys.length > 0 ? [[...codeList(keys, "and"), verb]] : [];
      }
      case "properties":
        return Object.entries(argument as Dict).flatMap(([key, part]) => {
          const isRestated =
            mood === "demand" && path.length === 0 && this.hasEntry(key) && listOf(schema.required).includes(key);
          return isRestated && isDict(part) && (part.$ref ?? part.properties ?? part.items)
            ? this.leaveOut()
            : this.say(part, [...path, key], mood);
        });
      case "prefixItems":
      case "items":
        if (Array.isArray(argument)) return argument.flatMap((part, index) => this.say(part, [...path, index], mood));
        return schema.prefixItems
          ? this.rest(argument, "further item", path, mood)
          : this.say(argument, [...path, ITEM], mood);
      case "additionalItems":
        return Array.isArray(schema.items) ? this.rest(argument, "further item", path, mood) : [];
      case "dependencies":
      case "dependentRequired":
      case "dependentSchemas":
        if (mood === "condition") return undefined;
        return Object.entries(argument as Dict).flatMap(([key, part]) =>
          Array.isArray(part)
            ? [[...codeList(names(key), "and"), " needs ", ...codeList(names(part), "and")]]
            : this.when("if ", [...codeList(names(key), "and"), " is given"], part, path),
        );
      case "not": {
        const keys = names(onlyRequires(argument));
        if (keys.length === 1)
          return [[...codeList(keys, "and"), mood === "demand" ? " is not allowed" : " is not given"]];
        if (mood === "condition") return undefined;
        if (keys.length > 1) return [[...codeList(keys, "and"), " cannot be given together"]];
        const condition = this.condition(argument, path);
        return condition && [["not allowed if ", ...condition]];
      }
      case "anyOf":
      case "oneOf":
        return this.choice(listOf(argument), keyword === "oneOf", path, mood);
      case "if": {
        const condition = mood === "demand" ? this.condition(argument, path) : undefined;
        return (
          condition && [
            ...this.when("if ", condition, schema.then, path),
            ...this.when("unless ", condition, schema.else, path),
          ]
        );
      }
      default:
        return ["then", "else"].includes(keyword) || argument === true ? [] : undefined;
    }
  }

  private choice(branches: unknown[], isExclusive: boolean, path: KeyPath, mood: Mood): Phrases | undefined {
    const sets = branches.map(onlyRequires);
    if (sets.length > 1 && sets.every((keys) => keys?.length === 1)) {
      // What a branch says of its own key is left to that key's entry.
      const keys = sets.flat() as string[];
      if (
        !branches.every(
          (branch, at) =>
            !hasAssertion(getOwn((branch as Dict).properties ?? {}, keys[at] as string)) ||
            this.hasEntry(keys[at] as string),
        )
      )
        this.leaveOut();
      const words = [
        isExclusive ? "exactly one of " : "at least one of ",
        ...codeList(
          keys.map((key) => formatKeyPath([...path, key])),
          "and",
        ),
      ];
      return [mood === "demand" ? ["needs ", ...words] : [...words, " is given"]];
    }
    const conditions = branches.map((branch) => this.condition(branch, path));
    if (conditions.includes(undefined) || (isExclusive && mood === "condition")) return undefined;
    const start = mood === "condition" ? "either " : `${isExclusive ? "exactly" : "at least"} one of these must hold: `;
    return [[start, ...joinInline(conditions as Phrases, mood === "demand" ? "; " : " or ")]];
  }

  /** A condition must be whole, or the sentence around it would be false. */
  private condition(schema: unknown, path: KeyPath): Inline[] | undefined {
    const wasWhole = this.isWhole;
    this.isWhole = true;
    const phrases = this.say(schema, path, "condition");
    const words = this.isWhole && phrases.length > 0 ? joinInline(phrases, " and ") : undefined;
    this.isWhole = wasWhole;
    return words;
  }

  private when(word: string, condition: Inline[], schema: unknown, path: KeyPath): Phrases {
    const demands = this.say(schema ?? true, path, "demand");
    return demands.length > 0 ? [[word, ...condition, ": ", ...joinInline(demands, ", and ")]] : [];
  }

  private rest(schema: unknown, noun: string, path: KeyPath, mood: Mood): Phrases | undefined {
    if (mood === "condition" || path.length > 0) return undefined;
    if (schema === false) return [[`no ${noun} is allowed`]];
    return this.say(schema, [], mood).map((phrase) => [`each ${noun}: `, ...phrase]);
  }

  private target(reference: unknown): unknown {
    const [start, ...steps] = String(reference).split("/");
    const inside = (part: unknown, step: string) =>
      getOwn(part ?? {}, step.replaceAll("~1", "/").replaceAll("~0", "~"));
    return start === "#" && steps.length > 0 ? steps.reduce(inside, this.root) : undefined;
  }

  private leaveOut(): Phrases {
    this.isWhole = false;
    return [];
  }
}

function subject(path: KeyPath): Inline[] {
  const [only] = path;
  if (path.length === 1 && typeof only !== "string") return [only === ITEM ? "each item" : `item ${Number(only) + 1}`];
  return path.length === 0 ? ["the value"] : [{ code: formatKeyPath(path) }];
}

function hasAssertion(schema: unknown): boolean {
  return isDict(schema) && Object.keys(schema).some((keyword) => ASSERTIONS.has(keyword));
}

/** The keys of a schema that says no more than that they are there, and perhaps of what type. */
function onlyRequires(schema: unknown): string[] | undefined {
  if (!isDict(schema) || !Array.isArray(schema.required)) return undefined;
  const keys = schema.required as string[];
  const isAboutThem = Object.entries(schema.properties ?? {}).every(
    ([key, part]) => !hasAssertion(part) || (keys.includes(key) && !("const" in part || "enum" in part)),
  );
  const others = Object.keys(schema).filter(
    (keyword) => ASSERTIONS.has(keyword) && !["required", "properties", "type"].includes(keyword),
  );
  return isAboutThem && others.length === 0 ? keys : undefined;
}
