// What the library takes from its installation. The commands are never bundled by users, so they import their own packages.
import type { Dict } from "./base/dict.js";

export { readAsset } from "./read-asset.js";

/** Hands each document of a meta-schema to `this`. */
type MetaSchemas = { default(this: { addMetaSchema(schema: Dict): void }): void };

/** Each is a plain `require`, which a user's bundler can follow. */
const PACKAGES = {
  "ajv-formats/dist/formats.js": (): typeof import("ajv-formats/dist/formats.js") =>
    require("ajv-formats/dist/formats.js"),
  "meta-schema 4": (): Dict => require("ajv-draft-04/dist/refs/json-schema-draft-04.json"),
  "meta-schema 6": (): Dict => require("ajv/dist/refs/json-schema-draft-06.json"),
  "meta-schema 7": (): Dict => require("ajv/dist/refs/json-schema-draft-07.json"),
  "meta-schema 2019": (): MetaSchemas => require("ajv/dist/refs/json-schema-2019-09/index.js"),
  "meta-schema 2020": (): MetaSchemas => require("ajv/dist/refs/json-schema-2020-12/index.js"),
  "js-yaml": (): typeof import("js-yaml") => require("js-yaml"),
  // Its main file is a UMD module whose inner requires no bundler can follow.
  "jsonc-parser": (): typeof import("jsonc-parser") => require("#jsonc-parser"),
  liquidjs: (): typeof import("liquidjs") => require("liquidjs"),
  marked: (): typeof import("marked") => require("marked"),
  picomatch: (): typeof import("picomatch") => require("picomatch"),
  tinyglobby: (): typeof import("tinyglobby") => require("tinyglobby"),
  "toml-eslint-parser": (): typeof import("toml-eslint-parser") => require("toml-eslint-parser"),
};

type Packages = { [Name in keyof typeof PACKAGES]: ReturnType<(typeof PACKAGES)[Name]> };

const loaded: Partial<Packages> = {};

/** Loads a dependency, synchronously, the first time that it is needed. */
export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= PACKAGES[name]() as Packages[Name]);
}
