import { copyDict, getOwn, isDict, setOwn } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { formatPath, type Path } from "../base/path.js";
import { copy, graft } from "../rules/deep-values.js";
import { rulesAt } from "../rules/graph.js";
import type { Move, Rule } from "../rules/rule.js";
import type { Walk } from "./walk.js";

/** The finding for a key that is given under an earlier name or path. */
export function renamed(from: Path, to: Path, renamedTo = to): Finding {
  const message = `has been renamed to ${formatPath(to)}`;
  return { code: "deprecated", severity: "warning", path: from, isAboutKey: true, message, renamedTo };
}

/** The finding for a key that is given under an earlier name or path, and under another one too. */
export function givenTwice(from: Path, to: Path, other = to): Finding {
  const message = `is an earlier name of ${formatPath(to)}, and ${formatPath(other)} is given too`;
  return { code: "conflict", path: from, isAboutKey: true, message, hint: `keep only ${formatPath(to)}` };
}

/**
 * Moves the keys that `renamed_from` names by a path from the root, in a copy. A block that a move has to make starts
 * from its default, unless the value is one layer among others.
 */
export function applyMoves(
  root: Rule,
  given: unknown,
  report: (finding: Finding, move: Move) => void,
  isLayer = false,
): { value: unknown; moved: Move[] } {
  const moved: Move[] = [];
  let value = given;
  const at = (path: readonly string[]) =>
    path.reduce((part, key) => (isDict(part) ? getOwn(part, key) : undefined), value);
  const ruleAt = (path: Path) => rulesAt(root, path).find((rule) => rule.at.spec !== "" || rule.isTyped);

  // Each dict is copied once, however many keys leave or enter it.
  const copies = new Set<unknown>();
  const write = (part: unknown, path: readonly string[], depth: number, member: unknown): unknown => {
    const key = path[depth];
    if (key === undefined) return member;
    const start = part ?? (isLayer ? undefined : copy(ruleAt(path.slice(0, depth))?.default));
    const dict = !isDict(start) ? {} : copies.has(start) ? start : copyDict(start);
    copies.add(dict);
    const inner = write(getOwn(dict, key), path, depth + 1, member);
    if (inner === undefined) delete dict[key];
    else setOwn(dict, key, inner);
    // A block that the spec no longer has goes with its last key.
    const isGone =
      depth > 0 && inner === undefined && ruleAt(path.slice(0, depth)) === undefined && Object.keys(dict).length === 0;
    return isGone ? undefined : dict;
  };

  const all = root.top?.moves ?? [];
  // All are taken out first, since one key may take the place that another leaves.
  const taken = all.map((move) => {
    const part = at(move.from);
    const isBlocked = move.to.some((_, depth) => {
      const above = at(move.to.slice(0, depth));
      return above !== undefined && above !== null && !isDict(above);
    });
    if (part !== undefined && !isBlocked) value = write(value, move.from, 0, undefined);
    return isBlocked ? undefined : part;
  });
  all.forEach((move, index) => {
    const [from, to] = [[...move.from], [...move.to]];
    if (taken[index] === undefined) return;
    const name = [...to.slice(-1), ...move.siblings].find((one) => at([...to.slice(0, -1), one]) !== undefined);
    if (name !== undefined) {
      const earlier = moved.find((one) => one.to === move.to);
      return report(givenTwice(from, to, earlier ? [...earlier.from] : [...to.slice(0, -1), name]), move);
    }
    report(renamed(from, to), move);
    value = write(value, to, 0, taken[index]);
    moved.push(move);
  });
  return { value, moved };
}

/** Checks a whole value whose spec has paths from the root. Those read it as it was given, so it is changed last. */
export function visitTop(walk: Walk, rule: Rule, given: unknown, depth: number): unknown {
  const { anchor, copies } = walk;
  walk.anchor = undefined;
  const start = walk.pathTo(depth);
  const { value, moved } = applyMoves(rule, given, (finding, { rule: its }) => {
    const renamedTo = finding.renamedTo && [...start, ...finding.renamedTo];
    walk.fail({ ...finding, renamedTo }, depth, its, finding.severity);
  });
  walk.anchor = { rule, value, depth, moved };
  walk.copies = true;
  const result = walk.visitRule(rule, value, depth);
  walk.anchor = anchor;
  walk.copies = copies;
  return copies ? result : graft(given, result);
}
