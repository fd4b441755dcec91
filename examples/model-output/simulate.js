// node simulate.js STEPS [BROKEN_FROM]: prints the output of a river model, whose gauges fail from that step on.
import { once } from "node:events";

const [steps, brokenFrom = Infinity] = process.argv.slice(2).map(Number);
const GAUGES = ["source", "weir", "mill", "bridge", "ford", "harbour"];

function stepOf(step) {
  const isBroken = step >= brokenFrom && step % 4 === 0;
  const gauges = GAUGES.filter((_, index) => (step + index) % 3 !== 0);
  const levels = gauges.map((name, index) => [
    `${name}-${step % 7}`,
    Number((2.005 + Math.sin(step + index)).toFixed(3)),
  ]);
  return { step, status: isBroken ? null : "converged", levels: Object.fromEntries(levels) };
}

process.stdout.write('{"model": "river", "steps": [\n');
for (let step = 0; step < steps; step++) {
  const line = `${JSON.stringify(stepOf(step))}${step < steps - 1 ? "," : ""}\n`;
  if (!process.stdout.write(line)) await once(process.stdout, "drain");
}
process.stdout.write("]}\n");
