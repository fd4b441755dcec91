import { getOwn } from "../base/dict.js";
import { nearest } from "../base/nearest.js";

/** What JSON Schema, convict and their like call our rule keys and settings, in small letters and without separators. */
const FOREIGN_WORDS: Record<string, string> = {
  comment: "description desc doc docs help title summary",
  values: "enum const choices options allowed",
  format: "pattern regex regexp matches",
  default: "defaultvalue fallback",
  required: "mandatory",
  nullable: "allownull",
  secret: "sensitive writeonly confidential redact mask masked",
  keys: "properties fields children",
  items: "additionalproperties elements",
  unknown: "additionalproperties strict",
  key_format: "propertynames",
  spec_chain: "$ref ref",
  any_of: "oneof union",
  tag: "discriminator",
  min: "minimum gte",
  max: "maximum lte",
  exclusive_min: "exclusiveminimum gt",
  exclusive_max: "exclusivemaximum lt",
  min_length: "minitems minproperties",
  max_length: "maxitems maxproperties",
  unique: "uniqueitems",
  renamed_from: "alias aliases",
  env: "envvar envname envkey fromenv environment variable",
  env_prefix: "prefix",
  arg: "flag",
};

/** The known key that an unknown one stands for. Unless it only describes, passing over it would skip a check. */
export function guessKey(key: string, known: readonly string[]): { meant: string | undefined; isMisspelt: boolean } {
  const word = key.toLowerCase().replace(/[-_]/g, "");
  const translated = known.find((one) => (getOwn(FOREIGN_WORDS, one) as string | undefined)?.split(" ").includes(word));
  const meant = translated ?? nearest(key, known);
  return { meant, isMisspelt: meant !== undefined && translated !== "comment" };
}
