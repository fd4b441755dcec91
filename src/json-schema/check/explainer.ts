import { type Dict, getOwn } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { equal } from "../../rules/deep-values.js";
import { DICT, LIST } from "../../rules/kind.js";
import { Unchecked } from "../../rules/stand-ins.js";
import { formatLimitWords } from "../describe/name-schema.js";
import { type Holds, type Limit, repeatsIn, type SearchContext } from "../model/limits.js";
import { JSON_KINDS, jsonKindOf, type Schema } from "../model/schema.js";
import { type SchemaSummary, schemaSummary } from "../model/summary.js";
import { explainDependents, explainIf, explainNot } from "./explain-condition.js";
import { explainDict, explainList } from "./explain-members.js";
import { explainUnion } from "./explain-union.js";
import { addAll, Expected, type Explaining, must, type SchemaFinding, withoutEchoes } from "./findings.js";
import type { Tests } from "./tests.js";

const expectedBy = oncePer(({ kinds, values }: SchemaSummary) => new Expected(values ? 0 : kinds, values));

const checkOf = oncePer((limit: Limit, tests: Tests) => ({
  holds: limit.test(tests.searcher) as Holds,
  demand: `${limit.verb} ${formatLimitWords(limit)}`,
}));

/** Works out what is wrong with one value. Whether a schema holds is always asked of its test. */
export class Explainer implements Explaining {
  /** A part of the value cannot be known yet, and may be why it does not pass. */
  metUnchecked = false;
  private hasUnchecked: boolean | undefined;
  private known: Map<Schema, Map<unknown, SchemaFinding[]>> | undefined;

  constructor(
    readonly tests: Tests,
    readonly context: SearchContext,
    private readonly whole: unknown,
  ) {}

  holds(schema: Schema, value: unknown): boolean {
    return this.tests.of(schema).holds(value, this.context);
  }

  summary(schema: Schema): SchemaSummary {
    return schemaSummary(this.tests.bundle, schema);
  }

  explain(schema: Schema, value: unknown): SchemaFinding[] {
    if (schema === true || (schema !== false && value instanceof Unchecked && this.isUnknown(value))) return [];
    return this.holds(schema, value) ? [] : withoutEchoes(this.findingsOf(this.summary(schema), value));
  }

  explainBranch(schema: Schema, value: unknown): SchemaFinding[] {
    this.known ??= new Map();
    const byValue = this.known.get(schema) ?? new Map<unknown, SchemaFinding[]>();
    const findings = byValue.get(value) ?? this.explain(schema, value);
    this.known.set(schema, byValue.set(value, findings));
    return findings.map((finding) => Object.assign({}, finding));
  }

  isUnknown(value: unknown): boolean {
    this.hasUnchecked ??= holdsUnchecked(this.whole);
    const isIt = this.hasUnchecked && holdsUnchecked(value);
    this.metUnchecked ||= isIt;
    return isIt;
  }

  isOpen(schemas: readonly Schema[], value: unknown): boolean {
    if (jsonKindOf(value) !== DICT) return this.isUnknown(value);
    if (!(this.hasUnchecked ??= holdsUnchecked(this.whole))) return false;
    const keys = schemas.flatMap((schema) => [...this.summary(schema).keys.keys()]);
    return keys.some((key) => this.isUnknown(getOwn(value as Dict, key)));
  }

  private findingsOf(summary: SchemaSummary, value: unknown): SchemaFinding[] {
    const { parts, kinds, values, limits } = summary;
    const kind = jsonKindOf(value);
    const isOtherKind = kinds !== JSON_KINDS && !(kinds & kind);
    if (isOtherKind || values?.every((one) => !equal(one, value)))
      return !isOtherKind && this.isUnknown(value) ? [] : [expectedBy(summary).missedBy(value)];

    const findings: SchemaFinding[] = [];
    for (const limit of limits) {
      const check = limit.kinds & kind && checkOf(limit, this.tests);
      if (!check || check.holds(value, this.context)) continue;
      if (limit.keyword === "uniqueItems") addAll(findings, repeatsIn(value as unknown[]).map(repeated));
      else if (limit.count) findings.push(must("range", check.demand, undefined, String(limit.count(value as never))));
      else findings.push(must("range", check.demand, value));
    }
    if (kind === DICT) explainDict(this, summary, value as Dict, findings);
    if (kind === LIST) explainList(this, summary, value as unknown[], findings);
    for (const part of parts) this.explainLogic(part, value, findings);
    return findings;
  }

  private explainLogic(part: Dict, value: unknown, findings: SchemaFinding[]): void {
    const refused = part.not as Schema | undefined;
    if (refused !== undefined && this.holds(refused, value) && !this.isOpen([refused], value))
      findings.push(explainNot(this, refused, value));
    if (part.anyOf) addAll(findings, explainUnion(this, part.anyOf as Schema[], value, false));
    if (part.oneOf) addAll(findings, explainUnion(this, part.oneOf as Schema[], value, true));
    if (part.if !== undefined) addAll(findings, explainIf(this, part, value));
    if ((part.dependentRequired ?? part.dependentSchemas) && jsonKindOf(value) === DICT)
      addAll(findings, explainDependents(this, part, value as Dict));
  }
}

function holdsUnchecked(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return value instanceof Unchecked || Object.values(value).some(holdsUnchecked);
}

function repeated([index, first]: [number, number]): SchemaFinding {
  return { code: "unique", path: [index], message: `must not repeat item ${first}` };
}
