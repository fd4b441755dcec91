import { isPlainDict, orderedEntries } from "../../base/dict.js";
import { formatPath, type Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { literal } from "../../rules/describe.js";
import { rulesAt } from "../../rules/graph.js";
import { holdsSecret, secretDepth } from "../../rules/secrets.js";
import type { LayersReport } from "../../config/check-layers.js";
import { trace, traces } from "../../config/layer.js";
import { type Origin, originIn, originOf } from "../../config/origin.js";

const WIDEST_COLUMN = 60;

/** Lists each value of a configuration with its source and what it overrode. `shown` is the value as it may be printed. */
export function listOrigins(report: LayersReport, shown: unknown, reveal: boolean): string {
  const { root, layers } = report;
  const rows = leavesOf(shown, []).map(({ path, value }) => {
    const origin = originOf(report, path) ?? { default: true };
    const rules = rulesAt(root, path);
    const isSecret = value === "***" || secretDepth(root, path) !== undefined || rules.some(holdsSecret);
    const winner = traces(root, layers, path).find(({ isWhole }) => isWhole)?.layer;
    // Items of a list that was replaced are not the ones that this item overrode.
    const inList = path.some((step) => typeof step === "number");
    const overridden = (inList ? [] : layers.slice(0, Math.max(layers.indexOf(winner as never), 0)))
      .map((layer) => trace(root, layer, path))
      .filter(({ isWhole }) => isWhole)
      .reverse()
      .map((source) => `${isSecret && !reveal ? '"***"' : literal(source.value)} from ${wordOrigin(originIn(source))}`);
    const fallback = rules.find((rule) => rule.default !== undefined && !rule.required)?.default;
    if (fallback !== undefined && !isSecret && !("default" in origin) && !isPlainDict(value))
      overridden.push(`the default ${literal(fallback)}`);
    const source = wordOrigin(origin) + (overridden.length > 0 ? `, overrode ${overridden.join(" and ")}` : "");
    return { setting: visible(`${formatPath(path) || "(all)"} = ${literal(value)}`), source: visible(source) };
  });
  const width = rows.reduce(
    (most, { setting }) => (setting.length > WIDEST_COLUMN ? most : Math.max(most, setting.length)),
    0,
  );
  return rows.map(({ setting, source }) => `${setting.padEnd(width)}  # ${source}\n`).join("");
}

/** A list of scalars is one value; a list of blocks is opened, since defaults go into its items. */
function leavesOf(value: unknown, path: Path): { path: Path; value: unknown }[] {
  const members = isPlainDict(value)
    ? orderedEntries(value)
    : Array.isArray(value) && value.some(isPlainDict)
      ? [...value.entries()]
      : [];
  return members.length === 0
    ? [{ path, value }]
    : members.flatMap(([step, member]) => leavesOf(member, [...path, step]));
}

function wordOrigin(origin: Origin): string {
  return "file" in origin ? `${origin.file}:${origin.line}` : "env" in origin ? `$${origin.env}` : "default";
}
