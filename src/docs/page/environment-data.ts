import type { Anchors } from "../markdown/anchors.js";
import { formatKeyPath } from "../model/key-path.js";
import type { Row } from "../model/rows.js";
import { type Note, notesOf } from "../words/note.js";
import { codeList } from "../words/wording.js";
import { Folds } from "./folds.js";
import { layOut, type Subject } from "./page.js";
import { foldAfterTable, type FoldData, type RowData, rowData } from "./row-data.js";

/** A variable, with the key that it sets. */
export interface VariableData extends RowData {
  name: string;
  /** From the top of the file. */
  path: string;
}

/** The environment variables of some specs, and what is folded after their table. */
export interface EnvironmentData {
  variables: VariableData[];
  folds: FoldData[];
}

/** Lists each variable once, in the order of the keys. */
export function environmentData(subject: Subject, anchors: Anchors): EnvironmentData {
  const [folds, after] = [new Folds(), [] as FoldData[]];
  const variables = new Map<string, VariableData>();
  for (const { row, entry, places, ownNotes } of layOut(subject).flatMap(({ groups }) =>
    groups.flatMap(({ keys }) => keys),
  )) {
    for (const {
      path,
      variables: [name, ...others],
    } of places) {
      if (name === undefined) continue;
      const known = variables.get(name);
      if (known) known.required ||= entry.required && !optionalAround(row);
      if (known) continue;
      const optional = entry.required ? optionalAround(row) : undefined;
      const hasFile = row.value.rules.some(({ secret, env }) => secret && env.length > 0);
      const notes: Note[] = [
        ...notesOf(optional ? ["required if ", { code: formatKeyPath(optional) }, " is given"] : []),
        ...ownNotes,
        ...notesOf(
          others.length > 0 ? ["if it is not set, ", ...codeList(others, "or"), " is read"] : [],
          hasFile ? [{ code: `${name}_FILE` }, " may name a file that holds it"] : [],
        ),
      ];
      const cells = rowData(entry, foldAfterTable(notes, name, after, folds, anchors));
      const presence = optional && { required: false, conditional: true };
      variables.set(name, { ...cells, ...presence, name, path: formatKeyPath(path) });
    }
  }
  return { variables: [...variables.values()], folds: after };
}

/** The path of the nearest value around a key that need not be there, for which the table has no row. */
function optionalAround({ parent: { member } }: Pick<Row, "parent">): Row["value"]["path"] | undefined {
  if (member === undefined) return undefined;
  const { step, value } = member;
  const isThere =
    typeof step === "string" &&
    value.forms.length === 1 &&
    value.rules.some((rule) => rule.required || rule.default !== undefined);
  return isThere ? optionalAround(member) : value.path;
}
