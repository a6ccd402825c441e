import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import { diagnose } from "./diagnostics.ts";
import type { Sheet } from "./documents.ts";
import { diagnosticOf } from "./publisher.ts";

/** An action for each "did you mean" in the range. It looks afresh, since what the editor shows lags behind the typing. */
export function quickFixes({ documents, readings }: Sheet, { textDocument, range }: CodeActionParams): CodeAction[] {
  const cell = documents.findIndex(({ uri }) => uri === textDocument.uri);
  if (cell < 0) return [];
  const document = documents[cell];
  const [from, to] = [range.start, range.end].map((position) => document.offsetAt(position));
  return diagnose(readings)[cell].flatMap((problem) => {
    const { start, end, fix } = problem;
    if (fix === undefined || end < from || to < start) return [];
    const diagnostic = diagnosticOf(document, problem);
    return {
      title: `Change to ${fix}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnostic],
      edit: { changes: { [document.uri]: [{ range: diagnostic.range, newText: fix }] } },
    };
  });
}
