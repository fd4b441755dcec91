import type { Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import type { Path } from "../base/path.js";

/** A format that is read whole. */
export type DocumentFormat = "json" | "jsonc" | "yaml" | "toml" | "env" | "ini";

/** A format of one record after another. */
export type RecordFormat = "jsonl" | "csv" | "tsv";

/** Any format that specdir reads. */
export type Format = DocumentFormat | RecordFormat;

/** How to read a file. */
export interface ReadOptions {
  /** The name that issues get as their `file`. */
  file: string;
  limits: Readonly<Limits>;
  /** The YAML version; 1.2 if left out. */
  yaml?: "1.1" | "1.2";
  /** For values that are printed again: number-like keys keep their written order (see `orderedKeys`). */
  keepOrder?: boolean;
  /** For values that are printed again: an integer beyond 2^53 is a `bigint`, and no `precision` issue. */
  exact?: boolean;
}

/** A stretch of a file. Lines and columns count from 1, and `endColumn` is just past the last character. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Where a path stands in a file. */
export interface Place {
  /** How many steps of the path were found. The spans are those of the last step found, or of the whole value. */
  depth: number;
  /** Left out for the top of the file and for an item of a list. */
  key?: Span;
  /** All of the value: for a list or dict, up to its last member. */
  value: Span;
  /** The value as written, if it is a scalar without quotes, such as `2.20` or `yes`. */
  bare?: string;
  /** Where the value is written out, if it reached this path through a YAML alias. */
  anchor?: Span;
}

/** A file that was read whole. */
export interface Document {
  /** `undefined` if the file is too broken to have a value; an issue then says why. */
  value: unknown;
  /**
   * What was wrong with the file itself, each with its file, line and column. A message or hint never quotes the file's
   * text, which may be a secret, apart from starting with the issue's own path.
   */
  issues: Issue[];
  /** Every scalar is text, to be read by its rule's type (`.env`, INI). */
  untyped: boolean;
  /** The value is a list of the file's several documents (YAML). */
  records: boolean;
  /** Finds a path, or the longest start of it that the file has. The first call may parse the file again. */
  locate(path: Readonly<Path>): Place;
  /** The text of a line, without its line ending. */
  lineText(line: number): string;
}
