import { spawnSync } from "node:child_process";
import { agree } from "./agree.js";
import { benchPath } from "./install.js";
import { environment } from "./machine.js";
import { median } from "./median.js";

/**
 * Times whole processes by the clock, in turns, and gives each one's median: `[{ name, seconds, bytes? }]`.
 *
 * A contender is `{ name, node: [arguments] }` or `{ name, command: [program, ...arguments] }`, with a function
 * `verdict({ status, stdout, stderr })` if its exit status is not its verdict, and perhaps its own `cwd`, more
 * variables in `env`, and a function `prepare` that runs before each round, untimed.
 * `memory` adds the peak resident size of those that Node runs.
 */
export function timeCommands(contenders, { rounds, cwd, expected, memory = false }) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const runs = contenders.map((contender) => runOnce({ cwd, ...contender }, memory));
    agree(runs, expected);
    runs.forEach((run, index) => samples[index].push(run));
  }
  return contenders.map(({ name, node }, index) => ({
    name,
    seconds: median(samples[index].map(({ seconds }) => seconds)),
    ...(memory && node && { bytes: median(samples[index].map(({ bytes }) => bytes)) }),
  }));
}

function runOnce({ name, node, command, cwd, env, prepare, verdict = ({ status }) => status }, memory) {
  const preload = memory ? ["--require", benchPath("harness/peak-memory.cjs")] : [];
  const [program, ...rest] = command ?? [process.execPath, ...preload, ...node];
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  prepare?.();
  const start = performance.now();
  const run = spawnSync(program, rest, {
    cwd,
    env: { ...environment, ...env },
    stdio,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.error || run.signal) throw new Error(`${name} did not finish: ${run.error?.message ?? run.signal}`);
  try {
    return { name, seconds, bytes: Number(run.output[3]), verdict: verdict(run) };
  } catch (cause) {
    throw new Error(`${name} exited with ${run.status} and no verdict:\n${run.stderr.slice(0, 2000)}`, { cause });
  }
}
