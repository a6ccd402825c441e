// `softassign worker`: takes the points of sweeps from a queue. Threads compute them, which leaves this one free to
// renew its locks.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job as QueueJob, Worker as QueueWorker } from "bullmq";
import type { Outcome } from "../cells/sweep/job.ts";
import { PointWorker, type Setup } from "../cells/sweep/pointWorker.ts";
import { readAddress } from "../cells/sweep/queue/address.ts";
import { connect } from "../cells/sweep/queue/connect.ts";
import {
  FIRST_RELEASE_JOBS,
  HEARTBEAT_MS,
  JOBS,
  type JobQueue,
  type QueuedPoint,
  QueueStore,
} from "../cells/sweep/queue/store.ts";
import { InputError, messageOf } from "../common/errors.ts";
import { resources } from "../common/resources.ts";

/** The points of a worker that dies go to another after about this long. */
const LOCK_MS = 5000;
const STALLED_CHECK_MS = 1000;
/** A point that has taken this many workers with it is recorded as failed. */
const MAX_DEATHS = 3;
const KEPT_SWEEPS = 3;
/** A server that is away does not hold up the end; it finds the points stalled later. */
const HAND_BACK_MS = 1000;

export interface WorkerOptions {
  readonly url: string;
  log(message: string): void;
}

export interface RunningWorker {
  /** Stops at once. The points that it was on go back to the queue. */
  close(): Promise<void>;
}

/** The queue may still list a job whose data the server has let go. */
const hasExpired = (job: QueueJob<Partial<QueuedPoint>>): boolean => job.data?.sweep === undefined;

class PointComputer {
  private readonly crew: PointWorker[];
  private readonly free: PointWorker[];
  /** Two queues together may give more points than there are threads. */
  private readonly waiting: ((worker: PointWorker) => void)[] = [];
  /** The inputs of the latest sweeps, so that they are fetched once. */
  private readonly setups = new Map<string, Promise<Setup | undefined>>();
  private stopped = false;

  constructor(
    private readonly store: QueueStore,
    private readonly log: WorkerOptions["log"],
  ) {
    this.crew = Array.from({ length: resources().threads }, () => new PointWorker());
    this.free = [...this.crew];
  }

  /** A point whose inputs are gone is dropped: a sweep that still wants it sends both again. */
  async compute(point: QueuedPoint): Promise<void> {
    const setup = (await this.store.isWanted(point)) && (await this.setupFor(point.sweep));
    if (!setup) return;
    const worker = this.free.pop() ?? (await new Promise<PointWorker>((take) => this.waiting.push(take)));
    const outcome = await worker.compute(setup, point.index);
    if (this.stopped) return;
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.free.push(worker);
    await this.record(point, outcome);
  }

  async record({ sweep, index }: QueuedPoint, outcome: Outcome): Promise<void> {
    await this.store.record(sweep, outcome);
    this.log(`Sweep ${sweep.slice(0, 8)}, point ${index + 1}: ${outcome.error === undefined ? "done" : "failed"}.`);
  }

  stop(): void {
    this.stopped = true;
    for (const worker of this.crew) worker.stop();
  }

  private async setupFor(sweep: string): Promise<Setup | undefined> {
    if (!this.setups.has(sweep)) this.setups.set(sweep, this.download(sweep, [...this.setups.values()]));
    for (const old of [...this.setups.keys()].slice(0, -KEPT_SWEEPS)) this.setups.delete(old);
    const setup = await this.setups.get(sweep);
    if (!setup) this.setups.delete(sweep);
    return setup;
  }

  private async download(sweep: string, earlier: readonly Promise<Setup | undefined>[]): Promise<Setup | undefined> {
    const known = (await Promise.all(earlier)).flatMap((setup) => [...(setup?.job.blobs ?? [])]);
    const job = await this.store.download(sweep, new Map(known)).catch(() => undefined);
    return job && { job, resources: { threads: 1, memoryMB: Math.ceil(resources().memoryMB / this.crew.length) } };
  }
}

/** Resolves once it is connected. It computes as many points at once as there are threads. */
export async function runWorker({ url, log }: WorkerOptions): Promise<RunningWorker> {
  const address = readAddress(url, "--queue");
  const { bullmq, redis, hangUp } = await connect(address, process.cwd());
  const store = new QueueStore(redis);
  const computer = new PointComputer(store, log);
  const { threads } = resources();
  let lastProblem = "";
  const complain = (error: unknown): void => {
    const problem = `Trouble with ${address.label}: ${messageOf(error)}`;
    if (problem !== lastProblem) log(problem);
    lastProblem = problem;
  };

  const inHand = new Set<QueueJob<QueuedPoint>>();
  const work = (job: QueueJob<QueuedPoint>): Promise<void> => {
    if (hasExpired(job)) return Promise.resolve();
    inHand.add(job);
    return computer.compute(job.data).finally(() => inHand.delete(job));
  };
  const workers = new Map<JobQueue, QueueWorker<QueuedPoint>>();
  let isClosing = false;
  const serve = (queue: JobQueue): void => {
    if (isClosing || workers.has(queue)) return;
    const worker = new bullmq.Worker<QueuedPoint>(queue.name, work, {
      connection: redis,
      prefix: queue.prefix,
      concurrency: threads,
      lockDuration: LOCK_MS,
      stalledInterval: STALLED_CHECK_MS,
      maxStalledCount: MAX_DEATHS - 1,
      // A job that has expired has lost its own options.
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    worker.on("error", complain).on("failed", (job: QueueJob<QueuedPoint> | undefined, error) => {
      if (!job || hasExpired(job)) return;
      const outcome = { index: job.data.index, error: `No worker could finish this point: ${error.message}.` };
      computer.record(job.data, outcome).catch(complain);
    });
    workers.set(queue, worker);
  };

  let seesFirstRelease = true;
  const beat = async (): Promise<void> => {
    await store.announceWorker(JOBS);
    await store.keepJobs();
    // That queue is opened only once it has jobs, so that no key is made outside our prefix for nothing.
    const hasOldJobs = seesFirstRelease ? await store.hasJobs(FIRST_RELEASE_JOBS) : undefined;
    seesFirstRelease = hasOldJobs !== undefined;
    if (seesFirstRelease) await store.announceWorker(FIRST_RELEASE_JOBS);
    if (hasOldJobs) serve(FIRST_RELEASE_JOBS);
  };
  try {
    await beat();
  } catch (error) {
    hangUp();
    throw new InputError(`The Redis server at ${address.label} refused the worker: ${messageOf(error)}`);
  }
  serve(JOBS);
  const heartbeat = setInterval(() => redis.status === "ready" && beat().catch(complain), HEARTBEAT_MS);
  log(`Waiting for points from ${address.label}, with ${threads} thread${threads === 1 ? "" : "s"}.`);

  return {
    async close() {
      clearInterval(heartbeat);
      isClosing = true;
      const all = [...workers.values()];
      const handedBack = Promise.all(all.map((worker) => worker.pause(true)))
        .then(() => Promise.allSettled([...inHand].map((job) => job.moveToWait(job.token))))
        .then(() => store.keepJobs())
        .catch(complain);
      await Promise.race([handedBack, sleep(HAND_BACK_MS, undefined, { ref: false })]);
      await Promise.all(all.map((worker) => worker.close(true)));
      hangUp();
      computer.stop();
    },
  };
}
