import type { Path } from "../../base/path.js";
import type { Place } from "../document.js";
import type { Lines } from "../text/lines.js";
import { type AliasNode, type DictEntry, entriesOf, type Node, written } from "./node.js";

/** The part of a tree that a path leads to. */
export interface FoundNode {
  /** How many steps of the path were found. The rest is about the last step found, or the whole tree. */
  depth: number;
  node: Node;
  /** Left out for the top of the file and for an item of a list. */
  entry?: DictEntry | undefined;
  /** The list or dict that it is a member of. */
  parent?: Node | undefined;
  /** The first alias on the way, which is `node` itself if the path ends at it. */
  alias?: AliasNode | undefined;
}

/** Finds paths in a tree. Each list or dict is indexed once, when a path first leads into it. */
export class Locator {
  private readonly items = new Map<Node, Node[]>();
  private readonly entries = new Map<Node, Map<string, DictEntry>>();

  constructor(
    private readonly root: Node,
    private readonly text: string,
    private readonly lines: Pick<Lines, "span">,
  ) {}

  find(path: Readonly<Path>): FoundNode {
    let found: FoundNode = { depth: 0, node: this.root };
    for (const step of path) {
      const parent = written(found.node);
      const entry = typeof step === "string" ? this.entry(parent, step) : undefined;
      const node = typeof step === "string" ? entry?.node : this.item(parent, step);
      if (node === undefined) break;
      const alias = found.alias ?? (node.kind === "alias" ? node : undefined);
      found = { depth: found.depth + 1, node, entry, parent, alias };
    }
    return found;
  }

  /** A path that leads through an alias stands at that alias, and its `anchor` is where the value is written. */
  locate(path: Readonly<Path>): Place {
    const { depth, entry, alias, node: last } = this.find(path);
    const node = written(last);
    const place: Place = { depth, value: this.lines.span(alias ?? node) };
    if (entry) place.key = this.lines.span(alias === last ? entry : (alias ?? entry));
    if (alias) place.anchor = this.lines.span(node);
    if (node.kind === "scalar" && node.bare) place.bare = this.text.slice(node.start, node.end).replace(/\r\n?/g, "\n");
    return place;
  }

  private item(node: Node, index: number): Node | undefined {
    if (node.kind !== "list") return undefined;
    if (!this.items.has(node)) this.items.set(node, node.items);
    return this.items.get(node)![index];
  }

  /** Of a repeated key the last is found, because its value is the one that is kept. */
  private entry(node: Node, key: string): DictEntry | undefined {
    if (node.kind !== "dict") return undefined;
    if (!this.entries.has(node)) this.entries.set(node, new Map(entriesOf(node).map((entry) => [entry.key, entry])));
    return this.entries.get(node)!.get(key);
  }
}
