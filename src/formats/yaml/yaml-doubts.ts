import type { Path } from "../../base/path.js";
import { ambiguityFault, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import type { AliasNode, Range, ScalarNode } from "../tree/node.js";
import { isOctalInOldYaml, plainValue } from "./plain-value.js";

// What YAML reads in one way, although the writer or another program may take it in another.

const STANDARD_TAG =
  /^(?:!!|!<tag:yaml\.org,2002:)(?:null|bool|int|float|str|binary|timestamp|map|seq|set|omap|pairs)>?$/;
const LIKELY_TAG = /^!(?:<|!?[A-Za-z][\w.:/!-]*$)/;
// A letter, several words in one, or a word that anchors often have. No text starts so.
const LIKELY_ANCHOR = /^(?:[a-z]\d*|[a-z]+(?:[-_.][a-z\d]+|[A-Z][a-z]+)+|anchor|base|common|defaults?)$/;
// `#443` is likelier a number that was commented out.
const COLOUR = /^#(?:[\da-f]{6}|(?=.*[a-f])[\da-f]{3}|(\d)\1\1)$/i;
const COMMENT_AT_WORD = /([ \t]*:?[ \t]+)#+[^\s#](?:[ \t]*[^\s#]|#)*/y;

const ALLOW_TAGS = `set "yaml_tags" in the spec to "unchecked", or to "checked" to check the value after it`;
const TAG_OR_TEXT = "starts with !, so it may be a text, but is read as another program's tag";
const UNKNOWN_TAG: Wording = [
  "has another program's tag, whose meaning is not known here",
  `remove it, or ${ALLOW_TAGS}`,
];
const DOUBTFUL_TAG: Wording = [TAG_OR_TEXT, 'put a text in quotes; after a tag, write its value, or "" for none'];
const REFUSED_TAG: Wording = [TAG_OR_TEXT, `put a text in quotes; for a tag, ${ALLOW_TAGS}`];
const COMMENT_OR_TEXT: Wording = [
  "starts with #, so it may be a text, but is read as a comment after no value",
  "put a text in quotes, or a space after the # of a comment",
];
const ANCHOR_OR_TEXT: Wording = [
  "starts with &, so it may be a text, but is read as an anchor that nothing uses",
  "put a text in quotes, or remove the anchor",
];
const SAY_VERSION = 'say the version with "yaml" in the spec, or with --yaml';

/** The wording of `{{ x }}`. */
export const TEMPLATE_OR_DICT: Wording = [
  "starts with {{, so it may be a template that was not filled in, but is read as a dict inside a dict",
  "render the template first, or put the text in quotes",
];

/** Notes another program's tag on a node. It is an error unless `yaml_tags` allows it and it cannot be a text. */
export function noteTag(node: AliasNode["target"], range: Range, path: Readonly<Path>, reading: Reading): void {
  const tag = reading.text.slice(range.start, range.end);
  if (STANDARD_TAG.test(tag)) return;
  if (tag !== "!") node.tag = tag;
  const { yamlTags, foreign } = reading.options;
  const isBare = node.kind === "scalar" && node.bare;
  const report = (wording: Wording, isMild?: boolean) => {
    if (isBare && !isMild && !foreign) takeAsText(node, range, reading);
    reading.reportDoubt(ambiguityFault(range, [...path], wording), isMild);
  };
  if (yamlTags === "error" && tag !== "!") return report(isBare ? REFUSED_TAG : UNKNOWN_TAG);

  const isLikely = LIKELY_TAG.test(tag);
  const isMeant = isLikely && (node.start < node.end || foreign !== undefined);
  if (!isBare || isMeant) return;
  const mayPass = yamlTags === "unchecked" && tag !== "!" && !foreign && !reading.expects(path, "text");
  if (!mayPass) report(DOUBTFUL_TAG, isLikely && yamlTags === undefined);
}

/** Reports a blank value whose comment may be its text, as in `colour: #336699`. */
export function checkBlank(node: ScalarNode, path: Readonly<Path>, reading: Reading): void {
  COMMENT_AT_WORD.lastIndex = node.end;
  const gap = COMMENT_AT_WORD.exec(reading.text)?.[1];
  if (gap === undefined) return;
  const range = { start: node.end + gap.length, end: COMMENT_AT_WORD.lastIndex };
  // Where the rule takes anything, most such comments are meant as comments.
  const isColour = COLOUR.test(reading.text.slice(range.start, range.end));
  const mayBeText = reading.options.expects !== undefined && !reading.expects(path, "number");
  if (!reading.expects(path, "text") && !(isColour && mayBeText)) return;
  takeAsText(node, range, reading);
  reading.reportDoubt(ambiguityFault(range, [...path], COMMENT_OR_TEXT));
}

/** Reports an anchor that nothing uses under a text rule, unless a number follows, or a text and it is named as anchors are. */
export function checkUnusedAnchor(node: ScalarNode, range: Range, path: Path, reading: Reading): void {
  const name = reading.text.slice(range.start + 1, range.end);
  const isAfterKey = path.some((key) => typeof key === "string" && name.toLowerCase().includes(key.toLowerCase()));
  const isBeforeNumber = typeof node.value !== "string" && /^[\w.-]+$/.test(name);
  // A spec that asks for Helm's reading has settled a plain word.
  const isSettled = reading.options.yaml === "1.1" && /^[a-z]+$/i.test(name);
  const isMeant = node.start < node.end && (isBeforeNumber || isAfterKey || isSettled || LIKELY_ANCHOR.test(name));
  if (isMeant || !reading.expects(path, "text")) return;
  takeAsText(node, range, reading);
  reading.reportDoubt(ambiguityFault(range, path, ANCHOR_OR_TEXT));
}

/** No rule sees a doubtful value. Its node becomes all of the text, so that an edit replaces that, and a secret hides it. */
function takeAsText(node: ScalarNode, mark: Range, { text }: Reading): void {
  node.start = mark.start;
  node.end = Math.max(node.end, mark.end);
  node.value = text.slice(node.start, node.end);
  delete node.tag;
}

/** Reports a number with a leading zero, in a file of no declared version, if the versions read it differently. */
export function checkLeadingZero(node: ScalarNode, written: string, path: Readonly<Path>, reading: Reading): void {
  if (!/^[-+]?0\d+$/.test(written) || typeof node.value === "string") return;
  const takesText = reading.expects(path, "text");
  const takesNumber = reading.expects(path, "number");
  // The issue of its type says to put it in quotes.
  if (takesText && !takesNumber) return;
  // With an 8 or a 9 it is no octal number, and most readers of 1.1 leave it a text.
  const isOctal = isOctalInOldYaml(written);
  if (isOctal ? plainValue(written, true) === node.value : takesNumber && !takesText) return;

  const readings = `${node.value} in YAML 1.2 but ${isOctal ? `octal, ${plainValue(written, true)},` : "a text"} in 1.1`;
  const hint = `write a number without the zero, or with 0o if it is octal, and a text in quotes; or ${SAY_VERSION}`;
  const fault = ambiguityFault(node, [...path], [`starts with a zero, so it is ${readings}`, hint]);
  reading.reportDoubt({ ...fault, redacted: "starts with a zero, which YAML 1.1 and 1.2 read differently" });
}
