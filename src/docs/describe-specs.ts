import type { Block } from "../rules/block.js";
import type { Catalog } from "../link/catalog.js";

import { Anchors, slugOf } from "./markdown/anchors.js";

import { specData } from "./by-spec/spec-data.js";
import { mainSpecs } from "./model/main-specs.js";
import { planSections } from "./model/sections.js";
import { environmentData } from "./page/environment-data.js";
import type { Subject } from "./page/page.js";
import { referenceData } from "./page/reference-data.js";
import { chapterData, tableData } from "./page/section-data.js";
import type { Setting, TemplateData } from "./template-data.js";
import { plainWording } from "./words/wording.js";

const TITLE = "Configuration reference";

/** Builds what a template gets of the named specs, or of all. Without a `setting`, they are a page of their own. */
export type Describe = (names: readonly string[], flat: boolean, setting?: Setting) => TemplateData;

/** Prepares to describe the specs of a catalog, any number of times. */
export function describeSpecs(catalog: Catalog): Describe {
  const wording = plainWording(catalog);
  const rootOf = (name: string) => catalog.root(name, "describe");

  return (names, flat, setting) => {
    // A broken spec must stop a page that is to describe all, also if it only lends rules.
    const named = [...new Set(names.length > 0 ? names : catalog.names)].map((name) => rootOf(name).block as Block);
    const roots = names.length > 0 ? named : mainSpecs(wording.specs);
    const anchors = () => {
      const taken = new Anchors();
      for (const heading of setting?.headings ?? [TITLE]) taken.take(slugOf(heading));
      return taken;
    };
    const subject = (isFlat: boolean): Subject => ({
      sections: planSections(roots, isFlat),
      flat: isFlat,
      wording,
      rootOf,
    });
    const bySpec = once(() => specData(catalog, wording, names, flat, anchors()));
    // A layout needs one of these, and each is a walk over all keys.
    return lazily<TemplateData>({
      title: () => (setting ? null : TITLE),
      level: () => setting?.level ?? 2,
      flat: () => flat,
      specs: () => bySpec().specs,
      contents: () => bySpec().contents,
      sections: () => tableData(subject(flat), anchors()),
      chapters: () => chapterData(subject(flat), anchors()),
      environment: () => environmentData(subject(true), anchors()),
      reference: () => referenceData(subject(flat), bySpec().targets),
    });
  };
}

function once<Result>(make: () => Result): () => Result {
  let made: [Result] | undefined;
  return () => (made ??= [make()])[0];
}

function lazily<Data>(makers: { [Name in keyof Data]: () => Data[Name] }): Data {
  const getters = Object.entries<() => unknown>(makers).map(([name, make]) => [
    name,
    { get: once(make), enumerable: true },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters)) as Data;
}
