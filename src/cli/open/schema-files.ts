import { existsSync } from "node:fs";
import { basename, relative } from "node:path";
import { type Dict, isDict } from "../../base/dict.js";
import { didYouMean } from "../../base/nearest.js";
import { unescapeStep } from "../../base/path.js";
import { joinWords, quote } from "../../base/text.js";
import {
  type Documents,
  refusal,
  type SchemaSource,
  type SchemaSources,
  unansweredAddress,
} from "../../json-schema/import/documents.js";
import { SchemaFolders } from "../../json-schema/import/schema-folders.js";
import { decode, findIn, type Located, pointerTo, split } from "../../json-schema/model/document.js";
import { DEFINITIONS, KEYWORDS, leadsToValue } from "../../json-schema/model/keywords.js";
import { metaSchemaAt } from "../../json-schema/model/known-documents.js";
import { draftNamed } from "../../json-schema/model/schema.js";
import { readSchema } from "../../node/read-schema.js";
import { type CommonOptions, parseLimits } from "../command.js";
import { printWarning, type Terminal } from "../terminal.js";

/** What Windows or a `use` would not take in a name. */
// eslint-disable-next-line no-control-regex
export const UNSAFE = /[\0-\x1f<>:"/\\|?*#]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/gi;

const DESCRIBES = /^(?:\$defs|definitions|\$id|\$comment|title|default)$/;

/** A schema that the command line names, as `FILE` or `FILE#/pointer`. */
export interface SchemaArgument extends SchemaSource {
  fragment: string;
}

/** The files of the JSON Schemas that one command reads. */
export class SchemaFiles implements SchemaSources {
  readonly folders: SchemaFolders | undefined;
  readonly needsRules: boolean;
  /** Each file that has been read, with its value. */
  readonly values = new Map<string, unknown>();

  constructor(
    private readonly options: CommonOptions & { refs?: string[]; spec?: string },
    private readonly terminal: Pick<Terminal, "err">,
    private readonly onlyChecks = false,
  ) {
    // `--spec` can choose the spec of one definition.
    this.needsRules = onlyChecks && options.spec === undefined;
    this.folders = options.refs && new SchemaFolders(options.refs, this.read);
  }

  readonly read = (path: string): unknown => {
    const reading = { limits: parseLimits(this.options), isHandedOn: this.onlyChecks ? undefined : leadsToValue };
    if (!this.values.has(path)) this.values.set(path, readSchema(path, reading));
    return this.values.get(path);
  };

  readonly warn = (message: string): void => printWarning(this.terminal, message);

  open(argument: string): SchemaArgument {
    if (/^https?:\/\//i.test(argument)) return this.openAddress(argument);
    // A file's name may have a `#` too.
    const cuts = [argument.length, ...[...argument.matchAll(/#/g)].map(({ index }) => index)];
    const at = cuts.find((cut) => existsSync(argument.slice(0, cut))) ?? cuts[1] ?? argument.length;
    const file = argument.slice(0, at);
    return { schema: this.read(file), label: file, file, fragment: argument.slice(at + 1).replace(/^\/$/, "") };
  }

  private openAddress(argument: string): SchemaArgument {
    const [address, fragment] = split(argument);
    if (metaSchemaAt(address)) return { schema: { $ref: argument }, label: address, file: "schema", fragment: "" };
    const file = this.folders?.find(address);
    if (file === undefined) throw refusal(address, `is an address, ${unansweredAddress(this)}`);
    const label = relative("", file);
    return { schema: this.read(label), label, file, fragment };
  }
}

/** Adds the document of an argument, and gives the schema in it that is meant. Throws if there is none. */
export function locateArgument(documents: Documents, argument: SchemaArgument): Located {
  const { schema, label, fragment } = argument;
  if (isDict(schema) && fragment === "") refuseOtherDocument(schema, label);
  const { top } = documents.add(argument);
  const found = findIn(top, fragment);
  if (found) return found;
  const parts = [...DEFINITIONS, "properties"].flatMap((keyword) =>
    Object.keys((schema as Dict)[keyword] ?? {}).map((key) => pointerTo([keyword, key])),
  );
  const last = fragment.slice(fragment.lastIndexOf("/") + 1);
  const namesake = parts.find((part) => part.endsWith(`/${last}`));
  const hint = namesake ? `did you mean ${quote(namesake)}?` : didYouMean(`#${fragment}`, parts);
  throw refusal(label, `has no schema at ${quote(`#${fragment}`)}${hint ? `: ${hint}` : ""}`);
}

/** The name of an argument's spec: `app.schema.json` gives `app`, and `app.json#/$defs/db` gives `db`. */
export function specNameOfSchema({ file, fragment }: Pick<SchemaArgument, "file" | "fragment">): string {
  const part = unescapeStep(decode(fragment.slice(fragment.lastIndexOf("/") + 1)));
  return (part || stemOf(file).replace(/(?<=.)[._-]schema$/i, "") || "schema").replace(UNSAFE, "_");
}

/** The name of a file, less the ending of a schema's format. */
export function stemOf(file: string): string {
  return basename(file).replace(/\.(?:jsonc?|ya?ml)$/i, "");
}

/** JSON Schema ignores keys that it does not know, so any other file would be a schema that lets all pass. */
function refuseOtherDocument(schema: Dict, label: string): void {
  const keys = Object.keys(schema).filter((key) => key !== "$schema");
  if (keys.length === 0 || draftNamed(schema.$schema) || keys.some((key) => KEYWORDS.has(key) || DESCRIBES.test(key)))
    return;
  const isConvict = /"(?:doc|format|env)":/.test(JSON.stringify(schema)) && schema.$schema === undefined;
  const advice = isConvict
    ? "for a convict schema, use import --from convict"
    : "for a sample of a configuration, use infer";
  const named = joinWords(keys.slice(0, 3).map(quote), "and");
  throw refusal(label, `is no JSON Schema: it has keys such as ${named}, and none of JSON Schema's (${advice})`);
}
