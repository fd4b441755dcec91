import type { Rule } from "../rules/rule.js";
import { checkLayers, type CheckOptions, type Report } from "./check-layers.js";
import type { Input } from "./file-layer.js";
import type { SpecChooser } from "./spec-chooser.js";

/** A spec by its name and its rule. */
export interface ChosenSpec {
  name: string;
  root: Rule;
}

/** Checks one file, over its spec's `base` if it has one. Throws `Unusable` if it cannot be read. */
export async function checkFile(
  chooser: SpecChooser,
  spec: ChosenSpec,
  input: Input,
  options: CheckOptions,
): Promise<Report> {
  const { inputs, isBase } = withBase(chooser, spec.name, input, options);
  return checkLayers(spec.root, inputs, isBase ? { ...options, partial: true } : options);
}

/** A file with the files that its spec lays under it. One that is checked alone or as records has none. */
export function withBase(chooser: SpecChooser, spec: string, input: Input, { partial, each }: CheckOptions) {
  const { under, isBase } =
    partial || each || input.bytes ? { under: [], isBase: false } : chooser.baseOf(spec, input.name);
  return { inputs: [...under.map((name): Input => ({ name })), input], isBase };
}
