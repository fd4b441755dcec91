import { timeJob } from "../workloads/calls.js";
import { service } from "../workloads/service.js";
import { shapes } from "../workloads/shapes.js";

const specdir = { peer: "specdir" };
const Ajv = { peer: "ajv" };
const TypeBox = { peer: "typebox", options: { isRaw: true } };

const CALLS = [
  { work: "three specs in turn", way: "inTurn", job: "check", sort: "complete" },
  { work: "the spec given as an object", way: "byObject", job: "check", sort: "complete" },
  { work: "defaults filled into a copy", way: "copy", job: "fill", sort: "sparse" },
];

export default {
  title: "Other specs and calls",
  order: 20,
  method: `Timed as the hot checks are, on valid values unless a fault is named. Ajv has the fast mode of ajv-formats.
    Where specdir is called in another way, Ajv still runs one compiled function and fills in place.`,
  async *run({ quick, only }) {
    const isChosen = (work) => only?.test(work) !== false;
    for (const workload of Object.keys(shapes).filter(isChosen)) {
      const results = await timeJob({ specdir, Ajv, TypeBox }, { workload, job: "check", sort: "complete" }, quick);
      yield { work: workload, results };
    }
    for (const { work, way, ...job } of CALLS.filter((one) => isChosen(one.work))) {
      const libraries = { specdir: { ...specdir, options: { job: way } }, Ajv };
      yield { work: `40 keys, ${work}`, results: await timeJob(libraries, { workload: "service", ...job }, quick) };
    }
    for (const sort of Object.keys(service.faults).filter((one) => isChosen(`${one} issue`))) {
      const results = await timeJob({ specdir, Ajv }, { workload: "service", job: "explain", sort }, quick);
      yield { work: `40 keys, one \`${sort}\` issue`, results };
    }
  },
};
