import { type Dict, keepOrder, setOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { isRounded, MAX_EXACT } from "../../base/precision.js";
import { limitFault, precisionFault, ParseError } from "../fault.js";
import type { Reading } from "../reading.js";
import { type AliasNode, type DictNode, entriesOf, type Node, type ScalarNode } from "./node.js";

type Builder = Pick<Reading, "text" | "options" | "records" | "tagged" | "report" | "reportDuplicate"> &
  Partial<Pick<Reading, "expects">>;

/** So many characters of a text or key count as one node against the `aliases` limit. */
export const CHARACTERS_PER_NODE = 64;

/** Turns a tree into its value. It reports repeated keys and rounded numbers, and holds the limits, for all formats. */
export function buildValue(root: Node, reading: Builder, start: Readonly<Path> = []): unknown {
  const { limits, exact, expects, foreign, isData } = reading.options;
  const maxSteps = limits.depth + (reading.records ? 1 : 0);
  const path: Path = [...start];
  // Each alias gets its own copy, whose faults are reported once, where they are written.
  let alias: AliasNode | undefined;
  let expanded = 0;

  function build(node: Node): unknown {
    if (node.kind === "alias") return expand(node);
    if (alias) spend(alias, 1 + (node.kind === "scalar" ? (node.end - node.start) / CHARACTERS_PER_NODE : 0));
    if (node.tag !== undefined) reading.tagged.push([...path]);
    if (node.kind === "scalar") return scalar(node);
    if (path.length >= maxSteps) throw new ParseError(limitFault((alias ?? node).start, "depth", limits));
    return node.kind === "dict" ? dict(node) : node.items.map(member);
  }

  function spend({ start }: AliasNode, nodes: number): void {
    expanded += Math.floor(nodes);
    if (expanded > limits.aliases) throw new ParseError(limitFault(start, "aliases", limits));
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

  function scalar(node: ScalarNode): unknown {
    const { value } = node;
    if (typeof value !== "bigint" && !(typeof value === "number" && Math.abs(value) >= MAX_EXACT)) return value;
    const written = reading.text.slice(node.start, node.end);
    if (!losesDigits(value, written)) return exact ? value : Number(value);
    if (reading.expects?.(path, "text") && reading.expects(path, "number")) return written;
    if (exact && typeof value === "bigint") return value;
    // Where the number is handed to no program, it is only checked less exactly.
    const isLoaded = expects !== undefined && !foreign && !isData && !reading.records;
    const isHandedOn = reading.options.isHandedOn?.(path) ?? isLoaded;
    const severity = isHandedOn ? "error" : "warning";
    if (!alias) reading.report({ ...precisionFault(node, [...path], Number(value)), severity });
    return Number(value);
  }

  function dict(node: DictNode): Dict {
    const entries = entriesOf(node);
    const value: Dict = {};
    let firstStarts: Map<string, number> | undefined;
    for (const entry of entries) {
      const { key } = entry;
      if (alias) spend(alias, key.length / CHARACTERS_PER_NODE);
      if (Object.hasOwn(value, key) && !alias) {
        firstStarts ??= new Map(entries.map((entry) => [entry.key, entry.start] as const).reverse());
        reading.reportDuplicate([...path, key], entry, firstStarts.get(key)!);
      }
      setOwn(value, key, member(entry.node, key));
    }
    return reading.options.keepOrder ? keepOrder(value, [...new Set(entries.map(({ key }) => key))]) : value;
  }

  return build(root);
}

function losesDigits(value: number | bigint, written: string): boolean {
  if (typeof value === "bigint") return isRounded(String(value), Number(value)) || !Number.isFinite(Number(value));
  // Infinity is a loss only where it is written in digits.
  return Number.isFinite(value) ? !/0[xob]/.test(written) && isRounded(written, value) : /\d/.test(written);
}
