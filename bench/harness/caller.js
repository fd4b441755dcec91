// The process of one contender of `timeCalls`. It answers "verdicts", or a number of milliseconds for which to call.
const [module, argument] = process.argv.slice(2);
const ready = import(`../${module}`).then((exports) => exports.default(JSON.parse(argument)));

// An output that goes nowhere could be optimised away.
const kept = { output: undefined };

process.on("message", async (request) => {
  const { inputs, call, verdict = (output) => output } = await ready;
  if (request === "verdicts") process.send(inputs().map((input) => verdict(call(input), input)));
  else process.send(secondsPerCall(inputs, call, request));
});

function secondsPerCall(inputs, call, milliseconds) {
  const deadline = performance.now() + milliseconds;
  let microseconds = 0;
  let calls = 0;
  do {
    const list = inputs();
    const start = process.cpuUsage();
    pass(list, call);
    const { user, system } = process.cpuUsage(start);
    microseconds += user + system;
    calls += list.length;
  } while (performance.now() < deadline || microseconds === 0);
  return microseconds / 1e6 / calls;
}

function pass(list, call) {
  for (let index = 0; index < list.length; index++) kept.output = call(list[index]);
}
