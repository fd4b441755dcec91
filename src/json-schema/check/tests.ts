import type { Dict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import type { Bundle } from "../model/bundle.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS } from "../model/keywords.js";
import { compilePattern } from "../../pattern/compile-pattern.js";
import { meansTheSame } from "../../pattern/means-the-same.js";
import type { Pattern } from "../../pattern/pattern.js";
import { timedTest } from "../../node/timed-test.js";
import { TestWriter } from "./test-writer.js";

/** What a test may ask of the walk that runs it. */
export interface Searching {
  /** Searches a text within the `patternMs` limit; gives the `limit` finding if that is not enough. */
  search(pattern: Pattern, text: string): boolean | Finding;
}

/** Tells whether a value passes one schema. Its code is generated at the first call, which replaces `holds`. */
export interface Test {
  holds(value: unknown, context: Searching): boolean;
}

/** Thrown when a pattern runs out of time, so that no `not` can turn that into a pass. */
export class Undecided {
  constructor(readonly finding: Finding) {}
}

/** The tests of the schemas of a bundle. */
export class Tests {
  private readonly tests = new Map<Schema, Test>();
  private readonly patterns = new Map<string, (text: string, context: Searching) => boolean>();

  constructor(readonly bundle: Bundle) {}

  of(schema: Schema): Test {
    let test = this.tests.get(schema);
    if (test === undefined) {
      const target = typeof schema === "object" && isAlias(schema) ? this.bundle.targetOf(schema) : undefined;
      this.tests.set(schema, (test = target === undefined ? this.lazy(schema) : this.of(target)));
    }
    return test;
  }

  /** The function that searches a text with a pattern. */
  searcher(source: string): (text: string, context: Searching) => boolean {
    let search = this.patterns.get(source);
    if (search === undefined) {
      const pattern = compilePattern(meansTheSame(source) ? source : withoutEmptyClasses(source), timedTest);
      search = (text, context) => {
        const outcome = context.search(pattern, text);
        if (typeof outcome === "object") throw new Undecided(outcome);
        return outcome;
      };
      this.patterns.set(source, search);
    }
    return search;
  }

  private lazy(schema: Schema): Test {
    const test: Test = {
      holds: (value, context) => (test.holds = new TestWriter(this).compile(schema))(value, context),
    };
    return test;
  }
}

function isAlias(schema: Dict): boolean {
  return Object.keys(schema).every((keyword) => keyword === "$ref" || !ASSERTIONS.has(keyword));
}

/** In a spec, a `]` at the start of a class is a member of it, as in Python. */
function withoutEmptyClasses(source: string): string {
  const spellings: Record<string, string> = { "[]": "[^\\s\\S]", "[^]": "[\\s\\S]" };
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, (piece) => spellings[piece] ?? piece);
}
