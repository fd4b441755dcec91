import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SpecError } from "../../base/errors.js";
import { formatPlace } from "../../base/issue.js";
import type { Limits } from "../../base/limits.js";
import { visible } from "../../base/text.js";
import type { Host } from "../../config/host.js";
import { Unusable } from "../../config/input.js";
import type { SchemaSources } from "../../json-schema/import/documents.js";
import { SchemaFolders } from "../../json-schema/import/schema-folders.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { readSchema } from "../../node/read-schema.js";
import { isInside, realPath } from "../../node/repository.js";
import { printWarning, type Terminal } from "../terminal.js";
import { recordSourceFiles } from "../write/refuse-input.js";
import { importSchema } from "./open-schema.js";
import type { SchemaArgument } from "./schema-files.js";

/** Where the schemas that files name may be found. */
interface NamedSchemaOptions {
  host: Host;
  limits: Readonly<Limits>;
  /** The top of the project. */
  root: string;
  /** The folders that answer addresses. */
  refs: readonly string[];
  /** Where warnings go. */
  terminal: Pick<Terminal, "err">;
}

/**
 * Imports the JSON Schema that a file names. The file is not trusted, so each file that this leads to must lie in the
 * project or in `refs`, whatever links are on the way. Gives `undefined` for an address that `refs` do not answer.
 */
export function openNamedSchema(file: string, reference: string, options: NamedSchemaOptions) {
  const { host, limits, root, refs, terminal } = options;
  const allowed = [root, ...refs].map(realPath);
  const files: string[] = [];
  const read = (path: string) => {
    files.push(path);
    if (allowed.some((folder) => isInside(folder, realPath(path)))) return readSchema(path, { limits, host });
    throw new SpecError(`${visible(path)} lies outside the project (to allow its folder, name that with --refs)`);
  };
  try {
    const folders = refs.length > 0 ? new SchemaFolders(refs, read) : undefined;
    const sources: SchemaSources = {
      read,
      folders,
      needsRules: true,
      warn: (message) => printWarning(terminal, message),
    };
    const argument = argumentOf(file, reference, sources);
    if (argument === undefined) return undefined;
    const catalog = new FileCatalog({ warn: () => {} });
    const spec = importSchema(catalog, sources, argument);
    recordSourceFiles(catalog, files);
    return { catalog, spec };
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    const causes = error.issues.map((issue) => [formatPlace(issue), issue.message].filter(Boolean).join(": "));
    throw new Unusable(file, "spec", `the schema that it names cannot be used: ${visible(causes.join("; "))}`);
  }
}

function argumentOf(file: string, reference: string, sources: SchemaSources): SchemaArgument | undefined {
  // A JSON Schema names its draft, whose own schema is built in.
  if (/^https?:\/\/json-schema\.org\//.test(reference))
    return { schema: { $ref: reference }, label: reference, file, fragment: "" };
  const [location = "", fragment = ""] = reference.split("#");
  const isAddress = /^[a-z][a-z\d+.-]+:/i.test(location) && !location.startsWith("file:");
  const path = isAddress ? sources.folders?.find(location) : pathOf(location, dirname(file));
  if (path === undefined) return undefined;
  return { schema: sources.read(path), label: path, file: path, fragment: fragment.replace(/^\/$/, "") };
}

function pathOf(location: string, folder: string): string {
  // Even a look at `\\host\share` would use the network.
  if (/^(?:file:\/\/(?!\/)|(?:file:\/\/)?[\\/]{2})/.test(location)) throw new SpecError("it lies on another machine");
  try {
    if (location.startsWith("file:")) return fileURLToPath(location);
    const path = location.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
    return isAbsolute(path) ? resolve(path) : join(folder, path);
  } catch {
    throw new SpecError("its name is neither a path nor an address");
  }
}
