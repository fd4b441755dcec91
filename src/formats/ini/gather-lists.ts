import type { Path } from "../../base/path.js";
import type { ReadOptions } from "../document.js";
import type { DictNode, Entry } from "../tree/node.js";

/** Where a list is expected, makes one of the values of a repeated key, or of a key that ends in `[]` as in PHP. */
export function gatherLists(section: DictNode, path: Path, expects: NonNullable<ReadOptions["expects"]>): void {
  const groups = new Map<string, Entry[]>();
  for (const entry of section.entries) {
    if (entry.node.kind !== "scalar") continue;
    const isItem = entry.key.endsWith("[]") && expects([...path, entry.key.slice(0, -2)]) === "list";
    const key = isItem ? entry.key.slice(0, -2) : entry.key;
    if (groups.has(key)) groups.get(key)!.push(entry);
    else groups.set(key, [entry]);
  }
  const replacements = new Map<Entry, Entry[]>();
  for (const [key, group] of groups) {
    if ((group.length === 1 && group[0]!.key === key) || expects([...path, key]) !== "list") continue;
    for (const entry of group) replacements.set(entry, entry === group[0] ? [listEntry(key, group)] : []);
  }
  if (replacements.size > 0) section.resolved = section.entries.flatMap((entry) => replacements.get(entry) ?? entry);
}

function listEntry(key: string, group: Entry[]): Entry {
  const nodes = group.map(({ node }) => node);
  // As in systemd, a key with nothing after it starts the list anew.
  const items = nodes.slice(nodes.findLastIndex(({ start, end }) => start === end) + 1);
  const { start, end } = group[0]!;
  return { key, start, end, node: { kind: "list", start: nodes[0]!.start, end: nodes.at(-1)!.end, items } };
}
