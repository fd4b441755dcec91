import type { Path } from "../../base/path.js";
import type { Source } from "../layers/layer.js";
import type { Merged } from "./merge.js";

/** Every node of a merged value that several sources set, or that one sets whole, with its path. */
export function* nodesOf(node: Merged, path: Path = []): Generator<[Path, Merged]> {
  yield [path, node];
  for (const [key, member] of node.members ?? []) yield* nodesOf(member, [...path, key]);
}

/** The sources that are in a merged value as they stand, with their paths in it. */
export function* winnersOf(merged: Merged): Generator<[Path, Source]> {
  for (const [path, { sources, members, value }] of nodesOf(merged)) {
    const winner = sources.at(-1);
    if (winner && !members && value !== undefined) yield [path, winner];
  }
}
