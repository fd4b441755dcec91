import type { Path } from "../base/path.js";
import type { CheckOptions, LayersReport } from "../config/check-layers.js";
import type { Stack } from "../config/project/stack.js";
import type { DocumentFormat } from "../formats/document.js";
import type { Explanation } from "../docs/explain.js";
import type { Rule } from "../rules/rule.js";
import type { SpecSet } from "./spec-set.js";

/** An open file that has a spec, with all that the features ask about it. */
export interface Subject {
  /** Absolute. */
  file: string;
  text: string;
  format: DocumentFormat;
  /** The rule of one document of the file. */
  root: Rule;
  /** Those of its project. */
  specs: SpecSet;
  /** The file in its stack of layers, with what the check was given. A `.spec` file has none. */
  report: (LayersReport & { stack: Stack; given: CheckOptions }) | undefined;
  /** The entry of a key. The tags in `content` choose among the alternatives of a union. */
  explain(path: Path, content: unknown): Explanation | undefined;
}
