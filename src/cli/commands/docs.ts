import { type MarkerOptions, markerOptions } from "../../docs/inject.js";
import { withoutPadding } from "../../docs/markdown/table.js";
import { type DocsStyle, renderTemplate, STYLES, styleTemplate } from "../../docs/render-template.js";
import { describeSpecs, type PagePosition } from "../../docs/template-data.js";
import { listOf } from "../../rules/spec.js";
import { type Command, Failure } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { RECURSIVE_FLAG } from "../open/open-workspace.js";
import { SCHEMA_FLAGS, type SchemaOptions, usesSchema } from "../open/schema-flags.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";
import { sharesMostWords } from "../write/earlier-output.js";
import { injectDocs, injectRecursively } from "../write/inject-docs.js";
import { refuseInput, specFilesOf } from "../write/refuse-input.js";
import { readPage } from "../write/replace-files.js";

/** The flags of `specdir docs`. */
export interface DocsFlags extends OutputOptions, SchemaOptions {
  style?: DocsStyle;
  flat?: boolean;
  template?: string;
  inject?: string[];
  recursive?: boolean;
}

/** `specdir docs`. */
export const docs: Command<DocsFlags> = {
  name: "docs",
  arguments: "[names...]",
  summary: "Write the docs of the named specs, or of all, as Markdown or HTML",
  flags: [
    { flags: "--style <style>", help: "the layout; table, unless -o names an .html file", choices: STYLES },
    { flags: "--flat", help: "one table of dotted keys, not a section for each spec" },
    { flags: "--template <file>", help: "a Liquid template of your own, in place of a style" },
    { flags: "--inject <files...>", help: "replace what stands between the specdir markers of these Markdown files" },
    ...SCHEMA_FLAGS,
    RECURSIVE_FLAG,
    ...OUTPUT_FLAGS,
  ],
  examples: [
    "specdir docs --inject README.md",
    "specdir docs --inject README.md --check",
    "specdir docs app --style document -o docs/configuration.md",
    "specdir docs app --style html -o reference.html",
  ],
  async run(names, options, terminal) {
    const { output, inject, flat = false, check = false } = options;
    const style = options.style ?? (/\.html?$/i.test(output ?? "") ? "html" : "table");
    if (options.style && options.template)
      throw new Failure("--style and --template each choose the layout: give one of them");
    if (inject && output !== undefined)
      throw new Failure("--inject and -o each choose where to write: give one of them");
    if (inject && style === "html")
      throw new Failure("the HTML style is a whole page, which cannot be injected: write it with -o");
    if (check && !inject && output === undefined)
      throw new Failure("--check needs the file to compare with: name it with -o or --inject");

    if (options.recursive && !usesSchema(options))
      return injectRecursively(options, terminal, (project) =>
        docs.run(names, { ...options, ...project, recursive: false }, terminal),
      );

    const catalog = await openSpecs(options, terminal);
    for (const name of names) catalog.source(name);
    const template =
      options.template === undefined
        ? styleTemplate(style)
        : { name: options.template, text: readPage(options.template).text };
    const describe = describeSpecs(catalog);
    const render = (own: MarkerOptions, position?: PagePosition) =>
      renderTemplate(
        own.style ? styleTemplate(own.style) : template,
        describe(own.names ?? names, own.flat ?? flat, position),
      );
    const inputs = [...listOf(options.plugin), ...listOf(options.template)];
    const isOwn = options.template === undefined ? undefined : sharesMostWords;
    if (!inject) return deliver(render({}), { ...options, catalog, isOwn }, terminal, inputs, withoutPadding);
    for (const path of inject) refuseInput(path, [...specFilesOf(catalog), ...inputs]);
    return injectDocs(inject, (start, at) => render(markerOptions(start, catalog), at), check, terminal, catalog);
  },
};
