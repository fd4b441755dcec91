import type { Rule } from "../rules/rule.js";
import { applyMoves } from "./apply-moves.js";
import { graft } from "./graft.js";
import type { Walk } from "./walk.js";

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
