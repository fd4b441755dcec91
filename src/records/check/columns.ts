import type { Finding } from "../../base/finding.js";
import type { Issue } from "../../base/issue.js";
import { formatPath } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import { sameValueRules } from "../../rules/graph.js";
import { namesOf } from "../../rules/reference.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { unknownKey } from "../../rules/unknown-key.js";
import { hidePasswords } from "../../secrets/hide-passwords.js";
import type { FileRecord, MarkedSpan } from "../stream/passage.js";
import type { StreamReport } from "./stream-report.js";
import type { StreamWalk } from "./stream-walk.js";

// Each suggestion compares a name with every key.
const MAX_HINTS = 50;

/** Matches the header of a table with the keys of a spec. What is wrong with a column is said once, not for each row. */
export class Columns {
  /** The column that each key of a record comes from. */
  readonly indexes = new Map<string, number>();
  /** The required keys that have no column. */
  readonly missing = new Set<string>();
  /** A column is missing, or there twice. */
  isBroken = false;
  /** The blocks that a row may have to follow: one, unless the spec has alternatives. */
  private readonly blocks: Block[];
  private readonly keys: Set<string>;
  private readonly folded: Map<string, string>;
  private hints = 0;
  private nameless: number[] = [];
  private spanOf!: (column: number | undefined) => MarkedSpan;

  constructor(
    private readonly spec: Rule,
    private readonly walk: StreamWalk,
    private readonly report: StreamReport,
  ) {
    const blocks = sameValueRules([spec]).flatMap(({ onDict }) => onDict ?? []);
    this.blocks = blocks.filter(({ self, named }) => !self?.alternatives || named.size > 0);
    this.keys = new Set(this.blocks.flatMap(({ named }) => [...named.keys()]));
    this.folded = new Map([...this.keys].reverse().map((key) => [fold(key), key]));
  }

  /** The key that a cell of the header names, whatever its case. */
  keyOf(cell: string): string | undefined {
    return this.keys.has(cell) ? cell : this.folded.get(fold(cell));
  }

  readHeader(cells: readonly string[], spanOf: (column: number | undefined) => MarkedSpan): void {
    this.spanOf = spanOf;
    // With a secret in the spec, a row that was taken for the header must not be quoted.
    const isQuotable = !holdsSecret(this.spec) || cells.some((cell) => this.keyOf(cell) !== undefined);
    cells.forEach((cell, index) => {
      if (cell === "") this.nameless.push(index);
      else if (isQuotable) this.addColumn(this.keyOf(cell) ?? cell, index);
    });
    if (!isQuotable) this.fail("unknown", [], "the header names none of the spec's keys", undefined);
    for (const { key } of this.walk.fills ? (this.blocks[0]?.fields ?? []) : []) {
      if (!this.blocks.every((block) => this.lacks(block, key))) continue;
      this.missing.add(key);
      this.fail("missing", [key], `the column ${formatPath([key])} is required but missing`, "add it to the header");
    }
    this.isBroken ||= this.missing.size > 0 || !isQuotable;
  }

  /** A column with no name is a stray delimiter, until one of its cells is filled. */
  noteNameless(records: readonly FileRecord[]): void {
    const severity = this.nameless.length > 0 ? this.severityOf("") : undefined;
    this.nameless = this.nameless.filter((index) => {
      if (!records.some(({ value }) => (value as string[] | undefined)?.[index])) return true;
      const isChecked = this.blocks.some(({ rest }) => rest);
      const message = `column ${index + 1} has values but no name`;
      if (severity ?? isChecked) this.fail("unknown", [""], message, "name it or remove it", index, severity);
      return false;
    });
  }

  private addColumn(key: string, index: number): void {
    const first = this.indexes.get(key);
    const severity = this.severityOf(key);
    // A file with no header has its first record here.
    const name = formatPath([hidePasswords(key, true)]);
    if (severity !== undefined) {
      const hint = this.hints++ < MAX_HINTS ? unknownKey(this.blocks[0] as Block, key).hint : undefined;
      this.fail("unknown", [key], `the column ${name} is not in the spec`, hint, index, severity);
    } else if (first !== undefined) {
      const message = `the column ${name} is there twice: as column ${first + 1} and column ${index + 1}`;
      this.fail("duplicate", [key], message, "remove or rename one of them", index);
      this.isBroken = true;
    } else this.indexes.set(key, index);
  }

  /** How bad it is to have this column; `undefined` if a row may have it. */
  private severityOf(key: string): Issue["severity"] | undefined {
    const takes = ({ named, rest, open, missing, ignore, unknown }: Block) =>
      named.has(key) || rest || open || missing || unknown === "allow" || (ignore && this.walk.search(ignore, key));
    if (this.blocks.length === 0 || this.blocks.some(takes)) return undefined;
    return this.blocks.some(({ unknown }) => unknown === "warning") ? "warning" : "error";
  }

  private lacks(block: Block, key: string): boolean {
    const field = block.named.get(key);
    if (!field?.rule.required || field.rule.env.length > 0) return false;
    return !namesOf(field).some((name) => this.indexes.has(name));
  }

  private fail(
    code: Issue["code"],
    path: string[],
    message: string,
    hint: Finding["hint"],
    column?: number,
    severity: Issue["severity"] = "error",
  ): void {
    const locate = () => ({ depth: path.length, value: this.spanOf(column) });
    this.report.add({ code, severity, path, message, isSentence: true, hint }, this.report, { locate });
  }
}

function fold(name: string): string {
  return name.trim().normalize().toLowerCase();
}
