import { equal } from "../../rules/equal.js";
import { DICT, NULL } from "../../rules/kind.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Entry } from "../entry.js";
import { writtenDefault } from "../model/default.js";
import { formatKeyPath, type KeyPath, NAME } from "../model/key-path.js";
import type { Row } from "../model/rows.js";
import type { Section } from "../model/sections.js";
import { variablesAt } from "../model/variables.js";
import { snippetOf } from "../snippet.js";
import { factsOf, formatVariables } from "../words/facts.js";
import { type Note, notesOf } from "../words/note.js";
import { formatAround } from "../words/word-around.js";
import type { Wording } from "../words/wording.js";
import type { Page } from "./page.js";

const MAX_PATHS = 4;

/** One of the paths that a key has from the top of a file. */
export interface KeyPlace {
  path: KeyPath;
  isRecursive: boolean;
  /** The environment variables that set it there, of which the first wins. */
  variables: string[];
}

/** A key on a page. */
export interface PageKey {
  row: Row;
  anchor: string;
  places: KeyPlace[];
  entry: Entry;
  /** The notes of the entry that do not depend on where it stands. */
  ownNotes: Note[];
}

/** The rows of a section that are worth showing. In a flat table, the paths of its keys say all of a plain parent. */
export function keysToShow({ rows }: Section, flat: boolean, wording: Wording): Row[] {
  if (!flat) return rows;
  const parents = new Set(rows.filter(({ step }) => step !== NAME).map(({ above }) => above));
  const isSilent = (row: Row) => {
    if (
      row.step === NAME ||
      row.value.forms.some(({ kinds, links }) => (kinds !== DICT && kinds !== NULL) || links.length > 0)
    )
      return false;
    const { comment, required, deprecated, notes } = factsOf(row, wording);
    // A required key inside it says that it is required.
    const isImplied = rows.some((one) => one.above === row && one.value.rules.some((rule) => rule.required));
    const hasVariable = row.value.rules.some(({ env }) => env.length > 0);
    return (
      !comment &&
      (!required || isImplied) &&
      !deprecated &&
      !hasVariable &&
      isEmpty(writtenDefault(row.value, wording.concealment)) &&
      notes.every(({ isMinor }) => isMinor)
    );
  };
  return rows.filter((row) => !parents.has(row) || !isSilent(row));
}

function isEmpty(fallback: unknown): boolean {
  return fallback === undefined || equal(fallback, {});
}

/** Words one key of a section, of which the rows `shown` are on the page. */
export function pageKey(row: Row, section: Section, anchor: string, shown: ReadonlySet<Row>, page: Page): PageKey {
  const { value, step, above } = row;
  const facts = factsOf(row, page.wording);
  const places = section.places.map((place) => {
    const [root, path] = [page.rootOf(place.root.spec.at.spec), [...place.path, ...value.path]];
    return { root, path, isRecursive: place.isRecursive, variables: variablesAt(root, path, value) };
  });
  const { root, path } = places[0] ?? { root: page.rootOf(section.spec.at.spec), path: value.path };
  const optional = facts.required ? optionalParent(above, shown) : undefined;
  const need = notesOf(optional ? ["needed only if ", { code: formatKeyPath(optional.value.path) }, " is given"] : []);
  const hasNeighbours = step === NAME && section.rows.some((one) => one !== row && one.parent === row.parent);
  const entry: Entry = {
    ...facts,
    comment: facts.comment ?? (hasNeighbours ? "Any other key" : undefined),
    notes: [
      ...need,
      ...facts.notes,
      ...formatVariables(value.rules, [...new Set(places.flatMap(({ variables }) => variables))]),
    ],
    path: formatKeyPath(path),
    get around() {
      return formatAround(row, page.wording);
    },
    get keys() {
      const [link, ...otherLinks] = section.chains.filter((chain) => chain.row === row);
      const chained = otherLinks.length === 0 ? page.sections.find(({ spec }) => spec === link?.spec) : undefined;
      const inner = [
        ...section.rows.filter((one) => one.above === row),
        ...(chained?.rows.filter((one) => !one.above) ?? []),
      ];
      return inner
        .filter((one) => one.step !== NAME)
        .map((one) => [page.linkTo(one, [{ code: formatKeyPath([one.step]) }])]);
    },
    snippet: () => snippetOf(root, path, value, page.wording.concealment),
  };
  return { row, anchor, places, entry, ownNotes: facts.notes };
}

/** The nearest key around a key that may be left out, if it has no row to say so. */
function optionalParent(row: Row | undefined, shown: ReadonlySet<Row>): Row | undefined {
  if (row === undefined || shown.has(row)) return undefined;
  const isThere = row.value.rules.some((rule) => rule.required || rule.default !== undefined);
  return isThere ? optionalParent(row.above, shown) : row;
}

/** The note that names the other paths of a key. */
export function formatOtherPaths({ places }: PageKey): Note[] {
  const [, ...others] = new Set(
    places.filter(({ isRecursive }) => !isRecursive).map(({ path }) => formatKeyPath(path)),
  );
  const named = others.slice(0, others.length > MAX_PATHS ? 2 : MAX_PATHS).map((code): Inline[] => [{ code }]);
  if (named.length < others.length) named.push([`${others.length - named.length} more`]);
  return notesOf(others.length > 0 ? ["also at ", ...joinInline(named, ", ", " and ")] : []);
}
