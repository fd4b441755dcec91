import type { DictEntry, Node } from "../formats/tree/node.js";
import { plainValue } from "../formats/yaml/plain-value.js";
import type { EditDraft } from "./draft.js";
import { quoteOf } from "./spell.js";

const FIRST_INDENT = /^([ \t]*)(?![\s#-]).*[:{[][ \t]*\n(?:[ \t]*(?:#.*)?\n)*\1([ \t]+)[^\s#]/m;

/** The quotes of the last text among some values that could as well have had none, if there is one. */
export function quoteAmong({ text, layout }: EditDraft, nodes: readonly Node[]): string | undefined {
  const isFree = (value: string) =>
    layout !== "indentation" || (/^[\w/][\w ./@-]*$/.test(value) && plainValue(value, true) === value);
  const last = nodes.findLast((node) => node.kind === "scalar" && typeof node.value === "string" && isFree(node.value));
  return last && quoteOf(text.slice(last.start, last.end)).slice(0, 1);
}

/** The quotes that all of some keys have. */
export function quoteOfKeys({ text }: EditDraft, entries: readonly DictEntry[]): string {
  const quotes = new Set(entries.map(({ start }) => quoteOf(text[start] ?? "")));
  return quotes.size === 1 ? [...quotes][0]! : "";
}

/**
 * Gives the function that says what to put between a key of some width and its value: what the last of its neighbours
 * has, with as many spaces as line it up if they are all lined up.
 */
export function separatorAmong(
  { text, lines }: EditDraft,
  entries: readonly DictEntry[],
): (width: number) => string | undefined {
  const gaps = entries.flatMap(({ end, node }) => {
    const gap =
      node.end > node.start && node.start - end < 80 && /^([ \t]*)([:=])([ \t]*)$/.exec(text.slice(end, node.start));
    return gap ? [{ end, before: gap[1]!, mark: gap[2]!, after: gap[3]! }] : [];
  });
  const last = gaps.at(-1);
  if (last === undefined) return () => undefined;
  const columnOf = ({ end, before, after }: typeof last) => lines.lead(end).length + before.length + after.length;
  const isPadded = gaps.some(({ before, after }) => before.length > 1 || after.length > 1);
  const [before, after] = [last.before.slice(0, 1), last.after.slice(0, 1)];
  if (!isPadded || gaps.length < 2 || gaps.some((gap) => columnOf(gap) !== columnOf(last)))
    return () => before + last.mark + after;
  const isPaddedBefore = gaps.some((gap) => gap.before.length > 1);
  return (width) => {
    const padding = " ".repeat(Math.max(columnOf(last) - width - before.length - after.length, 0));
    return isPaddedBefore ? padding + before + last.mark + after : before + last.mark + after + padding;
  };
}

/** One level of indentation, as the first line has it that is indented below a key or a bracket. */
export function indentUnit(draft: EditDraft): string {
  return draft.remember(indentUnit, () => FIRST_INDENT.exec(draft.text)?.[2] ?? "  ");
}
