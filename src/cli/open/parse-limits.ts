import type { Limits } from "../../base/limits.js";
import { quote } from "../../base/text.js";
import { limitsOf } from "../../loader/options.js";
import type { CommonOptions } from "../command.js";
import { Failure } from "../failure.js";

/** The limits, with those of `--limit NAME=VALUE`. A size may have a unit: `200MB`, `1GiB`. */
export function parseLimits({ limit = [] }: CommonOptions): Limits {
  const entries = limit.map((setting): [string, number] => {
    const [, name, digits, unit] = /^(\w+)=(\d[\d_]*)(?:([kmg])(?:i?b)?)?$/i.exec(setting) ?? [];
    if (name === undefined || digits === undefined || (unit && name !== "size")) {
      throw new Failure(`--limit takes NAME=NUMBER, such as depth=1000 or size=200MiB, found ${quote(setting)}`);
    }
    return [name, Number(digits.replaceAll("_", "")) * 1024 ** (unit ? "kmg".indexOf(unit.toLowerCase()) + 1 : 0)];
  });
  return limitsOf(Object.fromEntries(entries));
}
