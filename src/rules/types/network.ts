import { INT } from "../kind.js";
import { readInteger } from "./basic.js";
import { textType, type ValueType } from "./value-type.js";

const LABEL = "[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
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

/** `port`, `url`, `email`, `hostname`, `ip` and `uuid`. */
export const networkTypes: ValueType[] = [
  {
    name: "port",
    noun: "a port, from 0 to 65535",
    kinds: INT,
    test: (number: number) => number >= 0 && number <= 65535,
    code: (value) => `Number.isInteger(${value}) && ${value} >= 0 && ${value} <= 65535`,
    fromText: readInteger,
    jsonSchema: { type: "integer", minimum: 0, maximum: 65535 },
  },
  // No stricter than this: connection strings have several hosts, or none.
  textType("url", "a URL, as scheme://…", whole("[A-Za-z][A-Za-z0-9+.-]*://[^\\s\\x00-\\x1f]+")),
  textType("email", "an email address", whole(`${WORD}(?:\\.${WORD})*@${LABEL}(?:\\.${LABEL})+`), 254),
  textType("hostname", "a host name", whole(`${LABEL}(?:\\.${LABEL})*\\.?`), 253),
  textType("ip", "an IP address", whole(`${IPV4}|${ipv6()}`)),
  textType("uuid", "a UUID", whole(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`)),
];
