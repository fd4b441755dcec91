import { lstatSync } from "node:fs";
import { dirname } from "node:path";
import { visible } from "../../base/text.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots } from "../../generate/roots.js";
import { writeStarter } from "../../generate/starter/draft.js";
import { noteAt } from "../../generate/starter/notes.js";
import { holdsSecret } from "../../rules/secrets.js";
import { AnswerChecker } from "../ask/answer-checker.js";
import { Interview } from "../ask/interview.js";
import { Prompter } from "../ask/prompter.js";
import { type Command, Failure, parseLimits } from "../command.js";
import { chosenSpec, openSpecs } from "../open/open-specs.js";
import { starterFormat, TO_FLAG } from "../starter-format.js";
import { refuseInput, specFilesOf } from "../write/refuse-input.js";
import { currentBytes, replaceFiles } from "../write/replace-files.js";

/** `specdir init`. */
export const init: Command<{ output: string; to?: string; force?: boolean }> = {
  name: "init",
  arguments: "[name]",
  summary: "Ask for each value of a spec, and write the file; an empty answer takes the default or skips the key",
  flags: [
    { flags: "-o, --output <file>", help: "the file to write", required: true },
    TO_FLAG,
    { flags: "--force", help: "replace the file if it is there" },
  ],
  examples: ["specdir init service -o config/dev.yaml", "specdir init service -o .env < answers.txt"],
  async run([given], options, terminal) {
    const { output, force } = options;
    const catalog = await openSpecs(options, terminal);
    const name = chosenSpec(catalog, given);
    const root = catalog.root(name, "deep");
    const format = starterFormat(name, root, options);
    const refuseExisting = () => {
      if (!force && lstatSync(output, { throwIfNoEntry: false }))
        throw new Failure(`${output} is there already: add --force to replace it`);
    };
    refuseInput(output, specFilesOf(catalog));
    refuseExisting();
    const specSecrets = new SpecSecrets(allRoots(catalog));
    const checker = new AnswerChecker(root, parseLimits(options), dirname(output), format);
    const prompter = new Prompter(terminal);
    const value = await new Interview(root, prompter, checker, specSecrets)
      .value(root, [], true)
      .finally(() => prompter.close());

    const text = writeStarter(root, value, format, (path) => noteAt(root, path, specSecrets));
    // The answers may have taken a long time.
    refuseExisting();
    const before = force ? currentBytes(output) : undefined;
    replaceFiles([{ path: output, content: text, before, mode: holdsSecret(root) ? 0o600 : undefined }]);
    terminal.out.write(`wrote ${visible(output)}\n`);
    return 0;
  },
};
