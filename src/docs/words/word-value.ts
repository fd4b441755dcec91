import { tagsOf } from "../../rules/alternatives.js";
import type { Block } from "../../rules/block.js";
import { DICT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Form, Value } from "../model/forms.js";
import { NAME } from "../model/key-path.js";
import { limitsOf, listsValues } from "../model/limits.js";
import { dictForms, fieldsOf, itemsOf, type Member, memberAt } from "../model/members.js";
import { asPhrase, commentOf, deprecationPhrase, meaningOf, realForms, sharedRules } from "./comments.js";
import { distinctNotes, idOf, labelled, type Note, notesOf } from "./note.js";
import { formatSchema } from "../../json-schema/describe/word-schema.js";
import { formatValues } from "./word-values.js";
import { isImplied, formatNeeds, formatWhen } from "./word-when.js";
import { codeList, showValue, type Wording } from "./wording.js";

const MAX_NESTING = 3;
const VERDICTS = { error: "are not allowed", warning: "give a warning", allow: "are allowed" };

/** What a value must be, beyond its type. The keys inside it have entries of their own. */
export function formatValue(value: Value, wording: Wording, depth = 0): Note[] {
  const shared = sharedRules(value);
  const inner = (label: string, member: Member | undefined) =>
    member && depth < MAX_NESTING ? labelled([label], formatPart(member.value, value, wording, depth + 1)) : [];
  const isMap = wording.omitsNames && value.forms.some(({ rules }) => rules.some(({ items }) => items));
  const needs = formatNeeds(value, wording);
  return distinctNotes([
    ...formatValues(value, wording),
    ...formatUnits(value),
    ...notesOf(needs.length > 0 ? ["needs ", ...needs] : []),

    ...formatLimits(shared, value, wording).filter(({ words }) => !isImplied(words, needs)),
    ...formatForms(value, shared, wording),

    ...inner("each item", itemsOf(value)),
    ...inner("each value", isMap ? memberAt(value, NAME) : undefined),
    ...formatOtherTags(shared),
    ...formatOtherKeys(value, wording),
    ...formatAdvice(shared, wording),
  ]);
}

/** The patterns that the names in a map must match. */
export function namePatterns(value: Value): string[] {
  return [...new Set(dictForms(value).flatMap(({ rules }) => rules.flatMap((rule) => rule.keyFormat?.source ?? [])))];
}

/** Words a value that has no entry of its own. */
function formatPart(value: Value, outer: Value, wording: Wording, depth: number): Note[] {
  const [comment, shared] = [commentOf(value), sharedRules(value)];
  const linked = value.forms.flatMap(({ links }) =>
    links.flatMap(({ settings }) => [settings.title, settings.comment]),
  );
  const isNew = comment !== undefined && !commentOf(outer)?.includes(comment) && !linked.includes(comment);
  const isSecret = shared.some(({ secret }) => secret);
  return [
    ...notesOf(isNew ? asPhrase(comment) : [], isSecret ? ["secret"] : [], deprecationPhrase(shared)),
    ...formatValue(value, wording, depth),
  ];
}

function formatLimits(rules: readonly Rule[], value: Value, wording: Wording): Note[] {
  return rules.flatMap((rule) => {
    const plain = limitsOf(rule)
      .filter(({ key }) => key !== "json_schema")
      .map((limit) => limit.words());

    const phrases = [joinInline(plain, ", "), ...formatSchema(rule, value, wording)];
    const missing = rule.block?.missing && ["checked by the spec ", { code: rule.block.at.spec }, ", which is missing"];
    const end = rule.severity === "warning" ? [" (otherwise a warning)"] : [];
    return notesOf(...phrases.map((words) => (words.length > 0 ? [...words, ...end] : [])), missing ?? []);
  });
}

/** The name of a type that takes units does not tell how they are written. */
function formatUnits({ forms }: Value): Note[] {
  const types = new Set(
    forms.flatMap(({ rules }) => (rules.some(listsValues) ? [] : rules.flatMap((rule) => rule.types))),
  );
  const spelt = [...types].filter((type) => type.format).map(({ samples }) => samples.slice(0, 2).map(String));
  return notesOf(...spelt.map((samples) => ["written like ", ...codeList(samples, "or")]));
}

