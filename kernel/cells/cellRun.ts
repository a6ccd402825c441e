import { randomUUID } from "node:crypto";
import { InputError } from "../common/errors.ts";
import type { Monitor, Progress } from "../common/monitor.ts";
import { present, presentProgress } from "../outputs/present.ts";
import type { CellEvent, CellRequest } from "../protocol/session.ts";
import type { CellOutputs } from "./cellFunction.ts";
import { Printer } from "./printer.ts";
import { throttled } from "./throttle.ts";

/** A cell that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MS = 200;
const PROGRESS_INTERVAL_MS = 150;
const MAX_WARNINGS = 20;
const MAX_DISPLAYS = 1000;

/** What the statement that is running has shown so far. */
interface StatementState {
  /** The variable that it assigns to. */
  readonly target?: string;
  readonly hidden: boolean;
  /** Each live display's id, by the value that it shows. */
  readonly live: Map<unknown, string>;
  hasSlider?: boolean;
}

/** One run of one cell: it turns results, progress and warnings into events. */
export class CellRun implements CellOutputs {
  readonly printer: Printer;
  readonly monitor: Monitor;
  private statement: StatementState = { hidden: false, live: new Map() };
  private readonly warnings = new Set<string>();
  private displays = 0;

  constructor(
    readonly cell: CellRequest,
    readonly interruptFlag: Int32Array,
    private readonly onEvent: (event: CellEvent) => void,
  ) {
    this.printer = new Printer(onEvent);
    this.monitor = {
      interrupted: () => {
        this.printer.flushIfDue();
        return this.interrupted;
      },
      progress: throttled((update) => this.progress(update), PROGRESS_INTERVAL_MS, PROGRESS_DELAY_MS),
      warn: (message) => this.warn(message),
    };
  }

  get interrupted(): boolean {
    return Atomics.load(this.interruptFlag, 0) !== 0;
  }

  beginStatement(target: string | undefined, hidden: boolean): void {
    this.statement = { target, hidden, live: new Map() };
  }

  /** A slider stands for its own value. */
  showResult(value: unknown): void {
    const { hidden, hasSlider, live } = this.statement;
    if (!hidden && !hasSlider && value !== undefined && !live.has(value)) this.display(value);
  }

  display(value: unknown, id: string = this.newDisplayId()): void {
    if (this.displays <= MAX_DISPLAYS) this.emit({ kind: "display", id, output: present(value) });
    else this.warn(`This cell shows more than ${MAX_DISPLAYS} results; the rest are left out.`);
  }

  liveDisplay(): (value: unknown) => void {
    const { hidden, live } = this.statement;
    const id = this.newDisplayId();
    return (value) => {
      live.set(value, id);
      if (!hidden) this.display(value, id);
    };
  }

  claimSlider(): ReturnType<CellOutputs["claimSlider"]> {
    const { target: name, hasSlider } = this.statement;
    if (name === undefined || hasSlider) {
      throw new InputError("A slider needs a variable and a statement of its own, such as beta = slider(1, 50).");
    }
    this.statement.hasSlider = true;
    const { sliders = {} } = this.cell;
    return {
      name,
      saved: Object.hasOwn(sliders, name) ? sliders[name] : undefined,
      show: (control) => this.display(control),
    };
  }

  private newDisplayId(): string {
    this.displays++;
    return randomUUID();
  }

  private emit(event: CellEvent): void {
    this.printer.flush();
    this.onEvent(event);
  }

  private progress({ task, fraction, history }: Progress): void {
    const output = history && history.length > 1 ? presentProgress(history) : undefined;
    this.emit({ kind: "progress", task, fraction, output });
  }

  private warn(message: string): void {
    if (this.warnings.has(message) || this.warnings.size > MAX_WARNINGS) return;
    this.warnings.add(message);
    const isLast = this.warnings.size > MAX_WARNINGS;
    this.emit({ kind: "warning", message: isLast ? "There are more warnings, which are not shown." : message });
  }
}
