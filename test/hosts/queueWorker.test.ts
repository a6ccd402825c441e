import { once } from "node:events";
import { join } from "node:path";
import { createServer } from "node:tls";
import { expect, onTestFinished, test, vi } from "vitest";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { Scope } from "../../kernel/cells/scope.ts";
import { readGrid } from "../../kernel/cells/sweep/grid.ts";
import { packJob } from "../../kernel/cells/sweep/pack.ts";
import { PointWorker } from "../../kernel/cells/sweep/pointWorker.ts";
import { readAddress } from "../../kernel/cells/sweep/queue/address.ts";
import { connect } from "../../kernel/cells/sweep/queue/connect.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startRedis, startWorker } from "./redis.ts";
import { childSession, eventually, runCell, softassign, startCell } from "./support.ts";

async function tableOf(session, code) {
  expect(await runCell(session, `t = ${code};`)).toMatchObject({ status: "ok" });
  return JSON.parse((await runCell(session, "console.log(JSON.stringify(t))", "typescript")).printed);
}

const queueOption = (url) => `queue: "${url}", workerTimeout: 100`;
const SLOW = "busy(n) = n < 2 ? n : busy(n - 1) + busy(n - 2); sweepOver = 1:12;";
const slowSweep = (url) => `sweep(a + 0 * busy(21), {a: sweepOver}, {${queueOption(url)}})`;
const TWELVE = Array.from({ length: 12 }, (_, index) => index);

test("a queue gives what local workers give, inputs travel once, and a worker that is stopped hands its point back", async (context) => {
  const queue = await startRedis(context);
  const worker = await startWorker(queue);
  const session = childSession({ folder: queue.folder });
  await runCell(session, "X = rand(150); G = barabasiAlbert(20, 2); f(b) = entropy(softassign(X, b));");
  const code = (betas, option = "") =>
    `sweep({h: f(beta), e: shuffle(G).adjacency[1, :]}, {beta: ${betas}}, {repeats: 2${option}})`;
  for (const betas of ["[1, 5, 'bad']", "[2, 3]"]) {
    expect(await tableOf(session, code(betas, `, ${queueOption(queue.url)}`))).toEqual(
      await tableOf(session, code(betas)),
    );
  }
  const stats = await queue.redis.info("stats");
  const matrixBytes = (150 * 150 * 8 * 4) / 3;
  // What the server has sent is the matrix once, and the small replies to everything else.
  expect(Number(/total_net_output_bytes:(\d+)/.exec(stats)[1]) / matrixBytes).toBeLessThan(1.9);
  const sizes = await Promise.all((await queue.keys("blob")).map((key) => queue.redis.strlen(key)));
  expect(sizes.filter((size) => size >= matrixBytes)).toHaveLength(1);

  const path = JSON.stringify(join(queue.folder, "g.txt"));
  const [reading] = await tableOf(session, `sweep(loadGraph(${path}).nodes, {}, {${queueOption(queue.url)}})`);
  expect(reading.error).toContain("no access to files");
  const { error } = await runCell(session, `sweep(({a}) => a, {a: [1]}, {${queueOption(queue.url)}})`, "typescript");
  expect(error.message).toContain("softassign expressions alone");

  startCell(session, `${SLOW} sweep(busy(90), {}, {${queueOption(queue.url)}})`);
  const jobsIn = (list) => queue.redis.llen(`softassign-v1:jobs:${list}`);
  await eventually(async () => [(await queue.keys("blob")).length > sizes.length + 3, await jobsIn("active")]).toEqual([
    true,
    1,
  ]);
  worker.child.kill("SIGTERM");
  expect(await worker.ended).toEqual({ status: 0, signal: null });
  expect([await jobsIn("active"), await jobsIn("wait")]).toEqual([0, 1]);
});

test("killing a worker mid-job, and then the kernel, loses no point and counts none twice", async (context) => {
  const queue = await startRedis(context);
  const session = childSession({ folder: queue.folder });
  const kernel = Number((await runCell(session, "console.log(process.pid)", "typescript")).printed);
  const doomed = await startWorker(queue);
  const first = startCell(session, `${SLOW} ${slowSweep(queue.url)}`);

  // It is held still while we look, so that it surely dies with a job in hand.
  await eventually(async () => {
    doomed.child.kill("SIGSTOP");
    const isMidJob = (await queue.recorded()).length > 0 && (await queue.redis.llen("softassign-v1:jobs:active")) > 0;
    doomed.child.kill(isMidJob ? "SIGKILL" : "SIGCONT");
    return isMidJob;
  }).toBe(true);
  process.kill(kernel, "SIGKILL");
  expect((await first.done).status).toBe("error");
  const before = await queue.recorded();
  expect(before.length).toBeLessThan(12);

  const heir = await startWorker(queue);
  await runCell(session, SLOW);
  expect(await tableOf(session, slowSweep(queue.url))).toEqual(
    TWELVE.map((index) => ({ a: index + 1, value: index + 1 })),
  );
  expect((await queue.recorded()).sort((a, b) => a - b)).toEqual(TWELVE);
  await eventually(() => heir.output.stderr.match(/done/g).length).toBe(12 - before.length);
});

