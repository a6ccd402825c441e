import { messageOf } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { resources } from "../../common/resources.ts";
import { type Routines, SHARED_BINARY, UNSHARED_BINARY } from "../generated/routines.ts";

export const PAGE_BYTES = 65_536;
/** The routines' constants live below this address. */
export const RESERVED_BYTES = 2 * PAGE_BYTES;
/** Just short of the 4 GB that 32-bit addresses reach, so that a pointer one past an array does not wrap. */
const MAX_PAGES = 65_000;
const UNSHARED_PAGES = 16_384;

export interface Runtime {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly routines: Routines;
  readonly shared: boolean;
  readonly capacity: number;
}

function instantiate(binary: string, initial: number, maximum: number, shared: boolean): Runtime {
  const memory = new WebAssembly.Memory({ initial, maximum, shared });
  const module = new WebAssembly.Module(Buffer.from(binary, "base64"));
  const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as Routines;
  return { module, memory, routines, shared, capacity: maximum * PAGE_BYTES };
}

function start(): Runtime {
  try {
    if (typeof SharedArrayBuffer === "undefined") throw new Error("SharedArrayBuffer is not defined");
    return instantiate(SHARED_BINARY, RESERVED_BYTES / PAGE_BYTES, MAX_PAGES, true);
  } catch (error) {
    warn(`Running on one thread: shared memory is not available (${messageOf(error)}).`);
    // Growing an unshared memory would detach every view of it, so it has its full size from the start.
    return instantiate(UNSHARED_BINARY, UNSHARED_PAGES, UNSHARED_PAGES, false);
  }
}

let started: Runtime | undefined;

export function runtime(): Runtime {
  started ??= start();
  return started;
}

/** The WebAssembly routines of `wasm/`, to call on this thread. `parallel` calls them on all threads. */
export function routines(): Routines {
  return runtime().routines;
}

/** The most bytes that all open workspaces can hold together. */
export function workspaceLimit(): number {
  return Math.min(runtime().capacity, resources().memoryMB * 2 ** 20);
}
