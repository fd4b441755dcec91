import { timeCalls } from "../harness/time-calls.js";

const PEERS = {
  specdir: { peer: "specdir" },
  Ajv: { peer: "ajv" },
  TypeBox: { peer: "typebox" },
  ArkType: { peer: "arktype" },
  "Zod (compiled)": { peer: "zod", options: { compiled: true } },
  Zod: { peer: "zod" },
  Valibot: { peer: "valibot" },
  convict: { peer: "convict" },
};

const ROWS = [
  { work: "valid values", job: "check", sort: "complete", targets: { Ajv: 1.2 }, headline: "Ajv" },
  { work: "filling defaults", job: "fill", sort: "sparse", targets: { Ajv: 1.2 } },
  { work: "one fault each, with messages", job: "explain", sort: "faulty", targets: { Ajv: 0.5 } },
];

export default {
  title: "Hot checks",
  order: 10,
  method: `The time of one call, over 1,000 distinct parsed values.`,
  async *run({ quick }) {
    const count = quick ? 30 : 1000;
    for (const [workload, label] of Object.entries({ service: "40 keys", small: "7 keys" })) {
      for (const { work, job, sort, ...judged } of ROWS) {
        const contenders = Object.entries(PEERS).map(([name, peer]) => ({
          name,
          module: "workloads/calls.js",
          argument: { ...peer, workload, job, sort, count },
        }));
        const expected = job === "fill" ? undefined : Array(count).fill(sort === "complete");
        const results = await timeCalls(contenders, { quick, expected });
        yield { work: `${label}, ${work}`, results, ...(workload === "service" && judged) };
      }
    }
  },
};
