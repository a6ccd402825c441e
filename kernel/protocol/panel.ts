// What passes between the "Match Graphs" panel and the extension. Only `PanelState` is stored.
import type { Standing } from "./review.ts";
import type { DetailReply, NodeLocation, Outcome, RendererMessage, Side, StoredView } from "./views.ts";

export type Loader = "loadGraph" | "imageGraph";

/** The place of a file in the form: one of the first two, or its index among any further ones. */
export type Slot = Side | number;

/** One option of a cell function, as a form needs it. */
export interface Field {
  readonly name: string;
  readonly summary: string;
  /** How what is typed becomes a value. A "list" is names with commas between. */
  readonly kind: "choice" | "flag" | "number" | "text" | "list" | "file";
  readonly choices?: readonly string[];
  readonly default?: string;
  /** For a file: the cell function that reads it, unless the option takes the path itself. */
  readonly readWith?: string;
}

export interface Catalog {
  readonly loaders: Readonly<Record<Loader, readonly Field[]>>;
  /** The first is the default. */
  readonly methods: readonly { readonly name: string; readonly summary: string; readonly fields: readonly Field[] }[];
  /** What every method takes. */
  readonly shared: readonly Field[];
  /** What `matchMany` takes, which has no other method. */
  readonly many: Catalog["methods"][number];
}

/** The exports of dist/panelCatalog.js. */
export interface CatalogModule {
  readonly CATALOG: Catalog;
  loaderFor(path: string): Loader;
}

/** By option name, as typed. An option that is left out keeps its default. */
export type FieldValues = Readonly<Record<string, string>>;

export interface ChosenFile {
  /** Relative to the workspace, if it lies inside. */
  readonly path: string;
  readonly loader: Loader;
  readonly values: FieldValues;
}

export interface MatchForm {
  readonly source: ChosenFile;
  readonly target: ChosenFile;
  /** With further files, all are put into groups, and `method` and `decisions` do not count. */
  readonly more?: readonly ChosenFile[];
  /** Whether to list the differences by name, in place of matching. */
  readonly byName?: boolean;
  readonly method: string;
  readonly values: FieldValues;
  readonly decisions?: Standing;
}

export type ChosenFiles = Pick<MatchForm, "source" | "target" | "more">;

/** What the editor keeps of an open panel, to bring it back after a reload. */
export interface PanelState extends ChosenFiles, Partial<Pick<MatchForm, "method" | "values">> {
  readonly version: 1;
}

export type FromPanel =
  | Exclude<RendererMessage, { type: "slide" }>
  | { readonly type: "ready" | "cancel" }
  | { readonly type: "export"; readonly decisions?: Standing }
  | { readonly type: "read"; readonly side: Slot; readonly file: ChosenFile }
  | { readonly type: "keep"; readonly more: number }
  | { readonly type: "match" | "notebook"; readonly form: MatchForm }
  | { readonly type: "browse"; readonly ticket: number; readonly title: string }
  | { readonly type: "reveal"; readonly location: NodeLocation };

export type ToPanel =
  | DetailReply
  | { readonly type: "browse"; readonly ticket: number; readonly answer?: ChosenFile }
  | { readonly type: "start"; readonly catalog: Catalog; readonly state: PanelState }
  | { readonly type: "read"; readonly side: Slot; readonly file: ChosenFile; readonly outcome: Outcome }
  | { readonly type: "preview"; readonly side: Slot; readonly file: ChosenFile; readonly view?: StoredView }
  /** Whether the two graphs, as they were last read, share most of their names. */
  | { readonly type: "names"; readonly areShared: boolean }
  | { readonly type: "progress"; readonly task: string; readonly fraction?: number; readonly view?: StoredView }
  | { readonly type: "matched"; readonly outcome: Outcome };
