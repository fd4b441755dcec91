import type { Finding } from "../../base/finding.js";
import type { Limits } from "../../base/limits.js";
import { causeOf, errorCode } from "../../base/system-error.js";
import type { Rule } from "../../rules/rule.js";
import type { Host } from "../host.js";
import { readSecret } from "../input.js";
import type { Layer, Source } from "./layer.js";
import { seemsMeant, unknownVariable, variableLayer } from "./variable-layer.js";
import { variablesOf } from "../variables/variables.js";

/** Makes a layer of a folder whose files are named as the variables. With a final `?`, the folder may be absent. */
export function secretsLayer(root: Rule, given: string, host: Host, limits: Readonly<Limits>): Layer {
  const folder = given.replace(/\?$/, "");
  const findings: Layer["findings"] = [];
  const report = (finding: Finding, name?: string) =>
    void findings.push({ finding, entry: { name, path: [], value: undefined } });
  const variables = variablesOf(root);
  // Docker's secrets usually have names in lower case.
  const targetsOf = (name: string) => {
    const exact = variables.targetsOf(name, true);
    return exact.length > 0 ? exact : variables.targetsOf(name, true, true);
  };

  let names: string[] = [];
  try {
    // Kubernetes links each name into `..data`, which leads to another hidden folder.
    names = host
      .list(folder)
      .flatMap(({ name, isFolder }) =>
        name.startsWith(".") || (isFolder && targetsOf(name).length === 0) ? [] : name,
      );
  } catch (error) {
    const isAbsent = errorCode(error) === "ENOENT";
    const message = `the folder of secrets cannot be read: ${causeOf(error)}`;
    const hint = isAbsent ? "where it may be absent, end its path with ?" : undefined;
    if (!isAbsent || folder === given)
      report({ code: "exists", severity: isAbsent ? "warning" : "error", message, isSentence: true, hint });
  }
  const texts = new Map<string, string>();
  const unread: Layer["entries"] = [];
  for (const name of names.sort()) {
    const [target] = targetsOf(name);
    try {
      if (target) texts.set(name, readSecret(host, host.path.join(folder, name), limits));
      else if (seemsMeant(root, name, true)) report(unknownVariable(root, name, true), name);
    } catch (error) {
      report({ code: "exists", path: target?.path, message: `cannot be read: ${causeOf(error)}` }, name);
      unread.push({ name, path: target?.path ?? [], value: undefined });
    }
  }
  const layer = variableLayer(root, Object.fromEntries(texts), { targetsOf, readFile: () => undefined });
  const locate = ({ entry: { name } }: Source) =>
    name === undefined ? { file: folder } : { file: host.path.join(folder, name), env: name };
  return {
    kind: "secrets",
    entries: [...layer.entries, ...unread],
    findings: [...findings, ...layer.findings],
    locate,
  };
}
