import type { Issue } from "../base/issue.js";
import { causeOf } from "../base/system-error.js";
import type { Finding } from "../rules/constraint.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret } from "../rules/secrets.js";
import { visitRoot } from "./visit-block.js";
import { Abort, Walk, type WalkOptions } from "./walk.js";

/** The verdict on a value. `value` has the defaults in it. */
export type Result<Value = unknown> =
  { ok: true; value: Value; issues: Issue[] } | { ok: false; value: unknown; issues: Issue[] };

const NOTHING = {};

/** Walks values along the rule graph. No value makes it throw. */
export class Validator {
  /** Taken out while it is in use, since a user's check may validate something else. */
  private idle: Walk | undefined;

  validate(root: Rule, input: unknown, options: WalkOptions): Result {
    const walk = this.idle ?? new Walk();
    this.idle = undefined;
    if (walk.options !== options) walk.configure(options);
    walk.root = root;
    walk.input = input;
    walk.isPolluted = isPrototypePolluted();
    let value = input;
    try {
      value = visitRoot(walk, root, input);
    } catch (error) {
      giveUp(walk, error);
    }
    const result = { ok: walk.errors === 0, value, issues: walk.list ? walk.list.toArray() : [] };
    walk.reset();
    this.idle = walk;
    return result as Result;
  }
}

/** Tells whether every dict seems to have a key that `Object.prototype` was given. */
export function isPrototypePolluted(): boolean {
  for (const key in NOTHING) if (key !== undefined) return true;
  return false;
}

/** Reports why a walk ended early: a limit, or a value that throws when it is read or written. */
export function giveUp(walk: Walk, error: unknown): void {
  walk.trial = undefined;
  walk.defaulting = [];
  walk.configure(walk.options);
  // The value is not read again in search of its secrets.
  walk.secrets = new Set();
  if (error instanceof Abort) return walk.fail(error.finding, error.depth);
  const cause = holdsSecret(walk.root as Rule) ? "reading or filling it threw an error" : causeOf(error);
  const finding: Finding =
    error instanceof RangeError && /call stack/.test(error.message)
      ? { code: "limit", says: "is nested deeper than the stack allows, or its spec leads back to itself without end" }
      : { code: "type", says: `cannot be checked: ${cause}` };
  walk.fail(finding, 0);
}
