import type { Finding } from "../../base/finding.js";
import { partAt, type Path, pathKey } from "../../base/path.js";
import { holdsVariables } from "../../formats/formats.js";
import { rulesOfRoot } from "../../rules/graph.js";
import { kindOf, TEXT } from "../../rules/kind.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { holdsSecret, replaceSecrets } from "../../rules/secrets.js";
import { Unchecked } from "../../rules/stand-ins.js";
import { printsAsWritten } from "../../rules/types/printed.js";
import { changeScalars, coerce } from "../../validate/coerce.js";
import { readUnits } from "../durations.js";
import { replaceAt, replaceParts } from "../merge/replace-parts.js";
import type { Expansion } from "../variables/expander.js";
import { hasPlaceholder, UNDECIDED_PLACEHOLDER } from "../variables/placeholder.js";
import { dotenvLayer, type DotenvOptions } from "./dotenv-layer.js";
import type { File, Layer } from "./layer.js";
import { locateInFile } from "./locate-in-file.js";
import { withoutUnset } from "./unset-values.js";
import type { Environment } from "./variable-layer.js";
import { findWrappedSecrets } from "./wrapped-secrets.js";

type Report = (finding: Finding) => void;

/** Makes a layer of a file. `root` is the rule of all of it, and `expansions` are its filled placeholders. */
export function fileLayer(root: Rule, file: File, options: DotenvOptions, expansions?: Map<string, Expansion>): Layer {
  const { document } = file;
  const layer: Layer = {
    kind: "file",
    file,
    entries: [],
    findings: [],
    locate: (source, finding, secrets) => locateInFile(root, source, finding, secrets, expansions),
    textAt: (path) => expansions?.get(pathKey(path))?.text ?? writtenText(file, path),
  };
  const report: Report = (finding) =>
    void layer.findings.push({ finding, entry: { path: finding.path ?? [], value: document.value } });
  document.findings.forEach(report);
  let { value } = document;
  if (value === undefined) return layer;
  if (holdsSecret(root)) {
    const tails = findWrappedSecrets(root, file);
    for (const { finding } of tails) report(finding);
    const paths = tails.map(({ written }) => written);
    value = replaceAt(value, paths, () => undefined);
  }
  if (holdsVariables(file.format)) {
    const { entries, findings, variables } = dotenvLayer(root, file, value as Environment, options, expansions);
    return { ...layer, entries, variables, findings: [...layer.findings, ...findings] };
  }

  value = replaceAt(value, document.unchecked, (part) => new Unchecked(part));
  if (expansions?.size || document.untyped) value = readTexts(root, file, value, report, expansions) ?? {};
  if (!file.options.foreign) {
    const isData = file.options.isData || document.records;
    if (!isData) reportPlaceholders(root, file, value, report);
    if (settingsOf(root).scalars === "printed" && !document.untyped) reportMisprints(root, file, value, report);
    value = readUnits(rulesOfRoot(root), withoutUnset(root, value, file), isData ? undefined : report);
  }
  layer.entries.push({ path: [], value });
  return layer;
}

/** Fills the placeholders of a value, and reads the results by their rules' types; in an untyped file, all its texts. */
function readTexts(root: Rule, file: File, value: unknown, report: Report, expansions?: Map<string, Expansion>) {
  const { untyped } = file.document;
  const dropsEmpty = settingsOf(root).empty === "absent";
  const isRead = (path: Path) => untyped || Boolean(expansions?.has(pathKey(path)));
  const filled = replaceParts(value, (part, path) => {
    if (typeof part !== "string" || !isRead(path)) return part;
    const { text = part, fault, unset } = expansions?.get(pathKey(path)) ?? {};
    if (fault || unset?.size) return new Unchecked(part);
    return text === "" && dropsEmpty && typeof path.at(-1) !== "number" ? undefined : text;
  });
  // All of the value is read, since a tag beside a text may say which type that has.
  const read = coerce(root, filled, file.options.limits.depth, (finding) => {
    if (isRead(finding.path ?? [])) report(finding);
  });
  if (untyped) return read;
  return replaceParts(filled, (part, path) => (typeof part === "string" && isRead(path) ? partAt(read, path) : part));
}

/** The name of a secret must never be taken for the secret. */
function reportPlaceholders(root: Rule, { document }: File, value: unknown, report: Report): void {
  if (settingsOf(root).expand !== undefined || !holdsSecret(root) || !document.text.includes("${")) return;
  replaceSecrets(root, value, (secret, path) =>
    replaceParts(secret, (part, inner) => {
      if (typeof part === "string" && hasPlaceholder(part))
        report({ ...UNDECIDED_PLACEHOLDER, path: [...path, ...inner] });
      return part;
    }),
  );
}

/** A number counts only in decimal, which is all that a variable can say. */
function writtenText({ document }: File, path: Readonly<Path>): string | undefined {
  const written = partAt(document.value, path);
  if (typeof written === "string") return written;
  const { bare } = document.locate(path);
  return bare !== undefined && /^[\d.e+-]+$/i.test(bare) && Number(bare) === written ? bare : undefined;
}

/** Under `"scalars": "printed"`, reports each number or bool that stands for a text, but would be printed as another. */
function reportMisprints(root: Rule, file: File, value: unknown, report: Report): void {
  changeScalars(rulesOfRoot(root), value, {
    maxDepth: file.options.limits.depth,
    wants: (scalar) => typeof scalar === "number" || typeof scalar === "boolean",
    replace(scalar, rules, path) {
      const types = rules.flatMap((rule) => rule.types).filter(({ takes }) => takes & kindOf(scalar));
      const standsForText = types.length > 0 && types.every((type) => type.printedAs === TEXT);
      const written = standsForText ? file.document.locate(path).bare : undefined;
      if (written === undefined || printsAsWritten(scalar as number | boolean, written)) return scalar;
      const sort = typeof scalar === "number" ? "a number" : "a boolean";
      const message = `must be a string, since a template would print it as ${sort}, and not as it is written`;
      report({ code: "type", path: [...path], message, hint: "write it in quotes" });
      return scalar;
    },
  });
}
