import type { Path } from "../base/path.js";
import { type DictNode, type Node, written } from "../formats/tree/node.js";
import { formatEditPath, RefusedEdit } from "./change.js";
import type { EditDraft } from "./draft.js";

/** Tells whether the last key of a path that the file has is brought in by YAML's `<<`. */
export function isMerged(draft: EditDraft, path: Readonly<Path>): boolean {
  const { depth, parent, entry } = draft.find(path);
  if (draft.layout !== "indentation" || depth < path.length || parent?.kind !== "dict") return false;
  return parent.resolved !== undefined && !parent.entries.includes(entry!);
}

/** The path at which a key is written, where aliases or `<<` lead to it. With `toValue`, a last alias is followed too. */
export function followAliases(draft: EditDraft, path: Readonly<Path>, toValue = false): Readonly<Path> {
  if (draft.layout !== "indentation") return path;
  let followed: Path = [];
  for (const [depth, step] of path.entries()) {
    followed.push(step);
    if (!draft.has(followed)) return [...followed, ...path.slice(depth + 1)];
    if (isMerged(draft, followed))
      followed = [...pathOf(draft, lender(draft.find(followed).parent as DictNode, step), path), step];
    const { node } = draft.find(followed);
    if (node.kind === "alias" && (toValue || depth < path.length - 1)) followed = pathOf(draft, node.target, path);
  }
  return followed;
}

/** The dict that has a key as its own, among this one and those that it merges. */
function lender(dict: DictNode, key: string | number): DictNode | undefined {
  if (dict.entries.some((entry) => entry.key === key && !entry.isMerge)) return dict;
  const merges = dict.entries.filter(({ isMerge }) => isMerge).map(({ node }) => written(node));
  const sources = merges.flatMap((node) => (node.kind === "list" ? node.items.map(written) : [node]));
  const source = sources.find(
    (one) => one.kind === "dict" && (one.resolved ?? one.entries).some((entry) => entry.key === key),
  );
  return source && lender(source as DictNode, key);
}

function pathsOfNodes(tree: Node): Map<Node, Path> {
  const paths = new Map<Node, Path>([[tree, []]]);
  for (const [node, path] of paths) {
    if (node.kind === "list") node.items.forEach((item, index) => paths.set(item, [...path, index]));
    if (node.kind === "dict")
      for (const entry of node.entries) if (!entry.isMerge) paths.set(entry.node, [...path, entry.key]);
  }
  return paths;
}

function pathOf(draft: EditDraft, target: Node | undefined, wanted: Readonly<Path>): Path {
  const path = target && draft.remember(pathsOfNodes, () => pathsOfNodes(draft.document.tree)).get(target);
  if (path === undefined)
    throw new RefusedEdit(`${formatEditPath(wanted)} is written inside a << or a key, where it is not edited`);
  return [...path];
}
