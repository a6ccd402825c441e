import type { CellFunction } from "./cellFunction.ts";
import { ARRAY_FUNCTIONS } from "./functions/arrays.ts";
import { COMPARING_FUNCTIONS } from "./functions/comparing.ts";
import { EXPLORING_FUNCTIONS } from "./functions/exploring.ts";
import { FIGURE_FUNCTIONS } from "./functions/figures.ts";
import { FILE_FUNCTIONS } from "./functions/files.ts";
import { GRAPH_FUNCTIONS } from "./functions/graphs.ts";
import { HELP_FUNCTIONS } from "./functions/help.ts";
import { IMAGE_FUNCTIONS } from "./functions/images.ts";
import { LAW_FUNCTIONS } from "./functions/laws.ts";
import { MATCHING_FUNCTIONS } from "./functions/matching.ts";
import { MATRIX_FUNCTIONS } from "./functions/matrices.ts";
import { PREVIEW_TABLE } from "./functions/preview.ts";
import { PROJECTION_FUNCTIONS } from "./functions/projections.ts";
import { PUBLISHED_FUNCTIONS } from "./functions/published.ts";
import { QAP_FUNCTIONS } from "./functions/qap.ts";
import { SINKHORN_FUNCTIONS } from "./functions/sinkhorn.ts";
import { TRANSPORT_FUNCTIONS } from "./functions/transport.ts";

/** Every cell function, under its heading in the reference. */
export const AREAS: Readonly<Record<string, readonly CellFunction[]>> = {
  Files: [...FILE_FUNCTIONS, PREVIEW_TABLE],
  Matrices: [...MATRIX_FUNCTIONS, ...ARRAY_FUNCTIONS],
  "Sinkhorn and softassign": SINKHORN_FUNCTIONS,
  "Optimal transport": TRANSPORT_FUNCTIONS,
  Projections: PROJECTION_FUNCTIONS,
  Laws: LAW_FUNCTIONS,
  Graphs: GRAPH_FUNCTIONS,
  Images: IMAGE_FUNCTIONS,
  Matching: [...MATCHING_FUNCTIONS, ...COMPARING_FUNCTIONS],
  "The paper's matcher, its parts and its baselines": PUBLISHED_FUNCTIONS,
  "Quadratic assignment": QAP_FUNCTIONS,
  "Sliders and sweeps": EXPLORING_FUNCTIONS,
  Figures: FIGURE_FUNCTIONS,
  Help: HELP_FUNCTIONS,
};

export const CELL_FUNCTIONS: readonly CellFunction[] = Object.values(AREAS).flat();
