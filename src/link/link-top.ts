import { formatPath, startsWith } from "../base/path.js";
import { quote } from "../base/text.js";
import { Block, type Field } from "../rules/block.js";
import { rulesAt, rulesBelow, sameValueRules, someBelow } from "../rules/graph.js";
import { parseRootPath, type Reference } from "../rules/reference.js";
import { type Move, type Rule, ruleOfBlock, ruleWith } from "../rules/rule.js";
import { holdsSecret, isInSecret, touchesSecret } from "../rules/secrets.js";
import type { Specs } from "./resolver.js";
import { inside } from "./spec-layers.js";

/** A reference of a rule in a block whose other keys may not be linked yet. */
export class LinkedReference implements Reference {
  /** In a spec that leads here, the path from the root meets a secret. */
  meetsSecret = false;
  private readonly keys: string[] | undefined;

  constructor(
    readonly name: string,
    private readonly block: Block,
  ) {
    this.keys = parseRootPath(name);
  }

  get field(): Field | undefined {
    return this.block.named.get(this.name);
  }

  get path(): string[] | undefined {
    return this.field ? undefined : this.keys;
  }

  get isSecret(): boolean {
    return this.field ? holdsSecret(this.field.rule) : this.meetsSecret;
  }
}

/** Gives the rule of a whole value what it needs for the paths from the root in its spec, if there are any. */
export function linkTop(root: Rule, fault: Specs["fault"]): void {
  root.top = undefined;
  const references = [...rulesBelow([root])].flatMap(({ steps }) => steps.flatMap(({ reads }) => reads ?? []));
  const fromRoot = references.filter((one) => one instanceof LinkedReference).filter(({ path }) => path);
  for (const reference of fromRoot) reference.meetsSecret ||= touchesSecret(root, reference.path ?? []);
  for (const rule of fromRoot.length > 0 ? rulesBelow([root]) : []) rule.requiredInside = requiredInside(rule, []);
  const earlier = new Map<string, Move>();
  const moves = movesIn(root).filter((move) => {
    const { from, to, rule } = move;
    const taken = earlier.get(formatPath(from));
    if (!taken) earlier.set(formatPath(from), move);
    const isKey = rulesAt(root, from.slice(0, -1)).some(({ onDict }) => onDict?.named.has(from.at(-1) as string));
    if (taken ? formatPath(taken.to) === formatPath(to) : !isKey && !startsWith(to, from)) return !taken;
    const message = taken
      ? `would move both to ${formatPath(taken.to)} and to ${formatPath(to)}`
      : "is a key of the spec";
    fault(inside(rule.at, "renamed_from"), `has ${quote(`/${from.join("/")}`)}, which ${message}`);
    return false;
  });
  if (fromRoot.length + moves.length > 0) root.top = { moves, earlierPaths: earlierPathsOf(root, moves) };
}

/** A block with a default is filled in, and one that is required is missing itself. */
function requiredInside({ onDict, required, default: fallback }: Rule, open: readonly Block[]): Rule["requiredInside"] {
  if (!onDict || open.includes(onDict) || (open.length === 0 && (required || fallback !== undefined))) return [];
  return onDict.fields.flatMap(({ key, rule }) => {
    const reads = rule.required ? [] : rule.absent.flatMap((step) => step.reads ?? []);
    if (reads.length > 0 && reads.every(({ path }) => path)) return [{ path: [key], rule }];
    const inside = readsRoot(rule) ? requiredInside(rule, [...open, onDict]) : [];
    return inside.map((inner) => ({ ...inner, path: [key, ...inner.path] }));
  });
}

const readsRoot = someBelow(({ absent }) => absent.some(({ reads }) => reads?.some(({ path }) => path)));

function earlierPathsIn({ earlierNames }: Field): string[][] {
  return earlierNames.map(parseRootPath).filter((path) => path !== undefined);
}

/** Follows only named keys: a key inside a list or a map has no one place that another could move to. */
function movesIn(root: Rule): Move[] {
  const moves: Move[] = [];
  const leadsToMove = someBelow(({ onDict }) => onDict?.fields.some((one) => earlierPathsIn(one).length > 0) ?? false);
  const visit = (rule: Rule, path: string[], open: Block[]) => {
    for (const { onDict } of leadsToMove(rule) ? sameValueRules([rule]) : []) {
      for (const field of onDict && !open.includes(onDict) ? onDict.fields : []) {
        const to = [...path, field.key];
        for (const from of earlierPathsIn(field))
          moves.push({ from, to, siblings: field.earlierNames, rule: field.rule });
        visit(field.rule, to, [...open, onDict as Block]);
      }
    }
  };
  visit(root, [], []);
  return moves;
}

/** Like earlier names, earlier paths are in `named` and not in `fields`, so that they are known but never offered. */
function earlierPathsOf(root: Rule, moves: readonly Move[]): Rule | undefined {
  if (moves.length === 0) return undefined;
  const newStretch = () => ruleOfBlock(new Block({ spec: "", path: [] }));
  const top = newStretch();
  for (const { from, to, rule } of moves) {
    const moved = isInSecret(root, to) ? ruleWith(rule, { secret: true }) : rule;
    from.reduce((owner: Rule | undefined, key, depth) => {
      const named = owner?.at.spec === "" && !owner.isTyped ? owner.onDict?.named : undefined;
      const next = depth === from.length - 1 ? moved : (named?.get(key)?.rule ?? newStretch());
      named?.set(key, { key, rule: next, earlierNames: [], index: -1 });
      return next;
    }, top);
  }
  return top;
}
