import * as vscode from "vscode";
import { type DetailReply, RENDERER_ID, type RendererMessage } from "../../kernel/protocol/views.ts";
import type { Reviews } from "../review/reviews.ts";
import { saveFile } from "../saveFile.ts";
import { folderOf } from "../sessions.ts";
import type { Controller } from "./controller.ts";
import { sliderCell } from "./sliderValues.ts";

/** Does for the views in a notebook what they cannot do themselves. */
export class RendererMessaging implements vscode.Disposable {
  private readonly messaging = vscode.notebooks.createRendererMessaging(RENDERER_ID);
  private readonly subscription = this.messaging.onDidReceiveMessage(({ editor, message }) =>
    this.receive(editor, message),
  );

  constructor(
    private readonly controller: Controller,
    private readonly reviews: Reviews,
  ) {}

  dispose(): void {
    this.subscription.dispose();
  }

  private async receive(editor: vscode.NotebookEditor, message: RendererMessage): Promise<void> {
    const { notebook } = editor;
    if (message.type === "save") {
      await saveFile(folderOf(notebook.uri), message.file);
    } else if (message.type === "slide") {
      const cell = sliderCell(notebook, message.outputId, message.name);
      if (cell) await this.controller.slide(cell, message.name, message.value);
    } else {
      const session = this.controller.runnerOf(notebook)?.session;
      const asked =
        message.type === "review"
          ? this.reviews.answer(message.request, session)
          : session?.detail(message.request).catch(() => null);
      const answer = (await asked) ?? null;
      await this.messaging.postMessage(
        { type: "detail", ticket: message.ticket, answer } satisfies DetailReply,
        editor,
      );
    }
  }
}
