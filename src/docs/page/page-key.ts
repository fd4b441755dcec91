import { groupBy } from "../../base/group-by.js";
import { formatKeyPath, NAME } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import type { Block } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { DICT, NULL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type KeyEntry, snippetAt } from "../explain.js";
import { NO_DEFAULT, type PlacedDefault } from "../graph/key-graph.js";
import { showValue } from "../graph/snippet.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { keyNamesOf } from "../model/members.js";
import type { DocsSection, KeyRow, SectionPlace } from "../model/sections.js";
import { isOnlyInFile, variablesAt } from "../model/variables.js";
import type { DocsContext } from "../words/context.js";
import { defaultOf, formatOnlyWith, holdsRequired, writtenDefault } from "../words/defaults.js";
import { factsOf, formatVariables } from "../words/facts.js";
import { asNotes, type KeyNote } from "../words/notes.js";

const MAX_PATHS = 4;
/** The keys of a larger section are named there alone, and not at each key that leads to it. */
const MAX_CHAINED_KEYS = 12;

/** What a page is about. */
export interface PageSubject<Listed = KeyRow> {
  /** As a tree: each is followed by those that it chains to. */
  sections: readonly DocsSection<Listed>[];
  flat: boolean;
  context: DocsContext;
  rootOf(name: string): Rule;
}

/** What the words of one key need to know of the whole page. */
export interface Page extends PageSubject {
  bySpec: ReadonlyMap<Block, DocsSection>;
  linkTo(target: DocsSection | KeyRow, inside: Inline[]): Inline;
}

/** One of the paths that a key has from the top of a file. */
export interface KeyAtPath extends PlacedDefault {
  root: Rule;
  isRecursive: boolean;
  /** The environment variables that set it there, of which the first wins. */
  variables: string[];
}

/** A key on a page. */
export interface PageKey {
  row: KeyRow;
  anchor: string;
  places: KeyAtPath[];
  entry: KeyEntry;
  /** The notes of the entry that do not depend on where it stands. */
  ownNotes: KeyNote[];
}

/** The rows of a section that are worth showing. In a flat table, the paths of its keys say all of a plain parent. */
export function keysToShow(section: DocsSection, flat: boolean, context: DocsContext): KeyRow[] {
  const { rows } = section;
  if (!flat) return rows;
  const parents = new Set(rows.filter(({ step }) => step !== NAME).map(({ above }) => above));
  const isSilent = (row: KeyRow) => {
    const isPlainDict = row.value.forms.every(
      ({ kinds, links }) => (kinds === DICT || kinds === NULL) && links.length === 0,
    );
    if (row.step === NAME || !isPlainDict) return false;
    const { comment, required, deprecated, notes } = factsOf(row, context);
    // A required key inside it says that it is required.
    const inside = rowsUnder(section).get(row) ?? [];
    const isImplied = inside.some(({ value }) => value.rules.some((rule) => rule.required) || holdsRequired(value));
    const hasVariable = row.value.rules.some(({ env }) => env.length > 0);
    if (comment || deprecated || hasVariable || (required && !isImplied)) return false;
    const fallback = writtenDefault(row.value, context.specSecrets);
    return (fallback === undefined || equal(fallback, {})) && notes.every(({ isMinor }) => isMinor);
  };
  return rows.filter((row) => !parents.has(row) || !isSilent(row));
}

const rowsUnder = oncePer(({ rows }: DocsSection) => groupBy(rows, ({ above }) => above));
const chainsUnder = oncePer(({ chains }: DocsSection) => groupBy(chains, ({ row }) => row));

