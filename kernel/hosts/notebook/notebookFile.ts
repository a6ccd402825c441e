// Jupyter's notebook format, version 4. The types name what we read or write; all else in a file passes through.
import { randomUUID } from "node:crypto";
import { InputError, messageOf } from "../../common/errors.ts";
import { isPlainObject } from "../../common/options.ts";
import type { SliderValue } from "../../protocol/session.ts";
import { inDiskLayout } from "./diskLayout.ts";
import type { Output } from "./outputs.ts";
import { parsePythonJson, pythonJsonText } from "./pythonJson.ts";

export interface CellMetadata {
  readonly vscode?: { readonly languageId?: string };
  readonly softassign?: { readonly sliders?: Readonly<Record<string, SliderValue>> };
  readonly tags?: readonly string[];
}

export interface Cell {
  readonly cell_type: string;
  readonly source: string | readonly string[];
  id?: string;
  metadata?: CellMetadata;
  outputs?: readonly Output[];
  execution_count?: number | null;
}

export interface Notebook {
  readonly nbformat: number;
  readonly cells: readonly Cell[];
  nbformat_minor?: number;
  metadata?: {
    readonly kernelspec?: { readonly language?: string };
    readonly language_info?: { readonly name?: string };
  };
}

/** Cell ids came with version 4.5. */
const MINOR_WITH_IDS = 5;

function isCell(cell: unknown): boolean {
  if (!isPlainObject(cell) || typeof cell.cell_type !== "string") return false;
  return cell.cell_type !== "code" || [cell.source].flat().every((line) => typeof line === "string");
}

/** Adds what the format requires and a notebook written by hand or by a script may lack. */
function completed(notebook: Notebook): Notebook {
  notebook.metadata ??= {};
  notebook.nbformat_minor ??= MINOR_WITH_IDS;
  if (notebook.cells.some(({ id }) => id !== undefined)) {
    notebook.nbformat_minor = Math.max(notebook.nbformat_minor, MINOR_WITH_IDS);
  }
  const ids = new Set<string>();
  for (const cell of notebook.cells) {
    cell.metadata ??= {};
    if (notebook.nbformat_minor < MINOR_WITH_IDS) continue;
    if (!cell.id || ids.has(cell.id)) cell.id = randomUUID().slice(0, 8);
    ids.add(cell.id);
  }
  return notebook;
}

/** `path` is how errors refer to the file. */
export function parseNotebook(text: string, path: string): Notebook {
  const refuse = (cause: string): InputError => new InputError(`${path} is not a notebook: ${cause}.`);
  if (text.trim() === "") throw refuse("it is empty");
  let json: unknown;
  try {
    json = parsePythonJson(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && ` on line ${text.slice(0, Number(position)).split("\n").length}`;
    throw refuse(`its JSON is broken${line ?? ""} (${messageOf(error).replace(/\s+/g, " ")})`);
  }
  if (!isPlainObject(json) || json.nbformat === undefined) throw refuse('it has no "nbformat"');
  if (json.nbformat !== 4) throw new InputError(`${path} has notebook format ${json.nbformat}; only 4 can be read.`);
  if (!Array.isArray(json.cells)) throw refuse('it has no list of "cells"');
  const broken = json.cells.findIndex((cell) => !isCell(cell));
  if (broken >= 0) throw refuse(`cell ${broken + 1} lacks its "cell_type" or its "source"`);
  return completed(json as unknown as Notebook);
}

/** Byte for byte as Jupyter saves it, so that version control shows only real changes. */
export function notebookText(notebook: Notebook): string {
  return `${pythonJsonText(inDiskLayout(notebook))}\n`;
}
