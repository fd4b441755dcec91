import type { Finding } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, secretDepth } from "../rules/secrets.js";
import { Unchecked } from "../rules/unchecked.js";
import { coerce } from "../validate/coerce.js";
import { dotenvLayer, type DotenvOptions } from "./dotenv-layer.js";
import type { Expansion } from "./expander.js";
import { type File, type Layer, pathKey } from "./layer.js";
import { locateInFile } from "./locate-in-file.js";
import { partAt, replaceParts } from "./replace-parts.js";
import type { Environment } from "./variable-layer.js";
import { findWrappedSecrets } from "./wrapped-secrets.js";

export { formatOf, type Input, unreadable, Unusable } from "./input.js";

/** How to make layers of files. */
export interface FileOptions extends DotenvOptions {
  limits: Readonly<Limits>;
}

/** Makes a layer of a file. `root` is the rule of all of it, and `expansions` are its filled placeholders. */
export function fileLayer(root: Rule, file: File, options: FileOptions, expansions?: Map<string, Expansion>): Layer {
  const { document } = file;
  const locate: Layer["locate"] = (source, finding, redactor) =>
    locateInFile(root, source, finding, redactor, expansions);
  const layer: Layer = { kind: "file", file, entries: [], findings: [], locate };
  const top = { path: [], value: document.value };
  const report = (finding: Finding) =>
    void layer.findings.push({ finding, entry: { ...top, path: finding.path ?? [] } });
  document.findings.forEach(report);
  if (top.value === undefined) return layer;
  let value: unknown = top.value;
  const tails = document.untyped && holdsSecret(root) ? findWrappedSecrets(root, file) : [];
  if (tails.length > 0) {
    const paths = new Set(tails.map(({ written }) => pathKey(written)));
    value = replaceParts(value, (part, path) => (paths.has(pathKey(path)) ? undefined : part));
    for (const { finding } of tails) report(finding);
  }
  if (file.format === "env") {
    const { entries, findings } = dotenvLayer(root, file, value as Environment, options, expansions);
    return { ...layer, entries, findings: [...layer.findings, ...findings] };
  }
  const { empty, yaml_tags: tags } = (root.onList?.rest ?? root).block?.settings ?? {};
  if (tags === "unchecked" && document.tagged.length > 0) {
    const tagged = new Set(document.tagged.map(pathKey));
    value = replaceParts(value, (part, path) => (tagged.has(pathKey(path)) ? new Unchecked(part) : part));
  }
  if (expansions?.size || document.untyped) {
    const isText = (path: Path) => document.untyped || Boolean(expansions?.get(pathKey(path)));
    const filled = replaceParts(value, (part, path) => {
      if (typeof part !== "string" || !isText(path)) return part;
      const { text = part, fault, unset } = expansions?.get(pathKey(path)) ?? {};
      return fault || unset?.size ? new Unchecked(part) : text === "" && empty === "absent" ? undefined : text;
    });
    const read = coerce(root, filled, options.limits.depth, ({ code, severity, path, message, hint }) => {
      if (isText(path)) report({ code, severity, path, says: message, isSentence: true, hint });
    });
    value = document.untyped
      ? read
      : replaceParts(filled, (part, path) => (typeof part === "string" && isText(path) ? partAt(read, path) : part));
  }
  layer.entries.push({ path: [], value: value === undefined ? {} : value });
  return layer;
}

/** Cuts the path of a reader's issue, which its message starts with, at a secret. */
export function withoutSecrets(root: Rule, issue: Issue): Issue {
  const cut = holdsSecret(root) ? secretDepth(root, issue.path) : undefined;
  if (cut === undefined || cut === issue.path.length) return issue;
  const path = issue.path.slice(0, cut);
  const subject = `${issue.code === "duplicate" ? "a key" : "a value"} inside ${formatPath(path) || "the value"}`;
  return { ...issue, path, message: issue.message.replace(formatPath(issue.path), () => subject) };
}
