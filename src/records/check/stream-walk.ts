import { dirname } from "node:path";
import { nestedAt, type Path } from "../../base/path.js";
import type { CheckOptions } from "../../config/check-layers.js";
import { holdsUnit, readUnits } from "../../config/durations.js";
import type { Input } from "../../config/input.js";
import { sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import type { AcrossItems } from "../../rules/step.js";
import { Secrets } from "../../secrets/secrets.js";
import { giveUp, isPrototypePolluted } from "../../validate/validator.js";
import { visitRoot } from "../../validate/visit-block.js";
import { type Anchor, Walk } from "../../validate/walk.js";
import { HashTable } from "../stream/hash-table.js";

/** A walk that goes through one file in many stretches, each of which starts somewhere inside the value. */
export class StreamWalk extends Walk {
  readonly hasUnits: boolean;
  private readonly hasSecrets: boolean;
  private input: unknown;
  private known: Secrets | undefined;
  private stretchAnchor: Anchor | undefined;

  /** The stretches of one document may share secrets, while each line of CSV or JSON Lines stands alone. */
  constructor(
    root: Rule,
    input: Input,
    { limits, partial, noExist, each }: CheckOptions,
    private readonly isOneDocument: boolean,
  ) {
    super();
    const folder = input.bytes ? "" : dirname(input.name);
    this.root = root;
    this.mustInterpret = isPrototypePolluted();
    this.hasUnits = holdsUnit(root);
    this.hasSecrets = holdsSecret(root);
    this.configure({
      limits,
      partial,
      noExist,
      excuseEnv: true,
      schemaKeyDepth: each ? 1 : 0,
      folderOf: () => folder,
      slowPatterns: new Set(),
    });
  }

  override reset(): void {
    super.reset();
    this.known = undefined;
  }

  /** Knows the secrets of the stretch at hand. */
  get secrets(): Secrets {
    return (this.known ??= new Secrets(this.root, [this.input], this.isOneDocument));
  }

  /** Begins a stretch: `part` is what is in memory of the value at `path`, and `anchor` of the root above it. */
  begin(path: Readonly<Path>, part: unknown, anchor: Anchor | undefined): void {
    this.reset();
    this.mustInterpret = isPrototypePolluted();
    this.anchor = this.stretchAnchor = anchor;
    path.forEach((step, depth) => (this.path[depth] = step));
    // Enough of the whole value to tell which texts are secret.
    if (this.hasSecrets) this.input = nestedAt(path, part);
  }

  /** `begin` for an item of the file, of which there are millions. */
  beginRecord(index: number, record: unknown): void {
    this.reset();
    this.path[0] = index;
    if (this.hasSecrets) this.input = [record];
  }

  /** Gives each bare duration in a value its rule's `unit`. In a data file, one with none is milliseconds. */
  withUnits(rule: Rule | undefined, value: unknown): unknown {
    return this.hasUnits && rule ? readUnits(sameValueRules([rule]), value) : value;
  }

  /** Checks the value that the first `depth` steps of the path lead to, and gives it back as it is loaded. */
  visit(rule: Rule, value: unknown, depth: number): unknown {
    try {
      return visitRoot(this, rule, value, depth);
    } catch (error) {
      this.recover(error);
      return value;
    }
  }

  /** Reports why the check of one member ended early, and gets ready for the next. */
  recover(error: unknown): void {
    giveUp(this, error);
    this.anchor = this.stretchAnchor;
  }
}

/** Runs a step that compares the items of a streamed list. It keeps a hash of each, not the item. */
export class ComparedItems {
  private readonly seen = new HashTable();
  private readonly firstWith = (part: unknown, index: number) => this.seen.add(canonicalText(part), index);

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
function canonicalText(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  // A registered type may load a date or a URL, which has no keys of its own.
  if ("toJSON" in value && typeof value.toJSON === "function") return `<${canonicalText(value.toJSON())}>`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${canonicalText(member)}`).join()}}`;
}
