import { availableParallelism, totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { InputError } from "./errors.ts";

export const MAX_THREADS = 64;

export interface Resources {
  /** Threads that one computation may use, the calling one included. */
  readonly threads: number;
  /** Working memory that one computation may use. */
  readonly memoryMB: number;
}

const chosen: { threads?: number; memoryMB?: number } = {};

function wholeNumber(name: string, value: number | string): number {
  if (Number.isInteger(Number(value)) && Number(value) >= 1) return Number(value);
  throw new InputError(`${name} must be a whole number, 1 or more; got ${JSON.stringify(value)}.`);
}

function fromEnvironment(name: string): number | undefined {
  const value = process.env[name];
  return value ? wholeNumber(name, value) : undefined;
}

/**
 * Electron, on which desktop VS Code runs its kernels, compresses V8's pointers. The heaps of all the threads of a process
 * then share this much, whatever size each asks for. Typed arrays lie outside, in a pool that may be only twice as large.
 */
const CAGE_MB = 4096;
const isCaged = (): boolean => process.versions.electron !== undefined;

const machineShareMB = (): number =>
  Math.floor((0.8 * Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY)) / 2 ** 20);

let machine: Resources | undefined;

/** What `configure` chose, else `SOFTASSIGN_THREADS` and `SOFTASSIGN_MEMORY_MB`, else what this process can have. */
export function resources(): Resources {
  machine ??= {
    threads: fromEnvironment("SOFTASSIGN_THREADS") ?? Math.min(availableParallelism(), 16),
    memoryMB:
      fromEnvironment("SOFTASSIGN_MEMORY_MB") ?? (isCaged() ? Math.min(machineShareMB(), CAGE_MB) : machineShareMB()),
  };
  return {
    threads: Math.min(chosen.threads ?? machine.threads, MAX_THREADS),
    memoryMB: chosen.memoryMB ?? machine.memoryMB,
  };
}

export function configure({ threads, memoryMB }: Partial<Resources>): void {
  if (threads !== undefined) chosen.threads = wholeNumber("threads", threads);
  if (memoryMB !== undefined) chosen.memoryMB = wholeNumber("memoryMB", memoryMB);
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 30 ? `${Math.ceil(bytes / 2 ** 20)} MB` : `${(bytes / 2 ** 30).toFixed(1)} GB`;
}

function refusal(purpose: string, bytes: number, limit: number, advice = ""): InputError {
  const needs = `${purpose} needs ${formatBytes(bytes)} of memory, and the limit is ${formatBytes(limit)}.`;
  return new InputError(`${needs} ${advice}`.trimEnd());
}

const CAGE_ADVICE =
  "Desktop VS Code caps a kernel's JavaScript heap at 4 GB. The softassign command and Jupyter have no such cap";

/** Refuses before `purpose` allocates more than there is. */
export function requireMemory(bytes: number, purpose: string, limit: number = resources().memoryMB * 2 ** 20): void {
  if (bytes <= limit) return;
  const isForCage = isCaged() && limit === CAGE_MB * 2 ** 20;
  const advice = `${CAGE_ADVICE}; for matrices, which lie outside the heap, you can also raise softassign.memoryMB.`;
  throw refusal(purpose, bytes, limit, isForCage ? advice : undefined);
}

let heapLimit: number | undefined;

/** For plain arrays and objects. V8 ends a thread whose heap is full, and may have granted less than `memoryMB`. */
export function requireHeap(bytes: number, purpose: string): void {
  heapLimit ??= getHeapStatistics().heap_size_limit;
  if (bytes > heapLimit && heapLimit < resources().memoryMB * 2 ** 20) {
    const advice = "That is the size of Node's heap; raise it with NODE_OPTIONS=--max-old-space-size=MB.";
    throw refusal(purpose, bytes, heapLimit, isCaged() ? `${CAGE_ADVICE}.` : advice);
  }
  requireMemory(bytes, purpose);
}
