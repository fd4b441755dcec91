import v8 from "node:v8";
import { expect, test, vi } from "vitest";

test("the heap's growth is bound once, when the young generation has its size", async () => {
  vi.resetModules();
  const { boundHeap } = await import("../../src/cli/bound-heap.js");
  let size = 1e6;
  vi.spyOn(v8, "getHeapSpaceStatistics").mockImplementation(() => [{ space_name: "new_space", space_size: size }]);
  const setFlags = vi.spyOn(v8, "setFlagsFromString").mockImplementation(() => undefined);
  boundHeap();
  expect(setFlags).not.toHaveBeenCalled();
  size = 2 ** 23;
  boundHeap();
  boundHeap();
  expect(setFlags.mock.calls.flat()).toEqual(["--semi-space-growth-factor=1", "--heap-growing-percent=40"]);
  vi.restoreAllMocks();
});
