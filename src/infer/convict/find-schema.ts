import { type Dict, isDict } from "../../base/dict.js";
import { joinWords } from "../../base/text.js";

/** The schema among the exports of a module: that of a convict instance, or else an exported dict. Throws if none is. */
export function findSchema(namespace: Dict): Dict {
  // A CommonJS module has its exports under `default`, and one that was compiled from an ES module has one more.
  const exports = isDict(namespace.default) && namespace.default.__esModule ? namespace.default : namespace;
  const main = exports.default;
  if (isInstance(main)) return schemaOf(main);
  const entries = [...Object.entries(isDict(main) ? main : {}), ...Object.entries(exports)];
  const instances = entries.filter(([, value]) => isInstance(value));
  if (instances.length === 0 && isDict(main)) {
    const isWrapped = Object.keys(main).join() === "schema" && isDict(main.schema) && !("default" in main.schema);
    return isWrapped ? (main.schema as Dict) : main;
  }
  const candidates = instances.length > 0 ? instances : entries.filter(([, value]) => isDict(value));
  const names = new Map(candidates.map(([name, value]) => [value as Dict, name]));
  const [only] = [...names.keys()].filter((value) => names.size === 1 || names.get(value) === "schema");
  if (only) return isInstance(only) ? schemaOf(only) : only;
  if (names.size === 0) throw new Error("it exports neither a schema nor a convict instance");
  throw new Error(`it exports ${joinWords([...names.values()], "and")}: make the one to import the default export`);
}

function isInstance(value: unknown): value is Dict & { getSchema(): Dict } {
  return isDict(value) && typeof value.getSchema === "function" && typeof value.validate === "function";
}

/** `getSchema` gives JSON, which has lost the formats that are functions. The loaded values are never read. */
function schemaOf(instance: Dict & { getSchema(): Dict }): Dict {
  return isDict(instance._def) ? instance._def : instance.getSchema();
}
