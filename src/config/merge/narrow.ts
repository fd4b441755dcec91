import { nestedAt } from "../../base/path.js";
import { candidatesOf } from "../../rules/alternatives.js";
import { sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import type { Layer, Source } from "../layers/layer.js";

/** The rules that can judge a value, and those of them that its tag, or a tag above it, has not ruled out. */
export interface Judges {
  all: Rule[];
  meant: Rule[];
  /** The layers that were written for another alternative of a union. */
  stale: Layer[];
}

/** Follows the last tag that the parts of a dict give. The layers below the one that chose it are stale. */
export function narrow({ all, meant, stale }: Judges, parts: readonly Source[]): Judges {
  for (const rule of meant) {
    if (!rule.alternatives) continue;
    const untagged = candidatesOf(rule, {});
    let chosen = untagged;
    let chooser: Source | undefined;
    for (const part of parts.toReversed()) {
      const { entry, path, value } = part;
      const tagged = candidatesOf(rule, nestedAt(entry.path.slice(path.length), value));
      if (tagged.length === untagged.length) continue;
      if (!chosen.some((one) => tagged.includes(one))) break;
      [chosen, chooser] = [chosen.filter((one) => tagged.includes(one)), part];
    }
    if (chooser === undefined) continue;
    const ruledOut = sameValueRules(untagged.filter((one) => !chosen.includes(one)));
    meant = meant.filter((one) => !ruledOut.includes(one));
    const { layer } = chooser;
    const below = parts.map((part) => part.layer);
    stale = [...stale, ...below.slice(0, below.indexOf(layer))];
  }
  return { all, meant, stale };
}
