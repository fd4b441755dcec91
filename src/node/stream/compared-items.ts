import { HashTable } from "../../records/stream/hash-table.js";
import type { Rule } from "../../rules/rule.js";
import type { AcrossItems } from "../../rules/step.js";
import type { Walk } from "../../validate/walk.js";

/** Runs a step that compares the items of a streamed list. It keeps a hash of each, not the item. */
export class ComparedItems {
  private readonly seen = new HashTable();
  private readonly firstWith = (part: unknown, index: number) => this.seen.add(spell(part), index);

  private constructor(
    private readonly rule: Rule,
    readonly key: string,
    readonly step: AcrossItems,
  ) {}

  /** One for each such step of a rule. */
  static of(rule: Rule): ComparedItems[] {
    return rule.steps.flatMap(({ key, acrossItems }) => (acrossItems ? new ComparedItems(rule, key, acrossItems) : []));
  }

  /** `item` is as it is loaded, and `depth` is that of the list. */
  add(walk: Walk, item: unknown, index: number, depth: number): void {
    const finding = this.step.run(item, index, this.firstWith);
    if (finding) walk.failConstraint(finding, depth, this.rule);
  }
}

/** The same text for equal values, whatever the order of their keys. */
function spell(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  // A registered type may load a date or a URL, which has no keys of its own.
  if ("toJSON" in value && typeof value.toJSON === "function") return `<${spell(value.toJSON())}>`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${spell(member)}`).join()}}`;
}
