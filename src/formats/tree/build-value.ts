import { type Dict, keepOrder, setOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { limitFault, precisionFault, Unreadable } from "../fault.js";
import type { Reading } from "../reading.js";
import type { AliasNode, DictNode, Node, ScalarNode } from "./node.js";

type Builder = Pick<Reading, "text" | "options" | "records" | "report" | "reportDuplicate">;

/** Turns a tree into its value. It reports repeated keys and rounded numbers, and holds the limits, for all formats. */
export function buildValue(root: Node, reading: Builder, start: Readonly<Path> = []): unknown {
  const { limits, exact } = reading.options;
  const maxSteps = limits.depth + (reading.records ? 1 : 0);
  const path: Path = [...start];
  // Each alias gets its own copy, whose faults are reported once, where they are written.
  let alias: AliasNode | undefined;
  let expanded = 0;

  function build(node: Node): unknown {
    if (node.kind === "alias") return expand(node);
    if (alias && ++expanded > limits.aliases) throw new Unreadable(limitFault(alias.start, "aliases", limits));
    if (node.kind === "scalar") return scalar(node);
    if (path.length >= maxSteps) throw new Unreadable(limitFault((alias ?? node).start, "depth", limits));
    return node.kind === "dict" ? dict(node) : node.items.map(member);
  }

  function member(node: Node, step: string | number): unknown {
    path.push(step);
    const value = build(node);
    path.pop();
    return value;
  }

  function expand(node: AliasNode): unknown {
    const outer = alias;
    alias ??= node;
    const value = build(node.target);
    alias = outer;
    return value;
  }

  function scalar({ value, start, end }: ScalarNode): unknown {
    // Infinity is a loss only where it is written in digits.
    const overflows = (value === Infinity || value === -Infinity) && /\d/.test(reading.text.slice(start, end));
    if (!overflows && (typeof value !== "bigint" || exact)) return value;
    if (!alias) reading.report(precisionFault(start, [...path], Number(value)));
    return Number(value);
  }

  function dict({ entries }: DictNode): Dict {
    const value: Dict = {};
    let firstStarts: Map<string, number> | undefined;
    for (const { key, start, node } of entries) {
      if (Object.hasOwn(value, key) && !alias) {
        firstStarts ??= new Map(entries.map((entry) => [entry.key, entry.start] as const).reverse());
        reading.reportDuplicate([...path, key], start, firstStarts.get(key)!);
      }
      setOwn(value, key, member(node, key));
    }
    return reading.options.keepOrder ? keepOrder(value, [...new Set(entries.map(({ key }) => key))]) : value;
  }

  return build(root);
}
