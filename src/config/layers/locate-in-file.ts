import type { Finding } from "../../base/finding.js";
import type { Issue } from "../../base/issue.js";
import { partAt, pathKey } from "../../base/path.js";
import type { FileFinding } from "../../formats/document.js";
import { placeIssue } from "../../formats/place-issue.js";
import { rulesAt } from "../../rules/graph.js";
import { BOOL, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import type { Secrets } from "../../secrets/secrets.js";
import type { Expansion } from "../variables/expander.js";
import { type File, isWhole, type Location, type Source, writtenPath } from "./layer.js";

/** Where a finding is in the file of a source. Given `secrets`, it adds the hint that the text there suggests. */
export function locateInFile(
  root: Rule,
  source: Source,
  finding: Finding,
  secrets?: Secrets,
  expansions?: Map<string, Expansion>,
): Location {
  const { document, name: file } = source.layer.file as File;
  if ("span" in finding) return { file, ...(finding as FileFinding).span };
  const { entry, value } = source;
  const holdsIt = isWhole(source) && source.path.length >= (finding.path?.length ?? 0);
  // A key that is missing from a block is no fault of the variable that sets another.
  const env = finding.code !== "missing" || isWhole(source) ? entry.name : undefined;
  // A key that is blank or empty is missing, although the file has its line.
  const isUnset = finding.code === "missing" && !entry.name && partAt(document.value, finding.path ?? []) !== undefined;
  const path = isUnset ? (finding.path ?? []) : env === entry.name ? writtenPath(source) : [];
  const isAtKey = finding.isAboutKey || (!holdsIt && env === undefined);
  const { position, place } = placeIssue(finding, document, path, isAtKey);
  const location = { file, ...position, env };
  if (!secrets || !holdsIt || finding.isAboutKey || finding.code === "missing") return location;

  const expansion = expansions?.get(pathKey(path));
  if (expansion) {
    const names = expansion.fault ? [] : [...expansion.uses.keys()].slice(0, 5);
    return { ...location, hint: names.length > 0 ? `the value comes from ${names.join(", ")}` : undefined };
  }
  const written = partAt(document.value, path);
  if (finding.code !== "syntax" && typeof written === "string" && /\$\{(?:env:)?\w+[}:]/.test(written))
    return { ...location, hint: 'to fill ${…} from the environment, give the spec "expand": true' };
  const isMisspelt = finding.code === "type" && !document.untyped;
  return isMisspelt
    ? { ...location, spelling: spellingHint(root, { path: finding.path ?? [] }, value, place.bare, secrets) }
    : location;
}

/** YAML's two surprises: `2.20` is a number, and since 1.2 `yes` is no boolean. */
export function spellingHint(
  root: Rule,
  { path }: Pick<Issue, "path">,
  value: unknown,
  bare: string | undefined,
  secrets: Secrets,
): string | undefined {
  const rules = rulesAt(root, path);
  if (typeof value === "object" && value !== null) return undefined;
  if (!bare || bare === "null" || bare.length > 40 || rules.some(({ hint }) => hint !== undefined)) return undefined;
  // Where the message itself holds the value back, so does the hint.
  if (secrets.depthOf(path) !== undefined || rules.some(holdsSecret)) return undefined;
  if (secrets.reveals(bare) || secrets.reveals(String(value))) return undefined;
  const takes = (kind: number) => rules.some(({ types }) => types.some((type) => type.takes & kind));
  if (typeof value !== "string") {
    const sort = typeof value === "number" ? "a number" : value === null ? "null" : "a boolean";
    return rules.some(({ types }) => types.some(({ name }) => name === "str")) && takes(TEXT)
      ? `without quotes, ${bare} is ${sort}: write "${bare}"`
      : undefined;
  }
  const meant = /^(?:y|yes|on)$/i.test(bare) ? true : /^(?:n|no|off)$/i.test(bare) ? false : undefined;
  return meant !== undefined && takes(BOOL)
    ? `write ${meant}: ${bare} is a boolean only in YAML 1.1 (--yaml 1.1)`
    : undefined;
}
