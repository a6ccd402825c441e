export interface Theme {
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly background: string;
  readonly edge: string;
}

/** For saved pictures, which no style sheet reaches. */
export const PAPER: Theme = { text: "#1f2328", muted: "#656d76", grid: "#e3e6ea", background: "#fff", edge: "#6b7a90" };

/** Follows the editor's theme through `page.css`. */
export const EDITOR: Theme = {
  text: "var(--sa-text)",
  muted: "var(--sa-muted)",
  grid: "var(--sa-grid)",
  background: "var(--sa-background)",
  edge: "var(--sa-edge)",
};

/** Each has a contrast of about 3 or more on white and on black. */
export const COLOURS = {
  blue: "#3b82e0",
  orange: "#e07b00",
  green: "#1fa06e",
  red: "#ee4458",
  purple: "#a463f2",
  teal: "#12a3b8",
  pink: "#de5fa8",
  olive: "#9a9420",
  brown: "#a8714f",
  grey: "#858b94",
};

const SERIES = Object.values(COLOURS);

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

/** Where a figure is drawn: the theme, and the width that it may fill. */
export interface Sheet {
  readonly theme: Theme;
  readonly width: number;
}
