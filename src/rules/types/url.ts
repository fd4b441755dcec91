import { TEXT } from "../kind.js";
import { defineType } from "./value-type.js";

// No stricter than this for other schemes than the web's: connection strings have several hosts, or none.
// eslint-disable-next-line no-control-regex
const ANY_SCHEME = /^(?:[A-Za-z][A-Za-z0-9+.-]*:\/\/[^\s\x00-\x1f]+)$/;
const OF_THE_WEB = /^(?:https?|wss?|ftp):/i;
const PLAINLY_PARSES = /^https?:\/\/(?!xn--)[a-z][a-z\d-]*(?:\.(?!xn--)[a-z][a-z\d-]*){0,9}(?::\d{1,4})?(?:[/?#]|$)/;

function test(text: string): boolean {
  if (!ANY_SCHEME.test(text)) return false;
  if (PLAINLY_PARSES.test(text) || !OF_THE_WEB.test(text)) return true;
  try {
    // In Node 20, `URL.canParse` changes its answer for letters with accents once it is optimised.
    return Boolean(new URL(text));
  } catch {
    return false;
  }
}

/** `url`: any scheme, and for those of the web, what `new URL` can parse. */
export const url = defineType({
  name: "url",
  noun: "a URL, as scheme://…",
  takes: TEXT,
  samples: ["https://example.com", "mongodb://a:1,b:2/db"],
  test,
  fromText: (text) => (test(text) ? text : undefined),
  hint: (value) => (typeof value === "string" && ANY_SCHEME.test(value) ? "its host or port is not valid" : undefined),
  schema: { type: "string", pattern: ANY_SCHEME.source },
});
