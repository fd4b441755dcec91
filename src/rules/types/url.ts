import { TEXT } from "../kind.js";
import { defineType } from "./value-type.js";

// eslint-disable-next-line no-control-regex
const ANY_SCHEME = /^(?:[A-Za-z][A-Za-z0-9+.-]*:\/\/[^\s\x00-\x1f]+)$/;
const OF_THE_WEB = /^(?:https?|wss?|ftp):/i;
const PLAINLY_PARSES = /^https?:\/\/(?!xn--)[a-z][a-z\d-]*(?:\.(?!xn--)[a-z][a-z\d-]*){0,9}(?::\d{1,4})?(?:[/?#]|$)/;
/** A name, which may be a socket's encoded path, or an IPv6 address; and a port. */
const HOST = /^(?:[^:[\]<>^|\\]*|\[[\da-f:.]+(?:%[\w.-]+)?\])(?::(\d{0,5}))?$/i;

function test(text: string): boolean {
  if (!ANY_SCHEME.test(text)) return false;
  if (PLAINLY_PARSES.test(text)) return true;
  if (!OF_THE_WEB.test(text)) return hostsOf(text).every(isHost);
  try {
    // In Node 20, `URL.canParse` changes its answer for letters with accents once it is optimised.
    return Boolean(new URL(text));
  } catch {
    return false;
  }
}

/** A connection string may have several hosts or none, and options after a semicolon. */
function hostsOf(text: string): string[] {
  const [authority = ""] = text.slice(text.indexOf("://") + 3).split(/[/?#]/, 1);
  const [hosts = ""] = authority.slice(authority.lastIndexOf("@") + 1).split(";", 1);
  // SQLite's `sqlite://:memory:` names no host.
  return hosts === ":memory:" ? [] : hosts.split(",");
}

function isHost(host: string): boolean {
  // Go's MySQL driver writes `tcp(host:3306)`.
  const match = HOST.exec(host.replace(/^\w+\((.*)\)$/, "$1"));
  return match !== null && Number(match[1] ?? 0) <= 65535;
}

/** `url`: any scheme with hosts and ports, and for those of the web, what `new URL` can parse. */
export const url = defineType({
  name: "url",
  noun: "a URL, as scheme://…",
  takes: TEXT,
  samples: ["https://example.com", "mongodb://a:1,b:2/db"],
  test,
  fromText: (text) => (test(text) ? text : undefined),
  hint: (value) =>
    typeof value === "string" && ANY_SCHEME.test(value)
      ? "its host or port is not valid; in a password, write / ? and # as %2F, %3F and %23"
      : undefined,
  schema: { type: "string", pattern: ANY_SCHEME.source },
});
