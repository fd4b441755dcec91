import { syntaxFault, ParseError } from "../fault.js";
import { CHARACTERS_PER_NODE } from "../tree/build-value.js";
import { type AliasNode, type Entry, entriesOf, type Node, written } from "../tree/node.js";

/**
 * The entries that a `<<` key brings into a dict that has `own`. Its own keys win, then those of the earlier dicts.
 * `spend` is told how many nodes each alias copies.
 */
export function mergedEntries(merge: Node, own: Entry[], spend: (alias: AliasNode, count: number) => void): Entry[] {
  const taken = new Set(own.map(({ key }) => key));
  const value = written(merge);
  return (value.kind === "list" ? value.items : [merge]).flatMap((source) => {
    const dict = written(source);
    if (dict.kind !== "dict") {
      throw new ParseError(
        syntaxFault(source.start, ["<< merges a dict or a list of dicts", "write <<: *name, where &name marks a dict"]),
      );
    }
    const entries = entriesOf(dict).filter(({ key }) => !taken.has(key));
    for (const { key } of entries) taken.add(key);
    const alias = merge.kind === "alias" ? merge : source;
    if (alias.kind !== "alias") return entries;
    spend(
      alias,
      entriesOf(dict).reduce((sum, { key }) => sum + 1 + Math.floor(key.length / CHARACTERS_PER_NODE), 1),
    );
    // A key that the source repeats is reported there.
    const { start, end } = alias;
    const last = new Map(entries.map(({ key, node }) => [key, written(node)]));
    return [...last].map(([key, target]): Entry => ({ key, start, end, node: { kind: "alias", start, end, target } }));
  });
}
