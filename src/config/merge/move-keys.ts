import { groupBy } from "../../base/group-by.js";
import { partAt, type Path, pathKey, startsWith } from "../../base/path.js";
import type { Rule } from "../../rules/rule.js";
import { applyMoves, givenTwice, renamed } from "../../validate/apply-moves.js";
import type { Entry, Layer } from "../layers/layer.js";
import { replaceParts } from "./replace-parts.js";

/** A layer in which each key that `renamed_from` moves between blocks is at its path of today, as an entry of its own. */
export function moveKeys(root: Rule, layer: Layer): Layer {
  const findings = [...layer.findings];
  const movesByKey = groupBy(root.top?.moves ?? [], ({ from }) => from[0] as string | number | undefined);
  const taken = new Set(layer.entries.map(({ path }) => pathKey(path)));
  const entries = layer.entries.flatMap((entry): Entry[] => {
    const { path, value } = entry;
    const move = movesByKey.get(path[0])?.find(({ from }) => startsWith(path, from as Path));
    if (move) {
      const to = [...move.to, ...path.slice(move.from.length)];
      const isTaken = taken.has(pathKey(to));
      findings.push({ finding: (isTaken ? givenTwice : renamed)(path, to), entry });
      return isTaken ? [] : [{ ...entry, path: to, parts: undefined }];
    }
    if (path.length > 0) return [entry];
    const report = (finding: Layer["findings"][0]["finding"]) =>
      findings.push({ finding, entry: { path: finding.path ?? [], value } });
    const { value: changed, moved } = applyMoves(root, value, report, true);
    // A block that only a move makes is not given by this layer, so that its default still counts.
    const entered = new Set(
      moved.flatMap(({ to }) => [[], ...to.map((_, depth) => to.slice(0, depth + 1))].map(pathKey)),
    );
    const isMade = (at: Path) => entered.has(pathKey(at)) && (partAt(value, at) ?? undefined) === undefined;
    const rest = moved.length > 0 ? replaceParts(changed, (part, at) => (isMade(at) ? undefined : part)) : changed;
    return [
      { path, value: rest },
      ...moved.map(({ from, to }) => ({ path: [...to], written: [...from], value: partAt(value, from) })),
    ];
  });
  return { ...layer, entries, findings };
}
