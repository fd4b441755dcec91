import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Dict, isDict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { plural, visible } from "../../base/text.js";
import { findSchema } from "../../infer/convict/find-schema.js";
import { ConvictImport } from "../../infer/convict/convict-import.js";
import { readSchema } from "../../node/read-schema.js";
import { SpecLoader } from "../../node/spec-loader.js";
import type { WrittenRule } from "../../rules/spec.js";
import { type CommonOptions, parseLimits } from "../command.js";
import { Failure } from "../failure.js";
import type { Terminal } from "../terminal.js";
import { type ImportTarget, writeImports } from "../write/write-imports.js";

type ConvictFlags = CommonOptions & ImportTarget & { name?: string; modules?: boolean };

const MODULE = /\.[cm]?[jt]s$/i;

/** Writes the spec of the convict schema in a file, and prints what did not carry over. A module is run. */
export async function importConvict(files: string[], flags: ConvictFlags, terminal: Terminal): Promise<number> {
  const [file = "", other] = files;
  if (other !== undefined || flags.modules)
    throw new Failure("--from convict takes one file: import the schemas one by one");
  const name = flags.name ?? (basename(file).replace(/(?:[._-]schema)?\.\w+$|[^\w.-]|^\./gi, "") || "config");
  const isModule = MODULE.test(file);
  const schema = isModule ? await runModule(file) : readSchema(file, parseLimits(flags));
  if (!isDict(schema) || Object.keys(schema).length === 0)
    throw new Failure(`${file} is no convict schema: it must be a dict of settings`);
  if (typeof schema.$schema === "string")
    throw new Failure(`${file} is a JSON Schema, as its $schema says: import it without --from convict`);
  const loader = new SpecLoader();
  const load = (rule: WrittenRule, value: unknown) => {
    const result = loader.validate({ value: { ...rule, required: true } }, { value });
    return result.ok ? (result.value as Dict).value : undefined;
  };
  const { spec, warnings, count } = new ConvictImport(schema, { load, env: isModule ? terminal.env : {} });
  if (isModule && count.described === 0)
    warnings.push(`${file} has only bare values: if they are a loaded configuration, export the convict instance`);
  for (const warning of warnings) terminal.err.write(`warning: ${visible(warning)}\n`);
  writeImports(new Map([[name, { [name]: spec }]]), flags, files, terminal);
  const counts = `${plural(count.all, "setting")}, ${plural(warnings.length, "warning")}`;
  terminal.out.write(`${visible(`${name}: 1 spec in ${flags.output}, ${counts}`)}\n`);
  return 0;
}

async function runModule(file: string): Promise<Dict> {
  try {
    if (!existsSync(file)) throw new Error("there is no such file");
    return findSchema({ ...((await import(pathToFileURL(resolve(file)).href)) as Dict) });
  } catch (error) {
    throw new Failure(`cannot import ${file}: ${causeOf(error)}`);
  }
}
