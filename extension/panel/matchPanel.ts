import { basename, dirname, resolve } from "node:path";
import * as vscode from "vscode";
import type {
  Catalog,
  ChosenFile,
  FromPanel,
  MatchForm,
  PanelState,
  Slot,
  ToPanel,
} from "../../kernel/protocol/panel.ts";
import type { Standing } from "../../kernel/protocol/review.ts";
import type { NodeLocation, Side } from "../../kernel/protocol/views.ts";
import type { NotebookCommands } from "../notebook/notebookCommands.ts";
import type { Reviews } from "../review/reviews.ts";
import { announceSaved, askWhereToSave, saveFile, showFailure } from "../saveFile.ts";
import type { Sessions } from "../sessions.ts";
import type { FileChooser } from "./fileChooser.ts";
import { heading, readCode, resultCells, slotsOf } from "./matchCode.ts";
import { Matcher } from "./matcher.ts";
import { page } from "./page.ts";

export interface PanelServices {
  readonly extensionUri: vscode.Uri;
  readonly sessions: Sessions;
  readonly notebooks: NotebookCommands;
  readonly reviews: Reviews;
  readonly chooser: FileChooser;
  readonly catalog: Catalog;
}

/** One "Match Graphs" tab. It has a kernel of its own, which ends with it. */
export class MatchPanel {
  private readonly files: Record<Side, ChosenFile> & { readonly more: ChosenFile[] };
  private readonly matcher: Matcher;
  private closed = false;
  private isByName = false;

  constructor(
    private readonly services: PanelServices,
    private readonly panel: vscode.WebviewPanel,
    private readonly state: PanelState,
  ) {
    this.files = { source: state.source, target: state.target, more: [...(state.more ?? [])] };
    const { extensionUri, sessions, catalog, chooser } = services;
    const post = (message: ToPanel): void => this.post(message);
    this.matcher = new Matcher((onExit) => sessions.create(chooser.folder, onExit), catalog, chooser.folder, post);
    const scripts = vscode.Uri.joinPath(extensionUri, "dist", "webview");
    const { webview } = panel;
    panel.title = this.title;
    webview.options = { enableScripts: true, localResourceRoots: [scripts] };
    this.panel.iconPath = vscode.Uri.joinPath(extensionUri, "extension", "media", "icon.png");
    webview.html = page(webview.asWebviewUri(vscode.Uri.joinPath(scripts, "panel.js")));
    webview.onDidReceiveMessage((message) => this.receive(message));
    this.panel.onDidDispose(() => {
      this.closed = true;
      void this.matcher.session.dispose();
    });
  }

  private get title(): string {
    const { source, target, more } = this.files;
    return `${basename(source.path)} ↔ ${more.length > 0 ? `${more.length + 1} others` : basename(target.path)}`;
  }

  /** Beside the first file. */
  private get saveFolder(): string {
    return dirname(resolve(this.services.chooser.folder, this.files.source.path));
  }

  private post(message: ToPanel): void {
    if (!this.closed) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    const { catalog, chooser, reviews } = this.services;
    switch (message.type) {
      case "ready":
        return this.post({ type: "start", catalog, state: { ...this.state, ...this.files } });
      case "read":
        return this.read(message.side, message.file);
      case "keep":
        this.files.more.length = message.more;
        this.panel.title = this.title;
        return;
      case "match":
        this.isByName = message.form.byName === true;
        return this.post({ type: "matched", outcome: await this.matcher.match(message.form) });
      case "cancel":
        return this.matcher.cancel();
      case "export":
        return this.exportPairs(message.decisions);
      case "notebook":
        return this.openAsNotebook(message.form);
      case "reveal":
        return reveal(message.location);
      case "save":
        return saveFile(this.saveFolder, message.file, this.matcher.inputs);
      case "browse":
        return this.post({ ...message, answer: await chooser.ask(message.title, this.files.source) });
      case "review":
        return this.post({
          type: "detail",
          ticket: message.ticket,
          answer: await reviews.answer(message.request, this.matcher.session),
        });
      case "detail":
        return this.post({ ...message, answer: await this.matcher.session.detail(message.request).catch(() => null) });
    }
  }

  private async read(side: Slot, file: ChosenFile): Promise<void> {
    if (typeof side === "number") this.files.more[side] = file;
    else this.files[side] = file;
    this.panel.title = this.title;
    this.post({ type: "preview", side, file, view: await this.matcher.preview(file) });
    this.post({ type: "read", side, file, outcome: await this.matcher.read(side, file) });
    this.post({ type: "names", areShared: await this.matcher.sharesNames() });
  }

  private async exportPairs(decisions?: Standing): Promise<void> {
    const name = this.files.more.length > 0 ? "groups.csv" : this.isByName ? "differences.csv" : "pairs.csv";
    const target = await askWhereToSave(this.saveFolder, name, [
      "tsv",
      "xlsx",
      "json",
      ...(this.isByName ? ["graphml", "gexf"] : []),
    ]);
    if (!target) return;
    const outcome = await this.matcher.exportPairs(target.fsPath, decisions);
    if (outcome.status === "ok") await announceSaved(target);
    if (outcome.status === "error") showFailure(target, outcome.message);
  }

  private openAsNotebook(form: MatchForm): Promise<void> {
    const { catalog, notebooks } = this.services;
    return notebooks.open([
      { markdown: heading(form) },
      ...slotsOf(form).map(([slot, file]) => ({ code: readCode(catalog, slot, file) })),
      ...resultCells(catalog, form).map((code) => ({ code })),
    ]);
  }
}

async function reveal({ path, line }: NodeLocation): Promise<void> {
  const options = { viewColumn: vscode.ViewColumn.Beside, selection: new vscode.Range(line - 1, 0, line - 1, 0) };
  await vscode.commands.executeCommand("vscode.open", vscode.Uri.file(path), options);
}
