import { timeJob } from "../workloads/calls.js";

const LIBRARIES = {
  specdir: { peer: "specdir" },
  Ajv: { peer: "ajv" },
  TypeBox: { peer: "typebox" },
  ArkType: { peer: "arktype" },
  "Zod (compiled)": { peer: "zod", options: { compiled: true } },
  Zod: { peer: "zod" },
  Valibot: { peer: "valibot" },
  convict: { peer: "convict" },
};

// Plain Zod generates code for its objects where it may. It keeps that here, as the harder peer to beat.
const WITHOUT_CODE = {
  specdir: { peer: "specdir", flags: ["--disallow-code-generation-from-strings"] },
  Zod: LIBRARIES.Zod,
  Valibot: LIBRARIES.Valibot,
};

const AGAINST_AJV = { specdir: LIBRARIES.specdir, Ajv: LIBRARIES.Ajv };
const WORKLOADS = { service: "40 keys", openService: "40 open keys", small: "7 keys" };

const ROWS = [
  { work: "valid values", job: "check", sort: "complete", targets: { Ajv: 1.2 }, headline: "Ajv" },
  { work: "filling defaults", job: "fill", sort: "sparse", targets: { Ajv: 1.2 } },
  { work: "one fault each, with messages", job: "explain", sort: "faulty", targets: { Ajv: 0.5 } },
  { work: "valid, no code generation", job: "check", sort: "complete", libraries: WITHOUT_CODE },
];

export default {
  title: "Hot checks",
  order: 10,
  method: `The CPU time of one call, over 1,000 distinct parsed values. The 40 keys are a service in three levels, with
    enums, ranges, three patterns and a list of five blocks; the 7 keys are flat. Both refuse unknown keys. The 40 open keys
    are a deployment whose blocks allow other keys, with maps, and with unions that have no tag.
    specdir runs \`compare\`, or \`validate\` for the faults, which are of six kinds in turn. Ajv has \`allErrors\` and
    \`useDefaults\`. For valid values each peer runs its fastest check, which in TypeBox, ArkType and compiled Zod only
    answers yes or no. In the rows with no code generation it is forbidden to specdir alone.`,
  async *run({ quick, only }) {
    for (const [workload, label] of Object.entries(WORKLOADS)) {
      for (const { work, job, sort, libraries, targets, headline } of ROWS) {
        if ((libraries && workload === "openService") || only?.test(`${label}, ${work}`) === false) continue;
        const chosen = libraries ?? (workload === "openService" || only ? AGAINST_AJV : LIBRARIES);
        const results = await timeJob(chosen, { workload, job, sort }, quick);
        const judged = { service: { targets, headline }, openService: { targets } }[workload];
        yield { work: `${label}, ${work}`, results, ...judged };
      }
    }
  },
};
