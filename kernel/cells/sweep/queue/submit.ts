// The sweep's side of a queue. Jobs and outcomes are named by content, so a sweep that is run again after its kernel
// died finds what the workers have done since.
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../../../common/errors.ts";
import type { QueueOrder, Report } from "../dispatch.ts";
import type { Outcome } from "../job.ts";
import { connect } from "./connect.ts";
import { FIRST_RELEASE_JOBS, JOBS, type QueuedPoint, QueueStore } from "./store.ts";

const POLL_MS = 50;
const NO_WORKER_WARNING_MS = 1500;
const REFILL_MS = 2000;
const SERVER_SILENCE_MS = 10_000;
const BATCH = 1000;

class Submission {
  private readonly missing: Set<number>;
  private outcomesRead = 0;
  private workerSeen = Date.now();
  private lastAdvice = "";
  private refilled = Date.now();

  constructor(
    private readonly order: QueueOrder,
    private readonly queue: Queue<QueuedPoint>,
    private readonly store: QueueStore,
    private readonly report: (report: Report) => void,
  ) {
    this.missing = new Set(order.indices);
  }

  async run(cancel: AbortSignal): Promise<void> {
    // What failed in an earlier run is tried again.
    await this.collect(({ error }) => error === undefined);
    try {
      await this.enqueue(cancel);
      while (this.missing.size > 0 && !cancel.aborted) {
        await sleep(POLL_MS);
        await this.checkWorkers();
        await this.refill(cancel);
        await this.collect(() => true);
      }
    } finally {
      if (this.missing.size > 0) await this.store.setCancelled(this.order.job.id, true);
    }
  }

  private async collect(accepts: (outcome: Outcome) => boolean): Promise<void> {
    const outcomes = await this.store.outcomes(this.order.job.id, this.outcomesRead);
    this.outcomesRead += outcomes.length;
    for (const outcome of outcomes)
      if (accepts(outcome) && this.missing.delete(outcome.index)) this.report({ kind: "outcome", outcome });
  }

  /** BullMQ ignores a job whose id it already has. */
  private async enqueue(cancel: AbortSignal): Promise<void> {
    const { job } = this.order;
    await this.store.upload(job);
    await this.store.setCancelled(job.id, false);
    const indices = [...this.missing];
    for (let first = 0; first < indices.length && !cancel.aborted; first += BATCH) {
      const jobs = indices.slice(first, first + BATCH).map((index) => ({
        name: "point",
        data: { sweep: job.id, index },
        opts: { jobId: `${job.id}-${index}`, removeOnComplete: true, removeOnFail: true },
      }));
      await this.queue.addBulk(jobs);
      await this.store.keepJobs(jobs.map(({ opts }) => opts.jobId));
    }
  }

  /** Jobs vanish if the server restarts empty, or another notebook cancels the same sweep. */
  private async refill(cancel: AbortSignal): Promise<void> {
    if (Date.now() - this.refilled < REFILL_MS) return;
    this.refilled = Date.now();
    if ((await this.queue.getJobCountByTypes("waiting", "active")) > 0) return;
    this.outcomesRead = Math.min(this.outcomesRead, await this.store.outcomeCount(this.order.job.id));
    await this.collect(() => true);
    await this.enqueue(cancel);
  }

  private async checkWorkers(): Promise<void> {
    if (await this.store.hasWorker(JOBS)) this.workerSeen = Date.now();
    const { address, workerTimeout } = this.order;
    const waited = Date.now() - this.workerSeen;
    if (waited <= Math.min(1000 * workerTimeout, NO_WORKER_WARNING_MS)) return;
    // A worker of this release that has only just come gives both signs, and ours first.
    const areOutdated = (await this.store.hasWorker(FIRST_RELEASE_JOBS)) && !(await this.store.hasWorker(JOBS));
    const start = areOutdated
      ? "Workers of release 0.1.0 are running, but cannot take this sweep. Update softassign there, and start them again"
      : "Start one";
    const advice = `${start} with: softassign worker --queue ${address.label}`;
    if (waited > 1000 * workerTimeout) {
      throw new InputError(`No worker came in ${workerTimeout} seconds; workerTimeout waits longer. ${advice}`);
    }
    if (advice !== this.lastAdvice)
      this.report({ kind: "warning", message: `sweep: the queue has no worker. ${advice}` });
    this.lastAdvice = advice;
  }
}

/** Commands wait for a server that is away, so something else must give up on it. */
async function serverLost(redis: Redis, label: string, over: AbortSignal): Promise<void> {
  let answered = Date.now();
  while (!over.aborted) {
    redis.ping().then(
      () => {
        answered = Date.now();
      },
      () => {},
    );
    if (redis.status === "ready" && redis.stream.writableLength > 0) answered = Date.now();
    if (Date.now() - answered > SERVER_SILENCE_MS)
      throw new InputError(`The Redis server at ${label} stopped answering.`);
    await sleep(SERVER_SILENCE_MS / 10);
  }
}

export async function runOnQueue(
  order: QueueOrder,
  report: (report: Report) => void,
  cancel: AbortSignal,
): Promise<void> {
  const { bullmq, redis, hangUp } = await connect(order.address, order.folder);
  const queue = new bullmq.Queue<QueuedPoint>(JOBS.name, { connection: redis, prefix: JOBS.prefix });
  queue.on("error", () => {});
  const over = new AbortController();
  try {
    const submission = new Submission(order, queue, new QueueStore(redis), report);
    await Promise.race([submission.run(cancel), serverLost(redis, order.address.label, over.signal)]);
  } finally {
    over.abort();
    hangUp();
  }
}
