import { isError, type Issue } from "../base/issue.js";
import { pathKey } from "../base/path.js";
import type { File } from "../config/layers/layer.js";
import type { EditChange } from "../edit/change.js";
import { TextEditor } from "../edit/edit-text.js";
import { definitionOf } from "../formats/formats.js";

/** What would mend an issue, before the edit engine has tried it. */
export interface FixProposal {
  /** A rename keeps the loaded value, a spelling keeps the meaning, and the others need a person's consent. */
  sort: "rename" | "spelling" | "guess" | "addition";
  /** An imperative, such as `Rename threads to workers`. It shows no secret. */
  title: string;
  changes: EditChange[];
  /** The splices may have a secret's text. */
  touchesSecret?: boolean;
  /** Why it must not be applied. */
  refused?: string | undefined;
}

/** A proposal, with its issue and the file that holds the mistake. */
export interface Fix extends FixProposal {
  issue: Issue;
  file: File;
}

/** Tells whether `--fix` applies a fix without `--guess`. */
export function isCertain({ sort }: FixProposal): boolean {
  return sort === "rename" || sort === "spelling";
}

/** The editor of a file as it was read. */
export function editorOf(file: File): TextEditor {
  const { document, format, options } = file;
  return new TextEditor({
    text: document.text,
    format,
    options: isOldYaml(file) ? { ...options, yaml: "1.1" } : options,
  });
}

/** Tells whether a file is YAML 1.1, by its spec or by a line of its own. */
export function isOldYaml({ document, format, options }: File): boolean {
  const isYaml = definitionOf(format).layout === "indentation";
  return isYaml && (options.yaml === "1.1" || /^%YAML[ \t]+1\.1\b/m.test(document.text));
}

/** The first issue that keeps a file from being edited. A value that can mean two things does not. */
export function syntaxErrorOf({ document }: File): Issue | undefined {
  if (document.value === undefined) return document.issues.find(isError);
  const doubtful = new Set(document.unchecked.map(pathKey));
  return document.issues.find(
    (issue) => isError(issue) && issue.code === "syntax" && !doubtful.has(pathKey(issue.path)),
  );
}
