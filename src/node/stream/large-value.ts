import { type Dict, setOwn } from "../../base/dict.js";
import type { Issue } from "../../base/issue.js";
import { raiseHint } from "../../base/limits.js";
import { type Path } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Place } from "../../formats/document.js";
import type { Container, Members } from "../../formats/stream/container.js";
import type { Listener } from "../../formats/stream/json-stream.js";
import type { Rule } from "../../rules/rule.js";
import { standIns } from "../../rules/stand-in.js";
import { giveUp } from "../../validate/validator.js";
import { visitOtherKey } from "../../validate/visit-dict.js";
import { type Plan, planOf, unnamedSiblings } from "./plan.js";
import type { StreamReport } from "./stream-report.js";
import type { StreamWalk } from "./stream-walk.js";
import { UniqueItems } from "./unique-items.js";

/** Where the members of a value came from: a run of small ones, or one large one. */
type Origin = Members | LargeValue;

/**
 * Checks a list or dict of a streamed JSON file. Items and unnamed keys are checked as they go by, and let go. What
 * is left, the keys that the spec names, stands in for the value when the ordinary walk comes to it.
 */
export class LargeValue implements Listener {
  private readonly standIn: Dict | unknown[] | string;
  private readonly origins = new Map<string, Origin>();
  private readonly uniques: UniqueItems[];
  /** Keys that stay in the stand-in although the block does not name them. */
  private readonly wanted: string[];
  /** It is past the `size` limit, so that nothing else can be said of it. */
  private isRefused = false;
  private isClosed = false;
  private readonly waiting: Issue[] = [];

  constructor(
    private readonly walk: StreamWalk,
    private readonly report: StreamReport,
    private readonly container: Container,
    private readonly plan: Plan = { uniques: [] },
    private readonly parent?: LargeValue,
  ) {
    this.standIn = container.kind === "dict" ? {} : container.kind === "text" ? "" : [];
    this.uniques = plan.uniques.map((rule) => new UniqueItems(rule));
    this.wanted = [...(plan.block ? unnamedSiblings(plan.block) : []), ...(parent?.uniqueKeys ?? [])];
  }

  members(members: Members): void {
    if (this.container.kind === "dict") this.takeKeys(members.value as Dict, members);
    else this.takeItems(members.value as unknown[], members.first, members);
  }

  holds(member: Container): string | undefined {
    const isCompared = this.uniques.some(({ by }) => by === true) || this.parent?.uniqueKeys.includes(keyOf(member));
    return isCompared ? "unique" : this.planFor(member).holder;
  }

  open(member: Container, refusal?: string): Listener {
    const { walk, report } = this;
    const value = new LargeValue(walk, report, member, refusal === undefined ? this.planFor(member) : undefined, this);
    if (refusal !== undefined) value.refuse(refusal);
    return value;
  }

  close(): void {
    const { container, standIn, parent } = this;
    this.isClosed = true;
    for (const issue of this.waiting.splice(0)) this.report.addIssue(issue, { locate: () => container.place });
    if (typeof standIn === "object") standIns.set(standIn, container.count);
    if (parent?.container.kind === "dict") parent.takeKeys({ [keyOf(container)]: standIn }, this);
    else parent?.takeItems([standIn], parent.container.count - 1, this);
  }

  private get uniqueKeys(): string[] {
    return this.uniques.flatMap(({ by }) => (by === true ? [] : [by]));
  }

  private planFor(member: Container): Plan {
    return planOf(this.ruleFor(member.path.at(-1)), member.kind === "list");
  }

  private ruleFor(step: string | number | undefined): Rule | undefined {
    const { block } = this.plan;
    if (typeof step !== "string") return this.container.kind === "top" ? this.report.root : block?.rest;
    const isIgnored = block?.ignore !== undefined && this.walk.search(block.ignore, step);
    return block?.named.get(step)?.rule ?? (isIgnored ? undefined : block?.rest);
  }

  private takeItems(items: unknown[], first: number, origin: Origin): void {
    const { walk, uniques } = this;
    const { kind, path } = this.container;
    const rule = this.ruleFor(first);
    if (kind === "top") {
      this.begin(items[0], origin);
      return void walk.visit(rule as Rule, items[0], 0);
    }
    this.begin(items, origin);
    const depth = path.length;
    for (let index = 0; index < items.length; index++) {
      walk.path[depth] = first + index;
      const checked = rule ? walk.visit(rule, items[index], depth + 1) : items[index];
      for (const unique of uniques) unique.add(walk, checked, first + index, depth);
    }
  }

  private takeKeys(dict: Dict, origin: Origin): void {
    const { walk, wanted } = this;
    const { block } = this.plan;
    let result = dict;
    this.begin(dict, origin);
    for (const key of Object.keys(dict)) {
      if (block?.named.has(key) || wanted.includes(key)) {
        setOwn(this.standIn as Dict, key, dict[key]);
        this.origins.set(key, origin);
      } else if (block) {
        try {
          result = visitOtherKey(walk, block, dict, result, key, this.container.path.length);
        } catch (error) {
          giveUp(walk, error);
        }
      }
    }
  }

  private begin(part: unknown, origin: Origin): void {
    const { walk } = this;
    walk.begin(this.container.path, part);
    // Generated code takes a stand-in's length at face value.
    walk.isPolluted ||= origin instanceof LargeValue;
    walk.onIssue = (issue) => this.add(issue, origin);
  }

  private add(issue: Issue, origin: Origin): void {
    const { path } = issue;
    const around = this.around(path);
    // The end of a value that is still being read is not known yet.
    if (around && around.waiting.length < this.walk.options.limits.issues) return void around.waiting.push(issue);
    if (!(origin instanceof LargeValue))
      return this.report.addIssue(issue, { locate: () => this.locate(origin, path) });
    const step = path[origin.container.path.length];
    const inner = typeof step === "string" ? origin.origins.get(step) : undefined;
    if (inner) return origin.add(issue, inner);
    const isAboutKey = issue.code === "unknown" || issue.code === "deprecated" || issue.code === "conflict";
    if (!origin.isRefused || isAboutKey) this.report.addIssue(issue, { locate: () => origin.placeOf(path) });
  }

  /** The open value that a path ends at, as one does that was cut because it is secret. */
  private around(path: Path): LargeValue | undefined {
    const { container, parent, isClosed } = this;
    if (parent === undefined || path.length > container.path.length) return undefined;
    return path.length < container.path.length ? parent.around(path) : isClosed ? undefined : this;
  }

  private locate(members: Members, path: Path): Place {
    const { container } = this;
    return container.kind !== "top" && path.length <= container.path.length
      ? this.placeOf(path)
      : container.locate(members, path);
  }

  /** The place of this value, or of the one around it at which a path was cut because it is secret. */
  private placeOf(path: Path): Place {
    const { container, parent } = this;
    if (parent === undefined || path.length >= container.path.length) return container.place;
    parent.container.end = container.end;
    return parent.placeOf(path);
  }

  private refuse(holder: string): void {
    const { path, start } = this.container;
    const why = holder === "text" ? "is a text" : `has to be held whole for its rule "${holder}", and is`;
    const size = plural(this.walk.options.limits.size, "byte");
    const says = `${why} larger than the "size" limit of ${size}`;
    this.isRefused = true;
    this.report.addFault({ code: "limit", path, says, hint: raiseHint("size"), ...start });
  }
}

function keyOf({ path }: Container): string {
  return String(path.at(-1));
}
