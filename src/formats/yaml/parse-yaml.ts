import type { Reading } from "../reading.js";
import { dictNode, type Node, written } from "../tree/node.js";
import { yamlComments, yamlEvents } from "./yaml-events.js";
import { yamlTrees } from "./yaml-trees.js";

/** Reads any YAML, with the parser. */
export function parseYaml(reading: Reading): void {
  reading.setTree(yamlTree(reading));
  reading.isBlank = (path, document) => {
    const found = document.find(path);
    const node = written(found.node);
    const isEmpty = node.kind === "scalar" && node.start === node.end && node.value === null;
    return found.depth === path.length && isEmpty && !node.tag;
  };
}

/** The tree of a YAML file: of its one document, or the list of its several. */
export function yamlTree(reading: Reading): Node {
  const events = yamlEvents(reading.text, reading.options.limits);
  const items = yamlTrees(events, reading);
  const doubts = new Set(reading.faults.map(({ at }) => at));
  const comments = yamlComments(reading.text, events).filter(({ start }) => !doubts.has(start));
  reading.findComments = () => comments;
  if (items.length < 2) return items[0] ?? dictNode(0, 0);
  return { kind: "list", start: items[0]!.start, end: items.at(-1)!.end, items };
}
