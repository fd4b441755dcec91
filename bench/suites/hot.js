import { timeJob } from "../workloads/calls.js";

const LIBRARIES = {
  specdir: { peer: "specdir" },
  Ajv: { peer: "ajv" },
  ArkType: { peer: "arktype" },
  "compiled Zod": { peer: "zod", options: { compiled: true } },
  Zod: { peer: "zod" },
  Valibot: { peer: "valibot" },
};

// Plain Zod generates code for its objects where it may. It keeps that here, as the harder peer to beat.
const WITHOUT_CODE = {
  specdir: { peer: "specdir", flags: ["--disallow-code-generation-from-strings"] },
  Zod: LIBRARIES.Zod,
  Valibot: LIBRARIES.Valibot,
};

const ROWS = [
  { work: "40 keys, valid", job: "check", sort: "complete", targets: { Ajv: 0.8 }, headline: "Ajv" },
  { work: "40 keys, filling defaults", job: "fill", sort: "sparse", targets: { Ajv: 0.8 } },
  { work: "40 keys, one fault, with its message", job: "explain", sort: "faulty", targets: { Ajv: 0.3 } },
  { work: "40 keys, valid, where `eval` is forbidden", job: "check", sort: "complete", libraries: WITHOUT_CODE },
];

export default {
  title: "40 keys",
  order: 40,
  method: `The CPU time of one call, over 1,000 parsed values of a service in three levels, with enums, ranges, three
    patterns and a list of five blocks. specdir runs \`compare\`, or \`validate\` for the faults. Ajv has \`allErrors\`
    and \`useDefaults\`. For valid values each peer runs its fastest check, which may only answer yes or no.`,
  async *run({ quick, only }) {
    const usual = only ? { specdir: LIBRARIES.specdir, Ajv: LIBRARIES.Ajv } : LIBRARIES;
    for (const { work, job, sort, libraries = usual, ...marks } of ROWS) {
      if (only?.test(work) === false) continue;
      yield { work, results: await timeJob(libraries, { job, sort }, quick), ...marks };
    }
  },
};
