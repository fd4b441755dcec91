import { INT } from "../kind.js";
import { readInteger } from "./basic.js";
import { defineType, textType, type ValueType } from "./value-type.js";

const LABEL = "[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
// Container names have underscores. The last label is no number, so that a mistyped address is no name.
const HOST_LABEL = "\\w(?:[\\w-]{0,61}\\w)?";
const HOST = `(?:${HOST_LABEL}\\.)*(?!\\d+\\.?$)${HOST_LABEL}\\.?`;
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
  textType("hostname", "a host name", "localhost", whole(`${HOST}|${IPV4}`), 253),
  textType("ip", "an IP address", "127.0.0.1", whole(`${IPV4}|${ipv6()}`)),
  textType("uuid", "a UUID", "00000000-0000-0000-0000-000000000000", whole(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`)),
];
