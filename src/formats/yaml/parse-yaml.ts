import { type Event, parseEvents, YAMLException } from "js-yaml";
import type { Limits } from "../../base/limits.js";
import { limitFault, ParseError } from "../fault.js";
import type { Reading } from "../reading.js";
import { countUpTo, endOfLine } from "../text/lines.js";
import { patch } from "../text/patch.js";
import { dictNode, type Node, type Range, written } from "../tree/node.js";
import { yamlFault } from "./yaml-fault.js";
import { yamlTrees } from "./yaml-trees.js";

const OFFSETS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];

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

/**
 * Parses YAML to events. The parser refuses a closing bracket in its key's column, which people write and other tools
 * accept, so it is given the text with such lines indented by one more space.
 */
function yamlEvents(text: string, limits: Readonly<Limits>): Event[] {
  try {
    return parse(text, [], limits);
  } catch (error) {
    const closers = [...text.matchAll(/^ *[\]}]/gm)].map((match) => match.index + match[0].length - 1);
    // The first line of a block scalar sets its indentation, so it must stay as it is.
    const free = closers.filter((at) => !/\s[|>][-+]?(?: +#.*)?\s*$/.test(text.slice(Math.max(at - 200, 0), at)));
    if (free.length === 0) throw error;
    const events = parse(text, free, limits);
    const outside = outsideScalars(free, events);
    return outside.length === free.length ? events : parse(text, outside, limits);
  }
}

function parse(source: string, indentAt: number[], limits: Readonly<Limits>): Event[] {
  const edits = indentAt.map((at) => ({ at, remove: 0, insert: " " }));
  const { text, original } = patch(source, edits);
  try {
    // The parser counts scalars, and a node that it tries as a key, as levels too. `buildValue` holds the exact limit.
    const events = parseEvents(text, { maxDepth: limits.depth + 3 });
    if (edits.length > 0) for (const event of events) moveOffsets(event, original);
    return events;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const at = Math.min(original(error.mark?.position ?? 0), source.length);
    const isTooDeep = error.reason.startsWith("nesting exceeded");
    throw new ParseError(isTooDeep ? limitFault(at, "depth", limits) : yamlFault(source, at, error.reason));
  }
}

function moveOffsets(event: object, original: (offset: number) => number): void {
  const offsets = event as Record<string, number>;
  for (const name of OFFSETS) if (name in offsets) offsets[name] = original(offsets[name]!);
}

/** The scalars that are not empty. */
function writtenScalars(events: readonly Event[]) {
  return events.filter((event) => "valueStart" in event).filter((event) => event.valueStart >= 0);
}

function outsideScalars(offsets: number[], events: Event[]): number[] {
  const scalars = writtenScalars(events);
  const starts = scalars.map((scalar) => scalar.valueStart);
  return offsets.filter((at) => at >= (scalars[countUpTo(starts, at) - 1]?.valueEnd ?? 0));
}

/** The comments of a YAML text. The parser skips them, but each `#` after a space starts one unless a scalar has it. */
function yamlComments(text: string, events: readonly Event[]): Range[] {
  if (!text.includes("#")) return [];
  const scalars = writtenScalars(events);
  const comments: Range[] = [];
  const mark = /(?<!\S)#/g;
  let next = 0;
  for (let match; (match = mark.exec(text));) {
    const start = match.index;
    while (next < scalars.length && scalars[next]!.valueEnd <= start) next++;
    const scalar = scalars[next];
    if (scalar && scalar.valueStart <= start) mark.lastIndex = scalar.valueEnd;
    else comments.push({ start, end: (mark.lastIndex = endOfLine(text, start)) });
  }
  return comments;
}
