import { readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { readBuiltInSpec } from "../assets.js";
import { followDefaults } from "../infer/linked-spec.js";
import { compileSchema } from "../json-schema/check/compile-schema.js";
import { Catalog, type CatalogOptions } from "../link/catalog.js";
import type { FollowDefaults, SpecFile } from "../link/spec-source.js";
import { linkLanguage, validateSpec } from "../loader/language.js";
import type { Platform } from "../rules/platform.js";
import type { Rule } from "../rules/rule.js";
import { compileBlock } from "../validate/compile/compile-block.js";
import { checkOnDisk } from "./disk.js";
import { findSpecFiles } from "./find-spec-files.js";
import { type ReadFile, SpecFileSource } from "./spec-file-source.js";
import { timedTest } from "./timed-test.js";

/** What Node adds to the engine. */
export const NODE: Platform = { timedTest, compileSchema, checkOnDisk, compileBlock };

/** Follows `defaults_from`. Only a spec that has it loads the code that infers. */
export function defaultsReader(readFile: ReadFile = readFileSync): FollowDefaults {
  return (source, read, findSpec) => followDefaults(source, read, findSpec, readFile);
}

/** A catalog on Node: it can do all that a spec may ask, and its specs may be files. */
export class FileCatalog extends Catalog {
  private readonly readFile: ReadFile;
  private readonly tolerant: boolean | undefined;

  /** `readFile` may give an editor's unsaved text in place of what is on disk, and `tolerant` reads past a broken line. */
  constructor(
    options: Omit<CatalogOptions, "validateSpec" | "platform"> & { readFile?: ReadFile; tolerant?: boolean } = {},
  ) {
    super({ ...options, validateSpec, platform: NODE, followDefaults: defaultsReader(options.readFile) });
    this.readFile = options.readFile ?? readFileSync;
    this.tolerant = options.tolerant;
  }

  addDirectory(directory: string): void {
    const absolute = resolve(directory);
    for (const [name, [path = "", ...others]] of findSpecFiles(directory)) {
      this.add(name, () => {
        const namesakes = others.map((other) => join(directory, other));
        const file = { name: join(directory, path), path: absolute + sep + path, home: dirname(absolute), namesakes };
        return new SpecFileSource(name, file, this.readFile, this.tolerant);
      });
    }
  }

  addFile(name: string, file: SpecFile): void {
    this.add(name, new SpecFileSource(name, file, this.readFile, this.tolerant));
  }
}

/** The rule of a whole spec file, with the comments and defaults that `specs/specker.spec` has. */
export function describeLanguage(): Rule {
  return linkLanguage((name) => JSON.parse(readBuiltInSpec(`${name}.spec`)));
}
