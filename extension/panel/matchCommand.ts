import { pathToFileURL } from "node:url";
import * as vscode from "vscode";
import type { CatalogModule, PanelState } from "../../kernel/protocol/panel.ts";
import type { NotebookCommands } from "../notebook/notebookCommands.ts";
import type { Reviews } from "../review/reviews.ts";
import { defaultFolder, requireTrust, type Sessions } from "../sessions.ts";
import { FileChooser } from "./fileChooser.ts";
import { MatchPanel, type PanelServices } from "./matchPanel.ts";

const PANEL_TYPE = "softassign.match";

/** "Match Graphs", for the files selected in the Explorer; it asks for those that are missing. */
export class MatchCommand implements vscode.Disposable {
  private readonly registration = vscode.Disposable.from(
    vscode.commands.registerCommand("softassign.matchGraphs", (clicked?: vscode.Uri, selected?: vscode.Uri[]) =>
      this.run(selected?.length ? selected : clicked ? [clicked] : []),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: (panel, state) => this.restore(panel, state as PanelState | undefined),
    }),
  );

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly sessions: Sessions,
    private readonly notebooks: NotebookCommands,
    private readonly reviews: Reviews,
  ) {}

  dispose(): void {
    this.registration.dispose();
  }

  private async services(): Promise<PanelServices> {
    requireTrust();
    const { context, sessions, notebooks, reviews } = this;
    const catalogUrl = pathToFileURL(context.asAbsolutePath("dist/panelCatalog.js"));
    const { CATALOG: catalog, loaderFor }: CatalogModule = await import(catalogUrl.href);
    const chooser = new FileChooser(defaultFolder(), loaderFor);
    return { extensionUri: context.extensionUri, sessions, notebooks, reviews, chooser, catalog };
  }

  private async run(selected: readonly vscode.Uri[]): Promise<void> {
    const services = await this.services();
    const { chooser } = services;
    const [first, second, ...more] = selected.map((uri) => chooser.describe(uri));
    const source = first ?? (await chooser.ask("Match Graphs: the first graph or image"));
    const target = source && (second ?? (await chooser.ask("Match Graphs: the second graph or image", source)));
    if (!target) return;
    const options = { retainContextWhenHidden: true };
    const panel = vscode.window.createWebviewPanel(PANEL_TYPE, "Match Graphs", vscode.ViewColumn.Active, options);
    new MatchPanel(services, panel, { version: 1, source, target, more });
  }

  /** After a reload. The files are read again, and nothing is matched until the user asks. */
  private async restore(panel: vscode.WebviewPanel, state?: PanelState): Promise<void> {
    if (state?.version === 1) new MatchPanel(await this.services(), panel, state);
    else panel.dispose();
  }
}
