import { SpecError } from "./base/errors.js";
import { joinWords } from "./base/text.js";
import { renderTemplate, STYLES, styleTemplate } from "./docs/render-template.js";
import { describeSpecs } from "./docs/template-data.js";
import { catalogOf } from "./link/catalog.js";
import type { SpecLoader } from "./node/spec-loader.js";

/** How `renderDocs` lays out the docs. */
export interface DocsOptions {
  /** The specs to describe, with all that they chain to. Every spec if left out. */
  names?: readonly string[] | undefined;
  /** Markdown tables if left out. `document` has a heading for each key, `env` lists the variables, and `list` is Specker's layout. */
  style?: "table" | "document" | "env" | "list" | "html" | undefined;
  /** One table of dotted keys for each root, in place of a section for each spec. */
  flat?: boolean | undefined;
  /** The text of a Liquid template, in place of a style. */
  template?: string | undefined;
}

const OPTIONS = ["names", "style", "flat", "template"];

/** The docs of a loader's specs, as Markdown or HTML. Throws `SpecError` if one of them is broken or not there. */
export function renderDocs(loader: Pick<SpecLoader, "specNames">, options: DocsOptions = {}): string {
  const catalog = catalogOf(loader);
  const { names = [], style = "table", flat = false, template } = options;
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) throw new TypeError(`${unknown} is not an option: there are ${joinWords(OPTIONS, "and")}`);
  if (!STYLES.includes(style)) throw new TypeError(`style must be ${joinWords(STYLES, "or")}, found ${style}`);
  if (template !== undefined && !/\{[{%]/.test(template)) {
    throw new TypeError("template has no Liquid tag in it: it must be the text of a template, not its path");
  }
  if (catalog.isEmpty) throw new SpecError("there is no spec to describe");
  const layout = template === undefined ? styleTemplate(style) : { name: "template", text: template };
  return renderTemplate(layout, describeSpecs(catalog)([names].flat(), flat));
}
