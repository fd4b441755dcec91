import type { Issue } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import type { Rule } from "../rules/rule.js";
import { Catalog } from "../link/catalog.js";
import { SpecSource, type ValidateSpec } from "../link/spec-source.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";

const LIMITS = { ...DEFAULT_LIMITS, depth: 512 };

/** The specs that describe specs. */
const LANGUAGE_SPECS = ["specker", "specker.settings", "specker.rule"] as const;

/** The rule language: `read` gives each of `specs/specker*.spec`, and is called when the first spec is checked. */
export class Language {
  private linked: Rule | undefined;
  private readonly validator = new Validator();

  constructor(private readonly read: (name: string) => unknown) {}

  /** The rule of a whole spec. */
  get root(): Rule {
    if (this.linked) return this.linked;
    // Checking the description of specs against itself is left to `lint`.
    const catalog = new Catalog({ validateSpec: () => [] });
    for (const name of LANGUAGE_SPECS) catalog.add(name, new SpecSource(name, this.read(name)));
    return (this.linked = catalog.root("specker", "shallow"));
  }

  readonly validateSpec: ValidateSpec = (spec, place) => {
    const issues: Issue[] = [];
    this.validator.validate(this.root, spec, {
      limits: LIMITS,
      onFinding: (finding) => issues.length < LIMITS.issues && issues.push(place(toIssue(finding), finding)),
    });
    return issues;
  };
}
