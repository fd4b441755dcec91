import { type Dict, getOwn } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS, JSON_KINDS } from "../model/keywords.js";
import { type Outline, outlineOf } from "../model/outline.js";
import { DICT, FRACTION, kindOf, LIST, OTHER } from "../../rules/kind.js";
import { Unchecked } from "../../rules/unchecked.js";
import { explainDependents, explainIf } from "./explain-condition.js";
import { explainDict, explainList } from "./explain-members.js";
import { explainNot, fitsSeveral } from "./explain-not.js";
import { explainUnion } from "./explain-union.js";
import { limitOf, repeatsIn } from "./limits.js";
import { type Mistake, unexpected, withoutEchoes } from "./mistakes.js";
import type { Searching, Tests } from "./tests.js";

const alone = new WeakMap<Dict, Map<string, Dict>>();

/** Works out what is wrong with one value. Whether a schema holds is always asked of its test. */
export class Explainer {
  /** A part of the value cannot be known yet, and may be why it does not pass. */
  metUnchecked = false;
  private readonly known = new Map<Schema, Map<unknown, Mistake[]>>();

  constructor(
    readonly tests: Tests,
    readonly context: Searching,
  ) {}

  holds(schema: Schema, value: unknown): boolean {
    return this.tests.of(schema).holds(value, this.context);
  }

  outline(schema: Schema): Outline {
    return outlineOf(this.tests.bundle, schema);
  }

  /** The mistakes of a value, with paths that start at it. Alternatives share parts, so they are remembered. */
  explain(schema: Schema, value: unknown): Mistake[] {
    if (schema !== false && value instanceof Unchecked && this.isUnknown(value)) return [];
    let byValue = this.known.get(schema);
    if (byValue === undefined) this.known.set(schema, (byValue = new Map()));
    let mistakes = byValue.get(value);
    if (mistakes === undefined) {
      mistakes = this.holds(schema, value) ? [] : withoutEchoes(this.mistakesOf(this.outline(schema), value));
      byValue.set(value, mistakes);
    }
    return mistakes;
  }

  /** Tells whether a value, or one inside it, stands for one that cannot be known yet. */
  isUnknown(value: unknown): boolean {
    const isIt = value instanceof Unchecked;
    this.metUnchecked ||= isIt;
    return (
      isIt || (typeof value === "object" && value !== null && Object.values(value).some((one) => this.isUnknown(one)))
    );
  }

  /** Tells whether the verdict of some schemas may hang on such a value. */
  isOpen(schemas: unknown[], value: unknown): boolean {
    if (jsonKindOf(value) !== DICT) return this.isUnknown(value);
    const keys = schemas.flatMap((schema) => [...this.outline(schema as Schema).keys.keys()]);
    return keys.some((key) => this.isUnknown(getOwn(value as Dict, key)));
  }

  private mistakesOf(outline: Outline, value: unknown): Mistake[] {
    const { parts, kinds, values } = outline;
    const kind = jsonKindOf(value);
    if (values && !values.some((one) => equal(one, value)))
      return kinds & kind && this.isUnknown(value) ? [] : [unexpected(value, 0, values)];
    if (kinds !== JSON_KINDS && !(kinds & kind)) return [unexpected(value, kinds)];
    return [
      ...parts.flatMap((part) => Object.keys(part).flatMap((keyword) => this.ofLimit(part, keyword, value))),
      ...(kind === DICT ? explainDict(this, outline, value as Dict) : []),
      ...(kind === LIST ? explainList(this, outline, value as unknown[]) : []),
      ...parts.flatMap((part) => [
        ...this.ofLogic(part, value),
        ...(kind === DICT ? explainDependents(this, part, value as Dict) : []),
      ]),
    ];
  }

  private ofLimit(part: Dict, keyword: string, value: unknown): Mistake[] {
    const limit = (ASSERTIONS.get(keyword) ?? 0) & jsonKindOf(value) && limitOf(part, keyword);
    if (!limit || this.holds(keywordAlone(part, keyword), value)) return [];
    if (keyword === "uniqueItems") {
      const repeats = repeatsIn(value as unknown[]);
      return repeats.map(([index, first]) => ({
        code: "unique",
        path: [index],
        message: `must not repeat item ${first}`,
      }));
    }
    const found = limit.count ? { foundWords: String(limit.count(value as never)) } : { found: value };
    return [{ code: "range", path: [], message: `must ${limit.asks}`, ...found }];
  }

  private ofLogic(part: Dict, value: unknown): Mistake[] {
    const isRefused = "not" in part && this.holds(part.not as Schema, value) && !this.isOpen([part.not], value);
    const mistakes = isRefused ? [explainNot(this, part.not as Schema, value)] : [];
    for (const keyword of ["anyOf", "oneOf"]) {
      const branches = part[keyword] as Schema[] | undefined;
      const holding = branches?.filter((branch) => this.holds(branch, value));
      if (branches && holding?.length === 0) mistakes.push(...explainUnion(this, branches, value).mistakes);
      if (holding && holding.length > 1 && keyword === "oneOf" && !this.isOpen(holding, value))
        mistakes.push(fitsSeveral(this, holding, value));
    }
    return [...mistakes, ...explainIf(this, part, value)];
  }
}

/** The kind of a value as the tests see it: any object is a dict, and any number a number. */
export function jsonKindOf(value: unknown): number {
  const kind = kindOf(value);
  return kind !== OTHER ? kind : typeof value === "object" ? DICT : typeof value === "number" ? FRACTION : OTHER;
}

/** The schema of one keyword of another, which is always the same object, so that its test is made once. */
function keywordAlone(part: Dict, keyword: string): Dict {
  let byKeyword = alone.get(part);
  if (byKeyword === undefined) alone.set(part, (byKeyword = new Map()));
  if (!byKeyword.has(keyword))
    byKeyword.set(keyword, { ...(keyword.startsWith("format") && { format: part.format }), [keyword]: part[keyword] });
  return byKeyword.get(keyword) as Dict;
}
