import { onTestFinished } from "vitest";

/** Makes `process.platform` name another system for the rest of the test. */
export function pretendPlatform(platform) {
  const original = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: platform });
  onTestFinished(() => void Object.defineProperty(process, "platform", original));
}
