import { join } from "node:path";
import type * as vscode from "vscode";
import { LanguageClient } from "./languageClient.ts";
import { CellStatusBar } from "./notebook/cellStatusBar.ts";
import { Controller } from "./notebook/controller.ts";
import { KernelSelector } from "./notebook/kernelSelector.ts";
import { NotebookCommands } from "./notebook/notebookCommands.ts";
import { OtherKernelEntry } from "./notebook/otherKernelEntry.ts";
import { RendererMessaging } from "./notebook/rendererMessaging.ts";
import { VariablesView } from "./notebook/variablesView.ts";
import { MatchCommand } from "./panel/matchCommand.ts";
import { DecisionStore } from "./review/decisionStore.ts";
import { Reviews } from "./review/reviews.ts";
import { Sessions } from "./sessions.ts";
import { TypeScriptCells } from "./typescript/typescriptCells.ts";

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions(context);
  // First, so that ours is never the only kernel of a notebook that is open already.
  const otherKernel = new OtherKernelEntry(context.extension.id);
  const controller = new Controller(sessions);
  const selector = new KernelSelector(controller.entry, otherKernel, context.extension.id);
  const notebooks = new NotebookCommands(context, controller, selector);
  const reviews = new Reviews(new DecisionStore(join(context.globalStorageUri.fsPath, "reviews")));
  context.subscriptions.push(
    otherKernel,
    controller,
    selector,
    notebooks,
    new RendererMessaging(controller, reviews),
    new CellStatusBar(controller),
    new VariablesView(controller),
    new LanguageClient(context),
    new TypeScriptCells(),
    new MatchCommand(context, sessions, notebooks, reviews),
  );
}
