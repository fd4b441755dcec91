import type { Reading } from "../reading.js";
import { dictNode, type Node } from "../tree/node.js";
import { yamlEvents } from "./yaml-events.js";
import { yamlTrees } from "./yaml-trees.js";

/** The reader of YAML. */
export function yamlReader(reading: Reading): void {
  reading.setTree(yamlTree(reading));
}

function yamlTree(reading: Reading): Node {
  const items = yamlTrees(yamlEvents(reading.text, reading.options.limits), reading);
  if (items.length < 2) return items[0] ?? dictNode(0, 0);
  return { kind: "list", start: items[0]!.start, end: items.at(-1)!.end, items };
}
