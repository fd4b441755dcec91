import { type Dict, setOwn } from "../../base/dict.js";
import { raiseHint } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Place } from "../../formats/document.js";
import type { Rule } from "../../rules/rule.js";
import { standIns } from "../../rules/stand-ins.js";
import { visitOtherKey } from "../../validate/visit-dict.js";
import type { WalkFinding } from "../../validate/walk.js";
import type { Container, Members } from "../json/container.js";
import type { Listener } from "../json/json-stream.js";
import { type Plan, planOf, RootPaths, unnamedSiblings } from "./plan.js";
import type { StreamReport } from "./stream-report.js";
import { ComparedItems, type StreamWalk } from "./stream-walk.js";

/** Where the members of a value came from: a run of small ones, or one large one. */
type Origin = Members | LargeValue;

/**
 * Checks a list or dict of a streamed JSON file. Items and unnamed keys are checked as they go by, and let go. The
 * value is then replaced by a placeholder that has its length and the keys that the spec names, and that is checked
 * with the value around it.
 */
export class LargeValue implements Listener {
  private readonly standIn: Dict | unknown[] | string;
  private readonly origins = new Map<string, Origin>();
  private readonly compared: ComparedItems[];
  private readonly rootPaths: RootPaths | undefined;
  /** Keys that stay in the placeholder although the block does not name them. */
  private readonly wanted: string[];
  /** It is past the `size` limit, so that nothing else can be said of it. */
  private isRefused = false;

  constructor(
    private readonly walk: StreamWalk,
    private readonly report: StreamReport,
    private readonly container: Container,
    private readonly plan: Plan = { rules: [] },
    private readonly parent?: LargeValue,
  ) {
    const { kind, path } = container;
    const [rule] = plan.rules;
    this.standIn = kind === "dict" ? {} : kind === "text" ? "" : [];
    this.compared = kind === "list" ? plan.rules.flatMap(ComparedItems.of) : [];
    this.rootPaths = rule?.top ? new RootPaths(rule, this.standIn, path.length) : parent?.rootPaths;
    this.wanted = [
      ...(plan.block ? unnamedSiblings(plan.block) : []),
      ...(parent?.compared.flatMap(({ step }) => step.key ?? []) ?? []),
      ...(this.rootPaths?.keysBelow(path) ?? []),
    ];
  }

  members(members: Members): void {
    if (this.walk.hasUnits) this.addUnits(members.value as Dict);
    if (this.container.kind === "dict") this.takeKeys(members.value as Dict, members);
    else this.takeItems(members.value as unknown[], members.first, members);
  }

  holds(member: Container): string | undefined {
    const { path, kind } = member;
    const comparing =
      this.compared.find(({ step }) => step.key === undefined) ??
      this.parent?.compared.find(({ step }) => step.key === keyOf(member));
    const plan = this.planFor(member);
    const rule = this.ruleFor(path.at(-1));
    const rootPaths = rule?.top ? new RootPaths(rule, {}, path.length) : this.rootPaths;
    return comparing?.key ?? plan.holder ?? rootPaths?.holderOf(path, kind === "list", plan);
  }

  open(member: Container, refusal?: string): Listener {
    const { walk, report } = this;
    const value = new LargeValue(walk, report, member, refusal === undefined ? this.planFor(member) : undefined, this);
    if (refusal !== undefined) value.refuse(refusal);
    return value;
  }

  close(): void {
    const { container, standIn, parent } = this;
    if (typeof standIn === "object") standIns.set(standIn, container.count);
    if (parent?.container.kind === "dict") parent.takeKeys({ [keyOf(container)]: standIn }, this);
    else parent?.takeItems([standIn], parent.container.count - 1, this);
  }

  private addUnits(members: Dict): void {
    for (const [key, member] of Object.entries(members)) {
      const rule = this.ruleFor(Array.isArray(members) ? Number(key) : key);
      setOwn(members, key, this.walk.withUnits(rule, member));
    }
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
    const { walk, compared } = this;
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
      for (const step of compared) step.add(walk, checked, first + index, depth);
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
          walk.recover(error);
        }
      }
    }
  }

  private begin(part: unknown, origin: Origin): void {
    const { walk } = this;
    walk.begin(this.container.path, part, this.rootPaths?.anchor);
    // Generated code takes a placeholder's length at face value.
    walk.mustInterpret ||= origin instanceof LargeValue;
    walk.onFinding = (finding) => this.add(finding, origin);
  }

  private add(finding: WalkFinding, origin: Origin): void {
    const { path } = finding;
    const { report, walk } = this;
    if (!(origin instanceof LargeValue)) return report.add(finding, walk, { locate: () => this.locate(origin, path) });
    const step = path[origin.container.path.length];
    const inner = typeof step === "string" ? origin.origins.get(step) : undefined;
    if (inner) return origin.add(finding, inner);
    if (!origin.isRefused || finding.isAboutKey) report.add(finding, walk, { locate: () => origin.container.place });
  }

  private locate(members: Members, path: Path): Place {
    const { container } = this;
    const isInside = container.kind === "top" || path.length > container.path.length;
    return isInside ? container.locate(members, path) : container.place;
  }

  private refuse(holder: string): void {
    const { path, start } = this.container;
    const why = holder === "text" ? "is a text" : `has to be held whole for its rule "${holder}", and is`;
    const size = plural(this.walk.options.limits.size, "byte");
    const message = `${why} larger than the "size" limit of ${size}`;
    this.isRefused = true;
    this.report.addFault({ code: "limit", path, message, hint: raiseHint("size"), ...start });
  }
}

function keyOf({ path }: Container): string {
  return String(path.at(-1));
}
