import type { Issue } from "../base/issue.js";
import { editTogether } from "../edit/edit-text.js";
import type { Splice } from "../edit/splice.js";
import type { File } from "../config/layers/layer.js";
import type { LayeredValue } from "../config/layered-value.js";
import { findRemedy } from "./find-remedy.js";
import { editableOf, isCertain, type Remedy } from "./remedy.js";

/** An edit of one file that mends an issue. */
export interface Fix {
  /** An order, such as `Rename threads to workers`. It shows no secret. */
  title: string;
  /** A rename keeps the loaded value, a spelling keeps the meaning, and the others need a person's consent. */
  sort: Remedy["sort"];
  certain: boolean;
  file: File;
  /** In the text of the file's document. */
  splices: Splice[];
  /** The splices may be applied, but not printed. */
  showsSecret: boolean;
}

/** The fix of each of these issues that has one, as if it were the only one to be applied. */
export function fixesOf(
  loaded: LayeredValue,
  issues: Iterable<Issue>,
  wants: (remedy: Remedy) => boolean = () => true,
): Map<Issue, Fix> {
  const remedies = [...issues]
    .flatMap((issue) => findRemedy(loaded, issue) ?? [])
    .filter((one) => !one.refused && wants(one));
  const fixes = new Map<Issue, Fix>();
  for (const file of new Set(remedies.map((remedy) => remedy.file))) {
    // Fixes that overlap are tried in turn, each time on the file as it is.
    for (let waiting = remedies.filter((remedy) => remedy.file === file); waiting.length > 0;) {
      const { outcomes } = editTogether(
        editableOf(file),
        waiting.map(({ changes }) => changes),
      );
      waiting = waiting.filter((remedy, index) => {
        const outcome = outcomes[index];
        if (outcome && "splices" in outcome) fixes.set(remedy.issue, fixOf(loaded, remedy, outcome.splices));
        return outcome === undefined;
      });
    }
  }
  return fixes;
}

function fixOf({ secrets }: LayeredValue, remedy: Remedy, splices: Splice[]): Fix {
  const { title, sort, file, touchesSecret = false } = remedy;
  const showsSecret = touchesSecret || splices.some(({ text }) => secrets.reveals(text) || secrets.hide(text) !== text);
  return { title, sort, certain: isCertain(remedy), file, splices, showsSecret };
}
