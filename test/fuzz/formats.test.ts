import fc from "fast-check";
import { jsonTexts, TOKENS } from "../formats/arbitraries.js";
import { agreesOnJson, readsAlikeHoweverSaved } from "../formats/properties.js";
import { readSoundly } from "../formats/read.js";
import { fuzz, soup } from "./fuzz.js";

for (const [format, tokens] of Object.entries(TOKENS)) {
  fuzz(`${format}: any text gives a value or a placed issue`, soup(tokens), (text) =>
    readsAlikeHoweverSaved(text, format),
  );
}

fuzz("json agrees with JSON.parse and jsonc-parser", jsonTexts, agreesOnJson);

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0, 10, 13, 61, 65, 0xbb, 0xbf, 0xef, 0xfe, 0xff));
fuzz(
  "any bytes give a value or a placed issue",
  fc.tuple(fc.array(byte), fc.constantFrom(...Object.keys(TOKENS))),
  ([bytes, format]) => readSoundly(Uint8Array.from(bytes), format),
);
