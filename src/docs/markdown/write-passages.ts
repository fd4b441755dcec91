import { isTight, type Passage } from "./inline.js";
import { writeTable } from "./table.js";
import { escapeHtml } from "./write-html.js";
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
    const guard = guardsCode && isExposed ? "<!-- prettier-ignore -->\n" : "";
    return `${guard}${mark}${passage.language}\n${passage.fence}\n${mark}`;
  }
  const { list, start } = passage;
  const items = list.map((item, at) => {
    const mark = start === undefined ? (isSecondList ? "* " : "- ") : `${start + at}${isSecondList ? ")" : "."} `;
    const text = isTight(item) ? item.map((part) => inner([part])).join("\n") : inner(item);
    return mark + text.replace(/\n(?=.)/g, `\n${" ".repeat(mark.length)}`);
  });
  return items.join(list.every(isTight) ? "\n" : "\n\n");
}
