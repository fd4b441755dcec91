import { INT, TEXT } from "../kind.js";
import { readInteger } from "./basic.js";
import { defineType, textType, type ValueType } from "./value-type.js";

const LABEL = "[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
// Container names have underscores.
const HOST_LABEL = "\\w(?:[\\w-]{0,61}\\w)?";
const HOST = `(?:${HOST_LABEL}\\.)*${HOST_LABEL}\\.?`;
// The last label is no number, so that a mistyped address is no name.
const ENDS_IN_NAME = "(?:[^.]+\\.)*\\d*[^\\d.][^.]*\\.?";
const WORD = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const HEX = "[0-9A-Fa-f]";
const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;

function ipv6(): string {
  const group = `${HEX}{1,4}`;
  const lastTwo = `(?:${group}:${group}|${IPV4})`;
  const upTo = (count: number) => (count === 0 ? "" : `(?:${group}(?::${group}){0,${count - 1}})?`);
  const shortened = [0, 1, 2, 3, 4, 5].map((before) => `${upTo(before)}::(?:${group}:){${5 - before}}${lastTwo}`);
  return [`(?:${group}:){6}${lastTwo}`, ...shortened, `${upTo(6)}::${group}`, `${upTo(7)}::`].join("|");
}

const whole = (source: string) => new RegExp(`^(?:${source})$`);

/** `port`, `email`, `hostname`, `ip` and `uuid`. */
export const networkTypes: ValueType[] = [
  defineType({
    name: "port",
    noun: "a port, from 0 to 65535",
    takes: INT,
    samples: [8080, 0],
    test: (number: number) => number >= 0 && number <= 65535,
    fromText: readInteger,
    schema: { type: "integer", minimum: 0, maximum: 65535 },
  }),
  textType(
    "email",
    "an email address",
    "name@example.com",
    whole(`${WORD}(?:\\.${WORD})*@${LABEL}(?:\\.${LABEL})+`),
    254,
  ),
  textType("hostname", "a host name", "localhost", whole(HOST), 253, whole(`${ENDS_IN_NAME}|${IPV4}`)),
  textType("ip", "an IP address", "127.0.0.1", whole(`${IPV4}|${ipv6()}`)),
  textType("uuid", "a UUID", "00000000-0000-0000-0000-000000000000", whole(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`)),
];

// eslint-disable-next-line no-control-regex
const ANY_SCHEME = /^(?:[A-Za-z][A-Za-z0-9+.-]*:\/\/[^\s\x00-\x1f]+)$/;
const OF_THE_WEB = /^(?:https?|wss?|ftp):/i;
const PLAINLY_PARSES = /^https?:\/\/(?!xn--)[a-z][a-z\d-]*(?:\.(?!xn--)[a-z][a-z\d-]*){0,9}(?::\d{1,4})?(?:[/?#]|$)/;
/** A name, which may be a socket's encoded path, or an IPv6 address; and a port. */
const HOST_AND_PORT = /^(?:[^:[\]<>^|\\]*|\[[\da-f:.]+(?:%[\w.-]+)?\])(?::(\d{0,5}))?$/i;

function isUrl(text: string): boolean {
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
  const match = HOST_AND_PORT.exec(host.replace(/^\w+\((.*)\)$/, "$1"));
  return match !== null && Number(match[1] ?? 0) <= 65535;
}

/** `url`: any scheme with hosts and ports, and for those of the web, what `new URL` can parse. */
export const url = defineType({
  name: "url",
  noun: "a URL, as scheme://…",
  takes: TEXT,
  samples: ["https://example.com", "mongodb://a:1,b:2/db"],
  test: isUrl,
  fromText: (text) => (isUrl(text) ? text : undefined),
  hint: (value) =>
    typeof value === "string" && ANY_SCHEME.test(value)
      ? "its host or port is not valid; in a password, write / ? and # as %2F, %3F and %23"
      : undefined,
  schema: { type: "string", pattern: ANY_SCHEME.source },
});
