// A maze has exactly one cell for each "i,j". The spec checks each cell, and a function checks the grid.
import { SpecLoader } from "specdir";

function grid({ rows, cols, cells }) {
  const wanted = new Set(Array.from({ length: rows * cols }, (_, n) => `${Math.floor(n / cols)},${n % cols}`));
  const problem = (message) => (key) => ({ path: ["cells", key], message });
  return [
    ...[...wanted].filter((key) => !Object.hasOwn(cells, key)).map(problem("this cell is missing")),
    ...Object.keys(cells)
      .filter((key) => !wanted.has(key))
      .map(problem(`this cell is outside the ${rows} by ${cols} grid`)),
  ];
}

const specs = new SpecLoader(new URL("specs", import.meta.url), { checks: { grid } });
const cell = { meta: {}, walls: [true, false, false, true] };
const { issues } = specs.validate("maze", {
  rows: 2,
  cols: 2,
  cells: { "0,0": cell, "0,1": cell, "1,0": cell, "2,1": cell },
});
for (const { message } of issues) console.log(message);
