import { NAME } from "../../base/path.js";
import { codeList } from "../../json-schema/describe/facts.js";
import { tagsOf } from "../../rules/alternatives.js";
import type { Block } from "../../rules/block.js";
import { DICT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";
import { showValue } from "../graph/snippet.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Form, KeyInValue, Value } from "../model/forms.js";
import { isStatedDefault, limitSteps, listsValues } from "../model/limits.js";
import { dictForms, forbiddenKeysOf, itemsOf, keyNamesOf, memberAt } from "../model/members.js";
import { asPhrase, commentOf, deprecationPhrase, meaningOf, realForms, sharedRules } from "./comments.js";
import { formatNeeds, formatWhen, isClosed, schemaFactsOf } from "./conditions.js";
import type { DocsContext } from "./context.js";
import { asNotes, distinctWords, idOf, type KeyNote, labelled } from "./notes.js";
import { formatListedValues, withFolds } from "./values.js";

const MAX_NESTING = 3;
const MAX_FORBIDDEN = 6;
const VERDICTS = { error: "are not allowed", warning: "give a warning", allow: "are allowed" };

/** What a value must be, beyond its type. The keys inside it have entries of their own. */
export function formatConstraints(value: Value, context: DocsContext, depth = 0): KeyNote[] {
  const shared = sharedRules(value);
  const inner = (label: string, member: KeyInValue | undefined) =>
    member && depth < MAX_NESTING ? labelled([label], formatPart(member.value, value, context, depth + 1)) : [];
  const isMap = context.omitsNames && value.forms.some(({ rules }) => rules.some(({ items }) => items));
  const needs = formatNeeds(value, context);
  return distinctWords([
    ...formatListedValues(value, context),
    ...formatUnits(value),
    ...asNotes(needs.length > 0 ? ["needs ", ...needs] : []),
    ...formatLimits(shared, value, context),
    ...formatForms(value, shared, context),
    ...inner("each item", itemsOf(value)),
    ...inner("each value", isMap ? memberAt(value, NAME) : undefined),
    ...formatOtherTags(shared),
    ...formatForbidden(value),
    ...formatOtherKeys(value, context),
    ...formatAdvice(shared, context),
  ]);
}

/** The patterns that the names in a map must match. */
export function namePatterns(value: Value): string[] {
  return [...new Set(dictForms(value).flatMap(({ rules }) => rules.flatMap((rule) => rule.keyFormat?.source ?? [])))];
}

/** Words a value that has no entry of its own. */
function formatPart(value: Value, outer: Value, context: DocsContext, depth: number): KeyNote[] {
  const [comment, shared] = [commentOf(value), sharedRules(value)];
  const linked = value.forms.flatMap(({ links }) =>
    links.flatMap(({ settings }) => [settings.title, settings.comment]),
  );
  const isNew = comment !== undefined && !commentOf(outer)?.includes(comment) && !linked.includes(comment);
  const isSecret = shared.some(({ secret }) => secret);
  return [
    ...asNotes(isNew ? asPhrase(comment) : [], isSecret ? ["secret"] : [], deprecationPhrase(shared)),
    ...formatConstraints(value, context, depth),
  ];
}

function formatLimits(rules: readonly Rule[], value: Value, context: DocsContext): KeyNote[] {
  return rules.flatMap((rule) => {
    const plain = limitSteps(rule)
      .filter(({ key }) => key !== "json_schema")
      .map((limit) => limit.words());
    const bySchema = schemaFactsOf(rule, value, context).map(({ words }) => withFolds(words));
    const phrases = [joinInline(plain, ", "), ...bySchema];
    const missing = rule.block?.missing && ["checked by the spec ", { code: rule.block.at.spec }, ", which is missing"];
    const end = rule.severity === "warning" ? [" (otherwise a warning)"] : [];
    return asNotes(...phrases.map((words) => (words.length > 0 ? [...words, ...end] : [])), missing ?? []);
  });
}

/** The name of a type that takes units does not tell how they are written. */
function formatUnits({ forms }: Value): KeyNote[] {
  const types = new Set(
    forms.flatMap(({ rules }) => (rules.some(listsValues) ? [] : rules.flatMap((rule) => rule.types))),
  );
  const spelt = [...types].filter((type) => type.format).map(({ samples }) => samples.slice(0, 2).map(String));
  const units = new Set(forms.flatMap(({ rules }) => rules.flatMap(({ unit }) => unit ?? [])));
  return asNotes(
    ...spelt.map((samples) => ["written like ", ...codeList(samples, "or")]),
    ...[...units].map(formatBareUnit),
  );
}

function formatBareUnit(unit: string): Inline[] {
  return ["a bare number is in ", { code: unit }, ", so ", { code: "30" }, " is ", { code: `30${unit}` }];
}

function formatOtherTags(rules: readonly Rule[]): KeyNote[] {
  return rules.flatMap((rule) => {
    const [tag] = rule.otherTags === "error" ? [] : tagsOf(rule);
    const verdict =
      rule.otherTags === "allow" ? " is allowed, and not checked" : " gives a warning, and is not checked";
    return asNotes(tag === undefined ? [] : ["any other ", { code: tag }, verdict]);
  });
}

function formatAdvice(rules: readonly Rule[], { specSecrets }: DocsContext): KeyNote[] {
  return rules.flatMap((rule) => {
    const example = isStatedDefault(rule) ? undefined : specSecrets.shown(rule, "example");
    return asNotes(
      rule.hint ? ["hint: ", ...asPhrase(rule.hint)] : [],
      example === undefined || example === HIDDEN ? [] : ["example: ", { code: showValue(example) }],
    );
  });
}

/** What holds in some forms only. Those of one type are worded together. */
function formatForms(value: Value, shared: readonly Rule[], context: DocsContext): KeyNote[] {
  const all = realForms(value);
  const said = commentOf(value);
  const groups = new Map<string, { label: Inline[]; details: KeyNote[][] }>();
  for (const form of all.length > 1 ? all.filter(({ rules }) => !rules.some(listsValues)) : []) {
    const own = form.rules.filter((rule) => !shared.includes(rule));
    const isSecret = own.some(({ secret }) => secret);
    const meaning = asNotes(meaningOf(form, said), deprecationPhrase(own), isSecret ? ["secret"] : []);
    const label = labelOf(form, all, value, context);
    const group = groups.get(idOf(label)) ?? { label, details: [] };
    groups.set(idOf(label), group);
    group.details.push(
      distinctWords([...meaning, ...formatLimits(own, value, context), ...formatAdvice(own, context)]),
    );
  }
  return [...groups.values()].flatMap(({ label, details }) => {
    // A form without limits takes all that the others of its type do.
    if (details.some((notes) => notes.length === 0)) return [];
    const choices = distinctWords(details.flatMap((notes) => labelled([], notes))).map(({ words }) => words);
    if (choices.length < 3) return labelled(label, asNotes(joinInline(choices, ", or ")));
    return labelled(label, [{ words: ["one of these"], items: choices }]);
  });
}

function labelOf(form: Form, all: readonly Form[], value: Value, context: DocsContext): Inline[] {
  const when = form.kinds === DICT ? formatWhen([form], value, context) : [];
  if (when.length > 0) return when;
  if (all.some(({ rules, kinds }) => kinds & form.kinds && rules.some(listsValues)))
    return ["any other ", { code: form.type }];
  return all.every(({ type }) => type === form.type) ? [] : ["as ", { code: form.type }];
}

/** Forbidden keys have no entries. They are worth a word only where a key that has none could pass. */
function formatForbidden(value: Value): KeyNote[] {
  const names = [...forbiddenKeysOf(value)];
  if (names.length === 0 || dictForms(value).every(isClosed)) return [];
  if (names.length > MAX_FORBIDDEN)
    return asNotes([`${names.length} keys are not allowed, such as `, ...codeList(names.slice(0, 2), "and")]);
  return asNotes([...codeList(names, "and"), names.length > 1 ? " are not allowed" : " is not allowed"]);
}

function formatOtherKeys(value: Value, context: DocsContext): KeyNote[] {
  const forms = dictForms(value);
  const others = keyNamesOf(value).length > 0 ? "other keys" : "keys";
  const settings = forms.flatMap(({ blocks }) => blocks.map((block) => block.settings));
  const patterns = context.omitsNames || !memberAt(value, NAME) ? namePatterns(value) : [];
  const verdict = verdictOf(value);
  let outer = value.member?.parent;
  while (outer && !verdictOf(outer)) outer = outer.member?.parent;
  const isNews = verdict !== undefined && verdict !== (outer ? verdictOf(outer) : "error");
  return [
    ...asNotes(...patterns.map((code) => [`${others} match `, { code }])),
    ...(isNews ? [{ words: [`${others} ${VERDICTS[verdict]}`], isMinor: true }] : []),
    ...asNotes(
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
