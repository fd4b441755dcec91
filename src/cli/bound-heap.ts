const YOUNG_BYTES = 8 * 1024 * 1024;
const GROWTH_PERCENT = 40;

let isBound = false;

/**
 * Keeps the heap small while a file is streamed; call it now and then. Little of such a file is alive at a time, but V8
 * would let garbage take 100 MB. These settings are the whole process's, so the library leaves them alone.
 */
export function boundHeap(): void {
  if (isBound) return;
  try {
    const v8 = process.getBuiltinModule("node:v8");
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    if (young && young.space_size < YOUNG_BYTES) return;
    if (young && !("Deno" in globalThis)) {
      v8.setFlagsFromString("--semi-space-growth-factor=1");
      v8.setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
    }
  } catch {
    // Another runtime has no such settings, and only takes more memory.
  }
  isBound = true;
}
