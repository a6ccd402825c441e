// What is kept on a Redis server. Each release leaves a record in fixtures/ (see pinQueue.ts), which is never changed.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startRedis, startWorker } from "./redis.ts";
import { childSession, eventually, runCell, softassign } from "./support.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const RECORDS = readdirSync(FIXTURES).filter((name) => /^queue-.*\.json$/.test(name));
const WEEK = 7 * 24 * 3600;

const sweepOf = (values, url, workerTimeout) =>
  `sweep(2 * a, {a: ${values}}, {queue: "${url}", workerTimeout: ${workerTimeout}}).value`;

async function stop(worker) {
  worker.child.kill("SIGTERM");
  await worker.ended;
}

async function keysThatLast({ redis }) {
  const keys = await redis.keys("*");
  const lives = await Promise.all(keys.map((key) => redis.ttl(key)));
  return keys.filter((_, k) => lives[k] === -1 || lives[k] > WEEK);
}

test.for(RECORDS)("%s: its results are used, and its waiting jobs are computed", async (name, context) => {
  const { finished, abandoned, commands } = JSON.parse(readFileSync(new URL(name, FIXTURES), "utf8"));
  const queue = await startRedis(context);
  const session = childSession({ folder: queue.folder });
  const withNoWorker = (code) => runCell(session, code.replace("OPTIONS", `queue: "${queue.url}", workerTimeout: 0.2`));
  // The worker is there first, as it is for a sweep of that release that starts later.
  const worker = await startWorker(queue);
  expect(await queue.redis.exists("softassign-v1:worker")).toBe(1);
  await queue.redis.multi(commands).exec();
  await eventually(queue.recorded).toHaveLength(5);
  await stop(worker);
  expect(worker.output.stderr.match(/done/g)).toHaveLength(3);
  expect(await withNoWorker(finished)).toMatchObject({ status: "ok", shown: "[10, 20]" });
  expect(await withNoWorker(abandoned)).toMatchObject({ status: "ok", shown: "[30, 40, 50]" });
});

test("a sweep that finds only workers of the first release says so, and warns once", async (context) => {
  const queue = await startRedis(context);
  await queue.redis.set("softassign-v1:worker", 1);
  const { stderr } = softassign(queue.folder, ["eval", sweepOf("1:2", queue.url, 2)]);
  expect(stderr).toMatch(/^(warning: .*\n)?error: .*Workers of release 0\.1\.0 .* Update softassign.*\n$/);
});

test("all keys have the documented prefix and expire, and a job that has expired harms no later sweep", async (context) => {
  const queue = await startRedis(context);
  await queue.redis.acl("SETUSER", "limited", "on", ">word", "~softassign-v1:*", "+@all");
  const url = queue.url.replace("//", "//limited:word@");
  const session = childSession();
  expect((await runCell(session, sweepOf("1:3", url, 0.2))).error.message).toContain("No worker came");
  const jobs = await queue.redis.keys("softassign-v1:jobs:*-[0-2]");
  expect([jobs.length, await keysThatLast(queue)]).toEqual([3, []]);

  // A week on, other sweeps have kept the queue alive, and it still lists these jobs.
  await queue.redis.del(jobs);
  const worker = await startWorker({ ...queue, url });
  expect(await runCell(session, sweepOf("4:5", url, 100))).toMatchObject({ shown: "[8, 10]" });
  await eventually(() => queue.redis.keys("softassign-v1:jobs:*-[0-9]")).toEqual([]);
  // It cannot reach the first release's jobs, so it must not keep a sweep of that release waiting.
  expect(await queue.redis.exists("softassign-v1:worker")).toBe(0);
  await stop(worker);
  expect(worker.output.stderr).not.toMatch(/Trouble|failed/);
  expect([await queue.recorded(), await keysThatLast(queue)]).toEqual([[0, 1], []]);
});
