import { DICT } from "../../rules/kind.js";
import { ruleOfBlock } from "../../rules/rule.js";
import type { Catalog } from "../../link/catalog.js";
import type { Inline } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { ALL, type Form, type Reach, valueOf } from "../model/forms.js";
import { ITEM } from "../model/key-path.js";
import { dictForms } from "../model/members.js";
import { ownKeys } from "../own-keys.js";
import type { KeyData } from "../template-data.js";
import { formatDeprecation } from "../words/comments.js";
import { factsOf, formatVariables } from "../words/facts.js";
import { followedBy, type Note, notesOf, placeFolds, runningText } from "../words/note.js";
import { formatWhen } from "../words/word-when.js";
import { showValue, type Wording } from "../words/wording.js";
import { formatSteps, type Row } from "./rows.js";
import { speckerData } from "./specker-data.js";
import { type Refer, writtenType } from "./word-type.js";

/** What the description of a row depends on. */
export interface Scope {
  catalog: Catalog;
  wording: Wording;
  expands: Reach["expands"];
  refer: Refer;
}

/** What a template gets of one row, but for its anchor. */
export function describeKey(row: Row, env: string[], scope: Scope): Omit<KeyData, "anchor"> {
  const { rule, steps, depth, block } = row;
  const { concealment } = scope.wording;
  const last = steps.at(-1) as Row["steps"][number];
  const isNamed = typeof last === "string";
  const facts = factsOfRow(row, scope);
  const shown = (key: "default" | "example") => {
    const value = concealment.shown(rule, key);
    return value === undefined ? null : showValue(value);
  };
  const inner = rule.block?.name === undefined || !scope.refer(rule.block) ? rule.block?.settings : undefined;
  const comment = rule.comment ?? inner?.comment ?? inner?.title ?? null;
  const warning = formatDeprecation(rule.deprecated);
  const variables = rule.env.length > 0 || !rule.onDict?.fields.length ? formatVariables([rule], env) : [];
  const notes = inSentences([...formatForms(row, scope.wording), ...facts.notes, ...variables]);
  const unnamed = block.fields.length > 0 ? "Any other key" : last === ITEM ? "Each item" : "Any key or item";
  const description = followedBy(parseComment(comment ?? (isNamed ? "" : unnamed)), notes);
  const type = writtenType(rule, scope.refer);
  return {
    ...ownKeys(rule.written),
    name: isNamed ? last : "*",
    path: formatSteps(steps),
    depth,
    type: writeMarkdown(type, "prose"),
    required: facts.required,
    conditional: facts.conditional,
    default: isNamed ? shown("default") : null,
    example: shown("example"),
    values: ((concealment.shown(rule, "values") ?? []) as unknown[]).map(showValue),
    comment,
    notes: writeMarkdown([...warning, " ", ...notes], "prose") || null,
    description: writeMarkdown([...warning, " ", ...description], "prose"),
    env,
    secret: facts.secret,
    deprecated: Boolean(rule.deprecated),
    specker: speckerData(row, scope.catalog, concealment, type),
  };
}

/** Notes as running text in which nothing is folded. */
export function inSentences(notes: readonly Note[]): Inline[] {
  return runningText(placeFolds(notes, ({ inPlace }) => inPlace));
}

/** The facts of a rule as a key of its own block alone. */
function factsOfRow({ rule, steps, block, above }: Row, { wording, expands }: Scope) {
  const form: Form = { type: "dict", kinds: DICT, rules: [ruleOfBlock(block)], blocks: [block], links: [] };
  const parent = { ...ALL, path: steps.slice(0, -1), rules: form.rules, forms: [form] };
  const value = valueOf([[rule]], steps, { above, expands });
  const step = steps.at(-1) as Row["steps"][number];
  return factsOf({ step, value, parent, variants: [{ rules: [rule], within: [form] }] }, wording);
}

/** Says of which alternatives a row is a key, where others could be taken for them. */
function formatForms({ forms }: Row, wording: Wording): Note[] {
  return forms.flatMap(({ steps, rule, alternative }) => {
    const value = valueOf([[rule]], steps, ALL);
    const own = dictForms(value).filter(({ rules }) => rules.includes(alternative));
    if (own.length === 0 || own.length === dictForms(value).length) return [];
    const when = formatWhen(own, value, wording);
    return notesOf(
      when.length > 0 ? ["only ", ...when] : [`only in form ${(rule.alternatives ?? []).indexOf(alternative) + 1}`],
    );
  });
}
