// What an output holds under `VIEW_MIME_TYPE`, and what a view may ask for. Notebooks store this: see docs/views.md.

import type { BarsView, PlotView } from "./charts.ts";
import type { DetailId } from "./detailId.ts";
import type { Packed, PackedJson } from "./packed.ts";
import type { Evidence, Reviewable, ReviewRequest, Standing } from "./review.ts";
import type { SliderValue } from "./session.ts";

/** Rises when a release writes something that an earlier one would draw wrongly. */
export const VIEW_VERSION = 1;

export const RENDERER_ID = "softassign.views";

export type StoredView = View & { readonly version: number };

export type View =
  TextView | MatrixView | PlotView | BarsView | TableView | SliderView | GroupView | GraphView | MatchingView;

export type Verdict = "pass" | "fail" | "warning" | "note";

/** With a verdict it is a notice, in prose. Without, it is a value, in the editor's font. */
export interface TextView {
  readonly kind: "text";
  readonly text: string;
  readonly verdict?: Verdict;
}

/** Rows from `top` up to but not including `bottom`, and likewise columns; from 0. */
export interface Region {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A region on a grid of `rows` by `cols`. A cell that covers several entries holds the one furthest from the mean. */
export interface Tile {
  readonly region: Region;
  readonly rows: number;
  readonly cols: number;
  readonly values: Packed;
}

export interface MatrixAxis {
  readonly label?: string;
  /** In place of the numbers from 1. */
  readonly names?: PackedJson<readonly string[]>;
  /** One for each row or column. Where there are too many, the least and the greatest of each run. */
  readonly sums?: Packed;
}

export interface MatrixView {
  readonly kind: "matrix";
  readonly title?: string;
  readonly caption?: string;
  /** What the colours stand for. */
  readonly valueLabel?: string;
  /** Covers the whole matrix. */
  readonly tile: Tile;
  readonly rowAxis: MatrixAxis;
  readonly columnAxis: MatrixAxis;
  /** Of the finite entries. `leastPositive` is 0 where none is positive. */
  readonly range: { readonly min: number; readonly max: number; readonly leastPositive: number };
  /** The ends of the colour scale, where they are not the matrix's own. With `root`, colours go by the square root. */
  readonly colours?: { readonly min: number; readonly max: number; readonly root?: boolean };
  readonly log?: boolean;
  readonly id?: DetailId;
}

export type TableCell = string | number | boolean | null;

export interface TableView {
  readonly kind: "table";
  readonly title?: string;
  readonly columns: readonly string[];
  /** The first of `total` rows. */
  readonly rows: PackedJson<readonly (readonly TableCell[])[]>;
  readonly total: number;
  /** In the preview of a file: what each column is taken for. */
  readonly roles?: readonly (string | null)[];
  readonly id?: DetailId;
}

export type SliderScale =
  | { readonly min: number; readonly max: number; readonly step?: number; readonly log?: boolean }
  | { readonly choices: readonly SliderValue[] };

export interface SliderView {
  readonly kind: "slider";
  /** The variable that it sets. */
  readonly name: string;
  readonly label?: string;
  readonly value: SliderValue;
  readonly scale: SliderScale;
}

export interface GroupView {
  readonly kind: "group";
  readonly title?: string;
  /** Shown above a column. */
  readonly facts?: readonly Fact[];
  /** A row wraps where the pane is narrow. */
  readonly direction: "row" | "column";
  readonly items: readonly View[];
}

/** A headline figure. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
}

export const EDGE = { conserved: 0, sourceOnly: 1, targetOnly: 2 } as const;
export const TRUTH = { unknown: 0, right: 1, wrong: 2 } as const;

/** A node attribute, cut into a few classes. */
export interface Colouring {
  readonly name: string;
  readonly labels: readonly string[];
  /** Whether the classes are ranges of a number. */
  readonly ordered: boolean;
  /** For each graph that has the attribute: each place's class. One past the last stands for no value. */
  readonly classes: readonly (Packed | null)[];
}

/** Nodes with places, in an order that keeps neighbours close. In a matching, a pair shares one place. */
export interface Network {
  /** From 0 to 65535. */
  readonly x: Packed;
  readonly y: Packed;
  /** `null` for a place that only the second graph fills. */
  readonly names: PackedJson<readonly (string | null)[]>;
  readonly from: Packed;
  readonly to: Packed;
  readonly directed: boolean;
  /** For each graph that has weights: a class of line width for each edge, from 0 to 4. */
  readonly widths?: readonly (Packed | null)[];
  readonly colourings?: readonly Colouring[];
  /** Says what was left out of a large graph. */
  readonly note?: string;
}

export interface PairedNetwork extends Network {
  readonly partners: PackedJson<readonly (string | null)[]>;
  readonly confidence: Packed;
  /** A `TRUTH` for each place. */
  readonly truth: Packed;
  /** An `EDGE` for each edge. */
  readonly states: Packed;
  /** Where any edge is: 1 for each that both graphs have, with different weights. */
  readonly reweighted?: Packed;
}

/** An image, and points on it in its own pixels. */
export interface Photo {
  readonly width: number;
  readonly height: number;
  /** A smaller copy, in base64; absent for a table of keypoints. */
  readonly jpeg?: string;
  readonly x: Packed;
  readonly y: Packed;
  readonly names: PackedJson<readonly string[]>;
}

/** The k-th point of one photo is paired with the k-th of the other. */
export interface PairedPhotos {
  readonly source: Photo;
  readonly target: Photo;
  readonly confidence: Packed;
  readonly truth: Packed;
  readonly note?: string;
}

export interface GraphView {
  readonly kind: "graph";
  readonly title: string;
  readonly facts: readonly Fact[];
  /** What the reader assumed, merged or dropped. */
  readonly notes: readonly string[];
  readonly drawing: Network | PairedNetwork | Photo;
  /** Of the two graphs of a paired drawing. */
  readonly sides?: readonly string[];
}

export interface MatchingView {
  readonly kind: "matching";
  readonly method: string;
  readonly sourceTitle: string;
  readonly targetTitle: string;
  readonly facts: readonly Fact[];
  readonly warning?: string;
  /** What a user must know of the result, and what was learnt of the two graphs. */
  readonly notes?: readonly string[];
  readonly model?: readonly string[];
  readonly drawing: PairedNetwork | PairedPhotos;
  /** The weights of the conserved edges, one graph's against the other's. */
  readonly weights?: View;
  readonly convergence?: View;
  /** Its first columns are source, target and confidence. Its `id` also answers for locations and evidence. */
  readonly pairs: TableView;
  readonly review?: Reviewable;
}

export type Side = "source" | "target";

export interface TableQuery {
  readonly search: string;
  readonly sort?: { readonly column: number; readonly descending: boolean };
  readonly offset: number;
  readonly limit: number;
}

export interface TablePage {
  readonly rows: readonly (readonly TableCell[])[];
  /** How many rows the search finds. */
  readonly found: number;
}

/** Where a node first appears. `line` is from 1, and 1 where the format has no lines. */
export interface NodeLocation {
  readonly path: string;
  readonly line: number;
}

export type DetailRequest = { readonly id: DetailId } & (
  | { readonly kind: "tile"; readonly region: Region; readonly side: number }
  | { readonly kind: "page"; readonly query: TableQuery }
  | { readonly kind: "csv" }
  | { readonly kind: "location"; readonly side: Side; readonly name: string }
  | { readonly kind: "evidence"; readonly source: string; readonly search: string }
);

/** The answer to each kind of request. It is `null` once the kernel no longer has the value. */
export interface DetailAnswers {
  readonly tile: Tile;
  readonly page: TablePage;
  readonly csv: string;
  readonly location: NodeLocation;
  readonly evidence: Evidence;
}

export interface SavedFile {
  /** A suggestion, with its extension: .svg, .png or .csv. */
  readonly name: string;
  readonly encoding: "utf8" | "base64";
  readonly contents: string;
}

/** From the notebook renderer to the extension. */
export type RendererMessage =
  | { readonly type: "detail"; readonly ticket: number; readonly request: DetailRequest }
  | { readonly type: "review"; readonly ticket: number; readonly request: ReviewRequest }
  /** `outputId` tells apart two sliders of one name. */
  | { readonly type: "slide"; readonly outputId: string; readonly name: string; readonly value: SliderValue }
  | { readonly type: "save"; readonly file: SavedFile };

/** Every request gets one reply, with an `answer` of `null` where no kernel is running. */
export interface DetailReply {
  readonly type: "detail";
  readonly ticket: number;
  readonly answer: unknown;
}

/** What the surroundings do for a view. A control is left out where its action is. */
export interface ViewHost {
  detail?(request: DetailRequest): Promise<unknown>;
  save?(file: SavedFile): void;
  slide?(name: string, value: SliderValue): void;
  review?(request: ReviewRequest): Promise<unknown>;
  /** Present where the reviewed pairs are the result: earlier decisions then apply at once, and each revision is told. */
  adopt?(standing: Standing): void;
  reveal?(location: NodeLocation): void;
}

/** How a piece of work that a view or the panel asked for has ended. */
export type Outcome = { readonly warnings: readonly string[] } & (
  | { readonly status: "ok"; readonly view?: StoredView }
  | { readonly status: "error"; readonly message: string }
  | { readonly status: "interrupted" }
);
