import type { Finding } from "../../base/finding.js";
import type { Issue } from "../../base/issue.js";
import type { Path } from "../../base/path.js";
import type { Document, DocumentFormat, ReadOptions } from "../../formats/document.js";
import type { Secrets } from "../../secrets/secrets.js";

/** What a layer sets at one path: a file has one entry, at the top, and each variable or flag has its own. */
export interface Entry {
  path: Path;
  /** Texts have been read by their types. `undefined` if it is in a file that was not opened: then it is not missing. */
  value: unknown;
  /** The variable or flag. */
  name?: string | undefined;
  /** The text that the variable or flag gave. */
  text?: string | undefined;
  /** Where the file has it, if that is an earlier path. */
  written?: Path;
  /** For each step of `path` that is the key of a map: how the name spells it. */
  parts?: readonly (string | undefined)[] | undefined;
}

/** The members of an issue that say where it is. */
export type Location = {
  [Key in "file" | "line" | "column" | "endLine" | "endColumn" | "env" | "arg" | "hint"]?: Issue[Key] | undefined;
} & {
  /** Says how to write the value, in place of the finding's own hint. */
  spelling?: string | undefined;
};

/** A file that has been read. */
export interface File {
  name: string;
  format: DocumentFormat;
  document: Document;
  /** Where a relative path in it starts. */
  folder: string;
  /** Reads another text of this file in the same way. */
  options: ReadOptions;
}

/** One source of a configuration. */
export interface Layer {
  kind: "default" | "file" | "secrets" | "env" | "args" | "overrides";
  /** Later ones win. */
  entries: Entry[];
  /** What is wrong with the source itself, and the variable or flag that it is about. */
  findings: { finding: Finding; entry: Entry }[];
  file?: File;
  /** The file is that of `defaults_from`, which the others are meant to override. */
  isDefaults?: boolean;
  /** All variables of a `.env` file, also those that set no key, each with its text or with why it has none. */
  variables?: Map<string, string | Finding>;
  /** The text that gave a part of a file, where its value may spell it otherwise: `16.10`, or `yes` in INI. */
  textAt?(path: Readonly<Path>): string | undefined;
  /** Says where a source is, and may add a hint that only the layer can give. */
  locate?(source: Source, finding: Finding, secrets?: Secrets): Location;
}

/** A part of a layer. */
export interface Source {
  layer: Layer;
  entry: Entry;
  /** As the layer spells it, with earlier names. If it is shorter than the entry's, the entry sets only a key inside. */
  path: Path;
  value: unknown;
}

/** The source that is all of an entry. */
export function sourceOf(layer: Layer, entry: Entry, path = entry.path): Source {
  return { layer, entry, path, value: entry.value };
}

/** A layer that is one value. */
export function layerOf(kind: Layer["kind"], value: unknown, path: Path = []): Layer {
  return { kind, entries: [{ path, value }], findings: [] };
}

/** The path of a source in its file's document, where a variable is a key at the top. */
export function writtenPath({ entry, path }: Source): Path {
  const { name, written } = entry;
  return name !== undefined ? [name] : written ? [...written, ...path.slice(entry.path.length)] : path;
}

/** Where a source sets only something inside the value at hand: the step that leads there. */
export function nextStep({ entry, path }: Source): string | number | undefined {
  return entry.path[path.length];
}

/** Tells whether a source gives the value at its path, and not only a key inside it. */
export function isWhole(source: Source): boolean {
  return nextStep(source) === undefined;
}
