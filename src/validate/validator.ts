import type { Finding } from "../base/finding.js";
import { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import { causeOf } from "../base/system-error.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret } from "../rules/secrets.js";
import { NO_SECRETS, Secrets } from "../secrets/secrets.js";
import { toIssue } from "./to-issue.js";
import { visitRoot } from "./visit-block.js";
import { Abort, Walk, type WalkFinding, type WalkOptions } from "./walk.js";

/** The outcome of checking a value. `value` has the defaults in it. */
export type Result<Value = unknown> =
  { ok: true; value: Value; issues: Issue[] } | { ok: false; value: unknown; issues: Issue[] };

const NOTHING = {};

/** A walk that words its findings into a list. */
class ListingWalk extends Walk {
  input: unknown;
  list: IssueList | undefined;
  secrets: Secrets | undefined;

  override onFinding = (finding: WalkFinding) => {
    const list = (this.list ??= new IssueList(this.options.limits.issues));
    list.add(
      list.onlyCounts
        ? { code: finding.code, severity: finding.severity, path: finding.path, message: "" }
        : toIssue(finding, (this.secrets ??= secretsOf(this.root as Rule, this.input))),
    );
  };
}

function secretsOf(root: Rule, input: unknown): Secrets {
  return holdsSecret(root) ? new Secrets(root, [input]) : NO_SECRETS;
}

/** Walks values along the rule graph. No value makes it throw. */
export class Validator {
  /** Taken out while it is in use, since a user's check may validate something else. */
  private idle: ListingWalk | undefined;

  validate(root: Rule, input: unknown, options: WalkOptions): Result {
    const walk = this.idle ?? new ListingWalk();
    this.idle = undefined;
    if (walk.options !== options) walk.configure(options);
    walk.root = root;
    walk.input = input;
    walk.mustInterpret = isPrototypePolluted() || options.defaultOf !== undefined;
    let value = input;
    try {
      value = visitRoot(walk, root, input);
    } catch (error) {
      giveUp(walk, error);
    }
    const result = { ok: walk.errors === 0, value, issues: walk.list ? walk.list.toArray() : [] };
    walk.reset();
    walk.input = walk.list = walk.secrets = undefined;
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
  walk.trial = walk.anchor = undefined;
  walk.defaulting = [];
  walk.configure(walk.options);
  if (error instanceof Abort) return walk.fail(error.finding, error.depth);
  const cause = holdsSecret(walk.root as Rule) ? "reading or filling it threw an error" : causeOf(error);
  const finding: Finding = /call stack|too much recursion/.test(causeOf(error))
    ? { code: "limit", message: "is nested deeper than the stack allows, or its spec leads back to itself without end" }
    : { code: "type", message: "cannot be checked", cause };
  walk.fail(finding, 0);
}
