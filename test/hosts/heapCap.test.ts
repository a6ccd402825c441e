// Desktop VS Code runs the kernel on Electron, whose heap is capped. Node stands in for it here.
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { childSession, runCell } from "./support.ts";

/** A kernel on a machine of 64 GB. `heapMB` overrules the size that each of its threads asks for, as Electron does. */
function kernel({ electron = false, heapMB, memoryMB }) {
  const preload = `require("node:os").totalmem = process.constrainedMemory = () => 64 * 2 ** 30;
    require("node:module").syncBuiltinESMExports();
    ${electron ? 'process.versions.electron = "39.0.0";' : ""}`;
  const path = join(scratchFolder({ "machine.cjs": preload }), "machine.cjs");
  vi.stubEnv("NODE_OPTIONS", `--require ${JSON.stringify(path)} ${heapMB ? `--max-old-space-size=${heapMB}` : ""}`);
  vi.stubEnv("SOFTASSIGN_MEMORY_MB", "");
  onTestFinished(() => vi.unstubAllEnvs());
  return childSession({ memoryMB, threads: 1 });
}

test.each([
  [{}, /needs 74\.5 GB of memory, and the limit is 51\.2 GB\.$/],
  [{ electron: true }, /the limit is 4\.0 GB\. Desktop VS Code caps .* softassign command .* softassign\.memoryMB/],
  [{ electron: true, memoryMB: 6144 }, /the limit is 6\.0 GB\.$/],
])("the limit of a kernel with %j", async (machine, message) => {
  expect((await runCell(kernel(machine), "zeros(1e5, 1e5)")).error.message).toMatch(message);
});

test.each([
  [false, /the limit is \d+ MB\. That is the size of Node's heap; .*--max-old-space-size/],
  [true, /the limit is \d+ MB\. Desktop VS Code caps .* no such cap\.$/],
])("a list that would burst the heap is refused, and the variables stay (Electron: %s)", async (electron, message) => {
  const session = kernel({ electron, heapMB: 100, memoryMB: 8000 });
  // A matrix lies outside the heap, so it may be larger.
  expect(await runCell(session, "X = zeros(7000, 7000);")).toMatchObject({ status: "ok" });
  expect((await runCell(session, "1:4e7")).error.message).toMatch(message);
  expect(await session.variables()).toMatchObject([{ name: "X" }]);
});
