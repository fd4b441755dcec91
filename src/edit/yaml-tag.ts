import type { Path } from "../base/path.js";
import type { Node, Range } from "../formats/tree/node.js";
import type { EditDraft } from "./draft.js";

// Only an anchor and comments can stand between a tag and its value.
const TAG_BEFORE = /(?<=(?<!(?:^|\s)#.*)(?<![^\s,[{])(!\S{0,200})\s*(?:&\S{1,200}\s+)?(?:#.*\n\s*)*)/dmy;
/** These say what no value of ours does. */
const TELLING_TAG = /^!!(?:binary|set|omap|pairs)$/;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?$/;

/** The tag of a node of YAML and its place, if it is another program's or says more than the value does. */
export function tagOf(text: string, node: Exclude<Node, { kind: "alias" }>): (Range & { tag: string }) | undefined {
  TAG_BEFORE.lastIndex = node.start;
  const [start, end] = TAG_BEFORE.exec(text)?.indices?.[1] ?? [0, 0];
  const tag = text.slice(start, end);
  return tag === node.tag || TELLING_TAG.test(tag) ? { start, end, tag } : undefined;
}

/** Where a tag stands that would make something else of a new value: `!secret 8080` is not the port 8080. */
export function overriddenTag(draft: EditDraft, path: Readonly<Path>, value: unknown): Range | undefined {
  const { node } = draft.find(path);
  const found = draft.layout === "indentation" && node.kind !== "alias" && tagOf(draft.text, node);
  if (!found) return undefined;
  const isBase64 = typeof value === "string" && BASE64.test(value.replace(/\s/g, ""));
  const isOverridden = node.tag ? draft.options.yamlTags === "unchecked" : found.tag === "!!binary" && !isBase64;
  return isOverridden ? found : undefined;
}
