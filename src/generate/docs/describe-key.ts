import type { Catalog } from "../../spec/catalog.js";
import { type Inline, isBreak } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { ownKeys } from "./own-keys.js";
import { formatSteps, type Row } from "./rows.js";
import { speckerData } from "./specker-data.js";
import type { KeyData } from "./template-data.js";
import { wordKey } from "./word-key.js";
import { wordDeprecation } from "./word-rule.js";
import { wordType } from "./word-type.js";
import { closed, sentences, showValue, type Wording } from "./wording.js";

/** What a template gets of one row, but for its anchor. */
export function describeKey(row: Row, env: string[], catalog: Catalog, wording: Wording): Omit<KeyData, "anchor"> {
  const { rule, steps, depth, block } = row;
  const { concealment } = wording;
  const last = steps.at(-1) as Row["steps"][number];
  // The validator ignores both for `__any_item__`.
  const isNamed = typeof last === "string";
  const shown = (key: "default" | "example") => {
    const value = concealment.shown(rule, key);
    return value === undefined ? null : showValue(value);
  };
  const inner = rule.block?.name === undefined || !wording.refer(rule.block) ? rule.block?.settings : undefined;
  const comment = rule.written.comment ?? inner?.comment ?? inner?.title ?? null;
  const warning = wordDeprecation(rule);
  const notes = sentences(wordKey(row, env, wording));
  const fallback = isNamed
    ? ""
    : block.fields.length > 0
      ? "Any other key"
      : last.any === "item"
        ? "Each item"
        : "Any key or item";
  return {
    ...ownKeys(rule.written),
    name: isNamed ? last : "*",
    path: formatSteps(steps),
    depth,
    type: writeMarkdown(wordType(rule, wording), "prose"),
    required: isNamed && rule.required,
    conditional: isNamed && !rule.required && rule.requiredIf !== undefined,
    default: isNamed ? shown("default") : null,
    example: shown("example"),
    values: ((concealment.shown(rule, "values") ?? []) as unknown[]).map(showValue),
    comment,
    notes: writeMarkdown([...warning, " ", ...notes], "prose") || null,
    description: writeMarkdown([...warning, " ", ...followedBy(parseComment(comment ?? fallback), notes)], "prose"),
    env,
    secret: concealment.covers(rule),
    deprecated: Boolean(rule.deprecated),
    specker: speckerData(row, catalog, wording),
  };
}

function followedBy(comment: Inline[], notes: Inline[]): Inline[] {
  if (comment.length === 0) return notes;
  return comment.some(isBreak) ? [...comment, { break: "paragraph" }, ...notes] : [...closed(comment), " ", ...notes];
}
