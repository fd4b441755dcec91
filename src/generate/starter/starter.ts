import { getOwn, isDict } from "../../base/dict.js";
import { isError, type Issue } from "../../base/issue.js";
import { type Path, startsWith } from "../../base/path.js";
import { pathKey } from "../../config/layers/layer.js";
import type { DocumentFormat } from "../../formats/document.js";
import { WriteError } from "../../formats/write/members.js";
import { equal } from "../../rules/equal.js";
import type { Rule } from "../../rules/rule.js";
import type { Concealment } from "../concealment.js";
import { Draft } from "./draft.js";
import type { Slot, Trouble } from "./outline.js";

/** Loads a file's text, or else a value, as a program with an empty environment would. */
export type Load = (source: { text: string } | { value: unknown }) => { value: unknown; issues: Issue[] };

/**
 * A starter file that loads as the defaults. Each draft is loaded, and a key that does not come back as it was meant
 * is commented out, which leaves it to the spec's default or to the user.
 */
export class Starter {
  readonly text: string;
  /** The keys that someone has to fill in. */
  readonly blanks: Slot[];
  /** Why some values are not in the file. */
  readonly unwritten = new Set<string>();
  private readonly troubles = new Map<string, Set<Trouble>>();
  private draft: Draft;

  constructor(
    root: Rule,
    format: DocumentFormat,
    concealment: Concealment,
    private readonly load: Load,
  ) {
    let draft: Draft;
    do this.draft = draft = new Draft(root, format, concealment, this.troubles);
    while (this.findRequired() || this.findMisread());
    this.blanks = draft.slots("blank").filter((slot) => draft.slotAround(slot.path) === slot);

    // A blank stands in the file only if loading refuses it. A key that has a variable is better left to that.
    const variables = new Set(draft.variables().map(({ path }) => pathKey(path)));
    const tried = this.blanks.filter(({ rule, path }) =>
      format === "env" ? variables.has(pathKey(path)) : format !== "toml" && rule.env.length === 0,
    );
    const refused = pathsOf(load({ text: draft.text(tried) }).issues.filter(isError));
    this.text = draft.text(tried.filter(({ path }) => refused.has(pathKey(path))));
  }

  /** Finds the optional keys that the other values require. */
  private findRequired(): boolean {
    const { issues } = this.load({ value: this.draft.without("optional", "blank") });
    const missing = pathsOf(issues.filter(({ code }) => code === "missing"));
    return this.mark(
      this.draft.slots("optional").filter(({ path }) => missing.has(pathKey(path))),
      "required",
    );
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
    const [meant, read] = [this.load({ value: draft.without("optional", "default") }), this.load({ text })];
    const changed = differences(meant.value, read.value, []);
    const known = new Set(meant.issues.map(({ code, path }) => code + pathKey(path)));
    const refused = read.issues.filter(({ code, path }) => !known.has(code + pathKey(path)));
    return (
      this.mark(
        changed.flatMap((path) => this.suspects(path, true)),
        "misread",
      ) ||
      this.mark(
        refused.flatMap(({ path }) => this.suspects(path, false)),
        "misread",
      )
    );
  }

  /** The keys to blame for a path whose value has changed, or else has a new issue. */
  private suspects(path: Path, hasChanged: boolean): Slot[] {
    const slot = this.draft.slotAround(path);
    if (slot?.role === "blank") return [];
    if (slot?.role === "default") return [slot];
    const below = (top: Path) => this.draft.slots("default").filter((one) => startsWith(one.path, top));
    if (hasChanged && slot?.role === "needed" && below(path).length === 0) return [slot];
    return [path, path.slice(0, -1), []].map(below).find((slots) => slots.length > 0) ?? [];
  }

  /** Tells whether any of it was news. */
  private mark(slots: Slot[], trouble: Trouble): boolean {
    const fresh = slots.map(({ path }) => pathKey(path)).filter((id) => !this.troubles.get(id)?.has(trouble));
    for (const id of fresh) this.troubles.set(id, new Set(this.troubles.get(id)).add(trouble));
    return fresh.length > 0;
  }
}

function pathsOf(issues: readonly Issue[]): Set<string> {
  return new Set(issues.map(({ path }) => pathKey(path)));
}

/** The paths at which two values differ. */
function differences(one: unknown, other: unknown, path: Path): Path[] {
  if (equal(one, other)) return [];
  const areLists = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
  if (!areLists && !(isDict(one) && isDict(other))) return [path];
  return [...new Set([...Object.keys(one), ...Object.keys(other as object)])].flatMap((key) =>
    differences(getOwn(one, key), getOwn(other as object, key), [...path, areLists ? Number(key) : key]),
  );
}
