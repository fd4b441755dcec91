import { getOwn } from "../base/dict.js";
import type { Path } from "../base/path.js";
import type { LayersReport } from "./check-layers.js";
import { type Trace, trace, traces, variableAt } from "./layer.js";

/** Where a value came from. */
export type Origin = { file: string; line: number } | { env: string } | { override: true } | { default: true };

/** The origin of the value at a path; `undefined` if there is no such value. */
export function originOf({ root, layers, value }: LayersReport, given: Readonly<Path> | string): Origin | undefined {
  const path = typeof given === "string" ? parsePath(given, value) : given;
  const final = trace(root, { value, issues: [] }, path);
  if (!final.isWhole || final.value === undefined) return undefined;
  const source = traces(root, layers, path).find(({ isWhole }) => isWhole);
  // A `null` that meant "not set" made way for the default.
  return source === undefined || (source.value === null && final.value !== null) ? { default: true } : originIn(source);
}

/** Where one layer has a path. */
export function originIn({ layer, path }: Trace): Origin {
  const env = variableAt(layer, path);
  if (layer.file === undefined)
    return layer.variables ? { env: env ?? layer.variables[0]?.name ?? "" } : { override: true };
  const { key, value } = layer.file.document.locate(layer.variables ? (env === undefined ? [] : [env]) : path);
  return { file: layer.file.name, line: (key ?? value).line };
}

/** Reads a path as messages print it, unless the text is itself a key at the top. */
function parsePath(text: string, value: unknown): Path {
  if (typeof value === "object" && value !== null && getOwn(value, text) !== undefined) return [text];
  return [...text.matchAll(/\[(\d+|"(?:[^"\\]|\\["\\nrt])*")\]|[^.[\]]+/g)].map(([whole, inner]) =>
    inner === undefined ? whole : inner.startsWith('"') ? (JSON.parse(inner) as string) : Number(inner),
  );
}
