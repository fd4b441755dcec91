import { orderedEntries } from "../../base/dict.js";
import { writeJson } from "../../formats/json/write-json.js";
import { type ParameterModel, select } from "../../parameters/model.js";

/** Every parameter's value objects as JSON, one a line. It has the shape of an adjustment. */
export function parameterValues(model: ParameterModel): string {
  const members = Array.from(model.parameters.values(), (parameter) => {
    const lines = select(model, parameter).map((object) => {
      const pairs = orderedEntries(object).map(([key, value]) => `${writeJson(key)}: ${writeJson(value, 0)}`);
      return `    { ${pairs.join(", ")} }`;
    });
    return `  ${writeJson(parameter.name)}: [${lines.length === 0 ? "" : `\n${lines.join(",\n")}\n  `}]`;
  });
  return members.length === 0 ? "{}\n" : `{\n${members.join(",\n")}\n}\n`;
}
