// The notebook renderer: draws our MIME type, and passes what a view asks for to the extension.
import type { ActivationFunction, OutputItem } from "vscode-notebook-renderer";
import type { DetailReply, RendererMessage, ViewHost } from "../kernel/protocol/views.ts";
import { renderView } from "./views/renderView.ts";

function parsed(item: OutputItem): unknown {
  try {
    return item.json();
  } catch {
    return undefined;
  }
}

export const activate: ActivationFunction = ({ postMessage, onDidReceiveMessage }) => {
  const waiting = new Map<number, (answer: unknown) => void>();
  let nextTicket = 0;

  onDidReceiveMessage?.(({ ticket, answer }: DetailReply) => {
    waiting.get(ticket)?.(answer);
    waiting.delete(ticket);
  });

  const hostFor = (outputId: string, post: (message: RendererMessage) => void): ViewHost => {
    const ask = (question: (ticket: number) => RendererMessage): Promise<unknown> =>
      new Promise((resolve) => {
        waiting.set(nextTicket, resolve);
        post(question(nextTicket++));
      });
    return {
      detail: (request) => ask((ticket) => ({ type: "detail", ticket, request })),
      review: (request) => ask((ticket) => ({ type: "review", ticket, request })),
      save: (file) => post({ type: "save", file }),
      slide: (name, value) => post({ type: "slide", outputId, name, value }),
    };
  };

  return {
    renderOutputItem: (item, element) =>
      renderView(element, parsed(item), postMessage && hostFor(item.id, postMessage)),
  };
};
