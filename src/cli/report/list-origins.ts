import { isPlainDict, orderedEntries } from "../../base/dict.js";
import { formatPath, partAt, type Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import type { LayersReport } from "../../config/check-layers.js";
import { isWhole, type Source, writtenPath } from "../../config/layers/layer.js";
import { type Origin, originIn, originOf } from "../../config/merge/trace.js";
import { literal } from "../../rules/describe.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";

const WIDEST_COLUMN = 60;

/** Lists each value of a configuration with its source and what it overrode. `shown` is the value as it may be printed. */
export function listOrigins(report: LayersReport, shown: unknown, reveal: boolean): string {
  const { root, secrets } = report;
  const rows = leavesOf(shown, []).map(({ path, value }) => {
    const origin = originOf(report, path) ?? { default: true };
    const rules = rulesAt(root, path);
    const isSecret = value === HIDDEN || secrets.depthOf(path) !== undefined || secrets.hasSecretBelow(path);
    const formatLoser = (loser: unknown) => literal(reveal ? loser : secrets.redact(loser, path));
    const { sources } = report.trace(path);
    const overridden = sources
      .slice(0, -1)
      .filter((source) => isWhole(source) && source.layer.kind !== "default")
      .reverse()
      .map((source) => {
        // What a placeholder or a mounted file gave may be a secret that the winner is not.
        const mayBeSecret =
          source.layer.kind === "secrets" || hasPlaceholders(root, source) || secrets.reveals(literal(source.value));
        const text = (isSecret || mayBeSecret) && !reveal ? literal(HIDDEN) : formatLoser(source.value);
        return `${text} from ${formatOrigin(originIn(source))}`;
      });
    const fallback = rules.find((rule) => rule.default !== undefined && !rule.required)?.default;
    const isNamed = "default" in origin || sources.some(({ layer }) => layer.isDefaults);
    if (fallback !== undefined && !isSecret && !isNamed && !isPlainDict(value))
      overridden.push(`the default ${formatLoser(fallback)}`);
    const source = formatOrigin(origin) + (overridden.length > 0 ? `, overrode ${overridden.join(" and ")}` : "");
    return { setting: visible(`${formatPath(path) || "(all)"} = ${literal(value)}`), source: visible(source) };
  });
  const widths = rows.map(({ setting }) => setting.length).filter((length) => length <= WIDEST_COLUMN);
  const width = Math.max(0, ...new Set(widths));
  return rows.map(({ setting, source }) => `${setting.padEnd(width)}  # ${source}\n`).join("");
}

/** A list of scalars is one value; a list of blocks is opened, since defaults go into its items. */
function leavesOf(value: unknown, path: Path): { path: Path; value: unknown }[] {
  const items = Array.isArray(value) && value.some(isPlainDict) ? [...value.entries()] : [];
  const members = isPlainDict(value) ? orderedEntries(value) : items;
  if (members.length === 0) return [{ path, value }];
  return members.flatMap(([step, member]) => leavesOf(member, [...path, step]));
}

function hasPlaceholders(root: Rule, source: Source): boolean {
  const written = source.layer.file && partAt(source.layer.file.document.value, writtenPath(source));
  return Boolean(root.block?.settings.expand) && (JSON.stringify(written) ?? "").includes("${");
}

function formatOrigin(origin: Origin): string {
  if ("file" in origin) return `${origin.file}:${origin.line}`;
  return "env" in origin ? `$${origin.env}` : "arg" in origin ? origin.arg : "default";
}
