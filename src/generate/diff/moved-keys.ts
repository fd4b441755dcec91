import { formatPath } from "../../base/path.js";
import { Block, type Field } from "../../rules/block.js";
import { type Move, type Rule, ruleWith } from "../../rules/rule.js";
import type { Change } from "./change.js";

/**
 * Carries the moves of `renamed_from` out in copies of the old blocks, so that a key that has moved is compared with
 * itself, and is neither lost in one place nor new in the other.
 */
export class MovedKeys {
  private readonly copies = new Map<Block, Block>();

  /** `isShared` tells whether an old block is used in more than one place, where a move is from only one. */
  constructor(private readonly isShared: (block: Block) => boolean) {}

  /** An old block after the moves. */
  blockOf(old: Block): Block {
    return this.copies.get(old) ?? old;
  }

  /** Makes the moves that the new spec of a whole value has, and gives them as changes. */
  carryOut(old: Rule, next: Rule): Change[] {
    const isEarlier = (move: Move) => (one: Move) => formatPath(one.from) === formatPath(move.from);
    const dropped = (old.top?.moves ?? []).filter((move) => !next.top?.moves.some(isEarlier(move)));
    const lost = dropped.map(({ from, to }): Change => {
      const message = `is no longer an earlier place of ${formatPath(to)}, so that a file that gives it may fail`;
      return { kind: "breaking", path: [...from], message };
    });
    const made = (next.top?.moves ?? []).flatMap((move) => {
      const from = this.fieldsAlong(old, move.from);
      const [moved, to] = [from[move.from.length - 1], this.fieldsAlong(old, move.to)];
      if (moved === undefined) return [];
      const message = `is the new place of ${formatPath(move.from)}`;
      const change: Change = { kind: "safe", path: [...move.to], message, alters: true, isFixable: true };
      const above = [...from.slice(0, -1), ...to].map(({ rule }) => rule.onDict);
      if (to.length === move.to.length || above.some((block) => !block || this.isShared(block))) return [change];
      const wanted = this.fieldsAlong(next, move.to, (block) => block);
      const effects = effectsOf(move, from, to, wanted);
      this.add(to.at(-1)?.rule ?? old, wanted.slice(to.length), moved);
      this.remove(old, next, from);
      return [change, ...effects];
    });
    return [...lost, ...made];
  }

  private fieldsAlong(root: Rule, path: readonly string[], view = (block: Block) => this.blockOf(block)): Field[] {
    const fields: Field[] = [];
    for (const key of path) {
      const { onDict } = fields.at(-1)?.rule ?? root;
      const field = onDict && view(onDict).named.get(key);
      if (field === undefined) break;
      fields.push(field);
    }
    return fields;
  }

  /** The blocks that are missing on the way have nothing but the key. */
  private add(owner: Rule, [first, ...rest]: Field[], moved: Field): void {
    if (first === undefined || owner.onDict === undefined) return;
    const block = new Block(first.rule.at);
    const made = { block, onDict: block, required: moved.rule.required, default: undefined };
    const rule = rest.length === 0 ? moved.rule : ruleWith(first.rule, made);
    this.change(owner.onDict, (fields) => [...fields, { ...first, rule, earlierNames: [] }]);
    this.add(rule, rest, moved);
  }

  /** A block that the new spec lacks goes with its last key. */
  private remove(old: Rule, next: Rule, from: Field[]): void {
    const owner = (from.at(-2)?.rule ?? old).onDict as Block;
    const { fields, rest, unknown } = this.change(owner, (all) => all.filter((field) => field !== from.at(-1)));
    const path = from.slice(0, -1).map(({ key }) => key);
    const isKept = this.fieldsAlong(next, path, (block) => block).length === path.length;
    if (!isKept && fields.length === 0 && !rest && unknown === "error") this.remove(old, next, from.slice(0, -1));
  }

  private change(old: Block, change: (fields: Field[]) => Field[]): Block {
    const fields = change(this.blockOf(old).fields);
    const named = new Map(
      fields.flatMap((field) => [field.key, ...field.earlierNames].map((name) => [name, field] as const)),
    );
    const copy = Object.assign(new Block(old.at), old, { fields, named });
    this.copies.set(old, copy);
    return copy;
  }
}

/** A key that moves may bring a block into a file that had none, and its default is filled only where its block is. */
function effectsOf({ from, to, rule }: Move, left: Field[], entered: Field[], wanted: Field[]): Change[] {
  const firstDifference = from.findIndex((key, depth) => key !== to[depth]);
  const shared = Math.max(firstDifference, 0);
  const isOptional = ({ rule: one }: Field) => !one.required && one.default === undefined;
  const changes: Change[] = [];
  for (let depth = shared; depth < entered.length; depth++) {
    const needs = wanted[depth]?.rule.onDict?.fields.find(
      (field) => field.rule.required && field !== wanted[depth + 1],
    );
    const message = `is made by ${formatPath(from)} in a file that has none, and then lacks ${formatPath([needs?.key ?? ""])}`;
    if (needs && isOptional(entered[depth] as Field))
      changes.push({ kind: "breaking", path: to.slice(0, depth + 1), message });
  }
  const blocks = [...left.slice(shared, -1), ...wanted.slice(shared, -1)];
  if (rule.default !== undefined && blocks.some(isOptional)) {
    const message = "has its default only in a file that has its new block";
    changes.push({ kind: "behaviour", path: [...to], message, alters: true });
  }
  return changes;
}
