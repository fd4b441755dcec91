import { isError, type Issue } from "../../base/issue.js";
import { formatPath, type Path, pathKey, startsWith } from "../../base/path.js";
import { variablesOf } from "../../config/variables/variables.js";
import { differences, valueAt } from "../../edit/change.js";
import { definitionOf, type DocumentFormat, holdsVariables } from "../../formats/formats.js";
import { WriteError } from "../../formats/write/members.js";
import { equal } from "../../rules/deep-values.js";
import type { Rule } from "../../rules/rule.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { StarterDraft } from "./draft.js";
import type { KeyProblem, StarterKey } from "./outline.js";

/** Loads a file's text, or else a value, as a program with an empty environment would. */
export type StarterLoad = (source: { text: string } | { value: unknown }) => { value: unknown; issues: Issue[] };

/**
 * A starter file that loads as the defaults. Each draft is loaded, and a key that does not come back as it was meant
 * is commented out, which leaves it to the spec's default or to the user.
 */
export class Starter {
  readonly text: string;
  /** The keys that someone has to fill in. */
  readonly blanks: StarterKey[];
  /** Why some values are not in the file. */
  readonly unwritten = new Set<string>();
  private readonly problems = new Map<string, Set<KeyProblem>>();
  private draft: StarterDraft;

  constructor(
    root: Rule,
    format: DocumentFormat,
    specSecrets: SpecSecrets,
    private readonly load: StarterLoad,
  ) {
    let draft: StarterDraft;
    do this.draft = draft = new StarterDraft(root, format, specSecrets, this.problems);
    while (this.findRequired() || this.findMisread());
    this.blanks = draft.slots("blank").filter((slot) => draft.slotAround(slot.path) === slot);

    // A blank stands in the file only if loading refuses it. A key that has a variable is better left to that.
    const variables = new Set(draft.variables().map(({ path }) => pathKey(path)));
    const hasBlanks = definitionOf(format).layout !== "tables";
    const tried = this.blanks.filter(({ rule, path }) =>
      holdsVariables(format) ? variables.has(pathKey(path)) : hasBlanks && rule.env.length === 0,
    );
    const refused = pathsOf(load({ text: draft.text(tried) }).issues.filter(isError));
    this.text = draft.text(tried.filter(({ path }) => refused.has(pathKey(path))));
  }

  /** Finds the optional keys that the other values require. */
  private findRequired(): boolean {
    const { issues } = this.load({ value: this.draft.without("optional", "blank") });
    const missing = pathsOf(issues.filter(({ code }) => code === "missing"));
    const isRequired = ({ path, rule }: StarterKey) => missing.has(pathKey(path)) && rule.default === undefined;
    return this.mark(this.draft.slots("optional").filter(isRequired), "required");
  }

  private findMisread(): boolean {
    const { draft } = this;
    let text: string;
    try {
      text = draft.filledText();
    } catch (error) {
      const slot = error instanceof WriteError && draft.slotAround(error.path);
      if (!slot) throw error;
      this.unwritten.add(error.message);
      // A value may fail as a comment too, and is then left out.
      return (slot.role !== "optional" && this.mark([slot], "misread")) || this.mark([slot], "unwritable");
    }
    const meant = this.load({ value: draft.without("optional", "default") });
    const read = this.load({ text });
    const changed = differences(meant.value, read.value).filter(
      (path) => !equal(valueAt(meant.value, path), valueAt(read.value, path)),
    );
    const known = new Set(meant.issues.map(({ code, path }) => code + pathKey(path)));
    const refused = read.issues.filter(({ code, path }) => !known.has(code + pathKey(path)));
    const ofChanges = changed.flatMap((path) => this.suspects(path, true));
    const ofIssues = refused.flatMap(({ path }) => this.suspects(path, false));
    return this.mark(ofChanges, "misread") || this.mark(ofIssues, "misread");
  }

  /** The keys to blame for a path whose value has changed, or else has a new issue. */
  private suspects(path: Path, hasChanged: boolean): StarterKey[] {
    const slot = this.draft.slotAround(path);
    if (slot?.role === "blank") return [];
    if (slot?.role === "default") return [slot];
    const below = (top: Path) => this.draft.slots("default").filter((one) => startsWith(one.path, top));
    if (hasChanged && slot?.role === "needed" && below(path).length === 0) return [slot];
    return [path, path.slice(0, -1), []].map(below).find((slots) => slots.length > 0) ?? [];
  }

  /** Records a problem of some keys, and tells whether it is new for any of them. */
  private mark(slots: StarterKey[], problem: KeyProblem): boolean {
    const fresh = slots.map(({ path }) => pathKey(path)).filter((id) => !this.problems.get(id)?.has(problem));
    for (const id of fresh) this.problems.set(id, new Set(this.problems.get(id)).add(problem));
    return fresh.length > 0;
  }
}

function pathsOf(issues: readonly Issue[]): Set<string> {
  return new Set(issues.map(({ path }) => pathKey(path)));
}

/** Says what keeps a starter file from passing: each blank, and each other error that loading it gives. */
export function formatGaps(
  root: Rule,
  blanks: readonly StarterKey[],
  issues: readonly Issue[],
  isEnv: boolean,
): string[] {
  const named = blanks.map(({ path }) => {
    const variable = variablesOf(root).nameOf(path, isEnv);
    const name = formatPath(path);
    return variable === undefined || variable === name ? name : `${name} (${variable})`;
  });
  // A block is missing, or fits no alternative, as long as a key inside is blank.
  const isExplained = ({ path, code }: Issue) =>
    blanks.some(
      (blank) => startsWith(path, blank.path) || (startsWith(blank.path, path) && /^(?:missing|any_of)$/.test(code)),
    );
  return [...named, ...issues.filter((issue) => isError(issue) && !isExplained(issue)).map(({ message }) => message)];
}
