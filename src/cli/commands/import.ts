import { basename, dirname, resolve } from "node:path";
import { getOwn, isDict, orderedEntries } from "../../base/dict.js";
import { plural, quote, visible } from "../../base/text.js";
import { countRules } from "../../derive/json-schema/count-rules.js";
import { Documents, type Source } from "../../derive/json-schema/documents.js";
import { importDocument, type Imported } from "../../derive/json-schema/import-document.js";
import { importModules } from "../../derive/json-schema/import-modules.js";
import { readSchema } from "../../node/read-schema.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { importConvict } from "../import-convict.js";
import { parseLimits } from "../parse-limits.js";
import { specsIn, writeSpecs } from "../write/write-specs.js";

interface ImportFlags {
  output: string;
  name?: string;
  modules?: boolean;
  force?: boolean;
  from?: string;
}

// What Windows or a `use` would not take in a name.
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x1f<>:"/\\|?*#]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/gi;

/** `specdir import`. */
export const importSchemas: Command<ImportFlags> = {
  name: "import",
  arguments: "<schemas...>",
  summary: "Write .spec files from JSON Schemas (draft-07 or 2020-12)",
  flags: [
    { flags: "-o, --output <dir>", help: "the directory to write the .spec files to", required: true },
    { flags: "--name <name>", help: 'the name of the root spec (default: from the file; "config" with --modules)' },
    { flags: "--modules", help: "each schema is that of one module: merge them into one spec" },
    {
      flags: "--from <kind>",
      help: "convict: the file is a convict schema as JSON, or a module, which is run (default: json-schema)",
      choices: ["json-schema", "convict"],
    },
    { flags: "--force", help: "replace .spec files that are there and differ" },
  ],
  examples: ["specdir import app.schema.json -o specs", "specdir import --modules schemas/*.json -o specs --name app"],
  run(files, flags, terminal) {
    const { output, name, modules, force = false } = flags;
    if (name === "" || name?.match(UNSAFE))
      throw new Failure(`--name ${quote(name)} cannot be the name of a spec file`);
    if (flags.from === "convict") return importConvict(files, flags, terminal);
    if (name !== undefined && files.length > 1 && !modules)
      throw new Failure("--name names one spec: import the schemas one by one, or merge them with --modules");
    const limits = parseLimits(flags);
    const inputs: string[] = [];
    const read = (path: string) => (inputs.push(path), readSchema(path, limits));
    const sources = files.map((file): Source => ({ schema: read(file), label: file, file }));
    const present = [...specsIn(output).keys()];

    const imports = new Map<string, Imported>();
    if (modules) {
      const options = { name: name ?? "config", neighbours: present };
      imports.set(options.name, importModules(byName(sources, moduleName), read, options));
    } else {
      const named = byName(sources, (source) => name ?? shortName(source).replace(UNSAFE, "_"));
      const documents = new Documents(read);
      // All come first, so that one can refer to another by its `$id`.
      const added = [...named].map(([root, source]) => [root, documents.add(source)] as const);
      const neighbours = [...present, ...named.keys()];
      for (const [root, document] of added)
        imports.set(root, importDocument(documents, document, { name: root, neighbours }));
    }

    const specs = [...imports.values()].flatMap((imported) => orderedEntries(imported.specs));
    const names = specs.map(([one]) => one.toLowerCase());
    const twice = names.find((one, index) => names.indexOf(one) !== index);
    if (twice)
      throw new Failure(`two specs would be named ${quote(twice)}: import one of the schemas apart, with --name`);
    writeSpecs(output, specs, force, inputs);
    for (const [root, imported] of imports) terminal.out.write(`${visible(`${root}: ${summary(imported, output)}`)}\n`);
    return 0;
  },
};

function byName(sources: Source[], nameOf: (source: Source) => string): Map<string, Source> {
  const named = new Map<string, Source>();
  for (const source of sources) {
    const name = nameOf(source);
    const other = named.get(name);
    if (other) throw new Failure(`${other.label} and ${source.label} would both be named ${quote(name)}: rename one`);
    named.set(name, source);
  }
  return named;
}

function stemOf({ file }: Source): string {
  return basename(file).replace(/\.(?:jsonc?|ya?ml)$/i, "");
}

/** `app.schema.json` gives `app`. */
function shortName(source: Source): string {
  return stemOf(source).replace(/(?<=.)[._-]schema$/i, "") || "schema";
}

/** A module is named as its file is or, for `soil/schema.json` and `soil/module_schema.json`, as its folder. */
function moduleName(source: Source): string {
  const [stem, { schema, file }] = [stemOf(source), source];
  if (isDict(schema) && isDict(schema.properties) && getOwn(schema.properties, stem) !== undefined) return stem;
  return /^(?:module[._-])?schema$/i.test(stem) ? basename(dirname(resolve(file))) : shortName(source);
}

function summary({ specs, keptWholeFor }: Imported, directory: string): string {
  const files = `${plural(Object.keys(specs).length, "spec")} in ${directory}`;
  const { all, native } = countRules(Object.values(specs));
  const share = `${native} of ${plural(all, "rule")} native (${all === 0 ? 100 : Math.floor((100 * native) / all)}%)`;
  if (keptWholeFor) return `${files}, ${share}; the schema uses ${keptWholeFor}, so json_schema also holds all of it`;
  return `${files}, ${share}${native < all ? `, ${all - native} with json_schema` : ""}`;
}
