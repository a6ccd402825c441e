// The shared slots through which the calling thread offers one job at a time to the helper threads.

const UNCLAIMED = 0;
const UNFINISHED = 1;
const FAILED = 2;
const HELPERS_WANTED = 3;
const COUNTER_BYTES = 64;
const JOB_SLOTS = 40;
/** Jobs follow each other within microseconds, and waking a sleeping thread takes far longer. */
const SPINS_BEFORE_SLEEP = 20_000;

export type Routine = (...args: number[]) => unknown;

export class JobBoard {
  private readonly counters: Int32Array;
  /** Routine, item count, chunk size, argument count, arguments. */
  private readonly job: Float64Array;

  constructor(
    private readonly routines: readonly Routine[],
    readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(COUNTER_BYTES + 8 * JOB_SLOTS),
  ) {
    this.counters = new Int32Array(buffer, 0, COUNTER_BYTES / 4);
    this.job = new Float64Array(buffer, COUNTER_BYTES);
  }

  want(helpers: number): void {
    if (Atomics.exchange(this.counters, HELPERS_WANTED, helpers) !== helpers)
      Atomics.notify(this.counters, HELPERS_WANTED);
  }

  /** The caller works too, so a job finishes even if no helper has started yet. */
  run(
    routine: Routine,
    items: number,
    chunk: number,
    args: readonly number[],
    helpers: number,
    betweenChunks: () => void,
  ): void {
    const { counters } = this;
    const chunks = Math.ceil(items / chunk);
    this.job.set([this.routines.indexOf(routine), items, chunk, args.length, ...args]);
    this.want(helpers);
    Atomics.store(counters, UNFINISHED, chunks);
    Atomics.store(counters, UNCLAIMED, chunks);
    Atomics.notify(counters, UNCLAIMED);
    try {
      while (this.workOnChunk(0)) betweenChunks();
    } finally {
      // After an interrupt the unclaimed chunks are dropped; those under way still write, so they must finish first.
      Atomics.sub(counters, UNFINISHED, Atomics.exchange(counters, UNCLAIMED, 0));
      for (let left = Atomics.load(counters, UNFINISHED); left > 0; left = Atomics.load(counters, UNFINISHED)) {
        this.waitWhile(UNFINISHED, left);
      }
    }
    if (Atomics.exchange(counters, FAILED, 0)) throw new Error("A WebAssembly routine failed.");
  }

  /** The life of helper number `thread`, counted from 1. `whenIdle` does a little work, and says whether there is more. */
  serve(thread: number, whenIdle: () => boolean): never {
    for (;;) {
      const wanted = Atomics.load(this.counters, HELPERS_WANTED);
      if (thread > wanted) Atomics.wait(this.counters, HELPERS_WANTED, wanted);
      else if (!this.workOnChunk(thread) && !whenIdle()) this.waitWhile(UNCLAIMED, 0);
    }
  }

  private workOnChunk(thread: number): boolean {
    const { counters, job } = this;
    const ticket = Atomics.load(counters, UNCLAIMED);
    if (ticket === 0 || thread > Atomics.load(counters, HELPERS_WANTED)) return false;
    if (Atomics.compareExchange(counters, UNCLAIMED, ticket, ticket - 1) !== ticket) return true;
    // The job is read only after the claim: it cannot be replaced until this chunk is finished.
    const [routine, items, chunk, argumentCount] = job;
    const from = (Math.ceil(items / chunk) - ticket) * chunk;
    try {
      this.routines[routine](from, Math.min(from + chunk, items), ...job.subarray(4, 4 + argumentCount));
    } catch {
      Atomics.store(counters, FAILED, 1);
    }
    if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
    return true;
  }

  private waitWhile(counter: number, value: number): void {
    for (let spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) if (Atomics.load(this.counters, counter) !== value) return;
    Atomics.wait(this.counters, counter, value);
  }
}
