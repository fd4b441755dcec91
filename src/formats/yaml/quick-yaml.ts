import { type Dict, setOwn } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import type { ReadOptions } from "../document.js";
import { quickValue } from "./quick-value.js";

// Tabs, control characters, no-break spaces and surrogates all have rules of their own.
const UNUSUAL = /[^\n -~\xa1-\ud7ff\ue000-\ufefe]/;

// One line: its indentation, a dash, a plain or simply quoted key, and the rest.
const LINE = /( *)(- +|-(?=\n|$))?(?:([\w$/][\w$/.-]*|"[^"\\\n]*"|'[^'\n]*'):(?: +|(?=\n|$)))?([^\n]*)\n?/y;

/** A list or dict whose members start in one column. */
interface Block {
  column: number;
  value: Dict | unknown[];
}

/**
 * Reads the YAML that most configuration is written in, several times as fast as the parser and without loading it:
 * one document of nested blocks, each value on one line. Anything else, or anything that would be an issue, gives
 * `undefined`, and the parser decides.
 */
export function quickYaml(text: string, options: ReadOptions): unknown {
  if (UNUSUAL.test(text)) return undefined;
  const old = options.yaml === "1.1";
  const top: unknown[] = [];
  const parents: Block[] = [];
  let block: Block = { column: -1, value: top };
  // The key or index of `block` whose value is blank so far, and may be a block on the lines below.
  let blank: string | number | undefined = 0;

  function set(step: string | number, value: unknown): void {
    if (typeof step === "number") (block.value as unknown[])[step] = value;
    else setOwn(block.value as Dict, step, value);
  }

  /** Makes `block` the list or dict that has its members in a column. */
  function enter(column: number, isList: boolean): boolean {
    // A list may stand in the column of its key.
    if (blank !== undefined && column >= block.column + (isList && typeof blank === "string" ? 0 : 1)) {
      const value = isList ? [] : {};
      set(blank, value);
      parents.push(block);
      block = { column, value };
      return parents.length < Math.min(options.limits.depth, DEFAULT_LIMITS.depth);
    }
    while (block.column > column || (block.column === column && !isList && Array.isArray(block.value))) {
      block = parents.pop()!;
    }
    return block.column === column && Array.isArray(block.value) === isList;
  }

  let started = false;
  for (LINE.lastIndex = 0; LINE.lastIndex < text.length;) {
    const { 1: indent, 2: dash, 3: written, 4: rest } = LINE.exec(text)!;
    const isBlank = rest === "" || rest![0] === "#";
    if (dash === undefined && written === undefined) {
      if (isBlank) continue;
      if (started || indent !== "" || rest !== "---") return undefined;
      started = true;
      continue;
    }
    started = true;
    if (dash !== undefined) {
      if (!enter(indent!.length, true)) return undefined;
      blank = (block.value as unknown[]).length;
    }
    if (written !== undefined) {
      if (!enter(indent!.length + (dash?.length ?? 0), false)) return undefined;
      blank = written[0] === '"' || written[0] === "'" ? written.slice(1, -1) : written;
      if (Object.hasOwn(block.value, blank) || (options.keepOrder && /^\d/.test(blank))) return undefined;
    }
    const value = isBlank ? null : quickValue(rest!, old);
    if (value === undefined) return undefined;
    set(blank!, value);
    if (!isBlank) blank = undefined;
  }
  return top[0];
}
