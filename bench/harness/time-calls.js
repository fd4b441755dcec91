import { fork } from "node:child_process";
import { agree } from "./agree.js";
import { benchPath } from "./install.js";
import { environment } from "./machine.js";
import { median } from "./median.js";

// Two processes of one program can differ by a fifth, as V8 happens to optimise them, so each contender gets several.
const FULL = { processes: 5, warmUp: 200, rounds: 9, each: 8 };
const QUICK = { processes: 1, warmUp: 0, rounds: 1, each: 0 };

/**
 * Times hot calls, each contender in a process of its own, in turns, and gives each one's median CPU time for one
 * call: `[{ name, seconds }]`.
 *
 * A contender is `{ name, module, argument, flags? }`. The default export of `bench/MODULE` gets the argument and gives
 * `{ inputs(), call(input), verdict?(output, input) }`. `inputs` gives the list for one pass, and is not timed. The
 * verdicts on all inputs, which are the outputs unless `verdict` says otherwise, must agree before and after the timing.
 */
export async function timeCalls(contenders, { quick, expected, effort = FULL }) {
  const { processes, ...lengths } = quick ? QUICK : effort;
  const runs = [];
  while (runs.length < processes) runs.push(await sample(contenders, lengths, expected));
  return contenders.map(({ name }, index) => ({ name, seconds: median(runs.flatMap((run) => run[index])) }));
}

async function sample(contenders, { warmUp, rounds, each }, expected) {
  const children = contenders.map(start);
  const crossCheck = async () => {
    const verdicts = children.map(async ({ name, ask }) => ({ name, verdict: await ask("verdicts") }));
    agree(await Promise.all(verdicts), expected);
  };
  try {
    await crossCheck();
    for (const { ask } of children) await ask(warmUp);
    for (let round = 0; round < rounds; round++) for (const { ask, samples } of children) samples.push(await ask(each));
    await crossCheck();
    return children.map(({ samples }) => samples);
  } finally {
    for (const { child } of children) child.kill();
  }
}

function start({ name, module, argument = null, flags = [] }) {
  const child = fork(benchPath("harness/caller.js"), [module, JSON.stringify(argument)], {
    env: environment,
    execArgv: flags,
  });
  const ask = (request) =>
    new Promise((resolve, reject) => {
      const fail = (status) => reject(new Error(`${name} exited with ${status}`));
      child.once("exit", fail).once("message", (answer) => {
        child.off("exit", fail);
        resolve(answer);
      });
      child.send(request);
    });
  return { name, child, ask, samples: [] };
}
