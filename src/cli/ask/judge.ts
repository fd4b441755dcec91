import { copyDict, type Dict, setOwn } from "../../base/dict.js";
import { isError, type Issue } from "../../base/issue.js";
import type { Limits } from "../../base/limits.js";
import { nestedAt, type Path } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import { checkConflict } from "../../rules/keys/conflicts.js";
import type { Rule } from "../../rules/rule.js";
import { giveUp } from "../../validate/validator.js";
import { visitRule } from "../../validate/visit-rule.js";
import { Walk } from "../../validate/walk.js";

/** Checks an answer in its place, while the value around it is not yet whole. */
export class Judge {
  constructor(
    private readonly root: Rule,
    private readonly limits: Limits,
    /** Where a relative path starts. */
    private readonly folder: string,
  ) {}

  faults(rule: Rule, value: unknown, path: Path): Issue[] {
    return this.run(path, value, (walk) => visitRule(walk, rule, value, path.length));
  }

  /** The faults of one more key in a dict, beside the keys that it has so far. */
  faultsAt(block: Block, before: Dict, key: string, value: unknown, path: Path): Issue[] {
    const dict = copyDict(before);
    setOwn(dict, key, value);
    return this.run(path, dict, (walk) => {
      for (const pair of block.conflicts) {
        const finding = checkConflict(pair, dict);
        if (finding) walk.failConstraint(finding, path.length, pair[0].rule);
      }
      walk.scope = dict;
      walk.path.push(key);
      visitRule(walk, block.named.get(key)?.rule as Rule, value, path.length + 1);
    });
  }

  private run(path: Path, part: unknown, visit: (walk: Walk) => unknown): Issue[] {
    const issues: Issue[] = [];
    const walk = new Walk();
    const report = (issue: Issue) => issues.push(issue);
    walk.configure({ limits: this.limits, excuseEnv: true, folderOf: () => this.folder, report });
    walk.root = this.root;
    walk.input = nestedAt(path, part);
    walk.path.push(...path);
    try {
      visit(walk);
    } catch (error) {
      giveUp(walk, error);
    }
    return issues.filter(isError);
  }
}
