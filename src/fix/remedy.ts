import type { Issue } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import type { Change } from "../edit/change.js";
import type { Editable } from "../edit/edit-text.js";
import type { File } from "../config/layers/layer.js";

/** What would mend an issue, before the edit engine has tried it. */
export interface Remedy {
  issue: Issue;
  /** A rename keeps the loaded value, a spelling keeps the meaning, and the others need a person's consent. */
  sort: "rename" | "spelling" | "guess" | "addition";
  /** An order, such as `Rename threads to workers`. It shows no secret. */
  title: string;
  file: File;
  changes: Change[];
  /** The splices may have a secret's text. */
  touchesSecret?: boolean;
  /** Why it must not be applied. */
  refused?: string | undefined;
}

/** A remedy for an issue that is known. */
export type Cure = Omit<Remedy, "issue" | "file">;

/** Tells whether `--fix` applies a remedy without `--guess`. */
export function isCertain({ sort }: Pick<Remedy, "sort">): boolean {
  return sort === "rename" || sort === "spelling";
}

/** A file as the edit engine takes it. */
export function editableOf({ document, format, options }: File): Editable {
  return { text: document.text, format, options };
}

/** Names a path in a title. */
export function subjectOf(path: Readonly<Path>): string {
  return formatPath(path) || "the value";
}
