import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Dict, isDict } from "../base/dict.js";
import type { Limits } from "../base/limits.js";
import { causeOf } from "../base/system-error.js";
import { plural, visible } from "../base/text.js";
import { findSchema } from "../derive/convict/find-schema.js";
import { ConvictImport } from "../derive/convict/convict-import.js";
import { readSchema } from "../node/read-schema.js";
import { SpecLoader } from "../node/spec-loader.js";
import type { WrittenRule } from "../rules/spec.js";
import { Failure } from "./failure.js";
import type { Terminal } from "./terminal.js";

const MODULE = /\.[cm]?[jt]s$/i;

/** Makes a spec of the convict schema in a file, and prints what did not carry over. A module is run. */
export async function importConvict(file: string, limits: Readonly<Limits>, terminal: Terminal) {
  const isModule = MODULE.test(file);
  const schema = isModule ? await runModule(file) : readSchema(file, limits);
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
  return { spec, summary: `${plural(count.all, "setting")}, ${plural(warnings.length, "warning")}` };
}

async function runModule(file: string): Promise<Dict> {
  try {
    if (!existsSync(file)) throw new Error("there is no such file");
    return findSchema({ ...((await import(pathToFileURL(resolve(file)).href)) as Dict) });
  } catch (error) {
    throw new Failure(`cannot import ${file}: ${causeOf(error)}`);
  }
}
