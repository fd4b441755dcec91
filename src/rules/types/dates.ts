import { isDate, OTHER, TEXT } from "../kind.js";
import { defineType, type ValueType } from "./value-type.js";

// The calendar is in the pattern, so that the exported JSON Schema says exactly the same.
const LEAP_YEAR = "\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00";
const MONTH_AND_DAY = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31";
const DAY = `(?:\\d{4}-(?:${MONTH_AND_DAY})|(?:${LEAP_YEAR})-02-29)`;
const CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d";
const DATE = new RegExp(`^${DAY}$`);
const DATETIME = new RegExp(`^${DAY}[Tt ]${CLOCK}:(?:[0-5]\\d|60)(?:\\.\\d+)?(?:[Zz]|[+-]${CLOCK})?$`);

const isValidDate = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());

function dateType(name: string, noun: string, samples: string[], pattern: RegExp, format?: string): ValueType {
  return defineType({
    name,
    noun,
    takes: TEXT | OTHER,
    samples,
    test: (value: unknown) => (typeof value === "string" ? pattern.test(value) : isValidDate(value)),
    fromText: (text) => (pattern.test(text) ? text : undefined),
    schema: { type: "string", ...(format && { format }), pattern: pattern.source },
    ...(format && { schemaFormat: format }),
  });
}

/** `date` and `datetime`. */
export const dateTypes: ValueType[] = [
  dateType("date", "a real date, as YYYY-MM-DD", ["2030-01-31", "2028-02-29"], DATE, "date"),
  dateType("datetime", "a real date and time, as YYYY-MM-DDThh:mm:ss", ["2030-01-31T10:00:00Z"], DATETIME),
];

/** The milliseconds since 1970 of a date or a datetime, which is in UTC if it has no offset. */
export function instantOf(value: unknown): number | undefined {
  if (typeof value !== "string") return isValidDate(value) ? value.getTime() : undefined;
  if (DATE.test(value)) return Date.parse(value);
  if (!DATETIME.test(value)) return undefined;
  const [, fraction = "", offset = ""] = /^(\.\d+)?(.*)$/.exec(value.slice(19)) ?? [];
  const minute = Date.parse(`${value.slice(0, 10)}T${value.slice(11, 16)}:00${offset.toUpperCase() || "Z"}`);
  return minute + Number(value.slice(17, 19) + fraction) * 1000;
}
