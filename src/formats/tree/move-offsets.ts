import type { Entry, Node } from "./node.js";

/** Changes every offset of a tree in place. A node that is reached in several ways is changed once. */
export function moveOffsets(root: Node, move: (offset: number) => number): void {
  const parts = new Set<Node | Entry>([root]);
  for (const part of parts) {
    part.start = move(part.start);
    part.end = move(part.end);
    if ("node" in part) parts.add(part.node);
    else if (part.kind === "alias") parts.add(part.target);
    else if (part.kind === "list") for (const item of part.items) parts.add(item);
    else if (part.kind === "dict") for (const entry of [...part.entries, ...(part.resolved ?? [])]) parts.add(entry);
  }
}
