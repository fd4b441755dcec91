import type { Finding } from "../../base/finding.js";
import type { Limits } from "../../base/limits.js";
import { partAt, type Path } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { Unchecked } from "../../rules/unchecked.js";
import { coerce } from "../../validate/coerce.js";
import { dotenvLayer, type DotenvOptions } from "./dotenv-layer.js";
import type { Expansion } from "../variables/expander.js";
import { type File, type Layer, pathKey } from "./layer.js";
import { locateInFile } from "./locate-in-file.js";
import { replaceAt, replaceParts } from "../merge/replace-parts.js";
import type { Environment } from "./variable-layer.js";
import { findWrappedSecrets } from "./wrapped-secrets.js";

/** How to make layers of files. */
export interface FileOptions extends DotenvOptions {
  limits: Readonly<Limits>;
}

/** Makes a layer of a file. `root` is the rule of all of it, and `expansions` are its filled placeholders. */
export function fileLayer(root: Rule, file: File, options: FileOptions, expansions?: Map<string, Expansion>): Layer {
  const { document } = file;
  const locate: Layer["locate"] = (source, finding, secrets) =>
    locateInFile(root, source, finding, secrets, expansions);
  const layer: Layer = { kind: "file", file, entries: [], findings: [], locate };
  const report = (finding: Finding) =>
    void layer.findings.push({ finding, entry: { path: finding.path ?? [], value: document.value } });
  document.findings.forEach(report);
  let { value } = document;
  if (value === undefined) return layer;
  if (document.untyped && holdsSecret(root)) {
    const tails = findWrappedSecrets(root, file);
    for (const { finding } of tails) report(finding);
    value = replaceAt(
      value,
      tails.map(({ written }) => written),
      () => undefined,
    );
  }
  if (file.format === "env") {
    const { entries, findings } = dotenvLayer(root, file, value as Environment, options, expansions);
    return { ...layer, entries, findings: [...layer.findings, ...findings] };
  }
  value = replaceAt(value, document.unchecked, (part) => new Unchecked(part));
  if (expansions?.size || document.untyped)
    value = readTexts(root, value, document.untyped, options.limits, report, expansions) ?? {};
  layer.entries.push({ path: [], value });
  return layer;
}

/** Fills the placeholders of a value, and reads the results by their rules' types; in an untyped file, all its texts. */
function readTexts(
  root: Rule,
  value: unknown,
  isUntyped: boolean,
  limits: Readonly<Limits>,
  report: (finding: Finding) => void,
  expansions?: Map<string, Expansion>,
): unknown {
  const dropsEmpty = (root.onList?.rest ?? root).block?.settings.empty === "absent";
  const isText = (part: unknown, path: Path) =>
    typeof part === "string" && (isUntyped || Boolean(expansions?.has(pathKey(path))));
  const filled = replaceParts(value, (part, path) => {
    if (!isText(part, path)) return part;
    const { text = part, fault, unset } = expansions?.get(pathKey(path)) ?? {};
    return fault || unset?.size
      ? new Unchecked(part)
      : text === "" && dropsEmpty && typeof path.at(-1) !== "number"
        ? undefined
        : text;
  });
  // All of the value is read, since a tag beside a text may say which type that has.
  const read = coerce(root, filled, limits.depth, (finding) => {
    if (isText("", finding.path ?? [])) report(finding);
  });
  return isUntyped ? read : replaceParts(filled, (part, path) => (isText(part, path) ? partAt(read, path) : part));
}
