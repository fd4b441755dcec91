import type { Wording } from "../../formats/fault.js";
import type { Layout } from "./find-header.js";
import type { Row } from "./scan-row.js";

/** The row that speaks against the header on `line`, and why, if there is one. */
export function headerDoubt(layout: Layout, line: number): { row: Row; wording: Wording } | undefined {
  const { header, rival, strays, isDoubtful } = layout;
  if (rival) {
    const message = `this looks like a header, but line ${line} names more of the spec's keys: the rows above that are not checked`;
    return { row: rival, wording: [message, "if they are data, remove or move the row that was taken for the header"] };
  }
  if (strays[0]) {
    const rows =
      strays.length > 1
        ? `this row and ${strays.length - 1} more look like data, but stand`
        : "this row looks like data, but stands";
    const message = `${rows} above the header on line ${line}: nothing above the header is read`;
    return { row: strays[0], wording: [message, "move the header to the top, or remove what is no data"] };
  }
  const wording: Wording = ["this row looks like data, but is read as the header", "add a row that names the columns"];
  return isDoubtful ? { row: header, wording } : undefined;
}
