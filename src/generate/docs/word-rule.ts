import type { Block } from "../../rules/block.js";
import type { Constraint } from "../../rules/constraint.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { wordTag } from "./word-form.js";
import { wordType } from "./word-type.js";
import { closed, showValue, type Wording } from "./wording.js";

type Phrases = Inline[][];

/** What a rule says about its value, beyond its type, as phrases. The keys inside it have rows of their own. */
export function wordRule(rule: Rule, wording: Wording): Phrases {
  const { written, block, items, kinds } = rule;
  const limits = [...rule.early, ...rule.late].map((constraint) => wordConstraint(constraint, rule, wording));
  if (written.key_format)
    limits.push([block?.fields.length ? "other keys match " : "keys match ", { code: written.key_format }]);
  const isWarning = written.severity === "warning" && limits.length > 0;
  const member = kinds & LIST ? (kinds & DICT && !block ? "each item or value" : "each item") : "each value";
  const ofItems = items ? wordPart(items, wording) : [];
  const example = wording.concealment.shown(rule, "example");
  const isShownHere = block !== undefined && (block.name === undefined || (!block.missing && !wording.refer(block)));
  return [
    [...joinInline(limits, ", "), ...(isWarning ? [" (otherwise a warning)"] : [])],
    rule.nullable === false && !rule.required ? ["may not be ", { code: "null" }] : [],
    ofItems.length > 0 ? [`${member}: `, ...ofItems] : [],
    wordAlternatives(rule, wording),
    ...(isShownHere ? wordBlock(block, wording) : []),
    block?.missing ? ["checked by the spec ", { code: block.at.spec }, ", which is missing"] : [],
    written.hint ? ["hint: ", ...parseComment(written.hint)] : [],
    example === undefined || example === "***" ? [] : ["example: ", { code: showValue(example) }],
  ].filter((phrase) => phrase.length > 0);
}

/** What the settings of a block say about its value, as phrases. */
export function wordBlock(block: Block, wording: Wording): Phrases {
  const { settings, self, rest, fields } = block;
  const others = fields.length > 0 ? "other keys" : "keys";
  const verdict = { allow: "are allowed", warning: "give a warning", error: "are not allowed" }[block.unknown];
  const isUsual =
    rest !== undefined || (fields.length > 0 ? block.unknown === "error" : settings.unknown === undefined);
  const type = self && block.selfTyped && !self.alternatives ? wordType(self, wording) : [];
  return [
    type.length > 0 ? ["type: ", ...type] : [],
    self?.secret ? ["secret"] : [],
    self?.written.comment ? parseComment(self.written.comment) : [],
    self ? wordDeprecation(self) : [],
    ...(self ? wordRule(self, wording) : []),
    isUsual ? [] : [`${others} ${verdict}`],
    settings.ignore ? [`${others} that match `, { code: settings.ignore }, " are not checked"] : [],
    settings.env_prefix ? ["environment variables start with ", { code: settings.env_prefix }] : [],
  ].filter((phrase) => phrase.length > 0);
}

/** The warning that a deprecated rule starts with; nothing for any other. */
export function wordDeprecation({ written: { deprecated } }: Rule): Inline[] {
  if (!deprecated) return [];
  const advice = typeof deprecated === "string" ? parseComment(deprecated) : [];
  const label: Inline = { style: "strong", inside: [advice.length > 0 ? "Deprecated:" : "Deprecated."] };
  return advice.length > 0 ? closed([label, " ", ...advice]) : [label];
}

function wordConstraint(constraint: Constraint, rule: Rule, { concealment }: Wording): Inline[] {
  const isHidden = constraint.key === "values" && concealment.shown(rule, "values") === undefined;
  return isHidden ? ["one of a fixed set of values"] : constraint.words();
}

/** Words a rule that has no row: the rule of the items, or an alternative. */
function wordPart(rule: Rule, wording: Wording): Inline[] {
  const phrases = [
    parseComment((rule.written.comment ?? "").trim().replace(/\.$/, "")),
    rule.secret ? ["secret"] : [],
    rule.deprecated
      ? [
          "deprecated",
          ...[rule.written.deprecated].flatMap((text) =>
            typeof text === "string" ? [": ", ...parseComment(text)] : [],
          ),
        ]
      : [],
    ...wordRule(rule, wording),
  ];
  return joinInline(
    phrases.filter((phrase) => phrase.length > 0),
    "; ",
  );
}

function wordAlternatives(rule: Rule, wording: Wording): Inline[] {
  const { alternatives = [], types } = rule;
  const details = alternatives.map((one) => {
    const own = [wordTag(rule, one, wording), wordPart(one, wording)].filter((phrase) => phrase.length > 0);
    return joinInline(own, "; ");
  });
  // The type has said it all, unless a row speaks of a form by its number.
  const isPlain = details.every((detail) => detail.length === 0) && alternatives.filter(hasKeys).length < 2;
  if (alternatives.length === 0 || (isPlain && types.length === 0 && rule.at.path.at(-1) !== "self")) return [];
  const forms = alternatives.map((one, at) => {
    const type = one.types.length > 0 || one.block || !details[at]?.length ? wordType(one, wording) : [];
    const words = joinInline(
      [type, details[at] ?? []].filter((phrase) => phrase.length > 0),
      ": ",
    );
    return [{ break: "line" } as const, `(${at + 1}) `, ...words];
  });
  return ["one of these forms:", ...forms.flat()];
}

function hasKeys({ written, items }: Rule): boolean {
  return written.keys !== undefined || (items !== undefined && hasKeys(items));
}
