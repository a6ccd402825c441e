import * as vscode from "vscode";
import { type CellDependencies, type SliderValue, VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import type { View } from "../../kernel/protocol/views.ts";
import { outputId } from "./outputItems.ts";

type Values = Readonly<Record<string, SliderValue>>;

const PAUSE_MS = 400;

const storedIn = (cell: vscode.NotebookCell): Values | undefined => cell.metadata.metadata?.softassign?.sliders;

/**
 * An edit replaces all of a cell's metadata, and edits land in order. When a run starts or ends, VS Code makes one too, for
 * the execution count. So ours carries the count, and is undone if VS Code makes its own before ours has landed.
 */
async function writeValues(cell: vscode.NotebookCell, sliders: Values): Promise<"stored" | "undone" | "refused"> {
  const { metadata } = cell.metadata;
  const whole = {
    ...cell.metadata,
    execution_count: cell.executionSummary?.executionOrder ?? null,
    metadata: { ...metadata, softassign: { ...metadata?.softassign, sliders } },
  };
  const edit = new vscode.WorkspaceEdit();
  edit.set(cell.notebook.uri, [vscode.NotebookEdit.updateCellMetadata(cell.index, whole)]);
  let isUndone = false;
  const watch = vscode.workspace.onDidChangeNotebookDocument(({ cellChanges }) => {
    isUndone ||= cellChanges.some((change) => change.cell === cell && change.executionSummary);
  });
  try {
    if (!(await vscode.workspace.applyEdit(edit))) return "refused";
    return isUndone ? "undone" : "stored";
  } finally {
    watch.dispose();
  }
}

/** Where a notebook's sliders stand. The values reach each cell's `metadata.softassign.sliders` once a drag ends. */
export class SliderValues {
  private readonly unstored = new Map<vscode.NotebookCell, Values>();
  private timer?: NodeJS.Timeout;

  of(cell: vscode.NotebookCell): Values {
    return { ...storedIn(cell), ...this.unstored.get(cell) };
  }

  set(cell: vscode.NotebookCell, name: string, value: SliderValue): void {
    clearTimeout(this.timer);
    this.unstored.set(cell, { ...this.unstored.get(cell), [name]: value });
  }

  storeSoon(): void {
    clearTimeout(this.timer);
    if (this.unstored.size > 0) this.timer = setTimeout(() => this.store(), PAUSE_MS);
  }

  /** A value that is set meanwhile waits for the next call. */
  async store(): Promise<void> {
    for (const [cell, values] of [...this.unstored]) {
      const isWaiting = (): boolean => this.unstored.get(cell) === values;
      while (isWaiting() && cell.index >= 0 && !cell.notebook.isClosed) {
        const outcome = await writeValues(cell, this.of(cell));
        if (outcome === "refused") break;
        if (outcome === "stored" && isWaiting()) this.unstored.delete(cell);
      }
    }
  }

  /** For a notebook that was closed without saving, which an edit would open again. */
  discard(): void {
    this.unstored.clear();
  }
}

function hasSlider(view: View, name: string): boolean {
  if (view.kind === "group") return view.items.some((item) => hasSlider(item, name));
  return view.kind === "slider" && view.name === name;
}

function showsSlider(output: vscode.NotebookCellOutput, name: string): boolean {
  const item = output.items.find(({ mime }) => mime === VIEW_MIME_TYPE);
  try {
    return item !== undefined && hasSlider(JSON.parse(new TextDecoder().decode(item.data)), name);
  } catch {
    // A damaged output shows a message, and no slider.
    return false;
  }
}

/** Such a cell is instant, and running it twice does no harm. */
export function holdsOnlySliders(cell: vscode.NotebookCell, { writes, statements }: CellDependencies): boolean {
  const isShown = (name: string): boolean => cell.outputs.some((output) => showsSlider(output, name));
  return cell.document.languageId === "softassign" && statements?.length === writes.length && writes.every(isShown);
}

/** The cell with this output or, if that has been replaced meanwhile, the first with a slider of this name. */
export function sliderCell(
  notebook: vscode.NotebookDocument,
  id: string,
  name: string,
): vscode.NotebookCell | undefined {
  const cells = notebook.getCells();
  return (
    cells.find(({ outputs }) => outputs.some((output) => outputId(output) === id)) ??
    cells.find(({ outputs }) => outputs.some((output) => showsSlider(output, name)))
  );
}
