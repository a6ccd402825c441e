import { Worker } from "node:worker_threads";
import { messageOf } from "../../common/errors.ts";
import { throwIfInterrupted, warn } from "../../common/monitor.ts";
import { resources } from "../../common/resources.ts";
import { HELPER_SOURCE, type Routines } from "../generated/routines.ts";
import { JobBoard, type Routine } from "./jobBoard.ts";
import { runtime, workspaceLimit } from "./runtime.ts";
import { withWorkspace } from "./workspace.ts";

/** How a job is cut up. It must not depend on the thread count, or results would. */
export interface Split {
  readonly items: number;
  readonly chunk: number;
}

type ArgumentsAfterRange<Function> = Function extends (from: number, to: number, ...rest: infer Rest) => void
  ? Rest
  : never;

/** Roughly the simple operations that make it worth handing a chunk to another thread. */
const CHUNK_WORK = 65_536;
const MAX_CHUNKS = 64;
const FINE_CHUNK = 512;
/** What matching two graphs of a thousand nodes takes. */
const FIRST_BYTES = 28 * 2 ** 20;

/** Cuts `items` of about `workPerItem` operations each into chunks whose size is a multiple of `multiple`. */
export function split(items: number, workPerItem: number, multiple = 1): Split {
  const chunk = Math.max(CHUNK_WORK / Math.max(workPerItem, 1), items / MAX_CHUNKS);
  return { items, chunk: Math.ceil(chunk / multiple) * multiple };
}

/** For items of very unequal work, as the nodes of a graph are: no chunk is so long that an interrupt would have to wait. */
export function splitFinely(items: number, workPerItem: number): Split {
  return {
    items,
    chunk: Math.min(split(items, workPerItem).chunk, Math.max(Math.ceil(CHUNK_WORK / workPerItem), FINE_CHUNK)),
  };
}

export function chunkCount({ items, chunk }: Split): number {
  return Math.ceil(items / chunk);
}

let board: JobBoard | undefined;
let helpersStarted = 0;
let threadsRefused = false;

/** How many threads may run a job, and so how many scratch areas it needs. */
export function threadCount(): number {
  return runtime().shared && !threadsRefused ? resources().threads : 1;
}

function refuseThreads(error: unknown): void {
  if (!threadsRefused) warn(`Running on one thread: worker threads are not available (${messageOf(error)}).`);
  threadsRefused = true;
}

function boardWithHelpers(helpers: number, expectedBytes = 0): JobBoard {
  const { module, memory, routines } = runtime();
  board ??= new JobBoard(Object.values(routines));
  try {
    while (helpersStarted < helpers) {
      const workerData = {
        module,
        memory,
        buffer: board.buffer,
        thread: ++helpersStarted,
        expectedBytes: helpersStarted === 1 ? expectedBytes : 0,
      };
      // No inherited flags: `--input-type` or a loader would change how the program text is read.
      new Worker(HELPER_SOURCE, { eval: true, workerData, execArgv: [] }).on("error", refuseThreads).unref();
    }
  } catch (error) {
    refuseThreads(error);
  }
  return board;
}

/** Starts the threads ahead of work that is sure to need them. While they wait, they have the first of the memory mapped. */
export function startThreads(): void {
  const helpers = threadCount() - 1;
  if (helpers === 0 || helpersStarted > 0) return;
  const expected = Math.min(FIRST_BYTES, workspaceLimit() / 2);
  withWorkspace((workspace) => workspace.uninitialised(Uint8Array, expected));
  boardWithHelpers(helpers, expected).want(helpers);
}

/** Calls the routine `name(from, to, ...args)` for each chunk, on all threads, until done or interrupted. */
export function parallel<Name extends keyof Routines>(
  name: Name,
  job: Split,
  ...args: ArgumentsAfterRange<Routines[Name]>
): void {
  const { items, chunk } = job;
  const helpers = items > chunk ? threadCount() - 1 : 0;
  if (helpers === 0) inOrder(name, job, ...args);
  else
    boardWithHelpers(helpers).run(
      runtime().routines[name] as Routine,
      items,
      chunk,
      args as number[],
      helpers,
      throwIfInterrupted,
    );
}

/** The same on this thread alone, for chunks that write to the same places. */
export function inOrder<Name extends keyof Routines>(
  name: Name,
  { items, chunk }: Split,
  ...args: ArgumentsAfterRange<Routines[Name]>
): void {
  const routine = runtime().routines[name] as Routine;
  for (let from = 0; from < items; from += chunk) {
    throwIfInterrupted();
    routine(from, Math.min(from + chunk, items), ...(args as number[]));
  }
}
