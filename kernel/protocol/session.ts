// What passes between a host (the extension, the command line, Jupyter) and a session. Plain JSON data only.
import type { DetailId } from "./detailId.ts";
import type { Standing } from "./review.ts";

/** The version in the name changes whenever a saved view could no longer be read as it is. */
export const VIEW_MIME_TYPE = "application/vnd.softassign.view.v1+json";

export type CellLanguage = "softassign" | "typescript";

/** One output as Jupyter stores it: our view, a picture (PNG in base64) and plain text. */
export interface MimeBundle {
  readonly [VIEW_MIME_TYPE]?: unknown;
  readonly "image/svg+xml"?: string;
  readonly "image/png"?: string;
  readonly "text/plain": string;
}

export type SliderValue = number | string | boolean;

/** Work for a view or the panel. It runs as a cell does, with progress and interrupts, and shows its answer. */
export type Errand =
  | { readonly kind: "revise"; readonly id: DetailId; readonly standing: Standing }
  | { readonly kind: "sharesNames"; readonly variables: readonly [string, string] };

export interface CellRequest {
  readonly code: string;
  readonly language: CellLanguage;
  /** Where this cell's sliders stand, by variable name. Notebooks keep it in the cell's `metadata.softassign.sliders`. */
  readonly sliders?: Readonly<Record<string, SliderValue>>;
  /** In place of the code. */
  readonly errand?: Errand;
}

export type CellEvent =
  | { readonly kind: "stream"; readonly name: "stdout" | "stderr"; readonly text: string }
  /** A later display with the same `id` replaces this one. */
  | { readonly kind: "display"; readonly id: string; readonly output: MimeBundle }
  /** Shown until the cell ends, and never saved. `output` is a curve that grows. */
  | { readonly kind: "progress"; readonly task: string; readonly fraction?: number; readonly output?: MimeBundle }
  | { readonly kind: "warning"; readonly message: string };

export interface CellError {
  readonly name: string;
  readonly message: string;
  /** In the cell's own text, from 1. */
  readonly line?: number;
  readonly column?: number;
}

export interface CellResult {
  readonly status: "ok" | "error" | "interrupted";
  readonly error?: CellError;
}

/** The variables that a cell uses and sets, found without running it. */
export interface CellDependencies {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The same for each top-level statement, with what earlier ones set among its reads. A TypeScript cell has one. */
  readonly statements?: readonly Omit<CellDependencies, "statements">[];
}

export interface Variable {
  readonly name: string;
  /** Such as "matrix", "graph" or "number". */
  readonly kind: string;
  /** Such as "3×3" or "1,004 nodes, 8,323 edges"; a short value stands for itself. */
  readonly summary: string;
}

/** Cells run one at a time, in the order asked for. */
export interface Session {
  /** Resolves when the cell ends, however it ends. */
  execute(cell: CellRequest, onEvent: (event: CellEvent) => void): Promise<CellResult>;
  /** Stops the running cell and keeps the variables. */
  interrupt(): void;
  dependencies(cell: CellRequest): Promise<CellDependencies>;
  variables(): Promise<Variable[]>;
  /** Answers a view that wants more than it was saved with; the shapes are in `views.ts`. */
  detail(request: unknown): Promise<unknown>;
  dispose(): Promise<void>;
}
