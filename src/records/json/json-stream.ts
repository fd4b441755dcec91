import type { ReadOptions } from "../../formats/document.js";
import { limitFault } from "../../formats/fault.js";
import { blankExtras } from "../../formats/json/blank-extras.js";
import { LARGE, seemsTooDeep, tryParse } from "../../formats/json/read-json.js";
import { dictNode, type Node } from "../../formats/tree/node.js";
import { StreamError, type MarkedFault } from "../stream/passage.js";
import { BATCH, type TextWindow } from "../stream/text-window.js";
import { Container, JsonPiece, type Members } from "./container.js";
import { JsonCursor } from "./json-cursor.js";
import { endOfValue, lastSeparator, signatureOf } from "./scan-json.js";

/** Is given the members of one container as they go by. */
export interface Listener {
  members(members: Members): void;
  /** The rule key that needs a large member whole, if there is one. */
  holds(member: Container): string | undefined;
  /** A large member begins. With `refusal`, it is past the `size` limit although it is a text or that key holds it. */
  open(member: Container, refusal?: string): Listener;
  close(): void;
}

/** How the next comma of a container is guessed. */
interface Guessing {
  signature?: string;
  /** Goes down with each wrong guess and up with each batch, so that guessing stops where it does not pay. */
  credit: number;
}

const CLOSERS = { top: undefined, list: "]", dict: "}", text: '"' };
const COST_OF_A_MISS = 8;

/** Reads JSON of any size and shape: it hands runs of whole members to `JSON.parse`, and goes into larger ones. */
export class JsonStream {
  readonly cursor: JsonCursor;
  /** Whatever fits into a batch is within the `size` limit. */
  private readonly batch: number;

  constructor(
    private readonly window: TextWindow,
    private readonly options: ReadOptions,
    private readonly report: (fault: MarkedFault) => void,
  ) {
    this.cursor = new JsonCursor(window, options);
    this.batch = Math.min(BATCH, Math.floor(options.limits.size / 3));
  }

  /** Reads the whole file; `blank` is what an empty one stands for. Throws `StreamError` at a fault that ends the reading. */
  async read(top: Container, listener: Listener, blank: [] | object): Promise<void> {
    if ((await this.cursor.skipBlanks()) === undefined) {
      const tree: Node = { kind: "list", start: 0, end: 0, items: [dictNode(0, 0)] };
      const piece = new JsonPiece("", top.start.passage, 0, tree);
      return listener.members({ value: [blank], piece, first: 0 });
    }
    await this.readLargeMember(top, listener);
    await this.cursor.skipSeparator(top, undefined);
  }

  private async readMembers(container: Container, listener: Listener): Promise<void> {
    const { window, cursor } = this;
    const closer = CLOSERS[container.kind];
    const guessing: Guessing = { credit: 1 };
    window.at++;
    let isOpen = (await cursor.skipBlanks()) !== closer;
    while (isOpen) {
      await window.fill(this.batch);
      if (!this.readBatch(container, listener, guessing)) await this.readLargeMember(container, listener);
      isOpen = await cursor.skipSeparator(container, closer);
    }
    window.at++;
  }

  private readBatch(container: Container, listener: Listener, guessing: Guessing): boolean {
    const { text, at } = this.window;
    const limit = Math.min(at + this.batch, text.length);
    const { signature } = guessing;
    const found = signature && ++guessing.credit > 0 ? text.slice(at, limit).lastIndexOf(signature) : 0;
    if (signature && found > 0) {
      const comma = at + found + signature.indexOf(",");
      const json = inBrackets(container, text.slice(at, comma));
      // If this parses, the comma was one of this container's.
      const value = tryParse(json);
      if (value !== undefined) return this.deliver(container, listener, json, value as object, comma);
      guessing.credit = Math.min(guessing.credit, COST_OF_A_MISS * 4) - COST_OF_A_MISS;
    }
    const end = lastSeparator(text, at, limit);
    if (end < 0) return false;
    if (text[end] === ",") guessing.signature = signatureOf(text, end);
    return this.parse(container, listener, end);
  }

  private async readLargeMember(container: Container, listener: Listener): Promise<void> {
    const { window, cursor } = this;
    const { limits } = this.options;
    const { key, keyLength, lead } = await cursor.readKey(container);
    const { passage, at } = window;
    const first = window.text[at + lead];
    const kind = first === "[" ? "list" : first === "{" ? "dict" : "text";
    const keySpan = key === undefined ? undefined : passage.span({ start: at, end: at + keyLength });
    const member = new Container(kind, container.pathOf(key ?? container.count), { passage, at: at + lead }, keySpan);
    if (kind !== "text" && member.path.length >= limits.depth)
      throw new StreamError({ ...limitFault(at + lead, "depth", limits), passage });

    const holder = kind === "text" ? "text" : listener.holds(member);
    if (holder !== undefined) {
      const end = await cursor.reach(container, (text, from) => endOfValue(text, from + lead), first);
      const quotes = first === '"' ? 1 : 0;
      const isBare = kind === "text" && quotes === 0;
      if (end > 0 && (isBare || !window.isOversize(window.at + lead + quotes, end - quotes)))
        return void this.parse(container, listener, end);
      if (isBare) throw cursor.explain(container);
    }

    if (key === undefined || keySpan === undefined) container.count++;
    else container.addKey(key, keySpan.line, () => keySpan, this.report);
    const inner = listener.open(member, holder);
    cursor.skipKey(lead);
    if (kind === "text") await cursor.skipText();
    else await this.readMembers(member, inner);
    container.end = member.end = window.mark;
    inner.close();
  }

  /** Parses the members from the cursor to `end`, which may have comments and trailing commas. */
  private parse(container: Container, listener: Listener, end: number): true {
    const { text, at, passage } = this.window;
    let json = inBrackets(container, text.slice(at, end));
    if (end === at) throw this.cursor.explain(container);
    if (json.length > LARGE && seemsTooDeep(json, this.options.limits.depth + 1)) {
      const error = this.cursor.explain(container);
      if (error.fault.code === "limit") throw error;
    }
    let value = tryParse(json);
    if (value === undefined) {
      // A comma before a comma must not pass for a trailing one.
      const blanked = blankExtras(text[end] === "," ? json.slice(0, -1) : json);
      json = blanked.json.slice(0, json.length - 1) + json.at(-1);
      value = tryParse(json);
      if (value === undefined || blanked.extras.length === 0) throw this.cursor.explain(container);
      for (const { start } of blanked.extras) this.cursor.noteExtra({ passage, at: at + start - 1 });
    }
    return this.deliver(container, listener, json, value as object, end);
  }

  private deliver(container: Container, listener: Listener, json: string, value: object, end: number): true {
    const { window } = this;
    const piece = new JsonPiece(json, window.passage, window.at - 1);
    window.at = end;
    container.end = window.mark;
    listener.members(container.add(value, piece, this.options, this.report));
    return true;
  }
}

function inBrackets({ kind }: Container, members: string): string {
  return kind === "dict" ? `{${members}}` : `[${members}]`;
}
