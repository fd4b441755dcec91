// Preloaded into a timed process: tells the harness its peak resident size, in bytes.
process.on("exit", () => {
  process.getBuiltinModule("node:fs").writeSync(3, String(process.resourceUsage().maxRSS * 1024));
});
