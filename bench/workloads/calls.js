import { createHash } from "node:crypto";
import { timeCalls } from "../harness/time-calls.js";
import { openService } from "./open-service.js";
import { schemaOf } from "./schema-of.js";
import { service } from "./service.js";
import { shapes } from "./shapes.js";
import { small } from "./small.js";
import { valuesOf } from "./values-of.js";

const WORKLOADS = { service, openService, small, ...shapes };

const VERDICTS = {
  check: (isValid) => isValid,
  fill: digest,
  explain: (message) => typeof message !== "string",
};

/** Times one job of some libraries, which are given as `{ [name]: { peer, options?, flags? } }`. */
export function timeJob(libraries, { workload, job, sort }, quick) {
  const count = quick ? 30 : 1000;
  const contenders = Object.entries(libraries).map(([name, { flags, ...library }]) => ({
    name,
    flags,
    module: "workloads/calls.js",
    argument: { ...library, workload, job, sort, count },
  }));
  return timeCalls(contenders, {
    quick,
    expected: job === "fill" ? undefined : Array(count).fill(sort === "complete"),
  });
}

/** In a contender's process: one job of one library, on parsed values of a workload. */
export default async function calls({ peer, options, workload: name, job, sort, count }) {
  const workload = WORKLOADS[name];
  const { default: prepare } = await import(`../peers/${peer}.js`);
  const jobs = prepare({
    specs: { root: workload.spec },
    schema: schemaOf(workload.spec),
    ...workload.options,
    ...options,
  });
  const texts = valuesOf(workload, sort, count).map((value) => JSON.stringify(value));
  const parse = () => texts.map((text) => JSON.parse(text));
  const values = parse();
  // Defaults can be filled into a value only once.
  return { inputs: job === "fill" ? parse : () => values, call: jobs[options?.job ?? job], verdict: VERDICTS[job] };
}

function digest(value) {
  const sorted = (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return createHash("md5").update(JSON.stringify(value, sorted)).digest("base64");
}
