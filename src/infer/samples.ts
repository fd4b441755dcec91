import { type Dict, isDict, orderedKeys, setOwn } from "../base/dict.js";
import type { Issue } from "../base/issue.js";
import { type Path, pathKey } from "../base/path.js";
import type { File } from "../config/layers/layer.js";
import { Expander, type Expansion } from "../config/variables/expander.js";
import { parsePlaceholders } from "../config/variables/placeholder.js";
import type { Document, ReadOptions } from "../formats/document.js";
import { definitionOf, type DocumentFormat, holdsVariables } from "../formats/formats.js";
import { readDocument } from "../formats/read-document.js";
import type { Node } from "../formats/tree/node.js";
import type { Settings, Spec } from "../rules/spec.js";
import { toIssue } from "../validate/to-issue.js";
import { addCommentedVariables, readRemarks } from "./comments/read-remarks.js";
import { guessTypes } from "./guess-types.js";
import { Inference, type InferOptions } from "./inference.js";
import { Remarks } from "./remarks.js";
import { secretTest, secretsIn } from "./secrets/looks-secret.js";
import { withSettings } from "./written-spec.js";

/** The samples in some files, with all that the files say about them. */
export class Samples {
  readonly values: unknown[] = [];
  readonly remarks = new Remarks();
  /** An error for each variable whose placeholders `infer` could not fill. It has no default. */
  readonly unexpandable: Issue[] = [];
  /** The settings under which other files are read as these were. */
  private readonly settings: Settings = {};
  private readonly untyped: Dict[] = [];
  private readonly variableFiles: File[] = [];

  constructor({ yaml, encoding, expand }: Pick<ReadOptions, "yaml" | "encoding"> & Pick<Settings, "expand">) {
    if (expand === false) this.settings.expand = expand;
    if (yaml) this.settings.yaml = yaml;
    if (encoding) this.settings.encoding = encoding;
  }

  /** Reads a file and its comments. Its value becomes a sample by `add`. */
  read(content: Uint8Array | string, format: DocumentFormat, given: ReadOptions): Document {
    const options = { yamlTags: "unchecked" as const, ...given, keepOrder: true };
    const read = (expects?: ReadOptions["expects"]) => readDocument(content, format, { ...options, expects });
    const document = definitionOf(format).layout === "sections" ? readSections(read) : read();
    if (document.value === undefined) return document;
    readRemarks(document, format, this.remarks);
    if (document.tagged.length > 0) this.settings.yaml_tags = "unchecked";
    if (holdsVariables(format)) this.variableFiles.push({ name: options.file, format, document, folder: "", options });
    return document;
  }

  /** `isUntyped` says that every scalar of the value is a text. */
  add(value: unknown, isUntyped: boolean): void {
    this.values.push(value);
    if (isUntyped && isDict(value)) this.untyped.push(value);
  }

  /** The spec in its long forms, and the keys that it marks as secrets. It changes the values, so call it once. */
  infer(options: InferOptions): { spec: Spec; marked: Path[] } {
    if (this.variableFiles.length > 0) this.settleVariables();
    guessTypes(this.untyped, this.remarks, options.defaults === true || this.variableFiles.length > 0);
    const { spec, marked, hasSecretPlaceholder } = new Inference(this.values, options, this.remarks);
    if (hasSecretPlaceholder) this.settings.expand ??= this.values.every(isExpandable);
    return { spec: withSettings(spec, this.settings), marked };
  }

  /** Makes the values of `.env` files what `load` will see, with their references filled in. */
  private settleVariables(): void {
    const { variableFiles: files, remarks } = this;
    const expanded = files.map((file, index) => {
      // The first file is the base of each of the others.
      const visible = index === 0 ? [file] : [files[0] as File, file];
      const expander = new Expander(() => undefined, visible, file.options.limits);
      return orderedKeys(file.document.value as Dict).map((name) => [name, expander.variable(file, name)] as const);
    });
    const expand = this.settings.expand ?? true;

    for (const [index, { name: file, document, format }] of files.entries()) {
      const value = document.value as Dict;
      for (const [name, expansion] of expand ? (expanded[index] ?? []) : []) {
        if (this.usesSecret(expansion, value)) remarks.add(value, name, { isSecret: true });
        const { fault, unset } = expansion;
        if (fault)
          this.unexpandable.push({ ...toIssue({ ...fault, path: [name] }), file, ...document.locate([name]).value });
        if (fault || unset.size > 0) remarks.add(value, name, { isUnresolved: true });
        // A default is expanded too, so what is literal must stay so.
        else setOwn(value, name, expansion.text.replaceAll("${", "$$${"));
      }
      addCommentedVariables(document, format, remarks);
      // A blank is waiting to be filled in, so it is neither a default nor required.
      for (const name of orderedKeys(value)) if (value[name] === "") setOwn(value, name, undefined);
    }

    const names = files.flatMap(({ document }) => Object.keys(document.value as Dict));
    this.settings.env_prefix = "";
    if (names.some((name) => /[^A-Z\d_]/.test(name))) this.settings.env_case = "exact";
    this.settings.expand = expand;
  }

  private usesSecret(expansion: Expansion, variables: Dict): boolean {
    const reached = new Set([expansion]);
    for (const { uses } of reached) {
      for (const [name, inner] of uses) {
        const text = inner?.text ?? "";
        const isKnown = this.remarks.get(variables, name)?.isSecret;
        if (isKnown ?? (secretTest(name)(text) || secretsIn(text).length > 0)) return true;
        if (inner) reached.add(inner);
      }
    }
    return false;
  }
}

/** Tells whether each `${` in a value starts a placeholder. */
function isExpandable(value: unknown): boolean {
  if (typeof value === "string") return parsePlaceholders(value) !== undefined;
  return typeof value !== "object" || Object.values(value ?? {}).every(isExpandable);
}

/** Reads an INI file with no spec to say what is wanted: a key that repeats is a list, and a key alone is `true`. */
function readSections(read: (expects: ReadOptions["expects"]) => Document): Document {
  const wanted = new Map<string, "list" | "bool">();
  const visit = (node: Node, path: Path) => {
    const seen = new Set<string>();
    for (const { key, node: value, isAlone } of node.kind === "dict" ? node.entries : []) {
      const id = JSON.stringify([...path, key.replace(/\[\]$/, "")]);
      if (value.kind === "dict") visit(value, [...path, key]);
      else if (seen.has(key) || key.endsWith("[]")) wanted.set(id, "list");
      else if (isAlone && /^[\w.-]+$/.test(key)) wanted.set(id, "bool");
      seen.add(key);
    }
  };
  visit(read((_, what) => what === "bool").tree, []);
  return read((path, what) => wanted.get(pathKey(path)) === what);
}
