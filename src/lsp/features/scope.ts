import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { variablesOf } from "../../config/variables/variables.js";
import type { Explanation } from "../../docs/explain.js";
import { blocksAt, candidatesOf, tagsOf } from "../../rules/alternatives.js";
import { blocksOf, memberRules, sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { readText } from "../../validate/read-text.js";
import type { Cursor } from "../outline/cursor.js";
import { OutlineNode, pathOf } from "../outline/outline.js";
import type { Subject } from "../check/subject.js";

/** The document around a cursor, seen through its spec: which keys it has, and which rules are meant where. */
export class Scope {
  /** Of the cursor's member; `undefined` for a variable that sets no key. */
  readonly path: Path | undefined;
  private readonly top: OutlineNode;

  /** With `isTyping`, the value at the cursor chooses no alternative, since it is about to be replaced. */
  constructor(
    readonly subject: Subject,
    readonly cursor: Cursor,
    private readonly isTyping = false,
  ) {
    const { format, member, top } = cursor;
    this.top = format === "env" ? this.nest(top) : top;
    this.path = format === "env" && member !== top ? this.pathOfVariable(String(member.step)) : pathOf(member);
  }

  /** What the text has at a path. */
  memberAt(path: Readonly<Path>): OutlineNode | undefined {
    return path.reduce<OutlineNode | undefined>((member, step) => member?.children.get(step), this.top);
  }

  /** A path as the report has it, where a file of several documents is a list. */
  inReport(path: Readonly<Path>): Path {
    const { report, root } = this.subject;
    return report && report.root !== root ? [this.cursor.documentIndex, ...path] : [...path];
  }

  /** The dict that the layers of the stack have at a path together, without defaults. */
  stackedAt(path: Readonly<Path>): Dict {
    const { report } = this.subject;
    const value = partAt(report?.merged.value, this.inReport(path));
    return isDict(value) ? value : {};
  }

  /** The entry of the key at a path. */
  explain(path: Path): Explanation | undefined {
    return this.subject.explain(path, partAt(this.subject.report?.merged.value, this.inReport([])));
  }

  /** The rules of the value at a path, without the alternatives that the keys around it rule out. */
  rulesAt(path: Readonly<Path>): Rule[] {
    let rules = this.meant([this.subject.root], []);
    for (const [depth, step] of path.entries()) {
      const members = rules.flatMap(
        ({ onDict, onList }) =>
          (typeof step === "number" ? onList?.rest : (onDict?.named.get(step)?.rule ?? onDict?.rest)) ?? [],
      );
      if (members.length === 0) return [];
      rules = this.meant(members, path.slice(0, depth + 1));
    }
    return rules;
  }

  private meant(rules: Rule[], path: Path): Rule[] {
    const all = new Set(rules);
    for (const rule of all) {
      for (const { self } of blocksOf(rule)) if (self) all.add(self);
      if (rule.alternatives) for (const one of this.alternativesAt(rule, rule.alternatives, path)) all.add(one);
    }
    return [...all];
  }

  /** By the tag, and then by the keys that are there. */
  private alternativesAt(rule: Rule, alternatives: Rule[], path: Path): Rule[] {
    const member = this.memberAt(path);
    const given = new Map<string | number, unknown>(orderedEntries(this.stackedAt(path)));
    const rules = sameValueRules([rule]);
    for (const [step, child] of member?.children ?? [])
      given.set(step, child.text === undefined ? undefined : readText(memberRules(rules, step), child.text));
    const isChoosing = this.isTyping && this.cursor.role === "value" && this.path?.length === path.length + 1;
    const chosen = isChoosing ? this.path?.at(-1) : undefined;
    if (chosen !== undefined && chosen === tagsOf(rule)[0]) return alternatives;
    if (chosen !== undefined) given.set(chosen, undefined);
    if (given.size === 0 || given.has(0)) return alternatives;

    const dict = dictOf([...given].map(([key, value]) => [String(key), value]));
    const tagged = candidatesOf(rule, dict);
    const candidates = tagged.length > 0 ? tagged : alternatives;
    const known = candidates.map((one) => {
      const blocks = blocksAt(one);
      return Object.keys(dict).filter((key) => blocks.some(({ named, rest }) => rest || named.has(key))).length;
    });
    const most = Math.max(...known);
    return candidates.filter((_, index) => known[index] === most);
  }

  private pathOfVariable(name: string): Path | undefined {
    return variablesOf(this.subject.root).targetsOf(name, true)[0]?.path;
  }

  /** The variables of a `.env` file, each at the path that it sets. */
  private nest(variables: OutlineNode): OutlineNode {
    const top = new OutlineNode();
    for (const [name, { text }] of variables.children) {
      const path = this.pathOfVariable(String(name));
      if (path) path.reduce((member, step) => member.child(step), top).text = text ?? "";
    }
    return top;
  }
}
