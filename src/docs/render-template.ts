import { Liquid, LiquidError } from "liquidjs";
import { readTemplate } from "../assets.js";
import { didYouMean } from "../base/nearest.js";
import { quote } from "../base/text.js";
import { writeJson } from "../formats/json/write-json.js";
import { parseComment } from "./markdown/parse-comment.js";
import { splitRow, writeShortTable, writeTable } from "./markdown/table.js";
import { writeHtml } from "./markdown/write-html.js";
import { writeMarkdown } from "./markdown/write-markdown.js";
import type { TemplateData } from "./template-data.js";

/** The built-in layouts. */
export const STYLES = ["table", "document", "env", "list", "html"] as const;

/** The name of a built-in layout. */
export type DocsStyle = (typeof STYLES)[number];

/** A Liquid template, with the name that its errors give. */
export interface Template {
  name: string;
  text: string;
}

const LIQUID_OPTIONS = { strictVariables: true, strictFilters: true, locale: "en-US", timezoneOffset: 0 };

const PARTS: Record<string, string> = {
  ...Object.fromEntries(STYLES.map((style) => [style, `${style}.liquid`])),
  contents: "contents.liquid",
  "reference-css": "reference.css",
  "reference-js": "reference.js",
  "reference-search": "reference-search.liquid",
  "reference-graph": "reference-graph.js",
};

const FILTERS: Record<string, (text: string, argument?: unknown) => string> = {
  cell: (markdown) => writeMarkdown(parseComment(markdown), "cell"),
  prose: (markdown) => writeMarkdown(parseComment(markdown), "prose"),
  html: (markdown) => writeHtml(parseComment(markdown)),
  code: (code) => writeMarkdown([{ code }], "prose"),
  text: (text) => writeMarkdown([text], "prose"),
  table: (lines) => (rowsOf(lines).length === 0 ? "" : writeTable(rowsOf(lines))),
  short_table: (lines, isOneOfMany) => writeShortTable(rowsOf(lines), isOneOfMany === true),
};

function rowsOf(lines: string): string[][] {
  const rows = lines.split("\n").filter((line) => !/^\s*$|^[\s|:]*-[-\s|:]*$/.test(line));
  return rows.map(splitRow);
}

/** The template of a built-in layout. */
export function styleTemplate(style: DocsStyle): Template {
  return { name: `templates/${PARTS[style]}`, text: readTemplate(`${style}.liquid`) };
}

/** A style sheet or a script is no Liquid, whatever braces it has. */
function partOf(file: string): string {
  return file.endsWith(".liquid") ? readTemplate(file) : `{% raw %}${readTemplate(file)}{% endraw %}`;
}

/** Fills a template. Throws, with the line, if it is not valid or names what the data does not have. */
export function renderTemplate({ name, text }: Template, data: TemplateData): string {
  const templates = Object.fromEntries(Object.entries(PARTS).map(([part, file]) => [part, partOf(file)]));
  // With `templates`, an `include` can reach those alone, and no file.
  const engine = new Liquid({ ...LIQUID_OPTIONS, templates });
  for (const [filter, apply] of Object.entries(FILTERS)) {
    engine.registerFilter(filter, (value: unknown, argument: unknown) =>
      apply(typeof value === "object" && value ? writeJson(value, 0) : String(value ?? ""), argument),
    );
  }
  const source = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  try {
    // As globals, the data reaches a style that a template takes in with `render`.
    return engine.parseAndRenderSync(source, {}, { globals: data }) as string;
  } catch (error) {
    throw LiquidError.is(error) ? new Error(formatError(error, name, engine, data), { cause: error }) : error;
  }
}

function formatError({ message, token }: LiquidError, name: string, engine: Liquid, data: TemplateData): string {
  const cause = message.replace(/(?:, file:.*)?, line:\d+, col:\d+$/s, "");
  const [, kind, typo = ""] =
    /^undefined (variable|filter): (?:.*\.)?(.*)$/s.exec(cause) ?? /^(tag) "(.*)" not found$/.exec(cause) ?? [];
  const key = data.specs.find(({ keys }) => keys.length > 0)?.keys[0];
  const [section] = kind === "variable" ? data.sections : [];
  const known =
    kind === "variable"
      ? [data, data.specs[0], key, key?.specker, section, section?.keys[0]]
      : [kind === "tag" ? engine.tags : engine.filters];
  const candidates = known.flatMap((names) => Object.keys(names ?? {}));
  const hint = kind && didYouMean(typo, candidates);
  const missing = /^ENOENT: Failed to lookup "(.*?)"/.exec(cause)?.[1];
  const reason = missing === undefined ? cause : `${quote(missing)} cannot be included: ${partsHint(missing)}`;
  return `${name}:${token.getPosition().join(":")}: ${reason}${hint ? ` (${hint})` : ""}`;
}

function partsHint(part: string): string {
  if (part !== "css" && part !== "js") return `only ${STYLES.join(", ")} can`;
  return `put the text of templates/tables.${part} from the release that the template was written for in its place`;
}
