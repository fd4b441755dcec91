/** A workload's value as block YAML. */
export function yamlOf(dict, indent = "") {
  const lines = Object.entries(dict).map(([key, value]) => {
    if (Array.isArray(value))
      return `${key}:\n${value.map((item) => `${indent}  - ${yamlOf(item, `${indent}    `).trimStart()}`).join("\n")}`;
    if (typeof value === "object") return `${key}:\n${yamlOf(value, `${indent}  `)}`;
    return `${key}: ${typeof value === "string" && /^\d/.test(value) ? JSON.stringify(value) : value}`;
  });
  return lines.map((line) => indent + line).join("\n");
}
