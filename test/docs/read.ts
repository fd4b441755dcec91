import { lexer } from "marked";
import { renderDocs } from "../../src/docs.js";
import { Anchors, slugOf } from "../../src/docs/markdown/anchors.js";
import { scanPage } from "../../src/docs/markers.js";
import { quietLoader } from "../support/loader.js";

/** The docs of some specs. */
export const docsOf = (specs, options = {}) => renderDocs(quietLoader(specs), options);

/** The rows of all tables of a page, each as its cells by their headers. */
export function rowsOf(page) {
  const tables = lexer(page).filter(({ type }) => type === "table");
  return tables.flatMap(({ header, rows }) =>
    rows.map((cells) => Object.fromEntries(cells.map(({ text }, at) => [header[at].text, text]))),
  );
}

/** The one row of a key in the table of one spec. */
export function rowOf(spec, path, options = {}, others = {}) {
  const rows = rowsOf(docsOf({ app: spec, ...others }, options)).filter(({ Key }) => Key === `\`${path}\``);
  if (rows.length !== 1) throw new Error(`${path} has ${rows.length} rows`);
  return rows[0];
}

export const keysOf = (page) => rowsOf(page).map(({ Key }) => Key.slice(1, -1));
export const headingsOf = (page) => page.match(/^#+ .*/gm);

/** The links of a Markdown page that lead to none of its headings, as GitHub gives those anchors. */
export function deadLinks(page) {
  const anchors = new Anchors();
  const taken = scanPage(page).headings.map(({ words }) => anchors.take(slugOf(words)));
  return [...page.matchAll(/\]\(#([^)]*)\)/g)].map(([, anchor]) => anchor).filter((anchor) => !taken.includes(anchor));
}
