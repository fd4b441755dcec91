import type { Path } from "../../base/path.js";
import type { Place } from "../document.js";
import type { Lines } from "../text/lines.js";
import { type AliasNode, type Entry, type Node, type Range, written } from "./node.js";

/** Finds paths in a tree. Each list or dict is indexed once, when a path first leads into it. */
export class Locator {
  private readonly items = new Map<Node, Node[]>();
  private readonly entries = new Map<Node, Map<string, Entry>>();

  constructor(
    private readonly root: Node,
    private readonly text: string,
    private readonly lines: Pick<Lines, "span">,
  ) {}

  /** A path that leads through an alias stands at that alias, and its `anchor` is where the value is written. */
  locate(path: Readonly<Path>): Place {
    let node = written(this.root);
    let key: Range | undefined;
    let alias: AliasNode | undefined;
    let depth = 0;
    for (const step of path) {
      const entry = typeof step === "string" ? this.entry(node, step) : undefined;
      const next = typeof step === "string" ? entry?.node : this.item(node, step);
      if (next === undefined) break;
      key = entry && (alias ?? entry);
      if (next.kind === "alias") alias ??= next;
      node = written(next);
      depth++;
    }
    const place: Place = { depth, value: this.lines.span(alias ?? node) };
    if (key) place.key = this.lines.span(key);
    if (alias) place.anchor = this.lines.span(node);
    if (node.kind === "scalar" && node.bare) place.bare = this.text.slice(node.start, node.end);
    return place;
  }

  private item(node: Node, index: number): Node | undefined {
    if (node.kind !== "list") return undefined;
    if (!this.items.has(node)) this.items.set(node, node.items);
    return this.items.get(node)![index];
  }

  /** Of a repeated key the last is found, because its value is the one that is kept. */
  private entry(node: Node, key: string): Entry | undefined {
    if (node.kind !== "dict") return undefined;
    if (!this.entries.has(node)) this.entries.set(node, new Map(node.entries.map((entry) => [entry.key, entry])));
    return this.entries.get(node)!.get(key);
  }
}
