import { expect, onTestFinished, test, vi } from "vitest";

const calls = vi.hoisted(() => []);
vi.mock("node:child_process", () => ({ spawnSync: (program, args) => calls.push([program, ...args]) }));

// Wine's taskkill has no /T, so windows.test.ts cannot show this.
test("on Windows the kernel's whole tree is ended, while its root is still there to be found", async () => {
  onTestFinished(() => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  vi.spyOn(process, "kill").mockImplementation((...args) => calls.push(args));
  vi.stubEnv("SystemRoot", "D:\\Win");
  (await import("../../kernel/hosts/process/lifetime.ts")).killKernel(1234);
  expect(calls).toEqual([
    ["D:\\Win\\System32\\taskkill.exe", "/T", "/F", "/PID", "1234"],
    [1234, "SIGKILL"],
  ]);
});
