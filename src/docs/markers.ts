import { plainText } from "./markdown/inline.js";
import { parseComment } from "./markdown/parse-comment.js";

/** A comment that starts or ends generated text. Offsets are those of the comment itself. */
export interface Marker {
  kind: "start" | "end";
  /** What follows the kind: the names of specs. */
  argument: string;
  start: number;
  end: number;
  line: number;
  /** The spaces before it; `undefined` if it shares its line with anything but other markers. */
  indent: string | undefined;
}

/** A heading of a page. */
interface Heading {
  level: number;
  words: string;
  start: number;
}

/** What a Markdown page has outside its code. */
export interface Landmarks {
  markers: Marker[];
  headings: Heading[];
  /** A code fence that the page leaves open. */
  openFence: { mark: string; line: number } | undefined;
}

const LINE = /([^\r\n]*)(?:\r\n?|\n|$)/g;
const FENCE = /^( {0,3}(?:(?:[-*+]|\d{1,9}[.)]) {1,4})*)(`{3,}(?=[^`]*$)|~{3,})/;
const FRONT_MATTER = /^---[ \t]*(?:\r\n?|\n)\w[^]*?[\r\n]---[ \t]*(?=[\r\n]|$)/;
const CODE_OR_MARKER = /\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|<!--[ \t]*specdir:(start|end)(?=\s|-->)(.*?)-->/g;

/** Finds the markers and the headings of a Markdown page. What stands in code is neither. */
export function scanPage(page: string): Landmarks {
  const found: Landmarks = { markers: [], headings: [], openFence: undefined };
  const bodyStart = FRONT_MATTER.exec(page)?.[0].length ?? 0;
  let line = 0;
  let fenceColumn = 0;
  let paragraph = "";
  let isInComment = false;
  for (const { 1: text = "", index: start } of page.matchAll(LINE)) {
    line++;
    // A fence inside a list item ends with that item.
    if (text.trim() !== "" && text.replaceAll("\t", "    ").search(/[^ ]/) < fenceColumn) {
      found.openFence = undefined;
      fenceColumn = 0;
    }
    if (found.openFence) {
      const [, spaces = "", mark = ""] = /^( *)(`+|~+)[ \t]*$/.exec(text) ?? [];
      if (mark.startsWith(found.openFence.mark) && spaces.length <= fenceColumn + 3) found.openFence = undefined;
      continue;
    }
    const above = paragraph;
    paragraph = "";
    if (/^(?: {4}| {0,3}\t| {0,3}>)/.test(text)) {
      isInComment &&= !text.includes("-->");
      continue;
    }
    const markers = markersIn(text, start, line);
    found.markers.push(...markers);
    if (isInComment || /^ {0,3}<!--/.test(text)) isInComment = !text.includes("-->");
    else if (start >= bodyStart) {
      const [, lead = "", mark] = FENCE.exec(text) ?? [];
      const [, hashes, title = ""] = /^ {0,3}(#{1,6})(?:[ \t](.*))?$/.exec(text) ?? [];
      const underline = above && /^ {0,3}(=+|-+)[ \t]*$/.exec(text)?.[1];
      const add = (level: number, markdown: string) => found.headings.push({ level, words: wordsOf(markdown), start });
      if (mark) {
        found.openFence = { mark, line };
        fenceColumn = lead.trim() === "" ? 0 : lead.length;
      } else if (hashes) add(hashes.length, title.trimEnd().replace(/(?:^|[ \t])#+$/, ""));
      else if (underline) add(underline.startsWith("=") ? 1 : 2, above);
      else if (!/^\s*(?:[|<]|[-*+] |\d+[.)] |[-*_ ]*$)/.test(text)) paragraph = text;
    }
  }
  return found;
}

function markersIn(text: string, offset: number, line: number): Marker[] {
  if (!text.includes("specdir:")) return [];
  const matches = [...text.matchAll(CODE_OR_MARKER)].filter(([, , kind]) => kind !== undefined);
  const isAlone = matches.reduce((rest, [marker]) => rest.replace(marker, ""), text).trim() === "";
  return matches.map(({ 0: marker, 2: kind, 3: argument = "", index }) => ({
    kind: kind as Marker["kind"],
    argument: argument.trim(),
    start: offset + index,
    end: offset + index + marker.length,
    line,
    indent: isAlone ? /^ */.exec(text)?.[0] : undefined,
  }));
}

/** In a page's own heading, an image or a tag is what it seems, and no part of the anchor. */
function wordsOf(markdown: string): string {
  const kept = markdown.replace(
    /(`+).*?\1|(?<!\\)(?:!\[[^\]]*\]\([^)]*\)|<\/?[a-z][\w-]*(?:\s[^<>]*)?\/?>)/gi,
    (all, code) => (code ? all : ""),
  );
  return plainText(parseComment(kept));
}
