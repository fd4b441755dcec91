import { isPlainDict } from "../../base/dict.js";
import type { LayeredValue } from "../layered-value.js";
import { isWhole, type Source } from "../layers/layer.js";
import { merge } from "./merge.js";
import { nodesOf, originIn } from "./trace.js";

/** Reports each key that two files set. */
export function reportOverlaps(loaded: LayeredValue): void {
  const files = loaded.layers.filter(({ file, isDefaults }) => file && !isDefaults);
  const merges = (source: Source) => !isWhole(source) || isPlainDict(source.value);
  for (const [path, { sources }] of nodesOf(merge(loaded.root, files, () => {}))) {
    for (const [index, later] of sources.entries()) {
      const earlier = sources[index - 1];
      if (!earlier || earlier.layer === later.layer || (merges(earlier) && merges(later))) continue;
      const message = `is set by both ${placeOf(earlier)} and ${later.layer.file?.name}`;
      loaded.report({ code: "duplicate", path, isAboutKey: true, message, hint: "keep it in one file" }, later);
    }
  }
}

function placeOf(source: Source): string {
  const origin = originIn(source);
  return "file" in origin ? `${origin.file}:${origin.line}` : "an earlier layer";
}
