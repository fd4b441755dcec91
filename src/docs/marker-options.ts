import { didYouMean } from "../base/nearest.js";
import { causeOf } from "../base/system-error.js";
import { joinWords, quote } from "../base/text.js";
import type { Catalog } from "../link/catalog.js";
import { MarkerError } from "./inject.js";
import type { Marker } from "./markers.js";
import { type Style, STYLES } from "./render-template.js";

const OPTION = /(?<=^|\s)(?:(?:--style[ =]|style[=:])\s*(["']?)(\S*?)\1|--flat|flat=(true|false))(?=\s|$)/g;
const INJECTABLE = STYLES.filter((style) => style !== "html");

/** What a start marker asks for. What it leaves out is as the command says. */
export interface MarkerOptions {
  names?: string[];
  style?: Style;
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
      const hint = STYLES.includes(name as Style) ? `; for the style, write --style ${name}` : "";
      throw new MarkerError(causeOf(error) + hint, line);
    }
  }
  return names.length > 0 ? { ...options, names } : options;
}

function styleNamed(name: string, line: number): Style {
  const style = INJECTABLE.find((one) => one === name);
  if (style) return style;
  if (name === "html") throw new MarkerError("the HTML style is a whole page, which cannot be injected", line);
  const hint = didYouMean(name, INJECTABLE);
  throw new MarkerError(
    `the style must be ${joinWords(INJECTABLE, "or")}, found ${quote(name)}${hint ? ` (${hint})` : ""}`,
    line,
  );
}