test("with no worker a sweep says so, and it recovers from an interrupt and from a server that lost everything", async (context) => {
  const queue = await startRedis(context);
  const session = childSession({ folder: queue.folder });
  const hasty = await runCell(session, `sweep(a, {a: 1:2}, {queue: "${queue.url}", workerTimeout: 0.2})`);
  expect(hasty.error.message).toContain(`softassign worker --queue ${queue.url}`);

  const code = `sweep(2 * a, {a: 1:3}, {${queueOption(queue.url)}}).value`;
  const waiting = startCell(session, code);
  await eventually(() => waiting.seen.warnings.join()).toContain("the queue has no worker");
  session.interrupt();
  expect((await waiting.done).status).not.toBe("ok");
  await eventually(() => queue.keys("cancelled")).toHaveLength(2);

  const resumed = startCell(session, code);
  await eventually(() => queue.keys("cancelled")).toHaveLength(1);
  await queue.redis.flushall();
  await startWorker(queue);
  expect(await resumed.done).toMatchObject({ status: "ok", shown: "[2, 4, 6]" });
});

test("a password comes from the environment or the URL, and is never shown", async (context) => {
  const queue = await startRedis(context, "s3cret/word");
  const withPassword = (password) => queue.url.replace("//", `//:${password}@`);
  const worker = await startWorker({ ...queue, url: withPassword("s3cret%2Fword") });
  const evaluate = (url, env) =>
    softassign(queue.folder, ["eval", `sweep(a, {a: [7]}, {queue: "${url}"}).value`], { env });
  const runs = [
    evaluate(queue.url, { SOFTASSIGN_QUEUE_PASSWORD: "s3cret/word" }),
    evaluate(withPassword("s3cretWrong")),
  ];
  expect(runs).toMatchObject([
    { status: 0, stdout: "[7]\n" },
    { status: 1, stderr: expect.stringContaining("refused the password") },
  ]);

  queue.redis.disconnect();
  queue.server.kill("SIGKILL");
  await once(queue.server, "exit");
  const late = [
    evaluate(withPassword("s3cret")),
    softassign(queue.folder, ["worker", "--queue", withPassword("s3cret")]),
  ];
  for (const run of late)
    expect(run).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`No Redis server answers at ${queue.url}`),
    });
  expect(JSON.stringify([runs, late, worker.output])).not.toContain("s3cret");
  worker.child.kill("SIGTERM");
  expect((await worker.ended).status).toBe(0);
});

test("an address is read whole, and a bad one is not quoted", () => {
  vi.stubEnv("SOFTASSIGN_QUEUE_PASSWORD", "kept");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(readAddress("rediss://me@[::1]:7000/2", "queue")).toEqual({
    label: "rediss://[::1]:7000/2",
    connection: { host: "::1", port: 7000, db: 2, username: "me", password: "kept", tls: {} },
  });
  for (const url of ["s3cret", "http://:s3cret@host", "redis://:1/s3cret@host", "redis://host?password=s3cret"]) {
    expect(() => readAddress(url, "queue")).toThrow(/^queue must be an address such as (?!.*s3cret)/);
  }
});

test("rediss:// tells the server which host it wants", async () => {
  const names = [];
  const SNICallback = (name, answer) => {
    names.push(name);
    answer(new Error("There is no certificate."));
  };
  const server = createServer({ SNICallback }).listen(0, "localhost");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const address = readAddress(`rediss://localhost:${server.address().port}`, "queue");
  await expect(connect(address, undefined)).rejects.toThrow("No Redis server answers");
  expect(names).toEqual(["localhost"]);
});

test("a thread with no folder refuses TypeScript, whoever sends it", async () => {
  const job = packJob(new Scope("."), { target: () => 1, passing: "object", grid: readGrid({}, 1, 0) });
  const worker = new PointWorker();
  onTestFinished(() => worker.stop());
  const setup = { job, resources: { threads: 1, memoryMB: 500 } };
  expect((await worker.compute(setup, 0)).error).toContain("runs no TypeScript");
  expect((await worker.compute({ ...setup, folder: process.cwd() }, 0)).value).toBe(1);
});

test("with no folder, no function takes a path", () => {
  const path = join(scratchFolder({ "g.txt": "1 2\n2 1\n" }), "g.txt");
  const withPaths = CELL_FUNCTIONS.filter(({ parameters }) => parameters[0]?.type.includes("Path"));
  expect(withPaths.length).toBeGreaterThan(3);
  for (const { name, parameters } of withPaths) {
    const args = parameters.filter(({ optional }) => !optional).map(() => path);
    expect(() => new Scope().builtin(name)(...args), name).toThrow("no access to files");
  }
});

test("a function of several lines, and a plan's cost, travel to the queue", async (context) => {
  const queue = await startRedis(context);
  await startWorker(queue);
  const session = childSession({ folder: queue.folder });
  await runCell(
    session,
    "T = exactTransport([1], [1], [100]);\nfunction s = f(n)\n s = report(T).cost;\n for k = 1:n; s = s + k; end\nend",
  );
  const table = await tableOf(session, `sweep(f, {n: [3, 10]}, {${queueOption(queue.url)}})`);
  expect(table.map(({ value }) => value)).toEqual([106, 155]);
});
