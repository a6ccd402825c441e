import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import {
  childSession,
  eventually,
  isRunning,
  notebookOf,
  readNotebook,
  runCell,
  softassign,
  startCell,
  startSoftassign,
  textOf,
} from "./support.ts";

const BUSY = 'console.log("pids", process.pid); while (true) {}';
const BUSY_WITH_A_PROGRAM = `import { spawn } from "node:child_process";
  console.log("pids", process.pid, spawn(process.execPath, ["-e", "setTimeout(() => {}, 100000)"]).pid);
  while (true) {}`;

async function pidsIn(read) {
  await eventually(read).toMatch(/pids.*\n/);
  return /pids (.*)/.exec(read())[1].split(" ").map(Number);
}

describe("the kernel dies", () => {
  test("in a cell: the cell says so, and the next run starts a new one", async () => {
    const session = childSession();
    await runCell(session, "x = 1");
    const { seen, done } = startCell(session, BUSY, "typescript");
    const queued = runCell(session, "6 * 7");
    process.kill((await pidsIn(() => seen.printed))[0], "SIGKILL");
    expect(await done).toMatchObject({ status: "error", error: { name: "KernelStopped" } });
    expect(await queued).toMatchObject({ status: "ok", shown: "42", warnings: [] });
    expect(await session.variables()).toEqual([]);
  });

  test("between cells: the next one says why its variables are gone", async () => {
    const onExit = vi.fn();
    const session = childSession({ onExit });
    process.kill(Number((await runCell(session, "console.log(process.pid)", "typescript")).printed), "SIGKILL");
    await eventually(() => onExit.mock.calls.length).toBe(1);
    expect((await runCell(session, "1")).warnings).toEqual([expect.stringContaining("with no variables")]);
  });

  test.each([
    ["objects", "const all = []; for (;;) all.push(new Array(100_000).fill(0.5));"],
    ["matrices", "const all = []; for (;;) all.push(new Float64Array(1_000_000).fill(1));"],
  ])("of too many %s: the cell says that memory ran out", async (_, code) => {
    const session = childSession({ memoryMB: 100, threads: 1 });
    const { error, printed } = await runCell(session, code, "typescript");
    expect(error.message).toContain("ran out of memory");
    expect(printed).toBe("");
    expect((await runCell(session, "1 + 1")).shown).toBe("2");
  });
});

test("two notebooks at once share no variables, globals, files, interrupts or fate", async () => {
  const [first, second] = ["1", "2"].map((entry) =>
    childSession({ folder: scratchFolder({ "m.csv": `${entry},0\n0,0\n` }) }),
  );
  await Promise.all([first, second].map((session) => runCell(session, 'x = sum(loadMatrix("m.csv"))')));
  const { seen, done } = startCell(first, `Math.secret = 1; ${BUSY}`, "typescript");
  const [pid] = await pidsIn(() => seen.printed);
  expect((await runCell(second, "console.log(x, Math.secret)", "typescript")).printed).toBe("2 undefined\n");

  const waiting = runCell(second, "await new Promise((done) => setTimeout(done, 300)); x", "typescript");
  first.interrupt();
  expect((await done).status).toBe("interrupted");
  expect((await runCell(first, "x")).shown).toBe("1");
  process.kill(pid, "SIGKILL");
  expect(await waiting).toMatchObject({ status: "ok", shown: "2" });
});

describe("no process is left behind", () => {
  test("by a notebook closed in the middle of a run", async () => {
    const session = childSession();
    const { seen, done } = startCell(session, BUSY_WITH_A_PROGRAM, "typescript");
    const queued = runCell(session, "1");
    const pids = await pidsIn(() => seen.printed);
    expect(pids.filter(isRunning)).toHaveLength(2);
    await session.dispose();
    expect([(await done).status, (await queued).status]).toEqual(["interrupted", "interrupted"]);
    await eventually(() => pids.filter(isRunning)).toEqual([]);
  });

  // Windows cannot find the programs of a kernel that has gone.
  test.skipIf(process.platform === "win32")("by a kernel that is killed, even through a shell", async () => {
    const session = childSession({
      folder: scratchFolder({ "p.js": "console.log(process.pid); setTimeout(() => {}, 100000)" }),
    });
    const code = `import { exec } from "node:child_process";
      exec('"' + process.execPath + '" p.js && echo').stdout.on("data", (pid) => console.log("pids", process.pid, Number(pid)));
      await new Promise(() => {})`;
    const { seen } = startCell(session, code, "typescript");
    const pids = await pidsIn(() => seen.printed);
    expect(pids.filter(isRunning)).toHaveLength(2);
    process.kill(pids[0], "SIGKILL");
    await eventually(() => pids.filter(isRunning)).toEqual([]);
  });

  test.each(["SIGKILL", "SIGINT"])("by a host that gets %s, and its notebook stays as it was", async (signal) => {
    const text = notebookOf(["1 + 1", `%%ts\n${BUSY_WITH_A_PROGRAM}`]);
    const folder = scratchFolder({ "n.ipynb": text });
    const { child, output, ended } = startSoftassign(folder, ["run", "n.ipynb"]);
    const pids = await pidsIn(() => output.stdout);
    child.kill(signal);
    expect((await ended).status).not.toBe(0);
    await eventually(() => pids.filter(isRunning)).toEqual([]);
    expect(readFileSync(join(folder, "n.ipynb"), "utf8")).toBe(text);
  });
});

test.each([
  ["console.log", 'for (;;) console.log("more and more");'],
  ["process.stdout", 'for (;;) process.stdout.write("more and more");'],
])("a cell that prints without end through %s is cut short, and can be interrupted", async (_, code) => {
  const session = childSession({ patienceSeconds: 60 });
  await runCell(session, "kept = 42");
  const { seen, done } = startCell(session, code, "typescript");
  await eventually(() => seen.printed.slice(-300) + seen.warnings).toMatch(/not shown|omitted|dropped/);
  session.interrupt();
  const { status, printed } = await done;
  expect(status).toBe("interrupted");
  expect(printed.length).toBeLessThan(2_000_000);
  expect((await runCell(session, "kept")).shown).toBe("42");
});

// Stands in for a kill at the worst moment: half of the new notebook has been written.
const DIE_WHILE_WRITING = `
  import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  const write = fs.writeFileSync;
  fs.writeFileSync = (file, text) => {
    write(file, text.slice(0, text.length / 2));
    console.log("half written");
    process.kill(process.pid, "SIGKILL");
  };
  syncBuiltinESMExports();`;

test("`softassign run` killed while it writes leaves the notebook whole", () => {
  const text = notebookOf(["6 * 7"]);
  const folder = scratchFolder({ "n.ipynb": text, "die.mjs": DIE_WHILE_WRITING });
  const killed = softassign(folder, ["run", "n.ipynb"], {
    node: ["--import", pathToFileURL(join(folder, "die.mjs")).href],
  });
  expect(killed.stdout).toContain("half written");
  expect(readFileSync(join(folder, "n.ipynb"), "utf8")).toBe(text);

  expect(softassign(folder, ["run", "n.ipynb"]).status).toBe(0);
  expect(textOf(readNotebook(join(folder, "n.ipynb")).cells[0])).toBe("42");
});
