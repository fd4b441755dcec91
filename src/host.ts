// What the package takes from its installation. A user's bundler gets `dist/host.cjs` instead, which the build writes
// with the same two exports: the files inlined, and a `require` per package that a bundler can follow.
import { readFileSync } from "node:fs";

interface Packages {
  ajv: typeof import("ajv");
  "ajv/dist/2020.js": typeof import("ajv/dist/2020.js");
  "ajv-formats": typeof import("ajv-formats");
  commander: typeof import("commander");
  "fs-extra": typeof import("fs-extra");
  "js-yaml": typeof import("js-yaml");
  "jsonc-parser": typeof import("jsonc-parser");
  liquidjs: typeof import("liquidjs");
  marked: typeof import("marked");
  picomatch: typeof import("picomatch");
  tinyglobby: typeof import("tinyglobby");
  "toml-eslint-parser": typeof import("toml-eslint-parser");
}

const loaded: Partial<Packages> = {};

/** Loads a dependency, synchronously, the first time that it is needed. */
export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)(name));
}

/** Reads a file that ships in the package, such as `specs/specker.spec` or a template. */
export function readAsset(path: string): string {
  return readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
}
