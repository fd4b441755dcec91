import type { Dict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { compilePattern, type TimedTest } from "../../pattern/pattern.js";
import { meansTheSame } from "../../pattern/translate.js";
import { equal } from "../../rules/deep-values.js";
import { ANY, DICT, LIST } from "../../rules/kind.js";
import type { Bundle } from "../model/bundle.js";
import { isAlias } from "../model/keywords.js";
import type { Holds, SearchContext } from "../model/limits.js";
import { JSON_KINDS, jsonKindOf, type Schema } from "../model/schema.js";
import { hasOnly, schemaSummary, type SchemaSummary } from "../model/summary.js";
import { dictTests, listTests, type MemberTesting } from "./member-tests.js";

/** Tells whether a value passes one schema. It is put together at the first call, which replaces `holds`. */
export interface SchemaClosure {
  holds: Holds;
}

/** Thrown when a pattern runs out of time, so that no `not` can turn that into a pass. */
export class Undecided {
  constructor(readonly finding: Finding) {}
}

const USUAL_LIMITS: SearchContext = {
  search: (pattern, text) => pattern.test(text, DEFAULT_LIMITS.patternMs) ?? { code: "limit", message: "" },
};

/** The tests of the schemas of a bundle. They are closures, so they work where no code may be generated. */
export class Tests implements MemberTesting {
  private readonly closures = new Map<Schema, SchemaClosure>();
  private readonly patterns = new Map<string, Holds<string>>();

  constructor(
    readonly bundle: Bundle,
    private readonly timedTest: TimedTest | undefined,
  ) {}

  readonly of = (schema: Schema): SchemaClosure => {
    let closure = this.closures.get(schema);
    if (closure === undefined) {
      const target = typeof schema === "object" && isAlias(schema) ? this.bundle.targetOf(schema) : undefined;
      closure = target === undefined ? this.lazy(schema) : this.of(target);
      this.closures.set(schema, closure);
    }
    return closure;
  };

  /** Checks a value outside a walk, within the usual limits. One that cannot be checked does not pass. */
  passes(schema: Schema, value: unknown): boolean {
    try {
      return this.of(schema).holds(value, USUAL_LIMITS);
    } catch (error) {
      if (error instanceof Undecided) return false;
      throw error;
    }
  }

  /** The test that searches a text with a pattern. */
  readonly searcher = (source: string): Holds<string> => {
    let search = this.patterns.get(source);
    if (search === undefined) {
      const pattern = compilePattern(meansTheSame(source) ? source : withoutEmptyClasses(source), this.timedTest);
      search = (text, context) => {
        const outcome = context.search(pattern, text);
        if (typeof outcome === "object") throw new Undecided(outcome);
        return outcome;
      };
      this.patterns.set(source, search);
    }
    return search;
  };

  private lazy(schema: Schema): SchemaClosure {
    const closure: SchemaClosure = {
      holds: (value, context) => {
        closure.holds = this.build(schemaSummary(this.bundle, schema));
        return closure.holds(value, context);
      },
    };
    return closure;
  }

  /** The cheap tests come first, so that an alternative that was not meant costs little. */
  private build(summary: SchemaSummary): Holds {
    const { parts, kinds, values, limits } = summary;
    const among = values ? [isAmong(values)] : [];
    const logic = parts.flatMap((part) => this.logicOf(part));
    const testsOf = (kind: number) => {
      const own = limits.filter((limit) => limit.kinds & kind).map((limit) => limit.test(this.searcher));
      const members = kind === DICT ? dictTests(this, summary) : kind === LIST ? listTests(this, summary) : [];
      return [...among, ...own, ...members, ...logic] as Holds[];
    };
    const taken = kinds === JSON_KINDS ? ANY : kinds;
    if (hasOnly(summary, "type")) return (value) => (jsonKindOf(value) & taken) !== 0;
    // Most schemas meet one kind of value only.
    const byKind: (Holds[] | undefined)[] = Array.from({ length: 8 });
    return (value, context) => {
      const kind = jsonKindOf(value);
      if ((kind & taken) === 0) return false;
      const tests = (byKind[31 - Math.clz32(kind)] ??= testsOf(kind));
      for (let index = 0; index < tests.length; index++) if (!(tests[index] as Holds)(value, context)) return false;
      return true;
    };
  }

  private logicOf(part: Dict): Holds[] {
    const tests: Holds[] = [];
    if ("not" in part) {
      const refused = this.of(part.not as Schema);
      tests.push((value, context) => !refused.holds(value, context));
    }
    if ("then" in part || "else" in part) {
      const condition = this.of(part.if as Schema);
      const then = this.of((part.then ?? true) as Schema);
      const otherwise = this.of((part.else ?? true) as Schema);
      tests.push((value, context) => (condition.holds(value, context) ? then : otherwise).holds(value, context));
    }
    if (part.anyOf) tests.push(oneHolds((part.anyOf as Schema[]).map(this.of), 1));
    if (part.oneOf) tests.push(oneHolds((part.oneOf as Schema[]).map(this.of), 2));
    return tests;
  }
}

/** Counts the branches that hold, until there are `enough`, and asks for one. */
function oneHolds(branches: readonly SchemaClosure[], enough: number): Holds {
  return (value, context) => {
    let count = 0;
    for (const branch of branches) if (branch.holds(value, context) && ++count === enough) break;
    return count === 1;
  };
}

function isAmong(values: readonly unknown[]): Holds {
  const scalars = new Set(values.filter((one) => typeof one !== "object" || one === null));
  const others = values.filter((one) => !scalars.has(one));
  return (value) => scalars.has(value) || (others.length > 0 && others.some((one) => equal(one, value)));
}

/** In a spec, a `]` at the start of a class is a member of it, as in Python. */
function withoutEmptyClasses(source: string): string {
  const spellings: Record<string, string> = { "[]": "[^\\s\\S]", "[^]": "[\\s\\S]" };
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, (piece) => spellings[piece] ?? piece);
}
