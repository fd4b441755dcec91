import type { Path } from "../../base/path.js";
import { ambiguityFault, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import type { AliasNode } from "../tree/node.js";

const STANDARD = /^(?:!!|!<tag:yaml\.org,2002:)(?:null|bool|int|float|str|binary|timestamp|map|seq|set|omap|pairs)>?$/;
const NAME = /^!(?:<|!?[A-Za-z][\w.:/!-]*$)/;
const QUOTE_IT = "put a text that starts with ! in quotes";
const HINT = `${QUOTE_IT}; if the tag is meant, set "yaml_tags": "unchecked" in the spec`;
const NO_VALUE: Wording = ["is read as empty, because a word that starts with ! is a tag", HINT];
const NO_FIRST_WORD: Wording = ["is read without its first word, because a word that starts with ! is a tag", HINT];
const NO_MARK: Wording = ["is read without its !, which is a tag", QUOTE_IT];

/** Notes another program's tag on a node. One with no value, or with no likely name, may be a text, and is a warning. */
export function withTag<Target extends AliasNode["target"]>(
  node: Target,
  { tagStart: start, tagEnd: end }: { tagStart: number; tagEnd: number },
  path: Readonly<Path>,
  reading: Reading,
): Target {
  if (start < 0) return node;
  const tag = reading.text.slice(start, end);
  if (STANDARD.test(tag)) return node;
  if (tag !== "!") node.tag = tag;
  const isEmpty = node.start === node.end;
  const isMeant = tag !== "!" && (reading.options.yamlTags === "unchecked" || (!isEmpty && NAME.test(tag)));
  if (isMeant || node.kind !== "scalar" || !node.bare) return node;
  const wording = tag === "!" ? NO_MARK : isEmpty ? NO_VALUE : NO_FIRST_WORD;
  reading.report(ambiguityFault({ start, end }, [...path], wording));
  return node;
}
