import { NAME } from "../../base/path.js";
import { codeList } from "../../json-schema/describe/facts.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import { showValue } from "../graph/snippet.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { type KeyInValue, reachInside, type Value, valueOf } from "../model/forms.js";
import { earlierNamesOf } from "../model/limits.js";
import { asPhrase, commentOf, deprecationPhrase, formatDeprecation, sharedRules } from "./comments.js";
import { formatConstraints, namePatterns } from "./constraints.js";
import type { DocsContext } from "./context.js";
import { filledDefault, holdsRequired, variantLabels } from "./defaults.js";
import { asNotes, distinctWords, idOf, type KeyNote, labelled } from "./notes.js";
import { formatRivals, presenceOf } from "./presence.js";
import { formatType } from "./type.js";

const MAX_VARIABLES = 4;

/** What the docs say about one key in any style, wherever it stands. */
export interface KeyFacts {
  type: Inline[];
  required: boolean;
  /** It is required in some cases. */
  conditional: boolean;
  /** Markdown. */
  comment: string | undefined;
  /** A text says what to do instead. */
  deprecated: boolean | string;
  /** It is a secret, or lies inside one. */
  secret: boolean;
  notes: KeyNote[];
}

type Description = Pick<KeyFacts, "comment" | "deprecated" | "notes">;

/** Gathers the facts of a key, merged over all the rules that it has. */
export function factsOf(member: KeyInValue, context: DocsContext): KeyFacts {
  const { step, value, parent } = member;
  const { required, conditional, notes: presence, rivals } = presenceOf(member, context);
  const said = describeByCase(member, context) ?? describeValue(value, context);
  const earlierNames = [...new Set(value.rules.flatMap(earlierNamesOf))];
  const flags = [...new Set(value.rules.flatMap(({ arg }) => (arg === undefined ? [] : `--${arg}`)))];
  const patterns = step === NAME && !context.omitsNames ? namePatterns(parent) : [];
  const notes = distinctWords([
    ...asNotes([...value.rules, ...sharedRules(value)].some(({ secret }) => secret) ? ["secret"] : []),
    ...presence,
    ...asNotes(patterns.length > 0 ? ["the name matches ", ...codeList(patterns, "or")] : []),
    ...said.notes,
    ...formatRivals(rivals),
    ...asNotes(earlierNames.length > 0 ? ["formerly ", ...codeList(earlierNames, "or")] : []),
    ...asNotes(flags.length > 0 ? ["flag: ", ...codeList(flags, "or")] : []),
  ]);
  // The entry starts with that word anyway.
  const comment = said.deprecated
    ? said.comment?.replace(/^\W{0,2}deprecated(?:[.:!]\W{0,2}|\W{0,2}[.:!])(?:\s+|$)/i, "")
    : said.comment;
  return {
    ...said,
    comment,
    type: formatType(value, context),
    required: required || (!conditional && typeof step === "string" && holdsRequired(value)),
    conditional,
    secret: value.rules.some(context.isHidden),
    notes,
  };
}

/** What is said of a variable that the environment cannot set. */
export const ONLY_IN_FILE: Inline[] = ["only in ", { code: ".env" }];

/** The note for the environment variables that set a key. */
export function formatVariables(rules: readonly Rule[], names: readonly string[], isOnlyInFile = false): KeyNote[] {
  const shown = names.slice(0, MAX_VARIABLES).map((code): Inline[] => [{ code }]);
  if (names.length > MAX_VARIABLES) shown.push([`${names.length - MAX_VARIABLES} more`]);
  const named = rules.find(({ secret, env }) => secret && env.length > 0)?.env[0];
  if (named) shown.push(["a file named in ", { code: `${named}_FILE` }]);
  const label = isOnlyInFile ? [...ONLY_IN_FILE, ": "] : ["environment: "];
  return asNotes(names.length > 0 ? [...label, ...joinInline(shown, ", ", named ? ", or " : ", ")] : []);
}

function describeValue(value: Value, context: DocsContext): Description {
  return {
    comment: commentOf(value),
    deprecated: sharedRules(value).find(({ deprecated }) => deprecated)?.deprecated ?? false,
    notes: formatConstraints(value, context),
  };
}

/** For a key whose rule depends on the form of its dict: what all forms say once, and the rest with its condition. */
function describeByCase(member: KeyInValue, context: DocsContext): Description | undefined {
  const { value, parent, variants } = member;
  const labels = variantLabels(member, context);
  if (labels === undefined) return undefined;
  const cases = variants.map(({ rules }) => {
    const own = valueOf([rules], value.path, reachInside(parent));
    const fallback = filledDefault(own, context.specSecrets);
    const shown = fallback === undefined ? undefined : showValue(fallback);
    return { ...describeValue(own, context), type: formatType(own, context), default: shown, rules };
  });
  const isCommon = (part: (one: (typeof cases)[number]) => unknown) =>
    new Set(cases.map((one) => idOf(part(one)))).size === 1;
  const isEverywhere = (note: KeyNote) => cases.every(({ notes }) => notes.some((one) => idOf(one) === idOf(note)));
  const comments = new Set(cases.flatMap(({ comment }) => comment ?? []));
  const first = cases[0] as Description;
  const byCase = cases.flatMap((one, at) =>
    labelled(labels[at] as Inline[], [
      ...asNotes(
        isCommon(({ type }) => type) ? [] : one.type,
        comments.size > 1 ? asPhrase(one.comment) : [],
        isCommon(({ deprecated }) => deprecated) ? [] : deprecationPhrase(one.rules),
        isCommon((other) => other.default) || !one.default ? [] : ["default ", { code: one.default }],
      ),
      ...one.notes.filter((note) => !isEverywhere(note)),
    ]),
  );
  return {
    comment: comments.size > 1 ? undefined : [...comments][0],
    deprecated: isCommon(({ deprecated }) => deprecated) && first.deprecated,
    notes: [...first.notes.filter(isEverywhere), ...byCase],
  };
}

/** What a spec says beside its keys and its comment. `top` is the value that it describes. */
export function formatSpecSettings(spec: Block, top: Value, context: DocsContext): KeyNote[] {
  const [files, base] = [listOf(spec.settings.files), listOf(spec.settings.base)];
  const layers = (spec.settings.layers ?? []).map((layer) => layer.replace(/\?$/, ""));
  const overBase = base.length > 0 ? [", laid over ", ...codeList(base, "and")] : [];
  const order = layers.length > 1 ? ", of which later ones win" : "";
  const shared = sharedRules(top);
  const isPlain = top.forms.every(({ type }) => type === "dict" || (type === "any" && top.forms.length === 1));
  return [
    ...asNotes(
      formatDeprecation(shared.find(({ deprecated }) => deprecated)?.deprecated ?? false),
      files.length > 0 ? ["applies to ", ...codeList(files, "and"), ...overBase] : [],
      layers.length > 0 ? ["read from ", ...codeList(layers, "and"), order] : [],
      spec.open ? ["any value is allowed"] : [],
      isPlain ? [] : ["type: ", ...formatType(top, context)],
      shared.some(({ secret }) => secret) ? ["secret"] : [],
    ),
    ...formatConstraints(top, context),
  ];
}
