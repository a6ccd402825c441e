import { execFileSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { jupyterDataFolder } from "../../kernel/hosts/jupyter/kernelSpec.ts";
import { Wire } from "../../kernel/hosts/jupyter/wire.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { needPython } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";
import { eventually, isRunning, notebookOf, readNotebook, softassign, textOf } from "./support.ts";

const CLIENT = fileURLToPath(new URL("jupyterClient.py", import.meta.url));

/** Installs the kernel in a data folder of its own, and runs one function of jupyterClient.py. */
function withJupyter(context, folder, action, input = null) {
  const python = needPython(context, "jupyter_client", "nbclient");
  const env = { JUPYTER_DATA_DIR: join(folder, "data"), JUPYTER_RUNTIME_DIR: join(folder, "runtime") };
  expect(softassign(folder, ["jupyter", "install"], { env }).stdout).toContain(
    join(folder, "data", "kernels", "softassign"),
  );
  const options = {
    cwd: folder,
    env: { ...process.env, ...env },
    input: JSON.stringify(input),
    stdio: "pipe",
    timeout: 110_000,
  };
  return JSON.parse(execFileSync(python, [CLIENT, action], options));
}

const typesOf = ({ seen }) => seen.map(({ type, execution_state }) => execution_state ?? type);
const shownBy = ({ seen }) => seen.findLast(({ data }) => data).data["text/plain"];

const COMPLETENESS = {
  "x = 1": "complete",
  "": "complete",
  "X = [1, 2;": "incomplete",
  "sinkhorn(X,\n": "incomplete",
  "1 +": "incomplete",
  "1 + * 2": "invalid",
  "f(1))": "invalid",
  "%%ts": "incomplete",
  "%%ts\nconst a: number = 1": "complete",
  "%%ts\nfor (const a of [1]) {": "incomplete",
  "%%ts\nconst a = `one\ntwo": "incomplete",
  "%%ts\nconst = 1": "invalid",
};

test("jupyter_client can use all of the kernel", (context) => {
  const answers = withJupyter(context, scratchFolder(), "converse", Object.keys(COMPLETENESS));
  expect(answers.info).toMatchObject({ status: "ok", protocol_version: "5.3", language_info: { name: "softassign" } });
  expect(answers.beating).toBe(true);

  const { first, silent, typescript, failed, sweep, progress } = answers;
  expect(typesOf(first)).toEqual(["busy", "execute_input", "display_data", "idle"]);
  expect(first.reply).toMatchObject({
    execution_count: 1,
    user_expressions: { half: { data: { "text/plain": "21" } }, bad: { status: "error" } },
  });
  expect([typesOf(silent), silent.reply.execution_count]).toEqual([["busy", "idle"], 1]);
  expect(typescript.seen).toContainEqual({ type: "stream", name: "stdout", text: "43\n" });
  expect(failed.reply).toMatchObject({ status: "error", evalue: expect.stringContaining("nothing") });
  expect(failed.reply.traceback).toContain("  2 |  nothing");
  expect(answers.unmarked.reply.traceback.at(-1)).toContain("%%ts");
  expect(shownBy(answers.metadata)).toBe("7");

  const table = sweep.seen.find(({ data }) => data?.[VIEW_MIME_TYPE]);
  expect(sweep.seen).toContainEqual(
    expect.objectContaining({ type: "update_display_data", transient: table.transient }),
  );
  // Progress grew in place until the interrupt; then it went, and what the cell had printed stayed.
  expect(typesOf(progress).slice(-4)).toEqual(["clear_output", "stream", "error", "idle"]);
  expect([progress.reply.ename, shownBy(answers.kept)]).toEqual(["Interrupted", "42"]);

  expect(answers.complete).toMatchObject([
    { matches: ["adaptiveSoftassign"], cursor_start: 5, cursor_end: 15 },
    { matches: ["kept"] },
    { matches: ["softassign"] },
  ]);
  const explained = answers.inspect.map(({ found, data }) => found && data["text/plain"]);
  expect(explained).toEqual([
    ...["sinkhorn(X", "softassign(X", "42"].map((text) => expect.stringContaining(text)),
    false,
  ]);
  expect(answers.isComplete).toEqual(Object.values(COMPLETENESS));

  expect(shownBy(answers.afterForgery)).toBe("42");
  expect([answers.died.reply.ename, shownBy(answers.revived)]).toEqual(["KernelStopped", "2"]);
  expect(answers.queued).toEqual(["error", "aborted"]);
  expect(answers.afterFailures).toEqual(Array(5).fill(["error", "ok"]).flat());
  expect(answers.comm.slice(1, -1)).toEqual([{ type: "comm_close", comm_id: "c1", data: {} }]);
  expect([answers.shutdown, answers.exit]).toEqual([{ status: "ok", restart: false }, 0]);
});

test("nbclient and `softassign run` give a notebook the same outputs", (context) => {
  const cells = [
    'X = loadMatrix("m.csv"); beta = slider(1, 50, {value: 5});',
    "S = softassign(X, beta)",
    "%%ts\nconst corner: number = S.get(0, 0); console.log(corner)",
    "A = barabasiAlbert(40, 2); accuracy(match(A, shuffle(A)))",
    "sinkhorn(X, {maxIterations: 1});",
  ];
  const folder = scratchFolder({ "n.ipynb": notebookOf(cells), "m.csv": "1,0.9,0.9\n0.9,1,0.5\n0.6,0.25,1\n" });
  const [theirs] = withJupyter(context, folder, "run_notebooks", ["n.ipynb"]);
  expect(softassign(folder, ["run", "n.ipynb"]).status).toBe(0);
  const ours = readNotebook(join(folder, "n.ipynb"));
  const outline = (cell) => [
    cell.execution_count,
    textOf(cell),
    cell.outputs.map(({ data = {} }) => Object.keys(data).sort()),
  ];
  expect(theirs.cells.map(outline)).toEqual(ours.cells.map(outline));
  expect(ours.cells.map(textOf)).not.toContain("");
});

test("the kernel does not outlive a Jupyter that was killed", async (context) => {
  const pids = withJupyter(context, scratchFolder(), "abandon");
  expect(pids).toHaveLength(2);
  await eventually(() => pids.filter(isRunning)).toEqual([]);
});

test("a signed message is taken once, and a changed one never", () => {
  const [client, kernel] = [1, 2].map(() => new Wire("key", "hmac-sha256"));
  const frames = client.encode([Buffer.from("who")], "execute_request", { code: "1" });
  expect(() => kernel.decode(frames.with(-1, Buffer.from('{"code":"2"}')))).toThrow("signature");
  expect(kernel.decode(frames)).toMatchObject({ routing: [Buffer.from("who")], content: { code: "1" } });
  expect(() => kernel.decode(frames)).toThrow("come before");
});

test("finds Jupyter's data folder on each system", () => {
  expect(jupyterDataFolder({}, "linux")).toBe(join(homedir(), ".local", "share", "jupyter"));
  expect(jupyterDataFolder({ XDG_DATA_HOME: "/data" }, "linux")).toBe(join("/data", "jupyter"));
  expect(jupyterDataFolder({}, "darwin")).toBe(join(homedir(), "Library", "Jupyter"));
  expect(jupyterDataFolder({ APPDATA: "Roaming" }, "win32")).toBe(join("Roaming", "jupyter"));
});
