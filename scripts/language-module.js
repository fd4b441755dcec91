import { readFileSync } from "node:fs";

const NAMES = ["specker", "specker.settings", "specker.rule"];
const ONLY_FOR_READERS = ["title", "comment", "example", "default"];
const HEADING = "// Generated from specs/specker*.spec by `npm run generate`.";

const read = (name) => JSON.parse(readFileSync(`specs/${name}.spec`, "utf8"));

/** A spec without what only the docs need, and without `use`, so that any of its rules can be linked alone. */
function bare(spec) {
  const bareRule = ({ use, ...rule }) =>
    Object.fromEntries(
      Object.entries({ ...spec[use?.split("#")[1]], ...rule })
        .filter(([key]) => !ONLY_FOR_READERS.includes(key))
        .map(([key, argument]) => [key, key === "keys" ? bare(argument) : argument]),
    );
  return Object.fromEntries(Object.entries(spec).map(([key, rule]) => [key, bareRule(rule)]));
}

/** The source of `src/loader/bare-language.ts`, through which a loader has the spec language without reading a file. */
export function languageModule() {
  const specs = NAMES.map((name) => [name, bare(read(name))]);
  return `${HEADING}
import type { Spec } from "../rules/spec.js";

/** The specs that describe specs. */
export const LANGUAGE: Record<string, Spec> = ${JSON.stringify(Object.fromEntries(specs))};
`;
}

/** The source of `src/rules/written.ts`: what `specdir types` makes of the specs of a rule and of the settings. */
export function languageTypes({ Catalog, writeTypes }) {
  const catalog = new Catalog({});
  for (const [type, name] of Object.entries({ WrittenRule: "specker.rule", Settings: "specker.settings" })) {
    const renamed = JSON.stringify(read(name)).replaceAll(/(?<=")specker\.rule(?=["#])/g, "WrittenRule");
    // Nothing fills the defaults into a written spec, and each tag would take its comment from one line to four.
    const withoutTags = (key, value) => (["default", "example"].includes(key) && !value.type ? undefined : value);
    catalog.addSpec(type, JSON.parse(renamed, withoutTags));
  }
  const types = writeTypes(catalog).split("\n\n").slice(1, -1);
  return [HEADING, ...types].join("\n\n");
}
