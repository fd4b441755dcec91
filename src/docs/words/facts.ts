import type { Rule } from "../../rules/rule.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { filledDefault } from "../model/default.js";
import { reachInside, type Value, valueOf } from "../model/forms.js";
import { NAME } from "../model/key-path.js";
import { earlierNamesOf } from "../model/limits.js";
import type { Member } from "../model/members.js";
import { asPhrase, commentOf, deprecationPhrase, sharedRules } from "./comments.js";
import { distinctNotes, idOf, labelled, type Note, notesOf } from "./note.js";
import { presenceOf, formatRivals } from "./word-presence.js";
import { formatType } from "./word-type.js";
import { namePatterns, formatValue } from "./word-value.js";
import { tagOf, formatWhen } from "./word-when.js";
import { codeList, showValue, type Wording } from "./wording.js";

const MAX_VARIABLES = 4;

/** All that the docs say about one key, in any style. */
export interface Facts {
  type: Inline[];
  required: boolean;
  /** It is required in some cases. */
  conditional: boolean;
  /** As JSON. A secret has none. */
  default: string | undefined;
  /** Markdown. */
  comment: string | undefined;
  /** A text says what to do instead. */
  deprecated: boolean | string;
  /** It is a secret, or lies inside one. */
  secret: boolean;
  notes: Note[];
}

type Said = Pick<Facts, "default" | "comment" | "deprecated" | "notes">;

/** Gathers the facts of a key, merged over all the rules that it has. */
export function factsOf(member: Member, wording: Wording): Facts {
  const { step, value, parent } = member;
  const { required, conditional, notes: presence, rivals } = presenceOf(member, wording);
  const said = saidByCase(member, wording) ?? saidOf(value, wording);
  const earlierNames = [...new Set(value.rules.flatMap(earlierNamesOf))];
  const patterns = step === NAME && !wording.omitsNames ? namePatterns(parent) : [];
  const notes = distinctNotes([
    ...notesOf([...value.rules, ...sharedRules(value)].some(({ secret }) => secret) ? ["secret"] : []),
    ...presence,
    ...notesOf(patterns.length > 0 ? ["the name matches ", ...codeList(patterns, "or")] : []),
    ...said.notes,
    ...formatRivals(rivals),
    ...notesOf(earlierNames.length > 0 ? ["formerly ", ...codeList(earlierNames, "or")] : []),
  ]);
  const secret = value.rules.some((rule) => wording.concealment.covers(rule));
  // The validator fills no default for an item, or for a key that it cannot name.
  const fallback = typeof step === "string" ? said.default : undefined;
  // The entry starts with that word anyway.
  const comment = said.deprecated
    ? said.comment?.replace(/^\W{0,2}deprecated(?:[.:!]\W{0,2}|\W{0,2}[.:!])(?:\s+|$)/i, "")
    : said.comment;
  return {
    ...said,
    comment,
    type: formatType(value, wording),
    required,
    conditional,
    default: fallback,
    secret,
    notes,
  };
}

/** The note for the environment variables that set a key. */
export function formatVariables(rules: readonly Rule[], names: readonly string[]): Note[] {
  const shown = names.slice(0, MAX_VARIABLES).map((code): Inline[] => [{ code }]);
  if (names.length > MAX_VARIABLES) shown.push([`${names.length - MAX_VARIABLES} more`]);
  const named = rules.find(({ secret, env }) => secret && env.length > 0)?.env[0];
  if (named) shown.push(["a file named in ", { code: `${named}_FILE` }]);
  return notesOf(names.length > 0 ? ["environment: ", ...joinInline(shown, ", ", named ? ", or " : ", ")] : []);
}

function saidOf(value: Value, wording: Wording): Said {
  const fallback = filledDefault(value, wording.concealment);
  return {
    default: fallback === undefined ? undefined : showValue(fallback),
    comment: commentOf(value),
    deprecated: sharedRules(value).find(({ deprecated }) => deprecated)?.deprecated ?? false,
    notes: formatValue(value, wording),
  };
}

/** For a key whose rule depends on the form of its dict: what all forms say once, and the rest with its condition. */
function saidByCase({ step, value, parent, variants }: Member, wording: Wording): Said | undefined {
  if (variants.length < 2 || variants.some(({ within }) => tagOf(within, parent, wording, step))) return undefined;
  const labels = variants.map(({ within }) => formatWhen(within, parent, wording));
  if (labels.some((label) => label.length === 0)) return undefined;
  const cases = variants.map(({ rules }) => {
    const own = valueOf([rules], value.path, reachInside(parent));
    return { ...saidOf(own, wording), type: formatType(own, wording), rules };
  });
  const isCommon = (part: (one: (typeof cases)[number]) => unknown) =>
    new Set(cases.map((one) => idOf(part(one)))).size === 1;
  const isEverywhere = (note: Note) => cases.every(({ notes }) => notes.some((one) => idOf(one) === idOf(note)));
  const comments = new Set(cases.flatMap(({ comment }) => comment ?? []));
  const first = cases[0] as Said;
  const byCase = cases.flatMap((one, at) =>
    labelled(labels[at] as Inline[], [
      ...notesOf(
        isCommon(({ type }) => type) ? [] : one.type,
        comments.size > 1 ? asPhrase(one.comment) : [],
        isCommon(({ deprecated }) => deprecated) ? [] : deprecationPhrase(one.rules),
        isCommon((other) => other.default) || !one.default ? [] : ["default ", { code: one.default }],
      ),
      ...one.notes.filter((note) => !isEverywhere(note)),
    ]),
  );
  return {
    default: isCommon((one) => one.default) ? first.default : undefined,
    comment: comments.size > 1 ? undefined : [...comments][0],
    deprecated: isCommon(({ deprecated }) => deprecated) && first.deprecated,
    notes: [...first.notes.filter(isEverywhere), ...byCase],
  };
}
