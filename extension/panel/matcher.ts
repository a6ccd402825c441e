import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { isSameFile } from "../../kernel/formats/sameFile.ts";
import type { Catalog, ChosenFile, MatchForm, Slot, ToPanel } from "../../kernel/protocol/panel.ts";
import type { Standing } from "../../kernel/protocol/review.ts";
import type { Errand, Session } from "../../kernel/protocol/session.ts";
import type { Outcome, StoredView } from "../../kernel/protocol/views.ts";
import { outcomeOf, viewIn } from "../outcome.ts";
import { exportCode, matchCode, previewCode, readCode, slotsOf, VARIABLES } from "./matchCode.ts";

/** The panel's work, as cells of a session: it reads the files, matches them, and exports the pairs. */
export class Matcher {
  readonly session: Session;
  /** What the session's graphs were read from, so that an image is not searched for keypoints twice. */
  private readonly loaded = new Map<Slot, { readonly key: string; readonly outcome: Outcome }>();
  private readonly filesRead = new Set<string>();
  private hasResult = false;
  private lastJob: Promise<unknown> = Promise.resolve();
  private cancellation = new AbortController();

  constructor(
    createSession: (onExit: () => void) => Session,
    private readonly catalog: Catalog,
    private readonly folder: string,
    private readonly post: (message: ToPanel) => void,
  ) {
    this.session = createSession(() => {
      this.loaded.clear();
      this.hasResult = false;
    });
  }

  /** Every file that the panel has read, none of which it may write over. */
  get inputs(): string[] {
    return [...this.filesRead];
  }

  read(side: Slot, file: ChosenFile): Promise<Outcome> {
    return this.inTurn((signal) => this.load(side, file, signal));
  }

  /** The first rows of a table. Why a file cannot be read is for `read` to say. */
  preview(file: ChosenFile): Promise<StoredView | undefined> {
    return this.inTurn(async (signal) => {
      const outcome =
        file.loader === "loadGraph" ? await this.execute(previewCode(this.catalog, file), signal) : undefined;
      return outcome?.status === "ok" ? outcome.view : undefined;
    });
  }

  sharesNames(): Promise<boolean> {
    return this.inTurn(async (signal) => {
      if (!this.loaded.has("source") || !this.loaded.has("target")) return false;
      const outcome = await this.execute("", signal, {
        kind: "sharesNames",
        variables: [VARIABLES.source, VARIABLES.target],
      });
      return outcome.status === "ok" && outcome.view?.kind === "text" && outcome.view.text === "true";
    });
  }

  match(form: MatchForm): Promise<Outcome> {
    return this.inTurn(async (signal) => {
      for (const [side, file] of slotsOf(form)) {
        const outcome = await this.load(side, file, signal);
        if (outcome.status !== "ok") return outcome;
      }
      const outcome = await this.execute(matchCode(this.catalog, form), signal);
      this.noteInputs(form);
      this.hasResult ||= outcome.status === "ok";
      return outcome;
    });
  }

  exportPairs(path: string, decisions?: Standing): Promise<Outcome> {
    const refuse = (message: string): Outcome => ({ status: "error", message, warnings: [] });
    return this.inTurn(async (signal) => {
      if (!this.hasResult) return refuse("The kernel has stopped since this matching was made. Match again.");
      if (this.inputs.some((input) => isSameFile(path, input)))
        return refuse("That file is an input of this panel. Choose another name.");
      return this.execute(exportCode(path, decisions), signal);
    });
  }

  /** Stops the running job, and those that wait. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
    this.session.interrupt();
  }

  private inTurn<Result>(job: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { signal } = this.cancellation;
    const outcome = this.lastJob.then(() => job(signal));
    this.lastJob = outcome.catch(() => {});
    return outcome;
  }

  private async load(side: Slot, file: ChosenFile, signal: AbortSignal): Promise<Outcome> {
    this.noteInputs(file);
    const code = readCode(this.catalog, side, file);
    const key = [code, ...this.filesIn(file).map(modified)].join();
    const known = this.loaded.get(side);
    if (known?.key === key) return known.outcome;
    this.loaded.delete(side);
    const outcome = await this.execute(code, signal);
    if (outcome.status === "ok") this.loaded.set(side, { key, outcome });
    this.post({ type: "read", side, file, outcome });
    return outcome;
  }

  private noteInputs(part: ChosenFile | MatchForm): void {
    for (const path of this.filesIn(part)) this.filesRead.add(path);
  }

  private filesIn(part: ChosenFile | MatchForm): string[] {
    const { loaders, many, shared } = this.catalog;
    const fields = "loader" in part ? loaders[part.loader] : part.more?.length ? many.fields : shared;
    const paths = fields.filter(({ kind }) => kind === "file").map(({ name }) => part.values[name]?.trim());
    return ["path" in part ? part.path : "", ...paths].filter(Boolean).map((path) => resolve(this.folder, path));
  }

  private async execute(code: string, signal: AbortSignal, errand?: Errand): Promise<Outcome> {
    if (signal.aborted) return { status: "interrupted", warnings: [] };
    const brief = (message: string): string => message.replaceAll(this.folder + sep, "");
    const outcome = await outcomeOf(
      this.session,
      { code, language: "softassign", errand },
      ({ task, fraction, output }) => this.post({ type: "progress", task, fraction, view: viewIn(output) }),
    );
    const warnings = outcome.warnings.map(brief);
    return outcome.status === "error"
      ? { ...outcome, message: brief(outcome.message), warnings }
      : { ...outcome, warnings };
  }
}

function modified(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    // The kernel says what is wrong with the file.
    return undefined;
  }
}
