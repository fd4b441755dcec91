import type { Reading } from "../reading.js";
import { parseYaml, yamlTree } from "./parse-yaml.js";
import { quickYaml } from "./quick-yaml.js";

/** The reader of YAML. A simple file reaches the parser only if a position is asked for. */
export function yamlReader(reading: Reading): void {
  const quick = quickYaml(reading.text, reading.options);
  if (quick === undefined) return parseYaml(reading);
  reading.setValue(quick.value, () => yamlTree(reading));
  // V8 keeps an arrow function that is assigned to a property in its old space, and with it the value of each file.
  reading.isBlank = quick.isBlank.bind(quick);
}
