import { envWriter } from "./env/env-writer.js";
import { envReader } from "./env/env-reader.js";
import { iniWriter } from "./ini/ini-writer.js";
import { iniReader } from "./ini/ini-reader.js";
import { jsonReader } from "./json/read-json.js";
import { jsoncWriter, jsonWriter } from "./json/write-json.js";
import type { Reader } from "./reading.js";
import { tomlWriter } from "./toml/toml-writer.js";
import { tomlReader } from "./toml/toml-reader.js";
import type { Writer } from "./write/members.js";
import { yamlWriter } from "./yaml/yaml-writer.js";
import { yamlReader } from "./yaml/yaml-reader.js";

/** What every format says of itself. */
export interface FormatDefinition {
  /** Its name in a sentence. */
  title: string;
  extensions: readonly string[];
  /** Matches the paths, in lower case and with `/`, that have it although their extension does not say so. */
  fileNames?: RegExp;
  /** Every scalar is text, to be read by its rule's type. */
  untyped?: boolean;
  /** It holds one record after another: a JSON value on each line, or the rows of a table. */
  records?: "lines" | "rows";
  /** What may stand between the cells of a row, the likeliest first. */
  delimiters?: readonly string[];
  /** Its keys are the names of environment variables, and not a spec's keys. */
  variables?: boolean;
  /** How it nests values, which decides how a text is edited and how the editor outlines one. */
  layout?: FormatLayout;
}

/** Braces as in JSON, indentation as in YAML, TOML's tables, one level of INI's sections, or not at all. */
export type FormatLayout = "brackets" | "indentation" | "tables" | "sections" | "flat";

/** A format that is read whole, and can be written and edited. */
export interface DocumentDefinition extends FormatDefinition {
  read: Reader;
  writer: Writer;
  layout: FormatLayout;
  /** What a comment is written with, if the format has them. */
  commentMark?: string;
  /** What is written between a key and its value. */
  separator: string;
  /** Its name after a Markdown code fence. */
  language: string;
}

// The programs that own these files read comments and trailing commas.
const JSON_WITH_COMMENTS =
  /(?:^|\/)(?:[jt]sconfig(?:[.-][^/]*)?|\.?devcontainer(?:-feature)?|\.vscode\/[^/]*|\.(?:babelrc|eslintrc|oxlintrc)|api-extractor|deno|tslint|typedoc|turbo)\.json$/;

const DEFINITIONS = {
  json: {
    title: "JSON",
    extensions: ["json"],
    read: (reading) => jsonReader(reading, false),
    writer: jsonWriter,
    layout: "brackets",
    separator: ": ",
    language: "json",
  },
  jsonc: {
    title: "JSON",
    extensions: ["jsonc", "code-workspace"],
    fileNames: JSON_WITH_COMMENTS,
    read: (reading) => jsonReader(reading, true),
    writer: jsoncWriter,
    layout: "brackets",
    commentMark: "//",
    separator: ": ",
    language: "jsonc",
  },
  yaml: {
    title: "YAML",
    extensions: ["yaml", "yml"],
    read: yamlReader,
    writer: yamlWriter,
    layout: "indentation",
    commentMark: "#",
    separator: ": ",
    language: "yaml",
  },
  toml: {
    title: "TOML",
    extensions: ["toml"],
    read: tomlReader,
    writer: tomlWriter,
    layout: "tables",
    commentMark: "#",
    separator: " = ",
    language: "toml",
  },
  env: {
    title: ".env",
    extensions: ["env"],
    fileNames: /(?:^|\/)\.env\.[^/]*$/,
    untyped: true,
    variables: true,
    read: envReader,
    writer: envWriter,
    layout: "flat",
    commentMark: "#",
    separator: "=",
    language: "dotenv",
  },
  ini: {
    title: "INI",
    extensions: ["ini", "cfg"],
    untyped: true,
    read: iniReader,
    writer: iniWriter,
    layout: "sections",
    commentMark: ";",
    separator: " = ",
    language: "ini",
  },
  jsonl: { title: "JSON Lines", extensions: ["jsonl", "ndjson"], records: "lines" },
  csv: { title: "CSV", extensions: ["csv"], untyped: true, records: "rows", delimiters: [",", ";", "\t", "|"] },
  tsv: { title: "TSV", extensions: ["tsv"], untyped: true, records: "rows", delimiters: ["\t", ",", ";", "|"] },
} satisfies Record<string, DocumentDefinition | FormatDefinition>;

/** Any format that specdir reads. */
export type Format = keyof typeof DEFINITIONS;

/** A format that is read whole. */
export type DocumentFormat = {
  [Name in Format]: (typeof DEFINITIONS)[Name] extends { read: Reader } ? Name : never;
}[Format];

/** A format of one record after another. */
export type RecordFormat = Exclude<Format, DocumentFormat>;

/** The names of all formats. */
export const FORMATS = Object.keys(DEFINITIONS) as readonly Format[];

const BY_EXTENSION = new Map(FORMATS.flatMap((format) => definitionOf(format).extensions.map((one) => [one, format])));
const NAMED = FORMATS.filter((format) => definitionOf(format).fileNames);

// A copy that is meant to be filled in, such as `production.yaml.example`, has the format of the file that it stands for.
const SAMPLE_SUFFIX = /\.(?:example|sample|dist|template|default)$/;

/** What a format can do. */
export function definitionOf(format: DocumentFormat): DocumentDefinition;
export function definitionOf(format: Format): FormatDefinition;
export function definitionOf(format: Format): FormatDefinition {
  return DEFINITIONS[format];
}

/** Tells whether a format holds one record after another. */
export function isRecordFormat(format: Format): format is RecordFormat {
  return definitionOf(format).records !== undefined;
}

/** Tells whether a file of a format, if there is one, holds environment variables. */
export function holdsVariables(format: Format | undefined): boolean {
  return format !== undefined && definitionOf(format).variables === true;
}

/** The format that a file's name or path tells, if it does. */
export function detectFormat(path: string): Format | undefined {
  const file = path.toLowerCase().replaceAll("\\", "/").replace(SAMPLE_SUFFIX, "");
  const dot = file.lastIndexOf(".");
  const byExtension = dot < 0 ? undefined : BY_EXTENSION.get(file.slice(dot + 1));
  for (const format of NAMED) {
    // A name can only choose among formats that look alike: `.env.json` is JSON.
    if ((!byExtension || looksAlike(format, byExtension)) && definitionOf(format).fileNames?.test(file)) return format;
  }
  return byExtension;
}

/** The format of a spec or a JSON Schema: YAML if its name says so, and else JSON with comments. */
export function schemaFormatOf(path: string): DocumentFormat {
  return detectFormat(path) === "yaml" ? "yaml" : "jsonc";
}

/** Tells whether two formats differ only in what more one of them allows, as JSON with comments does. */
export function looksAlike(one: Format, other: Format): boolean {
  return definitionOf(one).title === definitionOf(other).title;
}
