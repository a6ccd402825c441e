import { resolve } from "node:path";
import { Interrupted } from "../common/errors.ts";
import { setMonitor } from "../common/monitor.ts";
import { answerDetail } from "../outputs/present.ts";
import type { CellDependencies, CellEvent, CellRequest, CellResult, Session, Variable } from "../protocol/session.ts";
import { dependenciesOf } from "./analysis.ts";
import { CellRun } from "./cellRun.ts";
import { runErrand } from "./errands.ts";
import { CellFailure, cellErrorOf } from "./failure.ts";
import { runMathCell } from "./math/runCell.ts";
import { operand } from "./math/values.ts";
import type { Overrides } from "./parameters.ts";
import { Scope } from "./scope.ts";
import { CellSyntaxError, positionAt, withoutMarker } from "./source.ts";
import { runTypeScriptCell } from "./typescript/runCell.ts";
import { Runtime } from "./typescript/runtime.ts";
import { describeVariables } from "./variables.ts";

export interface SessionOptions {
  /** The notebook's folder, where relative paths and imports start. */
  readonly folder: string;
  /** On shared memory. Another thread sets it to 1 to interrupt; it is cleared when a cell starts. */
  readonly interruptFlag?: Int32Array;
  /** Values that replace those of top-level assignments and sliders, by variable name. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

export interface LocalSession extends Session {
  /** The value of a `softassign` cell's last statement. It shows nothing, reports to the caller's monitor, and throws. */
  evaluate(code: string): Promise<unknown>;
}

function resultOf(error: unknown, code: string): CellResult {
  if (error instanceof CellSyntaxError)
    return { status: "error", error: cellErrorOf(error, positionAt(code, error.offset)) };
  const { thrown, position } = error instanceof CellFailure ? error : new CellFailure(error);
  return thrown instanceof Interrupted
    ? { status: "interrupted" }
    : { status: "error", error: cellErrorOf(thrown, position) };
}

/** The monitor belongs to the thread, so the cells of all its sessions take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(work);
  lastTurn = turn.then(
    () => {},
    () => {},
  );
  return turn;
}

class CellSession implements LocalSession {
  private readonly scope: Scope;
  private readonly interruptFlag: Int32Array;
  private readonly parameters: Overrides;
  private readonly runtime: Runtime;

  constructor({ folder, interruptFlag = new Int32Array(1), parameters = {} }: SessionOptions) {
    this.scope = new Scope(resolve(folder));
    this.interruptFlag = interruptFlag;
    this.parameters = new Map(Object.entries(parameters).map(([name, value]) => [name, operand(value)]));
    this.runtime = new Runtime(this.scope, resolve(folder), this.parameters);
  }

  execute(cell: CellRequest, onEvent: (event: CellEvent) => void): Promise<CellResult> {
    return inTurn(() => this.run(new CellRun(withoutMarker(cell), this.interruptFlag, onEvent)));
  }

  evaluate(code: string): Promise<unknown> {
    return inTurn(() => {
      this.scope.enterCell(code);
      try {
        return runMathCell(code, this.scope, this.parameters);
      } catch (error) {
        throw error instanceof CellFailure ? error.thrown : error;
      }
    });
  }

  interrupt(): void {
    Atomics.store(this.interruptFlag, 0, 1);
  }

  async dependencies(cell: CellRequest): Promise<CellDependencies> {
    return dependenciesOf(cell, (name) => !this.scope.has(name) && this.scope.builtin(name) !== undefined);
  }

  async variables(): Promise<Variable[]> {
    return describeVariables(this.scope.variables);
  }

  async detail(request: unknown): Promise<unknown> {
    return answerDetail(request);
  }

  async dispose(): Promise<void> {
    this.interrupt();
    this.runtime.abandon();
  }

  private async run(run: CellRun): Promise<CellResult> {
    const { code, language, errand } = run.cell;
    Atomics.store(this.interruptFlag, 0, 0);
    const previous = setMonitor(run.monitor);
    this.scope.enterCell(code, run);
    this.runtime.enter(run);
    try {
      if (errand) run.display(runErrand(errand, this.scope));
      else if (language === "typescript") await runTypeScriptCell(run, this.scope, this.runtime, this.parameters);
      else runMathCell(code, this.scope, this.parameters, run);
      // A sweep ends early and quietly, so that its finished points reach their variable.
      return { status: run.interrupted ? "interrupted" : "ok" };
    } catch (error) {
      return resultOf(error, code);
    } finally {
      run.printer.flush();
      this.scope.enterCell("");
      this.runtime.enter(undefined);
      setMonitor(previous);
    }
  }
}

/** A session on the calling thread. */
export function createSession(options: SessionOptions): LocalSession {
  return new CellSession(options);
}
