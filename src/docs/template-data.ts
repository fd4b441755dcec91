import { once } from "../base/remembering.js";
import type { Catalog } from "../link/catalog.js";
import type { Block } from "../rules/block.js";
import { Anchors, slugOf } from "./markdown/anchors.js";
import { byPaths, type KeyRow, type Lister, planSections } from "./model/sections.js";
import { everyRoot, mainSpecs } from "./model/specs.js";
import { asWritten } from "./model/written-rules.js";
import { type EnvironmentData, environmentData } from "./page/environment-data.js";
import type { PageSubject } from "./page/page-key.js";
import { type ReferenceData, referenceData } from "./page/reference-data.js";
import { chapterData, type SectionData, tableData } from "./page/section-data.js";
import { type SpecData, specView } from "./page/spec-view.js";
import { docsContext } from "./words/context.js";

const TITLE = "Configuration reference";

/** Where on a page the docs are to stand. */
export interface PagePosition {
  /** The level of their headings. */
  level: number;
  /** The words of the headings before them, which have taken anchors. */
  headings: readonly string[];
}

/** What a template gets. A field that is marked Markdown goes through `cell`, `prose` or `html`; the rest is plain. */
export interface TemplateData {
  /** Markdown. `null` where the text goes between markers, on a page that has its own title. */
  title: string | null;
  /** The level of the specs' headings. */
  level: number;
  flat: boolean;
  /** The keys by their paths, with the anchors of a page of tables. */
  sections: SectionData[];
  /** The same, with the anchors of a page that has a heading for each key. */
  chapters: SectionData[];
  /** The keys that environment variables set. */
  environment: EnvironmentData;
  /** The parts of the HTML reference. */
  reference: ReferenceData;
  /** Each spec with its rules as they are written: roots first, and each chained spec after its parent. */
  specs: SpecData[];
  /** The same specs as a tree: each is followed by those that it chains to. */
  contents: SpecData[];
}

/** Builds what a template gets of the named specs, or of all. Without a `position`, they are a page of their own. */
export type DescribeSpecs = (names: readonly string[], flat: boolean, position?: PagePosition) => TemplateData;

/** Prepares to describe the specs of a catalog, any number of times. */
export function describeSpecs(catalog: Catalog): DescribeSpecs {
  const context = docsContext(catalog);
  const rootOf = (name: string) => catalog.root(name, "describe");

  return (names, flat, position) => {
    // A broken spec must stop a page that is to describe all, also if it only lends rules.
    const named = [...new Set(names.length > 0 ? names : catalog.names)].map((name) => rootOf(name).block as Block);
    const roots = names.length > 0 ? named : mainSpecs(context.specs);
    const anchors = () => {
      const taken = new Anchors();
      for (const heading of position?.headings ?? [TITLE]) taken.take(slugOf(heading));
      return taken;
    };
    const subject = <Row extends KeyRow>(specs: Block[], isFlat: boolean, lister: Lister<Row>): PageSubject<Row> => ({
      sections: planSections(specs, isFlat, lister),
      flat: isFlat,
      context,
      rootOf,
    });
    const byPath = (isFlat: boolean) => subject(roots, isFlat, byPaths(isFlat, context));
    const bySpec = once(() => {
      const written = subject(names.length > 0 ? named : everyRoot(named), flat, asWritten(catalog, context));
      return specView(written, catalog, anchors());
    });
    // A layout needs one of these, and each is a walk over all keys.
    return lazily<TemplateData>({
      title: () => (position ? null : TITLE),
      level: () => position?.level ?? 2,
      flat: () => flat,
      specs: () => bySpec().specs,
      contents: () => bySpec().contents,
      sections: () => tableData(byPath(flat), anchors()),
      chapters: () => chapterData(byPath(flat), anchors()),
      environment: () => environmentData(byPath(true), anchors()),
      reference: () => referenceData(byPath(flat)),
    });
  };
}

function lazily<Data>(makers: { [Name in keyof Data]: () => Data[Name] }): Data {
  const getters = Object.entries<() => unknown>(makers).map(([name, make]) => [
    name,
    { get: once(make), enumerable: true },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters)) as Data;
}
