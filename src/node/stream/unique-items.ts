import { HashTable } from "../../formats/stream/hash-table.js";
import { repeated, uniquePart } from "../../rules/keys/unique.js";
import type { Rule } from "../../rules/rule.js";
import type { Walk } from "../../validate/walk.js";

/** `unique` for a streamed list: it keeps a hash of each item, not the item. */
export class UniqueItems {
  readonly by: true | string;
  private readonly seen = new HashTable();

  constructor(private readonly rule: Rule) {
    this.by = rule.written.unique as true | string;
  }

  /** `depth` is that of the list. */
  add(walk: Walk, item: unknown, index: number, depth: number): void {
    const part = uniquePart(item, this.by);
    const first = part === undefined ? undefined : this.seen.add(spell(part), index);
    if (first !== undefined) walk.failConstraint(repeated(part, this.by, index, first), depth, this.rule);
  }
}

/** The same text for equal JSON values, whatever the order of their keys. */
function spell(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${spell(member)}`).join()}}`;
}
