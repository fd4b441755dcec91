import { ITEM, type KeyStep, NAME, type Wildcard } from "../../base/path.js";
import { once, oncePer } from "../../base/remembering.js";
import type { Format } from "../../formats/formats.js";
import type { GraphKey, KeyGraph, KeyNode, OwnDefault } from "./key-graph.js";

/** What the page shows of a key, wherever it stands. `type`, `comment` and `notes` are HTML. */
export interface KeyText {
  type: string;
  need?: "yes" | "in some cases" | undefined;
  isDeprecated?: true | undefined;
  /** It has several rules, which the page may list apart. */
  isMerged?: true | undefined;
  comment: string;
  notes: string;
  sample: unknown;
  isExample: boolean;
}

/** A step as JSON: a key, or else 0 for an item and -1 for a key of the user's own. */
export type PackedStep = string | number;

/** The keys of all files of a page, as JSON. Each number is an index of one of these lists. */
export interface PackedGraph {
  texts: [own: OwnDefault, text: KeyText][];
  keys: [step: PackedStep, text: number, inside: number][];
  nodes: {
    kinds: number;
    keys: number[];
    renamed?: [string, string][] | undefined;
    forbidden?: string[] | undefined;
    namePatterns?: [source: string, flags: string][] | undefined;
  }[];
  files: {
    anchor: string;
    title: string;
    format: Format | undefined;
    top: number;
    moves: [string, PackedStep[]][];
    variables: [string, PackedStep[]][];
  }[];
}

/** The keys of one kind of file on the page. */
export interface PageGraph extends KeyGraph<KeyText> {
  anchor: string;
  title: string;
  format: Format | undefined;
}

/** Spells a step as JSON. */
export function packStep(step: KeyStep): PackedStep {
  return typeof step === "object" ? (step === ITEM ? 0 : -1) : step;
}

function unpackStep(step: PackedStep): string | Wildcard {
  return typeof step === "string" ? step : step === 0 ? ITEM : NAME;
}

/** Makes the graphs of a page's files from their JSON. */
export function unpackGraph({ texts, keys, nodes, files }: PackedGraph): PageGraph[] {
  const unpackKey = (index: number): [string | Wildcard, GraphKey<KeyText>] => {
    const [step, text, inside] = keys[index] as PackedGraph["keys"][number];
    const [own, data] = texts[text] as PackedGraph["texts"][number];
    return [unpackStep(step), { own, data, inside: () => nodeAt(inside) }];
  };
  const unpackNode = oncePer((node: PackedGraph["nodes"][number]): KeyNode<KeyText> => ({
    kinds: node.kinds,
    keys: new Map(node.keys.map(unpackKey)),
    renamed: new Map(node.renamed),
    forbidden: new Set(node.forbidden),
    namePatterns: (node.namePatterns ?? []).map(([source, flags]) => new RegExp(source, flags)),
  }));
  const nodeAt = (index: number): KeyNode<KeyText> => unpackNode(nodes[index] as PackedGraph["nodes"][number]);
  const paths = (pairs: [string, PackedStep[]][]) => new Map(pairs.map(([name, path]) => [name, path.map(unpackStep)]));
  return files.map((file) => ({
    ...file,
    top: nodeAt(file.top),
    moves: paths(file.moves),
    variables: once(() => paths(file.variables)),
  }));
}
