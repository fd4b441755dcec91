import { type Dict, getOwn } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import { DICT, LIST } from "../../rules/kind.js";
import { Unchecked } from "../../rules/unchecked.js";
import { formatLimitWords } from "../describe/name-schema.js";
import { type Limit, repeatsIn, type Searching } from "../model/limits.js";
import { JSON_KINDS, jsonKindOf, type Schema } from "../model/schema.js";
import { type SchemaSummary, summaryOf } from "../model/summary.js";
import { explainDependents, explainIf, explainNot } from "./explain-condition.js";
import { explainDict, explainList } from "./explain-members.js";
import { explainUnion } from "./explain-union.js";
import { type Explaining, must, type SchemaFinding, unexpected, withoutEchoes } from "./findings.js";
import type { Tests } from "./tests.js";

/** Works out what is wrong with one value. Whether a schema holds is always asked of its test. */
export class Explainer implements Explaining {
  /** A part of the value cannot be known yet, and may be why it does not pass. */
  metUnchecked = false;
  private readonly known = new Map<Schema, Map<unknown, SchemaFinding[]>>();

  constructor(
    readonly tests: Tests,
    readonly context: Searching,
  ) {}

  holds(schema: Schema, value: unknown): boolean {
    return this.tests.of(schema).holds(value, this.context);
  }

  summary(schema: Schema): SchemaSummary {
    return summaryOf(this.tests.bundle, schema);
  }

  /** Alternatives share parts, so their findings are remembered. */
  explain(schema: Schema, value: unknown): SchemaFinding[] {
    if (schema !== false && value instanceof Unchecked && this.isUnknown(value)) return [];
    let byValue = this.known.get(schema);
    if (byValue === undefined) this.known.set(schema, (byValue = new Map()));
    let findings = byValue.get(value);
    if (findings === undefined) {
      findings = this.holds(schema, value) ? [] : withoutEchoes(this.findingsOf(this.summary(schema), value));
      byValue.set(value, findings);
    }
    return findings;
  }

  isUnknown(value: unknown): boolean {
    const isIt = value instanceof Unchecked;
    this.metUnchecked ||= isIt;
    return (
      isIt || (typeof value === "object" && value !== null && Object.values(value).some((one) => this.isUnknown(one)))
    );
  }

  isOpen(schemas: readonly Schema[], value: unknown): boolean {
    if (jsonKindOf(value) !== DICT) return this.isUnknown(value);
    const keys = schemas.flatMap((schema) => [...this.summary(schema).keys.keys()]);
    return keys.some((key) => this.isUnknown(getOwn(value as Dict, key)));
  }

  private findingsOf(summary: SchemaSummary, value: unknown): SchemaFinding[] {
    const { parts, kinds, values } = summary;
    const kind = jsonKindOf(value);
    if (values && !values.some((one) => equal(one, value)))
      return kinds & kind && this.isUnknown(value) ? [] : [unexpected(value, 0, values)];
    if (kinds !== JSON_KINDS && !(kinds & kind)) return [unexpected(value, kinds)];

    const findings = this.ofLimits(summary, value);
    const inDict = kind === DICT ? explainDict(this, summary, value as Dict) : [];
    const inList = kind === LIST ? explainList(this, summary, value as unknown[]) : [];
    return [...findings, ...inDict, ...inList, ...parts.flatMap((part) => this.ofLogic(part, value))];
  }

  private ofLimits({ limits }: SchemaSummary, value: unknown): SchemaFinding[] {
    const isBroken = (limit: Limit) => !limit.test(this.tests.searcher)(value as never, this.context);
    const broken = limits.filter((limit) => limit.kinds & jsonKindOf(value) && isBroken(limit));
    return broken.flatMap((limit) => {
      if (limit.keyword === "uniqueItems") return repeatsIn(value as unknown[]).map(repeated);
      const found = limit.count ? { foundWords: String(limit.count(value as never)) } : { found: value };
      return { ...must("range", `${limit.verb} ${formatLimitWords(limit)}`), ...found };
    });
  }

  private ofLogic(part: Dict, value: unknown): SchemaFinding[] {
    const refused = part.not as Schema | undefined;
    const isRefused = refused !== undefined && this.holds(refused, value) && !this.isOpen([refused], value);
    return [
      ...(isRefused ? [explainNot(this, refused, value)] : []),
      ...(part.anyOf ? explainUnion(this, part.anyOf as Schema[], value, false) : []),
      ...(part.oneOf ? explainUnion(this, part.oneOf as Schema[], value, true) : []),
      ...explainIf(this, part, value),
      ...(jsonKindOf(value) === DICT ? explainDependents(this, part, value as Dict) : []),
    ];
  }
}

function repeated([index, first]: [number, number]): SchemaFinding {
  return { code: "unique", path: [index], message: `must not repeat item ${first}` };
}
