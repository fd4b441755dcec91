import { visible } from "../../base/text.js";
import { checkLayers } from "../../config/check-layers.js";
import { definitionOf, holdsVariables } from "../../formats/formats.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots, bestRoot } from "../../generate/roots.js";
import { isEarlierStarter } from "../../generate/starter/earlier-starter.js";
import { formatGaps, Starter } from "../../generate/starter/starter.js";
import { disk } from "../../node/disk.js";
import { type Command, parseLimits } from "../command.js";
import { chosenSpec, openSpecs } from "../open/open-specs.js";
import { starterFormat, TO_FLAG } from "../starter-format.js";
import { printWarning } from "../terminal.js";
import { matchesChecksum, withChecksum, withoutChecksum } from "../write/checksum.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";
import { losesComment } from "../write/earlier-output.js";

/** `specdir example`. */
export const example: Command<OutputOptions & { to?: string }> = {
  name: "example",
  arguments: "[name]",
  summary: "Write a starter file with the comments, defaults and examples of a spec, and name what is left to fill in",
  flags: [TO_FLAG, ...OUTPUT_FLAGS],
  examples: ["specdir example service --to yaml", "specdir example service -o .env.example --check"],
  async run([given], options, terminal) {
    const catalog = await openSpecs(options, terminal);
    const name = chosenSpec(catalog, given);
    const root = bestRoot(catalog, name);
    const format = starterFormat(name, root, options);
    const limits = { ...parseLimits(options), issues: Infinity };
    // What is written must not depend on what is on this disk; only what is said about it may.
    const load = (source: { text: string } | { value: unknown }, noExist = true) => {
      const inputs = "text" in source ? [{ name: options.output ?? name, read: Buffer.from(source.text), format }] : [];
      const overrides = "value" in source ? source.value : undefined;
      const { value, issues } = checkLayers({ root, inputs }, { host: disk, limits, env: {}, overrides, noExist });
      return { value, issues: issues.toArray() };
    };
    const { text, blanks, unwritten } = new Starter(root, format, new SpecSecrets(allRoots(catalog)), load);
    const isOwn = (old: string) => {
      if (withoutChecksum(old) === withoutChecksum(text)) return true;
      const isUntouched = matchesChecksum(old) ?? !losesComment(old, text);
      return isUntouched && isEarlierStarter(old, text, format, options.output ?? "");
    };
    const { commentMark } = definitionOf(format);
    const content = options.output !== undefined && commentMark ? withChecksum(text, commentMark) : text;
    const code = deliver(content, { ...options, catalog, isOwn }, terminal, [], withoutChecksum);
    if (options.check) return code;
    for (const reason of unwritten) printWarning(terminal, reason);
    for (const gap of formatGaps(root, blanks, load({ text }, false).issues, holdsVariables(format)))
      terminal.err.write(`left to fill in: ${visible(gap)}\n`);
    return code;
  },
};
