import { clearGuess } from "../../base/clear-guess.js";
import type { Finding } from "../../base/finding.js";
import type { Limits } from "../../base/limits.js";
import { nearest } from "../../base/nearest.js";
import { pathKey } from "../../base/path.js";
import { causeOf, errorCode } from "../../base/system-error.js";
import { quote } from "../../base/text.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import type { Host } from "../host.js";
import { readSecret } from "../input.js";
import { type Target, variablesOf } from "../variables/variables.js";
import type { Layer, Source } from "./layer.js";
import { seemsMeant, unknownVariable, variableLayer } from "./variable-layer.js";

/** Kubernetes links each name into this folder, itself a link that it swaps to update all secrets at once. */
const GENERATION = "..data";
const MAX_ATTEMPTS = 5;

/** A folder of mounted secrets, whose files are named as the variables. */
export interface MountedSecrets {
  layer: Layer;
  /** The content of the file that stands for a variable, whether or not that sets a key. */
  lookUp(name: string): string | undefined;
}

/** The variable that a mounted file stands for: Docker's names are mostly in lower case, and Kubernetes' have dashes. */
export function mountedName(fileName: string): string {
  return fileName.replace(/[-.]/g, "_").toUpperCase();
}

/** Reads a folder of secrets. With a final `?`, it may be absent. */
export function readMountedSecrets(
  root: Rule,
  given: string,
  { host, limits }: { host: Host; limits: Readonly<Limits> },
  inEnvironment: (name: string) => string | undefined,
): MountedSecrets {
  const folder = given.replace(/\?$/, "");
  const findings: Layer["findings"] = [];
  const report = (finding: Finding, name?: string) =>
    void findings.push({ finding, entry: { name, path: [], value: undefined } });
  const variables = variablesOf(root);
  const targetsOf = (name: string): Target[] => {
    const exact = variables.targetsOf(name, true);
    const spellings = exact.length > 0 ? [] : [name, mountedName(name)];
    return spellings.map((one) => variables.targetsOf(one, true, true)).find(({ length }) => length > 0) ?? exact;
  };

  let contents = new Map<string, string | Error>();
  try {
    contents = readGeneration(folder, host, limits, (name) => targetsOf(name).length > 0);
  } catch (error) {
    const isAbsent = errorCode(error) === "ENOENT";
    const message = `the folder of secrets cannot be read: ${causeOf(error)}`;
    const hint = isAbsent ? "where it may be absent, end its path with ?" : undefined;
    if (!isAbsent || folder === given) report({ code: "exists", message, isSentence: true, hint });
  }
  const texts = new Map<string, string>();
  const unread: Layer["entries"] = [];
  for (const [name, content] of contents) {
    const [target] = targetsOf(name);
    if (typeof content === "string") texts.set(name, content);
    else if (target) {
      report({ code: "exists", path: target.path, message: `cannot be read: ${causeOf(content)}` }, name);
      unread.push({ name, path: target.path, value: undefined });
    }
  }

  const mountedPaths = new Set([...texts.keys()].flatMap(targetsOf).map(({ path }) => pathKey(path)));
  const isLacking = ({ path }: Target) => !mountedPaths.has(pathKey(path));
  const unknown = (name: string): Finding | undefined => {
    const names = variables.names(true);
    const meant = nearest(mountedName(name), names) ?? nearest(mountedName(name.replace(/\.\w+$/, "")), names);
    if (meant === undefined)
      return seemsMeant(root, mountedName(name), true) ? unknownVariable(root, name, true) : undefined;
    // No default and no file may stand in for a value that somebody has mounted.
    const isSecret = targetsOf(meant).some(({ path }) => isInSecret(root, path));
    const isSlip = isSlipFor(name, meant, isSecret);
    const severity = isSlip && !inEnvironment(meant) && targetsOf(meant).some(isLacking) ? "error" : "warning";
    return { ...unknownVariable(root, name, true), severity, hint: `did you mean ${quote(meant)}?` };
  };
  const read = variableLayer(root, Object.fromEntries(texts), { targetsOf, unknown, readFile: () => undefined });
  const locate = ({ entry: { name } }: Source) =>
    name === undefined ? { file: folder } : { file: host.path.join(folder, name), env: name };
  const entries = [...read.entries, ...unread];
  const byVariable = new Map([...texts].map(([name, text]) => [mountedName(name), text]));
  return {
    layer: { kind: "secrets", entries, findings: [...findings, ...read.findings], locate },
    lookUp: (name) => byVariable.get(mountedName(name)) || undefined,
  };
}

/** Tells whether a file that is named nearly as a variable is meant for it, and is no `mq_password` beside `db_password`. */
function isSlipFor(fileName: string, variable: string, isSecret: boolean): boolean {
  const name = mountedName(fileName.replace(/\.txt$/, ""));
  const isOfSameService = name.split("_")[0] === variable.split("_")[0] && !fileName.endsWith(".pub");
  return (isSecret && isOfSameService) || name === variable || clearGuess(name, [variable]) !== undefined;
}

/** The content of each file, all from one generation, or why it cannot be read. Throws if the folder cannot be. */
function readGeneration(folder: string, host: Host, limits: Readonly<Limits>, setsKey: (name: string) => boolean) {
  const link = host.path.join(folder, GENERATION);
  const generation = () => (host.sortOf(link) === "folder" ? host.realPath(link) : undefined);
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const before = generation();
    const files = host
      .list(folder)
      .filter(({ name, isFolder }) => !name.startsWith(".") && (!isFolder || setsKey(name)));
    const contents = new Map<string, string | Error>();
    for (const name of files.map((file) => file.name).sort()) {
      try {
        contents.set(name, readSecret(host, host.path.join(folder, name), limits));
      } catch (error) {
        contents.set(name, error as Error);
      }
    }
    if (generation() === before) return contents;
  }
  throw new Error("it was replaced again and again while it was read");
}
