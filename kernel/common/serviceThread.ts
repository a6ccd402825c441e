// A library that starts asynchronously, called by code that cannot await: it runs on a thread that the caller waits for.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import { bundlePath } from "./bundles.ts";
import { messageOf } from "./errors.ts";
import { throwIfInterrupted } from "./monitor.ts";

export type Reply<Value> = { readonly value: Value } | { readonly failure: string };

interface Line {
  readonly port: MessagePort;
  /** Set to 1 once a reply is on the port. */
  readonly replied: Int32Array;
  readonly contents?: Uint8Array;
}

const WAIT_MS = 100;

export class ServiceThread<Request, Value> {
  private readonly thread: Worker;
  private readonly port: MessagePort;
  private readonly replied = new Int32Array(new SharedArrayBuffer(4));

  /** `entry` calls `serve`, and takes over `contents`. This throws where threads or shared memory cannot be had. */
  constructor(entry: string, contents?: Uint8Array<ArrayBuffer>) {
    const { port1, port2 } = new MessageChannel();
    const line: Line = { port: port2, replied: this.replied, contents };
    const transferList = contents ? [port2, contents.buffer] : [port2];
    this.port = port1;
    // What a library prints of its troubles is of no use to the user.
    this.thread = new Worker(bundlePath(entry), { workerData: line, transferList, execArgv: [], stderr: true });
    this.thread.on("error", () => {}).unref();
  }

  /** `undefined` if no reply comes in time. The wait can be interrupted. */
  ask(request: Request, patienceMs: number): Reply<Value> | undefined {
    Atomics.store(this.replied, 0, 0);
    this.port.postMessage(request);
    for (let waited = 0; Atomics.load(this.replied, 0) === 0; waited += WAIT_MS) {
      throwIfInterrupted();
      if (waited > patienceMs) return undefined;
      Atomics.wait(this.replied, 0, 0, WAIT_MS);
    }
    return receiveMessageOnPort(this.port)?.message;
  }

  close(): void {
    this.port.close();
    void this.thread.terminate();
  }
}

/** On the thread: the bytes that it was started with. */
export const handedContents = (): Uint8Array => (workerData as Line).contents ?? new Uint8Array();

/** On the thread: answers each request. Bytes are handed over and not copied. */
export function serve<Request>(answer: (request: Request) => unknown, causeOf = messageOf): void {
  const { port, replied } = workerData as Line;
  port.on("message", async (request: Request) => {
    try {
      const value = await answer(request);
      port.postMessage({ value }, value instanceof Uint8Array ? [value.buffer as ArrayBuffer] : []);
    } catch (error) {
      port.postMessage({ failure: causeOf(error) });
    }
    Atomics.store(replied, 0, 1);
    Atomics.notify(replied, 0);
  });
}
