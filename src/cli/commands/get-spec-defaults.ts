import { dictOf } from "../../base/dict.js";
import { visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";
import { NO_SECRETS } from "../../secrets/secrets.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { disk } from "../../node/disk.js";
import { isSpecModule } from "../../node/spec-module.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import { replaceSecrets } from "../../rules/secrets.js";
import { defaultsOf } from "../../link/defaults.js";
import { addSpecFile, openLocations, openSpecs } from "../open/open-specs.js";
import type { Command } from "../command.js";

/** `get-spec-defaults`. */
export const getSpecDefaults: Command<{ spec: string; verbose?: boolean; reveal?: boolean }> = {
  name: "get-spec-defaults",
  summary: "Print every key of a spec with its default, as JSON; for a folder, one object keyed by spec name",
  flags: [
    { flags: "-s, --spec <path>", help: "a spec file, or a folder or module of specs", required: true },
    { flags: "-v, --verbose", help: "name each spec on standard error" },
    { flags: "--reveal", help: 'print the defaults of secrets, not "***"' },
  ],
  examples: ["get-spec-defaults -s specs/app.spec", "get-spec-defaults -s specs"],
  async run(_, options, terminal) {
    const isFolder = isSpecModule(options.spec) || disk.sortOf(options.spec) === "folder";
    const specs = [...(options.specs ?? []), options.spec];
    const catalog = isFolder
      ? await openSpecs({ ...options, specs }, terminal)
      : await openLocations(options.specs ?? [], options, terminal);
    const names = isFolder ? catalog.names : [addSpecFile(catalog, options.spec)];
    const roots = names.map((name) => catalog.root(name, "describe"));
    const specSecrets = new SpecSecrets(new Map(roots.map((root) => [root.at.spec, root])));
    const isHidden = (rule: Rule) =>
      specSecrets.covers(rule) || (rule.default !== undefined && specSecrets.shown(rule, "default") === undefined);
    const entries = roots.map((root): [string, unknown] => {
      const block = root.block as Block;
      if (options.verbose) terminal.err.write(`reading ${visible(block.at.spec)}\n`);
      const defaults = defaultsOf(block);
      if (options.reveal) return [block.at.spec, defaults];
      // A spec that a secret chains to is inside that secret, and one that it uses lends it its default.
      for (const { key, rule } of block.fields) if (isHidden(rule) && defaults[key] !== null) defaults[key] = HIDDEN;
      const withoutSecrets = replaceSecrets(root, defaults, (secret) => (secret === null ? null : HIDDEN));
      return [block.at.spec, NO_SECRETS.redact(withoutSecrets)];
    });
    terminal.out.write(`${writeJson(isFolder ? dictOf(entries) : entries[0]?.[1], 4)}\n`);
    return 0;
  },
};
