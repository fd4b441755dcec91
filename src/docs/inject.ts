import { didYouMean } from "../base/nearest.js";
import { causeOf } from "../base/system-error.js";
import { joinWords, quote } from "../base/text.js";
import type { Catalog } from "../link/catalog.js";
import { type Landmarks, type Marker, scanPage } from "./markers.js";
import { type DocsStyle, STYLES } from "./render-template.js";
import type { PagePosition } from "./template-data.js";

const START = "<!-- specdir:start -->";
const END = "<!-- specdir:end -->";

const OPTION = /(?<=^|\s)(?:(?:--style[ =]|style[=:])\s*(["']?)(\S*?)\1|--flat|flat=(true|false))(?=\s|$)/g;
const INJECTABLE = STYLES.filter((style) => style !== "html");

/** Thrown when a page's markers do not say where the docs go. */
export class MarkerError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** A page with fresh docs between each pair of markers, and all else as it was. */
export function inject(page: string, render: (start: Marker, position: PagePosition) => string): string {
  const landmarks = scanPage(page);
  const headings: string[] = [];
  let result = "";
  let done = 0;
  let level = 1;
  for (const [start, end] of pairsOf(landmarks)) {
    for (const heading of landmarks.headings.filter((one) => one.start >= done && one.start < start.start)) {
      headings.push(heading.words);
      level = heading.level;
    }
    const docs = contained(render(start, { level: Math.min(level + 1, 6), headings: [...headings] }));
    for (const { words } of scanPage(docs).headings) headings.push(words);
    const lineEnd = /\r\n?|\n/;
    const newline = (lineEnd.exec(page.slice(start.end)) ?? lineEnd.exec(page))?.[0] ?? "\n";
    const lines = ["", ...(docs === "" ? [] : [...docs.split("\n"), ""])].map((line) => line && start.indent + line);
    // The spaces around the markers are outside them.
    const [trailing] = /^[ \t]*(?=[\r\n])/.exec(page.slice(start.end, end.start)) ?? [""];
    const leading = start.line === end.line ? start.indent : end.indent;
    result += page.slice(done, start.end) + [trailing, ...lines, leading].join(newline);
    done = end.start;
  }
  return result + page.slice(done);
}

function pairsOf({ markers, openFence }: Landmarks): [Marker, Marker][] {
  const pairs: [Marker, Marker][] = [];
  let open: Marker | undefined;
  for (const marker of markers) {
    const { kind, line, indent } = marker;
    if (indent === undefined) throw new MarkerError(`the ${kind} marker must stand on a line of its own`, line);
    if (kind === "start" && open)
      throw new MarkerError(`the start marker has no ${END} before the next, in line ${line}`, open.line);
    if (kind === "end" && !open) throw new MarkerError(`the end marker has no ${START} before it`, line);
    if (open) pairs.push([open, marker]);
    open = open ? undefined : marker;
  }
  const fence = openFence ? ` (the code fence in line ${openFence.line} is never closed)` : "";
  if (open) throw new MarkerError(`the start marker has no ${END} after it${fence}`, open.line);
  if (pairs.length > 0) return pairs;
  throw new MarkerError(`there are no markers outside code${fence}: add the lines ${START} and ${END}`);
}

/** The list style and a user's template print comments as they are, which must not move or hide the markers. */
function contained(docs: string): string {
  const text = docs
    .replace(/\r\n?/g, "\n")
    .replace(/^(?:[ \t]*\n)+/, "")
    .replace(/\n\s*$/, "");
  // After a blank line, as on the page, where it cannot be front matter.
  const scan = (body: string) => scanPage(`\n${body}`);
  const escaped = scan(text).markers.reduceRight(
    (body, { start }) => `${body.slice(0, start - 1)}&lt;${body.slice(start)}`,
    text,
  );
  if (escaped !== text) return contained(escaped);
  const { openFence } = scan(text);
  return openFence ? `${text}\n${openFence.mark}` : text;
}

/** What a start marker asks for. What it leaves out is as the command says. */
export interface MarkerOptions {
  names?: string[];
  style?: DocsStyle;
  flat?: boolean;
}

/** Reads the words after `specdir:start`: names of specs, `--style NAME` or `style=NAME`, and `--flat`. */
export function markerOptions({ argument, line }: Marker, catalog: Catalog): MarkerOptions {
  // A name may have spaces in it, so the words are several only if together they are none.
  if (catalog.has(argument)) return { names: [argument] };
  const options: MarkerOptions = {};
  const rest = argument
    .replace(OPTION, (all, _, style?: string, flat?: string) => {
      if (catalog.has(all)) return all;
      if (style === undefined) options.flat = flat !== "false";
      else options.style = styleNamed(style, line);
      return "";
    })
    .trim();
  const names = catalog.has(rest) ? [rest] : rest.split(/\s+/).filter(Boolean);
  for (const name of names) {
    try {
      catalog.source(name);
    } catch (error) {
      const hint = STYLES.includes(name as DocsStyle) ? `; for the style, write --style ${name}` : "";
      throw new MarkerError(causeOf(error) + hint, line);
    }
  }
  return names.length > 0 ? { ...options, names } : options;
}

function styleNamed(name: string, line: number): DocsStyle {
  const style = INJECTABLE.find((one) => one === name);
  if (style) return style;
  if (name === "html") throw new MarkerError("the HTML style is a whole page, which cannot be injected", line);
  const hint = didYouMean(name, INJECTABLE);
  const message = `the style must be ${joinWords(INJECTABLE, "or")}, found ${quote(name)}`;
  throw new MarkerError(hint ? `${message} (${hint})` : message, line);
}
