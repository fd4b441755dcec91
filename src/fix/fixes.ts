import { groupBy } from "../base/group-by.js";
import type { Issue } from "../base/issue.js";
import { formatPath } from "../base/path.js";
import type { Cause, LayeredValue } from "../config/layered-value.js";
import type { File } from "../config/layers/layer.js";
import type { Splice } from "../edit/splice.js";
import type { FileFinding } from "../formats/document.js";
import { rulesAt, sameValueRules } from "../rules/graph.js";
import { settingsOf } from "../rules/rule.js";
import type { Secrets } from "../secrets/secrets.js";
import type { WalkFinding } from "../validate/walk.js";
import { editorOf, type Fix, type FixProposal, isCertain } from "./fix.js";
import { addMissing, guessKey, renameKey } from "./mend-key.js";
import { mendValue, quoteText } from "./mend-value.js";

/** The edit of one file that carries out a fix. */
export interface FixEdit extends Pick<Fix, "title" | "sort" | "file"> {
  certain: boolean;
  /** In the text of the file's document. */
  splices: Splice[];
  /** The splices may be applied, but not printed. */
  showsSecret: boolean;
}

/** What a command may do about an issue, in the file that holds the mistake. */
export function findFix(loaded: LayeredValue, issue: Issue): Fix | undefined {
  const fix = findOffer(loaded, issue);
  // To a template, another spelling is another value, so only a person may choose it.
  const changesOutput = fix?.sort === "spelling" && isForTemplates(loaded);
  return changesOutput ? { ...fix, refused: "that would change what a template prints" } : fix;
}

/** What would mend an issue, if its finding says enough. */
function findOffer(loaded: LayeredValue, issue: Issue): Fix | undefined {
  const cause = loaded.causes.get(issue);
  const file = cause?.source?.layer.file;
  const proposal = file && proposalFor(loaded, issue, cause, file);
  return proposal && { ...proposal, issue, file };
}

function isForTemplates({ root }: LayeredValue): boolean {
  return settingsOf(root).scalars === "printed";
}

/** The edit to offer for each of these issues that has a fix, as if it were the only one to be applied. */
export function fixesOf(
  loaded: LayeredValue,
  issues: Iterable<Issue>,
  wants: (fix: Fix) => boolean = () => true,
): Map<Issue, FixEdit> {
  const fixes = [...issues]
    .flatMap((issue) => findOffer(loaded, issue) ?? [])
    .map((fix): Fix => (fix.sort === "spelling" && isForTemplates(loaded) ? { ...fix, sort: "guess" } : fix))
    .filter((fix) => !fix.refused && wants(fix));
  const edits = new Map<Issue, FixEdit>();
  for (const [file, own] of groupBy(fixes, (fix) => fix.file)) {
    const editor = editorOf(file);
    // Fixes that conflict are tried in turn, each time on the file as it is.
    let waiting = own;
    while (waiting.length > 0) {
      const { made, refused } = editor.editTogether(waiting.map(({ changes }) => changes));
      for (const fix of waiting.filter(({ changes }) => made.has(changes))) {
        const outcome = editor.editAlone(fix.changes);
        if ("splices" in outcome) edits.set(fix.issue, editOf(fix, outcome.splices, loaded.secrets));
      }
      waiting = waiting.filter(({ changes }) => !made.has(changes) && !refused.has(changes));
    }
  }
  return edits;
}

function editOf(fix: Fix, splices: Splice[], secrets: Secrets): FixEdit {
  const { title, sort, file, touchesSecret = false } = fix;
  const showsSecret = touchesSecret || splices.some(({ text }) => hasSecret(text, secrets));
  return { title, sort, certain: isCertain(fix), file, splices, showsSecret };
}

function hasSecret(text: string, secrets: Secrets): boolean {
  return secrets.reveals(text) || secrets.hide(text) !== text;
}

function proposalFor(loaded: LayeredValue, issue: Issue, cause: Cause, file: File): FixProposal | undefined {
  const { root, secrets } = loaded;
  const source = cause.source!;
  const finding = cause.finding as Partial<WalkFinding> & Cause["finding"];
  const { code, path = [], renamedTo, allowed, rule } = finding;
  if (finding.isDefault) return undefined;
  if (code === "syntax" && "range" in finding) return quoteText(file, finding as FileFinding, formatPath(issue.path));
  if (renamedTo) return renameKey(root, source, path, renamedTo);
  if (code === "unknown") return allowed && guessKey(source, allowed, issue.path);
  if (code === "missing") return finding.severity === "warning" ? undefined : addMissing(root, file, path, rule);
  const isAboutValue = code === "type" || code === "any_of" || allowed !== undefined;
  if (finding.isAboutKey || !isAboutValue || source.path.length !== path.length) return undefined;
  // The rule that was broken, with the other alternatives of its union; none for a part of a `json_schema`.
  const here = code === "json_schema" ? [] : rulesAt(root, path);
  const unions = here.filter((one) => rule === undefined || sameValueRules([one]).includes(rule));
  const rules = sameValueRules(rule && code !== "json_schema" ? [rule, ...unions] : unions);
  const isSecret =
    secrets.depthOf(path) !== undefined || secrets.hasSecretBelow(path) || hasSecret(String(source.value), secrets);
  return mendValue(finding, rules, source, isSecret ? undefined : formatPath(issue.path) || "the value");
}
