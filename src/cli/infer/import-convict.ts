import { realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type Dict, isDict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { plural, visible } from "../../base/text.js";
import { ConvictImport } from "../../infer/convict/convert-schema.js";
import { type ModuleSchema, runModule } from "../../infer/convict/run-module.js";
import { readSchema } from "../../node/read-schema.js";
import { SpecLoader } from "../../node/spec-loader.js";
import type { WrittenRule } from "../../rules/spec.js";
import { type CommonOptions, Failure, parseLimits } from "../command.js";
import { printWarning, type Terminal } from "../terminal.js";
import { type ImportTarget, writeImports } from "../write/write-imports.js";

type ConvictFlags = CommonOptions & ImportTarget & { name?: string; modules?: boolean };

const MODULE = /\.[cm]?[jt]s$/i;

/** Writes the spec of the convict schema in a file, and prints what did not carry over. A module is run. */
export function importConvict(files: string[], flags: ConvictFlags, terminal: Terminal): number {
  const [file = "", other] = files;
  if (other !== undefined || flags.modules)
    throw new Failure("--from convict takes one file: import the schemas one by one");
  const name = flags.name ?? (basename(file).replace(/(?:[._-]schema)?\.\w+$|[^\w.-]|^\./gi, "") || "config");
  const { schema, asked, isComputed, variableAt } = readConvictSchema(file, flags, terminal);
  if (!isDict(schema) || Object.keys(schema).length === 0)
    throw new Failure(`${file} is no convict schema: it must be a dict of settings`);
  if (typeof schema.$schema === "string")
    throw new Failure(`${file} is a JSON Schema, as its $schema says: import it without --from convict`);
  const loader = new SpecLoader();
  const load = (rule: WrittenRule, value: unknown) => {
    const result = loader.validate({ value: { ...rule, required: true } }, { value });
    return result.ok ? (result.value as Dict).value : undefined;
  };
  const { spec, warnings, count, variables } = new ConvictImport(schema, { load, isComputed, variableAt });
  for (const variable of asked.filter((one) => !variables.has(one)))
    warnings.push(`${file} reads the variable ${variable} itself: name it under "env" in the rule of its key`);
  if (MODULE.test(file) && count.described === 0)
    warnings.push(`${file} has only bare values: if they are a loaded configuration, export the convict instance`);
  for (const warning of warnings) printWarning(terminal, warning);
  writeImports(new Map([[name, { [name]: spec }]]), flags, files, terminal);
  const counts = `${plural(count.all, "setting")}, ${plural(warnings.length, "warning")}`;
  terminal.out.write(`${visible(`${name}: 1 spec in ${flags.output}, ${counts}`)}\n`);
  return 0;
}

/** The schema in a module, or in a file of data, where nothing is computed. */
function readConvictSchema(file: string, flags: ConvictFlags, terminal: Terminal): ModuleSchema {
  if (!MODULE.test(file))
    return {
      schema: readSchema(file, { limits: parseLimits(flags), isHandedOn: (path) => path.includes("default") }) as Dict,
      asked: [],
      isComputed: () => false,
      variableAt: () => undefined,
    };
  try {
    const path = realpathSync(file);
    const places = [dirname(path), process.cwd()].filter((folder) => folder !== dirname(folder));
    return runModule(path, terminal.env, places);
  } catch (error) {
    throw new Failure(`cannot import ${file}: ${causeOf(error)}`);
  }
}
