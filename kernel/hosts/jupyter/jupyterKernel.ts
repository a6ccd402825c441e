// A Jupyter kernel: https://jupyter-client.readthedocs.io/en/stable/messaging.html
import { setImmediate as nextTurn } from "node:timers/promises";
import { bundlePath } from "../../common/bundles.ts";
import { messageOf } from "../../common/errors.ts";
import type { CellRequest, Session } from "../../protocol/session.ts";
import { ChildSession } from "../childSession.ts";
import { cellRequestOf } from "../notebook/cellRequest.ts";
import { type ErrorOutput, errorOutputOf } from "../notebook/outputs.ts";
import { VERSION } from "../version.ts";
import { CellPublisher, type Publish } from "./cellPublisher.ts";
import { type Channel, openSockets, type Sockets } from "./sockets.ts";
import { PROTOCOL_VERSION, type Request } from "./wire.ts";

const KERNEL_INFO = {
  protocol_version: PROTOCOL_VERSION,
  implementation: "softassign",
  implementation_version: VERSION,
  language_info: {
    name: "softassign",
    version: VERSION,
    mimetype: "text/x-softassign",
    file_extension: ".softassign",
    // The nearest of the languages that Jupyter can highlight.
    codemirror_mode: "octave",
    pygments_lexer: "octave",
  },
  banner: `Softassign ${VERSION}. Cells are mathjs expressions; a first line of %%ts makes one TypeScript.`,
  help_links: [],
};

const PARENT_CHECK_MS = 1000;

type Handler = (request: Request) => object | Promise<object>;

/** It brings mathjs into this process, which a notebook that is only run does not need. */
const editing = (): Promise<typeof import("./editing.ts")> => import("./editing.ts");

/** A TypeScript cell that was written in VS Code may reach us with nothing to say so. */
function withLanguageHint(error: ErrorOutput, { code, language }: CellRequest): ErrorOutput {
  if (language === "typescript" || !/^\s*(const |let |import |function |for ?\(|console\.)/m.test(code)) return error;
  return { ...error, traceback: [...error.traceback, "If this cell is TypeScript, give it a first line of %%ts."] };
}

class JupyterKernel {
  private executionCount = 0;
  /** After a failure, the cells that were already waiting are not run. */
  private abortedUntil = Number.NEGATIVE_INFINITY;
  private lastOnShell: Promise<void> = Promise.resolve();

  private readonly handlers: Readonly<Record<string, Handler>> = {
    kernel_info_request: () => KERNEL_INFO,
    execute_request: (request) => this.execute(request),
    complete_request: async (request) => (await editing()).completeReply(request, this.session),
    inspect_request: async (request) => (await editing()).inspectReply(request, this.session),
    is_complete_request: async (request) => (await editing()).isCompleteReply(request),
    history_request: () => ({ history: [] }),
    comm_info_request: () => ({ comms: {} }),
    interrupt_request: () => {
      this.session.interrupt();
      return {};
    },
    shutdown_request: ({ content }) => ({ restart: content.restart === true }),
  };

  constructor(
    private readonly sockets: Sockets,
    private readonly session: Session,
    private readonly onShutdown: () => void,
  ) {}

  /** The shell's requests take turns. The control channel's do not wait for a running cell. */
  listen(): void {
    const { shell, control, iopub } = this.sockets;
    iopub.send("status", { execution_state: "starting" });
    void control.listen((request) => void this.answer(control, request));
    void shell.listen((request) => {
      this.lastOnShell = this.lastOnShell.then(() => this.answer(shell, request));
    });
  }

  private async answer(channel: Channel, request: Request): Promise<void> {
    const type = request.header.msg_type;
    this.sockets.iopub.send("status", { execution_state: "busy" }, request);
    if (type === "comm_open") {
      // There are no comm targets here, and the protocol wants an unknown one closed at once.
      this.sockets.iopub.send("comm_close", { comm_id: request.content.comm_id, data: {} }, request);
    } else if (Object.hasOwn(this.handlers, type)) {
      channel.send(type.replace(/_request$/, "_reply"), await this.replyTo(request), request);
    }
    this.sockets.iopub.send("status", { execution_state: "idle" }, request);
    if (type === "shutdown_request") this.onShutdown();
  }

  private async replyTo(request: Request): Promise<object> {
    try {
      return { status: "ok", ...(await this.handlers[request.header.msg_type](request)) };
    } catch (error) {
      return { status: "error", ename: "Error", evalue: messageOf(error), traceback: [] };
    }
  }

  private async execute(request: Request): Promise<object> {
    if (request.arrived < this.abortedUntil) return { status: "aborted", execution_count: this.executionCount };
    const { code, silent, store_history, stop_on_error } = request.content;
    if (!silent && store_history !== false) this.executionCount++;
    const execution_count = this.executionCount;
    const publish: Publish = (type, content) => silent || this.sockets.iopub.send(type, content, request);
    publish("execute_input", { code, execution_count });

    // JupyterLab sends the cell's metadata along, and with it the cell's language and its sliders.
    const cell = cellRequestOf(String(code ?? ""), request.metadata);
    const publisher = new CellPublisher(publish);
    const result = await this.session.execute(cell, (event) => publisher.show(event));
    if (result.status === "ok") {
      publisher.finish();
      return { execution_count, payload: [], user_expressions: await this.userExpressions(request) };
    }
    const error = withLanguageHint(errorOutputOf(result, cell.code), cell);
    if (!silent && stop_on_error !== false) {
      // One turn reads what waits in the socket. The client has not heard of the failure yet, so none is its answer.
      await nextTurn();
      this.abortedUntil = performance.now();
    }
    publisher.finish(error);
    const { ename, evalue, traceback } = error;
    return { status: "error", execution_count, ename, evalue, traceback };
  }

  private async userExpressions({ content }: Request): Promise<object> {
    const answers = Object.entries(content.user_expressions ?? {}).map(async ([name, code]) => {
      const cell: CellRequest = cellRequestOf(String(code));
      let data = {};
      const result = await this.session.execute(cell, (event) => {
        if (event.kind === "display") data = event.output;
      });
      const { output_type: _, ...error } = errorOutputOf(result, cell.code);
      return [name, result.status === "ok" ? { status: "ok", data, metadata: {} } : { status: "error", ...error }];
    });
    return Object.fromEntries(await Promise.all(answers));
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Jupyter sets JPY_PARENT_PID for a kernel that is not to outlive it. On Windows it holds a handle, and no id. */
function watchParent(onGone: () => void): void {
  const named = Number(process.env.JPY_PARENT_PID);
  if (!named) return;
  const parent = process.ppid;
  const jupyter = process.platform === "win32" || !isAlive(named) ? parent : named;
  setInterval(() => (process.ppid === parent && isAlive(jupyter)) || onGone(), PARENT_CHECK_MS).unref();
}

/** Resolves once Jupyter has shut the kernel down, or has itself gone. */
export async function serveJupyter(connectionFile: string): Promise<void> {
  const sockets = await openSockets(connectionFile);
  const session = new ChildSession({ kernelPath: bundlePath("kernel"), folder: process.cwd() });
  process.on("SIGINT", () => session.interrupt());
  await new Promise<void>((stop) => {
    new JupyterKernel(sockets, session, stop).listen();
    watchParent(stop);
  });
  await session.dispose();
  await sockets.close();
}
