import type { Finding } from "../base/finding.js";
import type { Block } from "./block.js";
import type { TimedTest } from "../pattern/pattern.js";
import type { Spec } from "./spec.js";
import type { StepContext } from "./step.js";

/** Checks values against a JSON Schema. */
export interface SchemaTest {
  /** True only if `findingsIn` would find none. It does not work out what is wrong. */
  passes(value: unknown, context: Pick<StepContext, "search">): boolean;
  /** The paths of the findings start at the value. */
  findingsIn(value: unknown, context: Pick<StepContext, "search">): Finding[] | undefined;
}

/** What the engine cannot do by itself. A spec that cannot be checked without a member is refused if that is left out. */
export interface Platform {
  timedTest?: TimedTest;
  /** Throws if the schema is not valid. `findSpec` gives another spec as it is written, for a `$ref` into it. */
  compileSchema?(
    schema: boolean | Record<string, unknown>,
    findSpec: (name: string) => Spec | undefined,
    timedTest: TimedTest | undefined,
  ): SchemaTest;
  /** Generates the code of a block that is used often. Without it, the interpreter does all. */
  compileBlock?: Block["compile"];
  /** Looks for the path that an `:exist` type was given; a relative one starts at `folder`. */
  checkOnDisk?(wanted: "path" | "file" | "dir", path: string, folder: string): Finding | undefined;
}
