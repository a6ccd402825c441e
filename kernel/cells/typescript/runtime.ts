import { pathToFileURL } from "node:url";
import { Interrupted } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { CellRun } from "../cellRun.ts";
import { shareEverything } from "../math/ownership.ts";
import type { Overrides } from "../parameters.ts";
import type { Scope } from "../scope.ts";
import { cellConsole } from "./console.ts";
import { exposeGlobals, ownModule } from "./globals.ts";
import { Importer, type Module } from "./imports.ts";

/** A full throwIfInterrupted also sends out waiting text, and costs more than a look at the flag. */
const TICKS_PER_INTERRUPT_CHECK = 1024;
const NEVER_SET = new Int32Array(1);

type StartTimer = (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => NodeJS.Timeout;

/** `$cell`: what the rewritten code of TypeScript cells calls. */
export class Runtime {
  readonly meta: { readonly url: string; readonly dirname: string };
  /** The line of the top-level statement that is running. */
  line = 1;
  private run?: CellRun;
  private flag: Int32Array = NEVER_SET;
  private ticks = 0;
  private readonly abandoned = new WeakSet<CellRun>();
  private readonly timers = new Map<NodeJS.Timeout, CellRun | undefined>();
  private readonly importer: Importer;

  constructor(
    private readonly scope: Scope,
    folder: string,
    private readonly parameters: Overrides = new Map(),
  ) {
    this.meta = { url: `${pathToFileURL(folder).href}/`, dirname: folder };
    this.importer = new Importer(folder, () => ownModule(scope));
    exposeGlobals(scope, {
      console: cellConsole((name, text) => this.run?.printer.write(name, text)),
      display: (value: unknown): void => this.run?.display(value),
      require: this.importer.require,
      setTimeout: this.tracked(setTimeout),
      setInterval: this.tracked(setInterval),
      clearTimeout: (timer: NodeJS.Timeout) => this.clear(timer),
      clearInterval: (timer: NodeJS.Timeout) => this.clear(timer),
    });
  }

  /** Functions from TypeScript cells may be called by a cell of either language. */
  enter(run: CellRun | undefined): void {
    this.run = run;
    this.flag = run?.interruptFlag ?? NEVER_SET;
  }

  /** Nothing that an interrupted cell was waiting for may wake it later. With no run, clears every timer. */
  abandon(run?: CellRun): void {
    if (run) this.abandoned.add(run);
    for (const [timer, startedIn] of this.timers) if (!run || startedIn === run) this.clear(timer);
  }

  tick(): void {
    shareEverything();
    if (this.flag[0] !== 0) throw new Interrupted();
    if (++this.ticks < TICKS_PER_INTERRUPT_CHECK) return;
    this.ticks = 0;
    throwIfInterrupted();
  }

  statement(line: number): void {
    this.line = line;
    this.run?.beginStatement(undefined, false);
    throwIfInterrupted();
  }

  assigning(name: string): void {
    this.run?.beginStatement(name, false);
  }

  parameter(name: string): unknown {
    return this.parameters.get(name);
  }

  /** Settles as `awaited` does, or never if its cell has been interrupted by then. */
  guard(awaited: unknown): Promise<unknown> {
    const { run } = this;
    return Promise.resolve(awaited).finally(() => run && this.abandoned.has(run) && new Promise(() => {}));
  }

  async *guardEach(items: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const { run } = this;
    for await (const item of items) {
      if (run && this.abandoned.has(run)) await new Promise(() => {});
      yield item;
    }
  }

  import(specifier: string, options?: unknown): Promise<Module> {
    return this.importer.import(specifier, options);
  }

  async importInto(
    specifier: string,
    bindings: readonly [local: string, exported: string][],
    options: unknown,
  ): Promise<void> {
    const module = await this.import(specifier, options);
    for (const [local, exported] of bindings) this.scope.set(local, Importer.pick(module, exported, specifier));
  }

  private tracked(start: StartTimer): StartTimer {
    return (callback, delay, ...args) => {
      const timer = start(() => {
        if (start === setTimeout) this.timers.delete(timer);
        try {
          callback(...args);
        } catch (error) {
          if (!(error instanceof Interrupted)) throw error;
        }
      }, delay);
      this.timers.set(timer, this.run);
      return timer;
    };
  }

  private clear(timer: NodeJS.Timeout): void {
    clearTimeout(timer);
    this.timers.delete(timer);
  }
}
