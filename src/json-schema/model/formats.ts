import { fullFormats } from "ajv-formats/dist/formats.js";

/** A `format` that asks something of a text. */
export interface TextFormat {
  test(text: string): boolean;
  /** Orders two texts, if the format has an order. */
  compare?: ((a: string, b: string) => number | undefined) | undefined;
}

const NOUNS = new Map(
  Object.entries({
    date: "a real date, as YYYY-MM-DD",
    time: "a time with its offset, such as 08:30:00Z",
    "date-time": "a date and time with its offset, such as 2031-04-09T08:30:00Z",
    "iso-time": "a time, such as 08:30:00",
    "iso-date-time": "a date and time, such as 2031-04-09T08:30:00",
    duration: "an ISO 8601 duration, such as PT5M",
    uri: "a URI with a scheme, such as https://example.com/page",
    "uri-reference": "a URI or a relative path, with no spaces or other special characters",
    "uri-template": "a URI template, such as /users/{id}",
    url: "a public http, https or ftp URL",
    email: "an email address",
    hostname: "a host name",
    ipv4: "an IPv4 address",
    ipv6: "an IPv6 address",
    regex: "a valid regular expression",
    uuid: "a UUID",
    "json-pointer": "a JSON Pointer, such as /a/0",
    "json-pointer-uri-fragment": "a JSON Pointer after a #, such as #/a/0",
    "relative-json-pointer": "a relative JSON Pointer, such as 1/a",
    byte: "Base64",
  }),
);

/** What a text of a `format` must be. As in Ajv, a format that has no noun here is only a note. */
export function nounOfFormat(name: unknown): string | undefined {
  return NOUNS.get(name as string);
}

/** The tests of ajv-formats for a format that has a noun. */
export function formatNamed(name: string): TextFormat {
  type Test = RegExp | TextFormat["test"];
  const found = fullFormats[name as "date"] as Test | { validate: Test; compare?: TextFormat["compare"] };
  const { validate, compare } = "validate" in found ? found : { validate: found, compare: undefined };
  return { compare, test: validate instanceof RegExp ? (text) => validate.test(text) : validate };
}
