import { dirname } from "node:path";
import type { Issue } from "../../base/issue.js";
import { nestedAt, type Path } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { giveUp, isPrototypePolluted } from "../../validate/validator.js";
import { visitRoot } from "../../validate/visit-block.js";
import { Walk } from "../../validate/walk.js";
import type { CheckOptions } from "../../config/check-layers.js";
import type { Input } from "../../config/file-layer.js";

/** A walk that goes through one file in many stretches, each of which starts somewhere inside the value. */
export class StreamWalk extends Walk {
  /** Gets the issues of the stretch at hand. */
  onIssue: (issue: Issue) => void = () => undefined;
  private readonly hasSecrets: boolean;

  constructor(root: Rule, input: Input, { limits, partial, noExist, each }: CheckOptions) {
    super();
    const folder = input.bytes ? "" : dirname(input.name);
    this.root = root;
    this.isPolluted = isPrototypePolluted();
    this.hasSecrets = holdsSecret(root);
    this.configure({
      limits,
      partial,
      noExist,
      excuseEnv: true,
      schemaKeyDepth: each ? 1 : 0,
      folderOf: () => folder,
      report: (issue) => this.onIssue(issue),
      slowPatterns: new Set(),
    });
  }

  /** Begins a stretch: `part` is what is in memory of the value at `path`. */
  begin(path: Readonly<Path>, part: unknown): void {
    this.reset();
    this.isPolluted = isPrototypePolluted();
    path.forEach((step, depth) => (this.path[depth] = step));
    if (!this.hasSecrets) return;
    // Enough of the whole value to tell which texts are secret.
    this.input = nestedAt(path, part);
  }

  /** `begin` for an item of the file, of which there are millions. */
  beginRecord(index: number, record: unknown): void {
    this.reset();
    this.path[0] = index;
    if (this.hasSecrets) this.input = [record];
  }

  /** Checks the value that the first `depth` steps of the path lead to, and gives it back with its defaults. */
  visit(rule: Rule, value: unknown, depth: number): unknown {
    try {
      return visitRoot(this, rule, value, depth);
    } catch (error) {
      giveUp(this, error);
      return value;
    }
  }
}
