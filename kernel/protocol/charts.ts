// The views that are charts. Notebooks store them, as they do all of `views.ts`.

import type { DetailId } from "./detailId.ts";
import type { Packed, PackedJson } from "./packed.ts";

export interface Axis {
  readonly label?: string;
  readonly log?: boolean;
  /** Its ends, where they do not follow the data. What lies beyond is cut off. */
  readonly min?: number;
  readonly max?: number;
  /** Whether it counts something, and so never has a fractional tick. */
  readonly counts?: boolean;
  /** Names for the positions 0, 1, 2 and so on. */
  readonly categories?: readonly string[];
}

export interface Series {
  readonly name?: string;
  readonly x: Packed;
  readonly y: Packed;
  /** The edges of an error band. */
  readonly low?: Packed;
  readonly high?: Packed;
  /** Whether those are drawn as a bar through each point. */
  readonly errorBars?: boolean;
  /** For a histogram, the edges of the bins, whose middles are `x`. */
  readonly edges?: Packed;
  /** Written beside the points. */
  readonly labels?: PackedJson<readonly string[]>;
  readonly line: "solid" | "dashed" | "none";
  readonly markers: boolean;
  /** Its place in the palette, so that it looks the same in several plots. By default, its place in the list. */
  readonly colour?: number;
}

export interface PlotView {
  readonly kind: "plot";
  readonly title?: string;
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** In pixels. A narrower pane makes the width less. */
  readonly width?: number;
  readonly height?: number;
  readonly series: readonly Series[];
  /** Places along x that get a faint upright line. */
  readonly rules?: readonly number[];
  /** Present where long series were thinned. */
  readonly id?: DetailId;
}

/** Panels on one scale. In each, a row of a matrix is a cluster of bars. */
export interface BarsView {
  readonly kind: "bars";
  readonly title?: string;
  readonly panels: readonly {
    readonly title?: string;
    readonly rows: number;
    readonly cols: number;
    readonly values: Packed;
  }[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}
