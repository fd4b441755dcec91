import { readFileSync } from "node:fs";

const NAMES = ["specker", "specker.settings", "specker.rule"];
const ONLY_FOR_READERS = ["title", "comment", "example", "default"];

/** A spec without what only the docs need. */
function bare(spec) {
  const bareRule = (rule) =>
    Object.fromEntries(
      Object.entries(rule)
        .filter(([key]) => !ONLY_FOR_READERS.includes(key))
        .map(([key, argument]) => [key, key === "keys" ? bare(argument) : argument]),
    );
  return Object.fromEntries(Object.entries(spec).map(([key, rule]) => [key, bareRule(rule)]));
}

/** The source of `src/loader/bare-language.ts`, through which a loader has the spec language without reading a file. */
export function languageModule() {
  const specs = NAMES.map((name) => [name, bare(JSON.parse(readFileSync(`specs/${name}.spec`, "utf8")))]);
  return `// Generated from specs/specker*.spec by \`npm run generate\`.
import type { Spec } from "../rules/spec.js";

/** The specs that describe specs. */
export const LANGUAGE: Record<string, Spec> = ${JSON.stringify(Object.fromEntries(specs))};
`;
}
