import { createHash } from "node:crypto";
import { timeCalls } from "../harness/time-calls.js";
import { schemaOf } from "./schema-of.js";
import { service } from "./service.js";
import { valuesOf } from "./values-of.js";

const VERDICTS = {
  check: (isValid) => isValid,
  fill: digest,
  explain: (message) => typeof message !== "string",
};

/** Times one job of some libraries, which are given as `{ [name]: { peer, options?, flags? } }`. */
export function timeJob(libraries, { job, sort }, quick) {
  const count = quick ? 30 : 1000;
  const contenders = Object.entries(libraries).map(([name, { flags, ...library }]) => ({
    name,
    flags,
    module: "workloads/calls.js",
    argument: { ...library, job, sort, count },
  }));
  return timeCalls(contenders, {
    quick,
    expected: job === "fill" ? undefined : Array(count).fill(sort === "complete"),
  });
}

/** In a contender's process: one job of one library, on parsed values of the service. */
export default async function calls({ peer, options, job, sort, count }) {
  const { default: prepare } = await import(`../peers/${peer}.js`);
  const jobs = prepare({ spec: service.spec, schema: schemaOf(service.spec), ...options });
  const texts = valuesOf(service, sort, count).map((value) => JSON.stringify(value));
  const parse = () => texts.map((text) => JSON.parse(text));
  const values = parse();
  // Defaults can be filled into a value only once.
  return { inputs: job === "fill" ? parse : () => values, call: jobs[job], verdict: VERDICTS[job] };
}

function digest(value) {
  const sorted = (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return createHash("md5").update(JSON.stringify(value, sorted)).digest("base64");
}
