import type { Passage } from "./passage.js";
import { writeTable } from "./table.js";
import { escapeHtml, writeHtml } from "./write-html.js";
import { writeMarkdown } from "./write-markdown.js";

// Prettier lays out the code of these languages in its own way.
const FORMATTED = /^(?:ya?ml|json.?|[cm]?[jt]sx?|javascript|typescript|s?css|less|html|vue|graphql|mdx?|markdown)$/;

/** Writes passages for a page, where Prettier must leave them as they are. */
export function passagesForPage(passages: readonly Passage[]): string {
  return passagesAsMarkdown(passages, true);
}

/** Writes passages as Markdown. Only a fold needs HTML. */
export function passagesAsMarkdown(passages: readonly Passage[], guardsCode = false): string {
  let isSecondList = false;
  const texts = passages.map((passage, at) => {
    const before = passages[at - 1];
    // Two lists in a row are one, unless their marks differ.
    isSecondList = isList(passage) && isList(before) && isNumbered(passage) === isNumbered(before) && !isSecondList;
    return asMarkdown(passage, isSecondList, guardsCode);
  });
  return texts.join("\n\n");
}

type List = Extract<Passage, { list: unknown }>;

const isList = (passage: Passage | undefined): passage is List => passage !== undefined && "list" in passage;
const isNumbered = ({ start }: List) => start !== undefined;

/** An item that is a line, perhaps with a list under it, needs no blank lines. */
function isTight([first, second, ...others]: readonly Passage[]): boolean {
  if (second === undefined) return true;
  return "paragraph" in (first as Passage) && isList(second) && (second.start ?? 1) === 1 && others.length === 0;
}

function asMarkdown(passage: Passage, isSecondList: boolean, guardsCode: boolean): string {
  const inner = (passages: readonly Passage[]) => passagesAsMarkdown(passages, guardsCode);
  if ("paragraph" in passage) return writeMarkdown(passage.paragraph, "prose");
  if ("quote" in passage) return inner(passage.quote).replace(/^/gm, "> ").replace(/^> $/gm, ">");
  if ("table" in passage) return writeTable(passage.table.map((row) => row.map((cell) => writeMarkdown(cell, "cell"))));
  if ("fold" in passage)
    return `<details>\n<summary>${escapeHtml(passage.fold)}</summary>\n\n${inner(passage.inside)}\n\n</details>`;
  if ("fence" in passage) {
    const longest = (passage.fence.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const mark = "`".repeat(longest + 1);
    // It leaves YAML alone that is written as specdir does.
    const isExposed = FORMATTED.test(passage.language) && !(passage.isOwn && passage.language === "yaml");
    return `${guardsCode && isExposed ? "<!-- prettier-ignore -->\n" : ""}${mark}${passage.language}\n${passage.fence}\n${mark}`;
  }
  const { list, start } = passage;
  const items = list.map((item, at) => {
    const mark = start === undefined ? (isSecondList ? "* " : "- ") : `${start + at}${isSecondList ? ")" : "."} `;
    const text = isTight(item) ? item.map((part) => inner([part])).join("\n") : inner(item);
    return mark + text.replace(/\n(?=.)/g, `\n${" ".repeat(mark.length)}`);
  });
  return items.join(list.every(isTight) ? "\n" : "\n\n");
}

/** Writes passages as HTML. */
export function passagesAsHtml(passages: readonly Passage[]): string {
  return passages.map(asHtml).join("\n");
}

function asHtml(passage: Passage): string {
  if ("paragraph" in passage) return `<p>${writeHtml(passage.paragraph)}</p>`;
  if ("quote" in passage) return `<blockquote>${passagesAsHtml(passage.quote)}</blockquote>`;
  if ("fence" in passage) return `<pre><code>${escapeHtml(passage.fence)}</code></pre>`;
  if ("fold" in passage)
    return `<details><summary>${escapeHtml(passage.fold)}</summary>\n${passagesAsHtml(passage.inside)}</details>`;
  if ("table" in passage) {
    const rows = passage.table.map((row, at) =>
      row.map((cell) => (at === 0 ? `<th>${writeHtml(cell)}</th>` : `<td>${writeHtml(cell)}</td>`)),
    );
    return `<table>${rows.map((cells) => `<tr>${cells.join("")}</tr>`).join("\n")}</table>`;
  }
  const items = passage.list.map((item) => {
    const parts = item.map((part) => (isTight(item) && "paragraph" in part ? writeHtml(part.paragraph) : asHtml(part)));
    return `<li>${parts.join("\n")}</li>`;
  });
  return isNumbered(passage) ? `<ol start="${passage.start}">${items.join("\n")}</ol>` : `<ul>${items.join("\n")}</ul>`;
}
