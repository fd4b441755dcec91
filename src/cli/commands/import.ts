import { basename, dirname, resolve } from "node:path";
import { getOwn, isDict } from "../../base/dict.js";
import { formatCount, joinWords, plural, quote, visible } from "../../base/text.js";
import { Documents } from "../../json-schema/import/documents.js";
import { rulesIn } from "../../json-schema/import/fragments.js";
import { importDocument, importModules } from "../../json-schema/import/import-document.js";
import type { Spec } from "../../rules/spec.js";
import { type Command, Failure } from "../command.js";
import { importConvict } from "../infer/import-convict.js";
import {
  locateArgument,
  type SchemaArgument,
  SchemaFiles,
  specNameOfSchema,
  stemOf,
  UNSAFE,
} from "../open/schema-files.js";
import { REFS_FLAG } from "../open/schema-flags.js";
import { withholdSecrets } from "../write/withhold-secrets.js";
import { type ImportTarget, specsIn, writeImports } from "../write/write-imports.js";

interface ImportFlags extends ImportTarget {
  name?: string;
  modules?: boolean;
  refs?: string[];
  from?: string;
}

/** `specdir import`. */
export const importSchemas: Command<ImportFlags> = {
  name: "import",
  arguments: "<schemas...>",
  summary: "Write .spec files from JSON Schemas (draft-04 to 2020-12); FILE#/pointer takes a part",
  flags: [
    { flags: "-o, --output <dir>", help: "the directory to write the .spec files to", required: true },
    { flags: "--name <name>", help: 'the name of the root spec (default: from the file; "config" with --modules)' },
    {
      flags: "--files <glob>",
      help: "the files that the spec checks, from the parent of that directory; repeatable",
      repeats: true,
    },
    REFS_FLAG,
    { flags: "--modules", help: "each schema is that of one module: merge them into one spec" },
    {
      flags: "--from <kind>",
      help: "convict: the file is a convict schema as JSON, or a module, which is run (default: json-schema)",
      choices: ["json-schema", "convict"],
    },
    { flags: "--force", help: "replace .spec files that are there and differ; the settings that you added stay" },
  ],
  examples: [
    "specdir import app.schema.json -o specs --files 'config/*.yaml'",
    "specdir import 'api.json#/definitions/Queue' -o specs --refs schemas",
    "specdir import --modules schemas/*.json -o specs --name app",
  ],
  run(given, flags, terminal) {
    const { output, name, modules } = flags;
    if (name === "" || name?.match(UNSAFE))
      throw new Failure(`--name ${quote(name)} cannot be the name of a spec file`);
    if (flags.from === "convict") return importConvict(given, flags, terminal);
    if ((name ?? flags.files) !== undefined && given.length > 1 && !modules) {
      const flag = name === undefined ? "--files is for" : "--name names";
      throw new Failure(`${flag} one spec: import the schemas one by one, or merge them with --modules`);
    }
    const files = new SchemaFiles(flags, terminal);
    const sources = given.map((argument) => files.open(argument));
    const present = [...specsIn(output).keys()];

    const imports = new Map<string, Record<string, Spec>>();
    if (modules) {
      const options = { name: name ?? "config", neighbours: present };
      imports.set(options.name, importModules(byName(sources, moduleName), files, options));
    } else {
      const named = byName(sources, (source) => name ?? specNameOfSchema(source));
      const documents = new Documents(files);
      // All come first, so that one can refer to another by its `$id`.
      const starts = [...named].map(([root, source]) => [root, locateArgument(documents, source)] as const);
      const neighbours = [...present, ...named.keys()];
      for (const [root, start] of starts)
        imports.set(root, importDocument(documents, start, { name: root, neighbours }));
    }
    const withheld = new Set<string>();
    const withholding = { needsDefaults: modules === true, onWithheld: (key: string) => withheld.add(quote(key)) };
    for (const specs of imports.values()) for (const spec of Object.values(specs)) withholdSecrets(spec, withholding);
    writeImports(imports, flags, [...files.values.keys()], terminal);
    const keys = joinWords([...withheld], "and");
    if (withheld.size > 0)
      files.warn(
        `a default or example that looks like a secret is left out: ${keys} (if it is none, add it to the spec)`,
      );
    for (const [root, specs] of imports) terminal.out.write(`${visible(`${root}: ${summary(specs, output)}`)}\n`);
    return 0;
  },
};

function byName(sources: SchemaArgument[], nameOf: (source: SchemaArgument) => string): Map<string, SchemaArgument> {
  const named = new Map<string, SchemaArgument>();
  for (const source of sources) {
    const name = nameOf(source);
    const other = named.get(name);
    if (other) throw new Failure(`${other.label} and ${source.label} would both be named ${quote(name)}: rename one`);
    named.set(name, source);
  }
  return named;
}

/** A module is named as its file is or, for `soil/schema.json` and `soil/module_schema.json`, as its folder. */
function moduleName(source: SchemaArgument): string {
  const { schema, file, fragment } = source;
  if (fragment !== "") throw new Failure(`--modules takes whole files, and ${file}#${fragment} is a part of one`);
  const stem = stemOf(file);
  if (isDict(schema) && isDict(schema.properties) && getOwn(schema.properties, stem) !== undefined) return stem;
  return /^(?:module[._-])?schema$/i.test(stem) ? basename(dirname(resolve(file))) : specNameOfSchema(source);
}

function summary(specs: Record<string, Spec>, directory: string): string {
  const rules = rulesIn(Object.values(specs));
  const [all, native] = [rules.length, rules.filter((rule) => rule.json_schema === undefined).length];
  const share = `${formatCount(native)} of ${plural(all, "rule")} native (${all === 0 ? 100 : Math.floor((100 * native) / all)}%)`;
  const left = native < all ? `, ${all - native} with json_schema` : "";
  return `${plural(Object.keys(specs).length, "spec")} in ${directory}, ${share}${left}`;
}
