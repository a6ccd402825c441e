// The program of a helper thread. The build embeds it as text, so it needs no file at run time.
import { workerData } from "node:worker_threads";
import { JobBoard, type Routine } from "./jobBoard.ts";

const SYSTEM_PAGE_BYTES = 4096;
const PAGES_AT_ONCE = 32;

const { module, memory, buffer, thread, expectedBytes } = workerData;
const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, Routine>;
const bytes = new Uint8Array(memory.buffer);
let touched = 0;

/** The system maps a page when it is first written, which takes longer than most work on it. Adding 0 changes nothing. */
function touchPages(): boolean {
  const end = Math.min(touched + PAGES_AT_ONCE * SYSTEM_PAGE_BYTES, expectedBytes);
  for (; touched < end; touched += SYSTEM_PAGE_BYTES) Atomics.add(bytes, touched, 0);
  return touched < expectedBytes;
}

routines.setThread(thread);
new JobBoard(Object.values(routines), buffer).serve(thread, touchPages);
