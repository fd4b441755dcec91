import fc from "fast-check";
import { blockYaml, jsonTexts, noteLists, richYaml, TOKENS, WRITABLE } from "../formats/arbitraries.js";
import {
  agreesOnJson,
  quickYamlAgrees,
  readsAlikeHoweverSaved,
  readsBack,
  toleratesSoundly,
} from "../formats/properties.js";
import { readSoundly } from "../formats/read.js";
import { fuzz, soup } from "./fuzz.js";

for (const [format, tokens] of Object.entries(TOKENS)) {
  fuzz(`${format}: any text gives a value or a placed issue`, soup(tokens), (text) =>
    readsAlikeHoweverSaved(text, format),
  );
  fuzz(`${format}: any text can be read tolerantly`, soup(tokens), (text) => toleratesSoundly(text, format));
}

fuzz("json agrees with JSON.parse and jsonc-parser", jsonTexts, agreesOnJson);

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0, 10, 13, 61, 65, 0xbb, 0xbf, 0xef, 0xfe, 0xff));
fuzz(
  "any bytes give a value or a placed issue",
  fc.tuple(fc.array(byte), fc.constantFrom(...Object.keys(TOKENS))),
  ([bytes, format]) => readSoundly(Uint8Array.from(bytes), format),
);

fuzz(
  "quick yaml agrees with the parser",
  fc.tuple(fc.oneof(blockYaml, richYaml), fc.constantFrom("1.1", "1.2", undefined)),
  ([text, yaml]) => {
    quickYamlAgrees(text, yaml);
    readSoundly(text, "yaml", { yaml });
  },
);

for (const [format, values] of Object.entries(WRITABLE)) {
  fuzz(`${format}: what is written reads back`, fc.tuple(values, noteLists), ([value, notes]) =>
    readsBack(value, format, notes),
  );
}
