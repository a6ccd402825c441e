// The program of a helper thread. The build embeds it as text, so it needs no file at run time.
import { workerData } from "node:worker_threads";
import { JobBoard, type Routine } from "./jobBoard.ts";

const { module, memory, buffer, thread } = workerData;
const routines = new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, Routine>;
routines.setThread(thread);
new JobBoard(Object.values(routines), buffer).serve(thread);
