import { writeJson } from "../../formats/json/write-json.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import type { Catalog } from "../../link/catalog.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { tidy } from "../markdown/tidy.js";
import { Concealment } from "../../generate/concealment.js";
import { allRoots } from "../../generate/roots.js";

const LONGEST_COMPACT = 40;

/** What the wording of a value depends on, beside its rules. */
export interface Wording {
  /** All specs by their names, also those that the page leaves out. */
  specs: ReadonlyMap<string, Rule>;
  concealment: Concealment;
  /** A link to the section of a chained spec; nothing if it has none. */
  refer(spec: Block): Inline[];
  /** The keys of a map get no entry, so that the map's own must say what they are. */
  omitsNames?: boolean;
}

/** The wording for the specs of a catalog, without links. */
export function plainWording(catalog: Catalog): Wording {
  const specs = allRoots(catalog);
  return { specs, concealment: new Concealment(specs), refer: () => [] };
}

/** A value as JSON on one line. A long one gets spaces, at which a narrow cell can wrap it. */
export function showValue(value: unknown): string {
  const compact = writeJson(value, 0);
  if (compact.length <= LONGEST_COMPACT) return compact;
  return writeJson(value, 1).replace(/(,?)\n */g, (_, comma: string) => comma && ", ");
}

/** Names as code: `a`, `b` or `c`. */
export function codeList(names: readonly string[], conjunction: "and" | "or"): Inline[] {
  return joinInline(
    names.map((code) => [{ code }]),
    ", ",
    ` ${conjunction} `,
  );
}

/** Makes a sentence of each phrase that has words, with a capital and a full stop. */
export function sentences(phrases: readonly (readonly Inline[])[]): Inline[] {
  const capital = ([first = "", ...others]: readonly Inline[]) =>
    closed([typeof first === "string" ? first.replace(/^[a-z]/, (letter) => letter.toUpperCase()) : first, ...others]);
  return joinInline(phrases.filter((phrase) => phrase.length > 0).map(capital), " ");
}

/** Ends a text with a full stop, unless it has its own. */
export function closed(text: readonly Inline[]): Inline[] {
  const pieces = tidy(text);
  const last = pieces.at(-1);
  const end = typeof last === "object" && "style" in last ? last.inside.at(-1) : last;
  return typeof end === "string" && /[.!?:;…。！？][)"”]?$/.test(end) ? pieces : [...pieces, "."];
}
