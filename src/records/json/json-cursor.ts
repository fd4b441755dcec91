import { type Limits, raiseHint } from "../../base/limits.js";
import { plural } from "../../base/text.js";
import type { ReadOptions } from "../../formats/document.js";
import { faultAt, limitFault } from "../../formats/fault.js";
import { blankExtras } from "../../formats/json/blank-extras.js";
import { jsonFault } from "../../formats/json/json-fault.js";
import { allowsExtra, tryParse } from "../../formats/json/read-json.js";
import { endOfString } from "../../formats/text/scan.js";
import { foreignMarker } from "../../formats/text/slips.js";
import { StreamError, MARGIN, type Mark } from "../stream/passage.js";
import { BATCH, type TextWindow } from "../stream/text-window.js";
import type { Container } from "./container.js";
import { nextToken } from "./scan-json.js";

const OPENERS = { top: "", list: "[", dict: "{", text: "" };
const ENDINGS: Record<string, RegExp> = { '"': /["\r\n]/, "[": /\]/, "{": /\}/ };
// eslint-disable-next-line no-control-regex
const INSIDE_TEXT = /(?:[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y;

/** Steps over what stands between the members of streamed JSON, and explains a syntax error as for a whole file. */
export class JsonCursor {
  /** The first comment or trailing comma that the file's program is not known to take. */
  extra: Mark | undefined;
  private readonly limits: Readonly<Limits>;

  constructor(
    private readonly window: TextWindow,
    private readonly options: ReadOptions,
  ) {
    this.limits = options.limits;
  }

  noteExtra(mark: Mark): void {
    if (!allowsExtra(this.options, mark.passage.text[mark.at])) this.extra ??= mark;
  }

  /** Moves past spaces and comments, and gives the character that follows. */
  async skipBlanks(): Promise<string | undefined> {
    const { window } = this;
    while (await window.skipTo(/[^ \t\r\n]/)) {
      const { mark } = window;
      const start = window.text.slice(window.at, window.at + 2);
      if (start !== "//" && start !== "/*") return start[0];
      this.noteExtra(mark);
      window.at += 2;
      const isClosed = await window.skipTo(start === "//" ? /[\r\n]/ : /\*\//);
      if (start === "/*" && !isClosed) throw new StreamError({ ...jsonFault(start, this.limits), ...mark });
      if (start === "/*") window.at += 2;
    }
    return undefined;
  }

  /** After a member: moves to the next one and gives true, or to the closing bracket. */
  async skipSeparator(container: Container, closer: string | undefined): Promise<boolean> {
    const { window } = this;
    const valueEnd = window.mark;
    const next = await this.skipBlanks();
    if (next === closer) return false;
    if (next !== "," || container.kind === "top") {
      await window.fill(BATCH);
      throw this.explain(container, valueEnd);
    }
    const [comma, { extra }] = [window.mark, this];
    window.at++;
    if ((await this.skipBlanks()) !== closer) return true;
    if (!allowsExtra(this.options, ",")) this.extra = extra ?? comma;
    return false;
  }

  /** Looks at the key of the member at the cursor, if it has one. `lead` is how far off its value starts. */
  async readKey(container: Container): Promise<{ key?: string; keyLength: number; lead: number }> {
    const { window } = this;
    if (container.kind !== "dict") return { keyLength: 0, lead: 0 };
    if (window.text[window.at] !== '"') throw this.explain(container);
    const end = await this.reach(container, (text, from) => {
      const colon = nextToken(text, endOfString(text, from) || text.length);
      const value = text[colon] === ":" ? nextToken(text, colon + 1) : colon;
      return value < text.length ? value : 0;
    });
    const { text, at, passage } = window;
    if (end === 0) {
      const message = `a key is larger than ${plural(window.size, "byte")}: the "size" limit`;
      throw new StreamError({ ...faultAt("limit", at, [message, raiseHint("size")]), passage });
    }
    const keyEnd = endOfString(text, at);
    const key = tryParse(text.slice(at, keyEnd)) as string | undefined;
    if (key === undefined || text[nextToken(text, keyEnd)] !== ":") throw this.explain(container);
    return { key, keyLength: keyEnd - at, lead: end - at };
  }

  /** Moves past a key that `readKey` has looked at. */
  skipKey(lead: number): void {
    const { text, at, passage } = this.window;
    for (const { start } of blankExtras(text.slice(at, at + lead)).extras) this.noteExtra({ passage, at: at + start });
    this.window.at += lead;
  }

  /** Takes in text until `find` gives an offset, which this gives too; 0 if the `size` limit comes first. */
  async reach(container: Container, find: (text: string, from: number) => number, opener = ""): Promise<number> {
    const { window } = this;
    for (;;) {
      const end = find(window.text, window.at);
      if (end > 0 && (window.isLast || end < window.text.length)) {
        const length = end - window.at;
        await window.fill(length);
        return window.at + length;
      }
      if (window.isLast) throw this.explain(container);
      if (!(await window.widen(ENDINGS[opener] ?? /[^]/))) return 0;
    }
  }

  /** Moves past a text without holding it. */
  async skipText(): Promise<void> {
    const { window } = this;
    const start = window.mark;
    window.at++;
    for (let isMoving = true; isMoving;) {
      await window.fill(BATCH);
      INSIDE_TEXT.lastIndex = 0;
      INSIDE_TEXT.test(window.text.slice(window.at, window.at + BATCH));
      window.at += INSIDE_TEXT.lastIndex;
      isMoving = INSIDE_TEXT.lastIndex > 0;
    }
    if (window.text[window.at] === '"') return void window.at++;
    const fault = jsonFault(`"${window.text.slice(window.at, window.at + MARGIN)}`, this.limits);
    throw new StreamError({ ...fault, ...(fault.at === 0 ? start : window.mark) });
  }

  /**
   * The first fault from the cursor on, where a member should start or else has ended at `valueEnd`. The parser is
   * given a short stand-in for all that came before.
   */
  explain(container: Container, valueEnd?: Mark): StreamError {
    const { text, at, passage } = this.window;
    const marker = foreignMarker(text);
    if (marker) return new StreamError({ ...marker, passage });
    const opener = OPENERS[container.kind];
    const last = valueEnd?.passage.text[valueEnd.at - 1];
    const member = `${container.kind === "dict" ? '"":' : ""}${last === '"' ? '""' : "null"}`;
    // The space keeps a word from running into the stand-in.
    const gap = last === '"' && text[at - 1] === '"' ? "" : " ";
    const before = opener + (valueEnd ? member + gap : container.count > 0 ? `${member},` : "");
    const depth = this.limits.depth - container.path.length;
    const found = jsonFault(before + text.slice(at), { ...this.limits, depth });
    const fault = found.code === "limit" ? limitFault(found.at, "depth", this.limits) : found;
    if (found.at >= before.length) return new StreamError({ ...fault, passage, at: at + found.at - before.length });
    const mark = found.at < opener.length ? container.start : (valueEnd ?? this.window.mark);
    return new StreamError({ ...fault, ...mark });
  }
}
