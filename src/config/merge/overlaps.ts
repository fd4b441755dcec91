import { isPlainDict } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { isWhole, type Layer, type Source, writtenPath } from "../layers/layer.js";
import type { LayeredValue } from "../layered-value.js";
import { merge, type Merged } from "./merge.js";
import { originIn } from "./origin.js";
import { replaceAt } from "./replace-parts.js";
import { nodesOf } from "./winners.js";

/** Reports each key that two files set. */
export function reportOverlaps(loaded: LayeredValue): void {
  const files = loaded.layers.filter(({ file }) => file);
  const merges = (source: Source) => !isWhole(source) || isPlainDict(source.value);
  for (const [path, { sources }] of nodesOf(merge(loaded.root, files, () => {}, false))) {
    for (const [index, later] of sources.entries()) {
      const earlier = sources[index - 1];
      if (!earlier || earlier.layer === later.layer || (merges(earlier) && merges(later))) continue;
      const message = `is set by both ${placeOf(earlier)} and ${later.layer.file?.name}`;
      loaded.report({ code: "duplicate", path, isAboutKey: true, message, hint: "keep it in one file" }, later);
    }
  }
}

/** Warns of each section whose keys are all commented out: YAML reads it as `null`, which wipes what lay below. */
export function reportBlankSections(loaded: LayeredValue): void {
  for (const { blank, wiped } of blankSections(loaded.merged)) {
    const { path } = blank;
    const message = `is blank, which removes what ${placeOf(wiped)} sets in it`;
    const hint = `to keep that, remove the line or give the spec "empty": "absent"; to remove it, write ${formatPath(path.slice(-1))}: null`;
    loaded.report({ code: "conflict", severity: "warning", path, isAboutKey: true, message, hint }, blank);
  }
}

/** The layers without their blank sections, which then set nothing. */
export function withoutBlankSections(root: Rule, layers: Layer[]): Layer[] {
  const blanks = [...blankSections(merge(root, layers, () => {}))].map(({ blank }) => blank);
  const kept = layers.map((layer) => {
    const paths = blanks.flatMap((blank) => (blank.layer === layer ? [blank.path] : []));
    const value = replaceAt(layer.entries[0]?.value, paths, () => undefined) ?? {};
    return paths.length === 0 ? layer : { ...layer, entries: [{ path: [], value }] };
  });
  return blanks.length === 0 ? layers : withoutBlankSections(root, kept);
}

function* blankSections(merged: Merged): Generator<{ blank: Source; wiped: Source }> {
  for (const [, { sources }] of nodesOf(merged)) {
    for (const [index, blank] of sources.entries()) {
      const wiped = sources[index - 1];
      const { file } = blank.layer;
      if (!wiped || blank.value !== null || file?.format !== "yaml") continue;
      const holdsSomething =
        !isWhole(wiped) || (typeof wiped.value === "object" && Object.keys(wiped.value ?? {}).length > 0);
      const { start, end } = file.document.find(writtenPath(blank)).node;
      if (holdsSomething && !/null|~/i.test(file.document.text.slice(start, end))) yield { blank, wiped };
    }
  }
}

function placeOf(source: Source): string {
  const origin = originIn(source);
  return "file" in origin ? `${origin.file}:${origin.line}` : "an earlier layer";
}
