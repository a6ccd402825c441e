/// <reference types="vscode-webview" />

import type { ChosenFile, FromPanel, PanelState, ToPanel } from "../../kernel/protocol/panel.ts";
import type { ReviewRequest } from "../../kernel/protocol/review.ts";
import type { DetailRequest } from "../../kernel/protocol/views.ts";

type Notification = Exclude<ToPanel, { ticket: number }>;

/** The page's line to the extension. */
export class Connection {
  private readonly api = acquireVsCodeApi();
  private readonly waiting = new Map<number, (answer: never) => void>();
  private tickets = 0;

  constructor(onNotification: (message: Notification) => void) {
    window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => {
      if (!("ticket" in data)) return onNotification(data);
      this.waiting.get(data.ticket)?.(data.answer as never);
      this.waiting.delete(data.ticket);
    });
  }

  send(message: FromPanel): void {
    this.api.postMessage(message);
  }

  detail(request: DetailRequest): Promise<unknown> {
    return this.ask((ticket) => ({ type: "detail", ticket, request }));
  }

  review(request: ReviewRequest): Promise<unknown> {
    return this.ask((ticket) => ({ type: "review", ticket, request }));
  }

  /** For the editor to bring the panel back with, after a reload. */
  keep(state: PanelState): void {
    this.api.setState(state);
  }

  browse(title: string): Promise<ChosenFile | undefined> {
    return this.ask((ticket) => ({ type: "browse", ticket, title }));
  }

  private ask<Answer>(question: (ticket: number) => FromPanel): Promise<Answer> {
    return new Promise((resolve) => {
      this.waiting.set(++this.tickets, resolve);
      this.send(question(this.tickets));
    });
  }
}
