import { escapeRegex } from "../../base/text.js";
import { detectFormat } from "../../formats/formats.js";
import { NEVER_SEARCHED } from "./walk-folder.js";
import type { Host } from "../host.js";
import {
  namesIn,
  parsePlaceholders,
  type Piece,
  type Placeholder,
  resolvePlaceholder,
} from "../variables/placeholder.js";
import type { Stage } from "./stages.js";

/** One of a spec's `layers`. */
export interface LayerPath {
  /** With its placeholders as they are written. */
  absolute: string;
  optional: boolean;
  names: string[];
  /** How many of its characters are no placeholder. */
  literals: number;
  /** Its absolute path in a stage; `undefined` if a name has no value and no fallback. */
  fill(stage: Stage): string | undefined;
  /** What each placeholder stands for in a stage. */
  valuesIn(stage: Stage): (string | undefined)[];
  /** The values that make it this file, if there are any. */
  match(absolute: string): Stage | undefined;
  /** The absolute paths of the files that it can be. */
  find(): string[];
}

/** Reads one of a spec's `layers`; `undefined` if it has a broken placeholder. */
export function layerPathOf(written: string, home: string, host: Host): LayerPath | undefined {
  const optional = written.endsWith("?");
  const text = optional ? written.slice(0, -1) : written;
  const pieces = parsePlaceholders(text);
  if (pieces === undefined) return undefined;
  const { resolve, sep } = host.path;
  const placeholders = pieces.filter((piece): piece is Placeholder => typeof piece !== "string");
  const fill = (stage: Stage) => {
    const path = join(pieces, stage);
    return path === undefined ? undefined : resolve(home, path);
  };

  // A NUL, which no path has, holds the place of each placeholder.
  const template = resolve(home, pieces.map((piece) => (typeof piece === "string" ? piece : "\0")).join(""));
  const patternOf = (part: string) => new RegExp(`^${escapeRegex(part).replaceAll("\0", "([^/\\\\.][^/\\\\]*?)")}$`);
  const pattern = patternOf(template);
  // `${CONFIG_FILE}` could be any file, so that only its fallback is known.
  const isVague = template.split(sep).at(-1) === "\0";
  const match = (absolute: string) => {
    if (isVague) return absolute === fill({}) ? {} : undefined;
    const values = pattern.exec(absolute)?.slice(1);
    const stage = values && Object.fromEntries(placeholders.map(({ name }, index) => [name, values[index]]));
    const isOfKind =
      placeholders.length === 0 || detectFormat(absolute) === detectFormat(template.replaceAll("\0", "x"));
    return stage && isOfKind && fill(stage) === absolute ? stage : absolute === fill({}) ? {} : undefined;
  };
  const find = () => {
    const [top = "", ...steps] = template.split(sep);
    const namesAt = (folder: string, step: string) => {
      if (!step.includes("\0")) return [step];
      const entries = host.sortOf(folder + sep) === "folder" ? host.list(folder + sep) : [];
      return entries
        .map(({ name }) => name)
        .filter((name) => patternOf(step).test(name) && !NEVER_SEARCHED.includes(name));
    };
    let paths = isVague ? [] : [top];
    for (const step of steps)
      paths = paths.flatMap((folder) => namesAt(folder, step).map((name) => folder + sep + name));
    return [...new Set([...paths.sort(), fill({}) ?? []].flat())].filter((path) => host.sortOf(path) === "file");
  };
  return {
    absolute: resolve(home, text),
    optional,
    names: [...new Set(namesIn(pieces))],
    literals: template.replaceAll("\0", "").length,
    fill,
    valuesIn: (stage) => placeholders.map((piece) => join([piece], stage)),
    match,
    find,
  };
}

function join(pieces: readonly Piece[], stage: Stage): string | undefined {
  const texts = pieces.map((piece) => {
    // An empty text names no stage.
    const resolved = typeof piece === "string" ? piece : resolvePlaceholder(piece, stage[piece.name] || undefined);
    return Array.isArray(resolved) ? join(resolved, stage) : resolved;
  });
  return texts.includes(undefined) ? undefined : texts.join("");
}
