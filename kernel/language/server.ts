import {
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  type Connection,
  type Range,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { complete, type Suggestion } from "./completion.ts";
import { Documents, LANGUAGES, pathOf, type Sheet } from "./documents.ts";
import { definitionOf } from "./goToDefinition.ts";
import { hover } from "./hover.ts";
import { Publisher, rangeOf } from "./publisher.ts";
import type { Question } from "./question.ts";
import { quickFixes } from "./quickFixes.ts";
import { signatureHelp } from "./signatureHelp.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  notebookDocumentSync: {
    notebookSelector: [{ notebook: "jupyter-notebook", cells: LANGUAGES.map((language) => ({ language })) }],
  },
  completionProvider: { triggerCharacters: ["{", '"', "'", "/", "."] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const KINDS: Record<Suggestion["kind"], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  option: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  field: CompletionItemKind.Field,
  keyword: CompletionItemKind.Keyword,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

/** `/` and `'` are operators too, and typing an operator should open no list of all names. */
const OFFERED_UNASKED: readonly Suggestion["kind"][] = ["option", "value", "field", "file", "folder"];
const SUGGEST_AGAIN = { title: "Suggest", command: "editor.action.triggerSuggest" };

interface Cursor {
  readonly question: Question;
  readonly document: TextDocument;
  readonly sheet: Sheet;
  readonly cell: number;
}

function completionItem(
  { label, kind, text = label, detail, help }: Suggestion,
  rank: number,
  range: Range,
): CompletionItem {
  return {
    label,
    kind: KINDS[kind],
    detail,
    documentation: help === undefined ? undefined : { kind: "markdown", value: help },
    sortText: String(rank).padStart(4, "0"),
    textEdit: { range, newText: text },
    command: kind === "folder" ? SUGGEST_AGAIN : undefined,
  };
}

function answerQuestions(connection: Connection, documents: Documents): void {
  const at =
    <Params extends TextDocumentPositionParams, Answer>(
      answer: (cursor: Cursor, params: Params) => Answer | undefined,
    ) =>
    (params: Params): Answer | null => {
      const sheet = documents.sheetOf(params.textDocument.uri);
      const cell = sheet.documents.findIndex(({ uri }) => uri === params.textDocument.uri);
      if (cell < 0) return null;
      const document = sheet.documents[cell];
      const variables = sheet.readings.slice(0, cell).flatMap(({ definitions }) => definitions);
      const question = {
        ...sheet.readings[cell].cell,
        offset: document.offsetAt(params.position),
        variables,
        folder: sheet.folder,
      };
      return answer({ question, document, sheet, cell }, params) ?? null;
    };

  connection.onCompletion(
    at(({ question, document }, { context }: CompletionParams) => {
      const { suggestions, ...span } = complete(question);
      const offered = suggestions.filter(({ kind }) => !context?.triggerCharacter || OFFERED_UNASKED.includes(kind));
      return offered.map((suggestion, rank) => completionItem(suggestion, rank, rangeOf(document, span)));
    }),
  );
  connection.onHover(
    at(({ question, document }) => {
      const found = hover(question);
      return (
        found && { contents: { kind: "markdown" as const, value: found.markdown }, range: rangeOf(document, found) }
      );
    }),
  );
  connection.onSignatureHelp(at(({ question }) => signatureHelp(question)));
  // The editor asks at each move of the cursor, and lists the marks that lie under it.
  connection.onCodeAction((params) =>
    params.context.diagnostics.length > 0 ? quickFixes(documents.sheetOf(params.textDocument.uri), params) : [],
  );
  connection.onDefinition(
    at(({ question, sheet, cell }) => {
      const place = definitionOf(sheet.readings, cell, question.offset);
      return place && { uri: sheet.documents[place.cell].uri, range: rangeOf(sheet.documents[place.cell], place) };
    }),
  );
}

/** Serves the Language Server Protocol. It reads the cells' text and the names of files, and runs nothing. */
export function serve(connection: Connection): void {
  const documents = new Documents(connection);
  const { notebooks, lone } = documents;
  const publisher = new Publisher(connection, documents);
  connection.onInitialize(({ workspaceFolders, initializationOptions }) => {
    publisher.marksTypeScript = initializationOptions?.marksTypeScript === true;
    documents.workspaceFolder = pathOf(workspaceFolders?.[0]?.uri);
    return { capabilities: CAPABILITIES };
  });
  for (const event of [notebooks.onDidOpen, notebooks.onDidClose]) event(({ uri }) => publisher.schedule(uri));
  notebooks.onDidChange(({ notebookDocument }) => publisher.schedule(notebookDocument.uri));
  for (const event of [lone.onDidChangeContent, lone.onDidClose])
    event(({ document }) => publisher.schedule(document.uri));
  answerQuestions(connection, documents);
  connection.listen();
}
