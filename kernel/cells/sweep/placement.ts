// Where the points of a sweep are computed: on worker threads, through a queue, or on this thread.
import { InputError, messageOf } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { MAX_THREADS, resources } from "../../common/resources.ts";
import type { CellContext } from "../cellFunction.ts";
import { dispatch, startDispatcher } from "./dispatch.ts";
import type { Job, Outcome } from "./job.ts";
import type { SweepSettings } from "./options.ts";
import { type PackedJob, packJob } from "./pack.ts";
import { readAddress } from "./queue/address.ts";
import { computePoint, type Task } from "./task.ts";

/** Computes the points with these numbers, and yields them as they finish. */
export type Placement = (indices: readonly number[]) => Iterable<Outcome[]>;

function withoutThreads(): string | undefined {
  try {
    startDispatcher();
    return undefined;
  } catch (error) {
    return `cannot start threads (${messageOf(error)})`;
  }
}

function onQueue(job: PackedJob, folder: string | undefined, url: string, workerTimeout: number): Placement {
  const address = readAddress(url, "sweep: queue");
  const obstacle = job.usesTypeScript
    ? "uses TypeScript, and workers evaluate softassign expressions alone"
    : (job.tie ?? withoutThreads());
  if (obstacle) throw new InputError(`sweep: this cannot go to a queue, since it ${obstacle}.`);
  return (indices) => dispatch({ job, address, workerTimeout, folder, indices });
}

/** The workers share out the threads and the memory. */
function onWorkers(job: Job, folder: string | undefined, wanted: number | undefined): Placement {
  return (indices) => {
    const { threads, memoryMB } = resources();
    const workers = Math.min(wanted ?? threads, indices.length, MAX_THREADS);
    const share = { threads: Math.max(Math.floor(threads / workers), 1), memoryMB: Math.ceil(memoryMB / workers) };
    return dispatch({ setup: { job, folder, resources: share }, workers, indices });
  };
}

export function placementFor(context: CellContext, task: Task, settings: SweepSettings): Placement {
  const { queue, workers, workerTimeout } = settings;
  const isNested = context.seed !== undefined;
  if (queue !== undefined && isNested) throw new InputError("sweep: a sweep inside another cannot use a queue.");
  if (queue !== undefined) return onQueue(packJob(context.scope, task), context.scope.folder, queue, workerTimeout);
  if (workers !== 0 && !isNested) {
    const job = packJob(context.scope, task);
    const obstacle = job.tie ?? withoutThreads();
    if (!obstacle) return onWorkers(job, context.scope.folder, workers);
    warn(`sweep: the points run one at a time, since it ${obstacle}.`);
  }
  return function* (indices) {
    for (const index of indices) yield [computePoint(context.scope, task, index)];
  };
}
