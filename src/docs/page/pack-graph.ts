import type { KeyPath, Wildcard } from "../../base/path.js";
import { numbering } from "../../base/remembering.js";
import { writeJson } from "../../formats/json/write-json.js";
import { introOf } from "../explain.js";
import type { GraphKey, KeyNode } from "../graph/key-graph.js";
import { type KeyText, type PackedGraph, type PackedStep, packStep } from "../graph/packed-graph.js";
import { keyGraphs } from "../key-graphs.js";
import { type Passage, plainText } from "../markdown/inline.js";
import { passagesAsHtml, writeHtml } from "../markdown/write-html.js";
import type { KeyInValue } from "../model/forms.js";
import { dictForms } from "../model/members.js";
import { sampleFor } from "../model/sample.js";
import { sharedRules } from "../words/comments.js";
import type { DocsContext } from "../words/context.js";
import { factsOf } from "../words/facts.js";
import { type KeyNote, listItems } from "../words/notes.js";
import { Folds } from "./folds.js";
import type { PageSubject } from "./page-key.js";
import type { PageSection } from "./page.js";

// Unions of shared blocks can combine in more ways than would fit on a page. Past this, a dict is shown as open.
const MAX_KEYS = 500_000;

/** The keys of a page's files as the graphs that `explain` walks, each key with its words, and nothing twice. */
export function packGraph(files: readonly PageSection[], subject: PageSubject): PackedGraph {
  const context = { ...subject.context, omitsPaths: true };
  const graphOf = keyGraphs(context);
  const packed: PackedGraph = { texts: [], keys: [], nodes: [], files: [] };
  const textIndex = interning(packed.texts);
  const keyIndex = interning(packed.keys);
  const numberOf = numbering<unknown>();
  const textsByRules = new Map<string, number>();
  const queue = new Set<KeyNode<KeyInValue>>();
  const nodeNumber = numbering<KeyNode<KeyInValue>>();
  const nodeIndex = (node: KeyNode<KeyInValue>) => {
    queue.add(node);
    return nodeNumber(node);
  };

  const packKey = ([step, key]: [string | Wildcard, GraphKey<KeyInValue>]) => {
    const signature = [packStep(step), ...wordsDependOn(key.data).map(numberOf)].join();
    const text = textsByRules.get(signature) ?? textIndex([key.own, textOf(key.data, context)]);
    textsByRules.set(signature, text);
    return keyIndex([packStep(step), text, nodeIndex(key.inside())]);
  };

  for (const { section, anchor, title } of files) {
    const root = subject.rootOf(section.spec.at.spec);
    const { top, moves, variables } = graphOf(root);
    const file = { anchor, title: plainText(title), format: context.formatOf(root), top: nodeIndex(top) };
    packed.files.push({ ...file, moves: packPaths(moves), variables: packPaths(variables()) });
  }
  let count = 0;
  for (const { kinds, keys, renamed, forbidden, namePatterns } of queue) {
    count += keys.size;
    packed.nodes.push({
      kinds,
      keys: count > MAX_KEYS ? [] : [...keys].map(packKey),
      renamed: unlessEmpty([...renamed]),
      forbidden: unlessEmpty([...forbidden]),
      namePatterns: unlessEmpty(namePatterns.map(({ source, flags }) => [source, flags])),
    });
  }
  return packed;
}

/** Many dicts may take the keys of one block, whose words then are the same in all that say nothing about them. */
function wordsDependOn({ step, value, parent }: KeyInValue): unknown[] {
  const isPlain = typeof step === "string" && dictForms(parent).length === 1 && !value.cases?.length;
  const schemas = sharedRules(parent).filter((rule) => rule.step("json_schema"));
  return isPlain ? [...value.rules, ...schemas] : [parent];
}

function textOf(member: KeyInValue, context: DocsContext): KeyText {
  const facts = factsOf(member, context);
  const { notes, folded } = new Folds().under("", facts.notes);
  return {
    ...sampleFor(member.value, context.specSecrets),
    type: writeHtml(facts.type),
    need: facts.required ? "yes" : facts.conditional ? "in some cases" : undefined,
    isDeprecated: facts.deprecated ? true : undefined,
    isMerged: member.variants.length > 1 || undefined,
    comment: passagesAsHtml(introOf(facts)),
    notes: notesAsHtml(notes, folded),
  };
}

/** Some notes as a list, followed by their folds. */
export function notesAsHtml(notes: readonly KeyNote[], folded: readonly Passage[]): string {
  return passagesAsHtml([...(notes.length > 0 ? [{ list: listItems(notes) }] : []), ...folded]);
}

function packPaths(paths: ReadonlyMap<string, KeyPath>): [string, PackedStep[]][] {
  return [...paths].map(([name, path]) => [name, path.map(packStep)]);
}

/** Gives the index of an item in a list, to which it is added unless an equal one is there. */
function interning<Item>(list: Item[]): (item: Item) => number {
  const numberOf = numbering<string>();
  return (item) => {
    const index = numberOf(writeJson(item, 0));
    list[index] = item;
    return index;
  };
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
