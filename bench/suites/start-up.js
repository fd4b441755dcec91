import { timeCommands } from "../harness/time-commands.js";
import { files, loaded, variables } from "../workloads/app.js";
import { writeProject } from "../workloads/write-service.js";

const ROWS = [
  {
    work: "Import, and `load` 28 keys from variables and YAML",
    programs: { specdir: "load.mjs", "convict with js-yaml": "convict.mjs" },
    env: variables,
    floor: 0.85,
  },
  {
    work: "Import, `defineSpec`, and load 28 keys from `.env`",
    programs: { specdir: "define.mjs", "Zod with dotenv": "zod.mjs" },
    floor: 2,
  },
];

export default {
  title: "Start-up",
  order: 10,
  method: `The time of a new process, less that of one which imports an empty module. The YAML has a folded text. Every
    program must print the same configuration.`,
  *run({ quick, scratch, only }) {
    writeProject(scratch, files);
    for (const { work, programs, env, floor } of ROWS) {
      if (only?.test(work) === false) continue;
      const contenders = Object.entries({ bare: "bare.mjs", ...programs }).map(([name, program]) => ({
        name,
        node: [program],
        env,
        verdict: ({ stdout }) => JSON.parse(stdout),
      }));
      const [bare, ...others] = timeCommands(contenders, { rounds: quick ? 1 : 51, cwd: scratch, expected: loaded });
      const results = others.map(({ name, seconds }) => ({ name, seconds: seconds - bare.seconds }));
      const peer = results[1].name;
      yield { work, results, targets: { [peer]: floor }, headline: peer };
    }
  },
};
