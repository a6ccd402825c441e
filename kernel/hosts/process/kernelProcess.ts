import { type ChildProcess, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
} from "vscode-jsonrpc/node";
import { neededNodeFlags } from "../addressSpace.ts";
import { causeOfExit, HAS_PROCESS_GROUPS, killKernel } from "./lifetime.ts";
import { INTERRUPT, type KernelSetup } from "./messages.ts";
import type { Print } from "./printLimit.ts";

export interface KernelOptions extends KernelSetup {
  /** dist/kernel.js */
  readonly kernelPath: string;
  /** Unset or 0 leaves these two to the environment and the machine. */
  readonly threads?: number;
  readonly memoryMB?: number;
}

/** Time for the last messages of a process that has ended to arrive. */
const DRAIN_MS = 50;
const LAST_WORDS = 8000;
const V8_CRASH_REPORT = /<--- Last few GCs --->|FATAL ERROR:|# Fatal/;

function start({ kernelPath, folder, parameters, threads, memoryMB }: KernelOptions): ChildProcess {
  const setup: KernelSetup = { folder: resolve(folder), parameters };
  return fork(resolve(kernelPath), [JSON.stringify(setup)], {
    cwd: existsSync(folder) ? folder : undefined,
    env: {
      ...process.env,
      ...(process.versions.electron && { ELECTRON_RUN_AS_NODE: "1" }),
      ...(threads && { SOFTASSIGN_THREADS: String(threads) }),
      ...(memoryMB && { SOFTASSIGN_MEMORY_MB: String(memoryMB) }),
    },
    // The host's own flags, such as its debugging port, are not for the kernel.
    execArgv: neededNodeFlags(),
    stdio: ["ignore", "pipe", "pipe", "ipc"],
    detached: HAS_PROCESS_GROUPS,
  });
}

/** One life of the kernel process. When it ends, requests that are still open are rejected. */
export class KernelProcess {
  readonly connection: MessageConnection;
  /** Resolves with words that complete "The kernel …". */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private lastWords = "";
  private reasonForKill?: string;

  /** `print` gets what native code, or a program that a cell started, writes to the process's streams. */
  constructor(options: KernelOptions, print: Print) {
    this.child = start(options);
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => print("stdout", text));
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.lastWords = (this.lastWords + text).slice(-LAST_WORDS);
      if (!V8_CRASH_REPORT.test(this.lastWords)) print("stderr", text);
    });
    this.connection = createMessageConnection(new IPCMessageReader(this.child), new IPCMessageWriter(this.child));
    this.connection.listen();
    this.ended = this.waitForEnd();
  }

  interrupt(): void {
    if (this.child.connected) void this.connection.sendNotification(INTERRUPT);
  }

  kill(reason: string): void {
    this.reasonForKill ??= reason;
    const { pid, exitCode, signalCode } = this.child;
    // The id of a process that has ended may be another's by now.
    if (pid !== undefined && exitCode === null && signalCode === null) killKernel(pid);
  }

  private async waitForEnd(): Promise<string> {
    const { child } = this;
    const failure = await new Promise<Error | undefined>((settle) => {
      child.once("exit", () => settle(undefined));
      child.on("error", (error) => child.pid === undefined && settle(error));
    });
    // Programs that its cells started are still in its group.
    if (HAS_PROCESS_GROUPS && child.pid !== undefined) killKernel(child.pid);
    await delay(DRAIN_MS);
    this.connection.dispose();
    if (failure) return `could not start (${failure.message})`;
    return this.reasonForKill ?? causeOfExit(child.exitCode, child.signalCode, this.lastWords);
  }
}
