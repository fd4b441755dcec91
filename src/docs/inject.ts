import type { Setting } from "./template-data.js";
import { type Landmarks, type Marker, scanPage } from "./markers.js";

const START = "<!-- specdir:start -->";
const END = "<!-- specdir:end -->";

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
export function inject(page: string, render: (start: Marker, setting: Setting) => string): string {
  const landmarks = scanPage(page);
  const headings: string[] = [];
  let [result, done, level] = ["", 0, 1];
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
