import { formatKeyPath, type KeyPath } from "../../base/path.js";
import { codeList } from "../../json-schema/describe/facts.js";
import { showValue } from "../graph/snippet.js";
import type { Anchors } from "../markdown/anchors.js";
import type { KeyRow } from "../model/sections.js";
import { isOnlyInFile } from "../model/variables.js";
import { formatOnlyWith } from "../words/defaults.js";
import { ONLY_IN_FILE } from "../words/facts.js";
import { asNotes, type KeyNote } from "../words/notes.js";
import { type FoldData, Folds } from "./folds.js";
import type { KeyAtPath, PageKey, PageSubject } from "./page-key.js";
import { layOut } from "./page.js";
import { type RowData, rowData } from "./section-data.js";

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
export function environmentData(subject: PageSubject, anchors: Anchors): EnvironmentData {
  const folds = new Folds();
  const after: FoldData[] = [];
  const variables = new Map<string, VariableData>();
  const keys = layOut(subject).flatMap(({ groups }) => groups.flatMap((group) => group.keys));
  for (const key of keys) {
    const { entry, row } = key;
    const optional = entry.required ? optionalAround(row) : undefined;
    for (const place of key.places) {
      const [name] = place.variables;
      if (name === undefined) continue;
      const known = variables.get(name);
      if (known) {
        known.required ||= entry.required && !optional;
        continue;
      }
      const notes = folds.afterTable(variableNotes(key, place, optional), name, after, anchors);
      const fallback = place.value === undefined ? null : showValue(place.value);
      const presence = optional && { required: false, conditional: true };
      const path = formatKeyPath(place.path);
      variables.set(name, { ...rowData(entry, notes), ...presence, default: fallback, name, path });
    }
  }
  return { variables: [...variables.values()], folds: after };
}

function variableNotes({ row, ownNotes }: PageKey, place: KeyAtPath, optional: KeyPath | undefined): KeyNote[] {
  const [name, ...others] = place.variables;
  const hasFile = row.value.rules.some(({ secret, env }) => secret && env.length > 0);
  return [
    ...asNotes(optional ? ["required if ", { code: formatKeyPath(optional) }, " is given"] : []),
    ...formatOnlyWith(place),
    ...ownNotes,
    ...asNotes(
      isOnlyInFile(place.root, place.path, row.value) ? ONLY_IN_FILE : [],
      others.length > 0 ? ["if it is not set, ", ...codeList(others, "or"), " is read"] : [],
      hasFile ? [{ code: `${name}_FILE` }, " may name a file that holds it"] : [],
    ),
  ];
}

/** The path of the nearest value around a key that need not be there, for which the table has no row. */
function optionalAround({ parent: { member } }: Pick<KeyRow, "parent">): KeyPath | undefined {
  if (member === undefined) return undefined;
  const { step, value } = member;
  const isThere =
    typeof step === "string" &&
    value.forms.length === 1 &&
    value.rules.some((rule) => rule.required || rule.default !== undefined);
  return isThere ? optionalAround(member) : value.path;
}
