import type { Finding } from "../../base/finding.js";
import { type Limits, raiseHint } from "../../base/limits.js";
import { joinWords, visible } from "../../base/text.js";
import type { ScalarNode } from "../../formats/tree/node.js";
import type { File } from "../layers/layer.js";
import { namesIn, parsePlaceholders, type Piece, resolvePlaceholder } from "./placeholder.js";
import type { Environment } from "../layers/variable-layer.js";

/** What became of a text with placeholders. */
export interface Expansion {
  /** Of no use if a name is unset, or there is a fault. */
  text: string;
  /** The names that went into it, with their own expansions if they are from a `.env` file. */
  uses: Map<string, Expansion | undefined>;
  /** The text was one placeholder and nothing else. */
  isOnePiece: boolean;
  /** The names that have no value and no fallback, in words. */
  unset: Set<string>;
  /** What a `${NAME:?why}` says of its unset name. */
  reason?: string | undefined;
  fault?: Finding | undefined;
}

/** A variable of a `.env` file. */
interface Definition {
  name: string;
  file: File;
  /** That of an earlier file, which `PATH=${PATH}:bin` means. */
  earlier: Definition | undefined;
  expansion?: Expansion;
}

const MAX_NAMED = 5;

/** Fills placeholders from the environment, and then from `.env` files. */
export class Expander {
  /** Every name that a placeholder has. */
  readonly names = new Set<string>();
  private readonly definitions = new Map<string, Definition>();
  private readonly open: Definition[] = [];
  private length = 0;

  constructor(
    private readonly lookUp: (name: string) => string | undefined,
    files: readonly File[],
    private readonly limits: Readonly<Limits>,
  ) {
    for (const file of files)
      for (const name of Object.keys(file.document.value as Environment))
        this.definitions.set(name, { name, file, earlier: this.definitions.get(name) });
  }

  /** The expansion of a variable of one of the `.env` files. */
  variable(file: File, name: string): Expansion {
    let definition = this.definitions.get(name) as Definition;
    while (definition.file !== file) definition = definition.earlier as Definition;
    return this.define(definition);
  }

  /** The value of a name as the `.env` files give it, if they have it. */
  fromFiles(name: string): { file: File; text: string } | undefined {
    const definition = this.definitions.get(name);
    if (definition === undefined || this.open.includes(definition)) return undefined;
    return { file: definition.file, text: this.define(definition).text };
  }

  /** The expansion of a text. See `parsePlaceholders` for `isShell`. */
  expand(text: string, isShell = false): Expansion {
    const pieces = parsePlaceholders(text, isShell);
    const result: Expansion = { text: "", uses: new Map(), isOnePiece: pieces?.length === 1, unset: new Set() };
    if (pieces === undefined) {
      const hint = "write ${NAME}, ${env:NAME} or ${NAME:-fallback}, and $${ for a literal ${";
      return { ...result, fault: { code: "syntax", message: "has a ${ that starts no placeholder", hint } };
    }
    for (const name of namesIn(pieces)) this.names.add(name);
    result.text = this.fill(pieces, result);
    if (result.uses.size > 0 && (this.length += result.text.length) > this.limits.size)
      result.fault ??= tooLong("size");
    return result.fault ? { ...result, text: "" } : result;
  }

  private fill(pieces: readonly Piece[], into: Expansion): string {
    let text = "";
    let added = 0;
    for (const piece of pieces) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      const { name, operator, word = [] } = piece;
      const outer = this.lookUp(name);
      const inner = outer === undefined ? this.reference(name, into) : undefined;
      into.fault ??= inner?.fault;
      into.reason ??= inner?.reason;
      for (const one of inner?.unset ?? []) if (into.unset.size < MAX_NAMED) into.unset.add(one);
      const value = inner?.unset.size ? inner.text : resolvePlaceholder(piece, outer ?? inner?.text);
      if (Array.isArray(value)) text += this.fill(value, into);
      else if (value === undefined) {
        into.unset.add(this.describe(name));
        if (operator === "?") into.reason ??= word.filter((one) => typeof one === "string").join("");
      } else if ((added += inner ? value.length : 0) > this.limits.aliases) into.fault ??= tooLong("aliases");
      else {
        into.uses.set(name, inner);
        text += value;
      }
    }
    return text;
  }

  private reference(name: string, into: Expansion): Expansion | undefined {
    const current = this.open.at(-1);
    const definition = current?.name === name ? current.earlier : this.definitions.get(name);
    if (definition === undefined) return undefined;
    if (this.open.includes(definition)) {
      const loop = [...this.open.slice(this.open.indexOf(definition)), definition].map((one) => one.name);
      const message = `has a placeholder that leads back to itself: ${loop.slice(-8).join(" -> ")}`;
      into.fault ??= { code: "syntax", message, hint: "give one of these a value of its own" };
    } else if (this.open.length >= this.limits.depth && !definition.expansion) {
      const message = `has placeholders that lead through more names than the "depth" limit of ${this.limits.depth}`;
      into.fault ??= { code: "limit", message, hint: raiseHint("depth") };
    } else return this.define(definition);
    return undefined;
  }

  private define(definition: Definition): Expansion {
    if (definition.expansion) return definition.expansion;
    this.open.push(definition);
    definition.expansion = this.expand(escapedValueOf(definition.file, definition.name), true);
    this.open.pop();
    return definition.expansion;
  }

  /** A name that is met on the way through a `.env` file is not on the line of the issue. */
  private describe(name: string): string {
    const via = this.open.at(-1);
    return via ? `${name} (${via.file.name}:${via.file.document.locate([via.name]).value.line})` : name;
  }
}

/** The finding for a value whose placeholders have names that are not set. */
export function unsetFinding({ unset, reason }: Expansion): Finding {
  const message = `needs ${joinWords([...unset], "and")}, which ${unset.size === 1 ? "is" : "are"} not set`;
  return {
    code: "missing",
    message,
    hint: reason ? () => visible(reason) : "set it, or write a fallback as in ${NAME:-fallback}",
  };
}

function tooLong(limit: "size" | "aliases"): Finding {
  return { code: "limit", message: `has placeholders that grow past the "${limit}" limit`, hint: raiseHint(limit) };
}

/** The value of a variable of a `.env` file, with a backslash before each `$` that its quotes make literal. */
export function escapedValueOf({ document }: File, name: string): string {
  const value = (document.value as Environment)[name] as string;
  if (!value.includes("$")) return value;
  const { quote, escapedDollars = [] } = document.find([name]).node as ScalarNode;
  if (quote !== "'" && quote !== '"') return value;
  // The reader has dealt with the backslashes in quotes, so those that are left are text.
  return value.replace(/(?<!\\)(\\*)\$/g, (_, run: string, at: number) => {
    const isLiteral = quote === "'" || escapedDollars.includes(at + run.length);
    return run + run + (isLiteral ? "\\$" : "$");
  });
}
