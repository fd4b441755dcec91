// Preloaded into a server: answers each message of the harness with the CPU time and the peak memory so far.
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send({ cpuSeconds: (user + system) / 1e6, bytes: process.resourceUsage().maxRSS * 1024 });
});