/** Words one key of a section, of which the rows `shown` are on the page. */
export function pageKey(
  row: KeyRow,
  section: DocsSection,
  anchor: string,
  shown: ReadonlySet<KeyRow>,
  page: Page,
): PageKey {
  const { value, step, above, repeats } = row;
  const { context } = page;
  const facts = factsOf(row, context);
  const places = section.places.map((place): KeyAtPath => {
    const root = page.rootOf(place.root.spec.at.spec);
    const { path, value: fallback, isThere, onlyWith } = defaultOf(value, context, defaultOfPlace(place, context));
    const variables = variablesAt(root, path, value);
    return { path, value: fallback, isThere, onlyWith, root, isRecursive: place.isRecursive, variables };
  });
  const first = places[0] as KeyAtPath;
  // Where the block around a key has a row, that says if it may be left out.
  const optional = facts.required && above && !shown.has(above) ? first.onlyWith : undefined;
  const hasNeighbours = step === NAME && keyNamesOf(row.parent).length > 0;
  const entry: KeyEntry = {
    ...facts,
    default: first.value === undefined ? undefined : showValue(first.value),
    comment: facts.comment ?? (hasNeighbours ? "Any other key" : undefined),
    notes: [
      ...asNotes(optional ? ["needed only if ", { code: formatKeyPath(optional) }, " is given"] : []),
      ...formatDefaults(places),
      ...facts.notes,
      ...asNotes(repeats ? ["has the same keys as ", { code: formatKeyPath(repeats) }] : []),
      ...formatVariables(
        value.rules,
        [...new Set(places.flatMap(({ variables }) => variables))],
        isOnlyInFile(first.root, first.path, value),
      ),
    ],
    path: formatKeyPath(first.path),
    get keys() {
      return rowsInside(row, section, page).map((one) => [page.linkTo(one, [{ code: formatKeyPath([one.step]) }])]);
    },
    snippet: () => snippetAt(first.root, value, first, context),
  };
  return { row, anchor, places, entry, ownNotes: facts.notes };
}

/** The default of the block that a section describes, at one of its places. */
const defaultOfPlace: (place: SectionPlace, context: DocsContext) => PlacedDefault = oncePer(
  ({ use, previous }: SectionPlace, context: DocsContext): PlacedDefault =>
    use && previous ? defaultOf(use.value, context, defaultOfPlace(previous, context)) : NO_DEFAULT,
);

/** What the default at a key's first path does not tell: when it applies, and what it is at its other paths. */
function formatDefaults(places: readonly KeyAtPath[]): KeyNote[] {
  const [first, ...others] = places as [KeyAtPath, ...KeyAtPath[]];
  const differing = others.filter(({ value }) => value !== undefined && !equal(value, first.value));
  const named = differing.map(({ path, value }): Inline[] => [
    { code: showValue(value) },
    " at ",
    { code: formatKeyPath(path) },
  ]);
  const direct = places.filter(({ isRecursive }) => !isRecursive);
  const blocks = new Set(
    direct.flatMap(({ value, onlyWith }) => (value !== undefined && onlyWith ? formatKeyPath(onlyWith) : [])),
  );
  const inside = fewOf([...blocks].map((code) => [{ code }]));
  const isConditional = direct.length > 1 && blocks.size > 0;
  return [
    ...(direct.length === 1 ? formatOnlyWith(first) : []),
    ...asNotes(isConditional ? ["in ", ...inside, ", the default applies only if that block is given"] : []),
    ...asNotes(named.length > 0 ? ["the default is ", ...fewOf(named, " other defaults elsewhere")] : []),
  ];
}

/** Some phrases as a list, or the first two and a count of the rest. */
function fewOf(phrases: readonly Inline[][], noun = " more"): Inline[] {
  const named = phrases.length > MAX_PATHS ? [...phrases.slice(0, 2), [`${phrases.length - 2}${noun}`]] : phrases;
  return joinInline(named, ", ", " and ");
}

/** The named keys directly inside a key, also if they are in a small section of their own. */
function rowsInside(row: KeyRow, section: DocsSection, { bySpec }: Page): KeyRow[] {
  const [chain, ...otherChains] = chainsUnder(section).get(row) ?? [];
  const target = chain && otherChains.length === 0 ? bySpec.get(chain.spec) : undefined;
  const chained = (target && rowsUnder(target).get(undefined)) ?? [];
  const inner = [...(rowsUnder(section).get(row) ?? []), ...(chained.length > MAX_CHAINED_KEYS ? [] : chained)];
  return inner.filter(({ step }) => step !== NAME);
}

/** The note that names the other paths of a key. */
export function formatOtherPaths({ places }: PageKey): KeyNote[] {
  const [, ...others] = new Set(
    places.filter(({ isRecursive }) => !isRecursive).map(({ path }) => formatKeyPath(path)),
  );
  return asNotes(others.length > 0 ? ["also at ", ...fewOf(others.map((code) => [{ code }]))] : []);
}
