// A listener runs only when the event loop turns, so a process that has one is deaf during a long step. Without one, a
// signal ends it at once, and the shell reports 128 plus its number. So there are listeners only while they must be.

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const cleanUps = new Set<() => void>();
let released: Promise<unknown> | undefined;

function end(signal: keyof typeof EXIT_CODES): void {
  for (const cleanUp of cleanUps) cleanUp();
  process.exit(EXIT_CODES[signal]);
}

/** Puts off the signals that end a process, until the function that it gives is called. One that came runs `cleanUp` first. */
export function deferSignals(cleanUp: () => void): () => void {
  const own = () => cleanUp();
  if (cleanUps.size === 0) for (const signal of Object.keys(EXIT_CODES)) process.on(signal, end);
  cleanUps.add(own);
  return () => {
    // A signal that is waiting is lost with its listener, and the loop looks for one between two turns.
    released = new Promise((resolve) => setImmediate(() => setImmediate(resolve))).then(() => {
      cleanUps.delete(own);
      if (cleanUps.size === 0) for (const signal of Object.keys(EXIT_CODES)) process.off(signal, end);
    });
  };
}

/** Lets a signal that came while a file was written end the process. Await it between a write and more work. */
export async function hearSignals(): Promise<void> {
  await released;
}

/** The first process of a container gets only the signals that it listens for. A command's own listener goes first. */
export function listenIfFirstProcess(): void {
  if (process.pid !== 1) return;
  for (const [signal, exitCode] of Object.entries(EXIT_CODES))
    process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(exitCode));
}
