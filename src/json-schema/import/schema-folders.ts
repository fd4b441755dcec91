import { readFileSync, statSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import { globSync } from "tinyglobby";
import { isDict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { visible } from "../../base/text.js";
import { decode, split } from "../model/document.js";

const ENDING = /(?:\.schema)?\.(?:jsonc?|ya?ml)$|\.schema$/i;

/** The folders of `--refs`, whose files stand in for the schemas that would have to be fetched. */
export class SchemaFolders {
  private listed: string[] | undefined;
  private readonly ids = new Map<string, string | undefined>();

  /** Throws if one of them is no folder. */
  constructor(
    private readonly folders: readonly string[],
    private readonly read: (path: string) => unknown,
  ) {
    for (const folder of folders) {
      if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
        throw new SpecError(`--refs takes a folder of schemas, and ${visible(folder)} is none`);
    }
  }

  /** The file whose `$id` is an address, or else the one whose path ends most like it. It is never `except`. */
  find(address: string, except?: string): string | undefined {
    const files = this.files().filter((file) => file !== except);
    const steps = address
      .replace(/\?.*|\/$/, "")
      .split(/[/:]/)
      .map(decode)
      .reverse();
    const [name = ""] = steps;
    const likeness = (file: string) => {
      const own = file.split(sep).reverse();
      const differing = own.findIndex((step, index) => index > 0 && step !== steps[index]);
      return differing * 2 + Number(own[0] === name);
    };
    const namesakes = files
      .filter((file) => basename(file).replace(ENDING, "") === name.replace(ENDING, ""))
      .sort((a, b) => likeness(b) - likeness(a));
    const hasId = (file: string) => this.idOf(file) === withoutScheme(address);
    // Searching a text is far quicker than parsing it.
    const mentions = (file: string) => readFileSync(file).includes(address.replace(/\/$/, "").replace(/^.*[/:]/, ""));
    const byId = namesakes.find(hasId) ?? files.find((file) => mentions(file) && hasId(file));
    const [first, second] = namesakes;
    if (byId === undefined && first && second && likeness(first) === likeness(second))
      throw new SpecError(
        visible(`${first} and ${second} could both answer the $ref to ${address}: give the right one that $id`),
      );
    return byId ?? first;
  }

  private files(): string[] {
    const options = { dot: true, ignore: ["**/.git", "**/node_modules"] };
    const below = (cwd: string) =>
      globSync("**/*.{json,jsonc,yaml,yml,schema}", { cwd, ...options })
        .sort()
        .map((path) => resolve(cwd, path));
    return (this.listed ??= [...new Set(this.folders.flatMap(below))]);
  }

  /** A file that cannot be read answers nothing by its `$id`; if it answers by its name, that is reported then. */
  private idOf(file: string): string | undefined {
    if (!this.ids.has(file)) {
      let schema: unknown;
      try {
        schema = this.read(file);
      } catch (error) {
        if (!(error instanceof SpecError)) throw error;
      }
      const id = isDict(schema) ? (schema.$id ?? schema.id) : undefined;
      this.ids.set(file, typeof id === "string" ? withoutScheme(split(id)[0]) : undefined);
    }
    return this.ids.get(file);
  }
}

function withoutScheme(address: string): string {
  return (URL.canParse(address) ? new URL(address).href : address).replace(/^https?:/, "");
}