function formatOtherTags(rules: readonly Rule[]): Note[] {
  return rules.flatMap((rule) => {
    const [tag] = rule.otherTags === "error" ? [] : tagsOf(rule);
    const verdict =
      rule.otherTags === "allow" ? " is allowed, and not checked" : " gives a warning, and is not checked";
    return notesOf(tag === undefined ? [] : ["any other ", { code: tag }, verdict]);
  });
}

function formatAdvice(rules: readonly Rule[], { concealment }: Wording): Note[] {
  return rules.flatMap((rule) => {
    const example = concealment.shown(rule, "example");
    return notesOf(
      rule.hint ? ["hint: ", ...asPhrase(rule.hint)] : [],
      example === undefined || example === "***" ? [] : ["example: ", { code: showValue(example) }],
    );
  });
}

/** What holds in some forms only. Those of one type are worded together. */
function formatForms(value: Value, shared: readonly Rule[], wording: Wording): Note[] {
  const all = realForms(value);
  const said = commentOf(value);
  const groups = new Map<string, { label: Inline[]; details: Note[][] }>();
  for (const form of all.length > 1 ? all.filter(({ rules }) => !rules.some(listsValues)) : []) {
    const own = form.rules.filter((rule) => !shared.includes(rule));
    const meaning = notesOf(
      meaningOf(form, said),
      deprecationPhrase(own),
      own.some(({ secret }) => secret) ? ["secret"] : [],
    );
    const label = labelOf(form, all, value, wording);
    const group = groups.get(idOf(label)) ?? { label, details: [] };
    groups.set(idOf(label), group);
    group.details.push([...meaning, ...formatLimits(own, value, wording), ...formatAdvice(own, wording)]);
  }
  return [...groups.values()].flatMap(({ label, details }) => {
    // A form without limits takes all that the others of its type do.
    if (details.some((notes) => notes.length === 0)) return [];
    const choices = distinctNotes(details.flatMap((notes) => labelled([], notes))).map(({ words }) => words);
    if (choices.length < 3) return labelled(label, notesOf(joinInline(choices, ", or ")));
    return labelled(label, [{ words: ["one of these"], items: choices }]);
  });
}

function labelOf(form: Form, all: readonly Form[], value: Value, wording: Wording): Inline[] {
  const when = form.kinds === DICT ? formatWhen([form], value, wording) : [];
  if (when.length > 0) return when;
  if (all.some(({ rules, kinds }) => kinds & form.kinds && rules.some(listsValues)))
    return ["any other ", { code: form.type }];
  return all.every(({ type }) => type === form.type) ? [] : ["as ", { code: form.type }];
}

function formatOtherKeys(value: Value, wording: Wording): Note[] {
  const forms = dictForms(value);
  const others = forms.some((form) => fieldsOf(form).size > 0) ? "other keys" : "keys";
  const settings = forms.flatMap(({ blocks }) => blocks.map((block) => block.settings));
  const patterns = wording.omitsNames || !memberAt(value, NAME) ? namePatterns(value) : [];
  const verdict = verdictOf(value);
  let outer = value.member?.parent;
  while (outer && !verdictOf(outer)) outer = outer.member?.parent;
  const isNews = verdict !== undefined && verdict !== (outer ? verdictOf(outer) : "error");
  return [
    ...notesOf(...patterns.map((code) => [`${others} match `, { code }])),
    ...(isNews ? [{ words: [`${others} ${VERDICTS[verdict]}`], isMinor: true }] : []),
    ...notesOf(
      ...settings.map(({ ignore }) =>
        ignore && !isChecked(value) ? [`${others} that match `, { code: ignore }, " are not checked"] : [],
      ),
      ...settings.map(({ env_prefix: code }) => (code ? ["environment variables start with ", { code }] : [])),
    ),
  ];
}

/** Keys that a block passes over may be those that a JSON Schema beside it checks. */
function isChecked({ forms }: Value): boolean {
  return forms.some(({ rules }) => rules.some((rule) => rule.step("json_schema")));
}

/** What becomes of a key that no rule names: the strictest verdict of a form's blocks, and the mildest of the forms. */
function verdictOf(value: Value): Block["unknown"] | undefined {
  const order = Object.keys(VERDICTS) as Block["unknown"][];
  const ranks = dictForms(value).flatMap(({ blocks, rules }) => {
    const naming = rules.some(({ onDict }) => onDict?.rest) ? [] : blocks.filter(({ fields }) => fields.length > 0);
    return naming.length > 0 ? Math.min(...naming.map(({ unknown }) => order.indexOf(unknown))) : [];
  });
  return order[Math.max(...ranks)];
}
