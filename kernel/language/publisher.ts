import { type Connection, type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../cells/tokens.ts";
import { diagnose, type Problem } from "./diagnostics.ts";
import type { Documents } from "./documents.ts";

/** Long enough that a name is not underlined while it is being typed. */
const PAUSE_MS = 300;

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function diagnosticOf(document: TextDocument, problem: Problem): Diagnostic {
  const severity = problem.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range: rangeOf(document, problem), message: problem.message, severity, source: "softassign" };
}

/** Sends a notebook's diagnostics once typing pauses. An edit in one cell can make or mend a problem in any other. */
export class Publisher {
  /** Whether to mark the syntax errors of TypeScript cells, which is usually left to the editor's own TypeScript server. */
  marksTypeScript = false;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** By notebook: the cells that were sent diagnostics, so that those of a cell that is gone can be cleared. */
  private readonly sent = new Map<string, string[]>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  schedule(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.set(
      uri,
      setTimeout(() => this.publish(uri), PAUSE_MS),
    );
  }

  private publish(uri: string): void {
    this.timers.delete(uri);
    const { documents, readings } = this.documents.sheetOf(uri);
    const uris = documents.map((document) => document.uri);
    for (const gone of this.sent.get(uri) ?? []) if (!uris.includes(gone)) this.send(gone, []);
    if (uris.length > 0) this.sent.set(uri, uris);
    else this.sent.delete(uri);
    for (const [k, problems] of diagnose(readings).entries()) {
      const shown = documents[k].languageId === "typescript" && !this.marksTypeScript ? [] : problems;
      this.send(
        uris[k],
        shown.map((problem) => diagnosticOf(documents[k], problem)),
      );
    }
  }

  private send(uri: string, diagnostics: Diagnostic[]): void {
    void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
