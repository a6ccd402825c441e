// The parts of a view that can be saved alone.
import type { View } from "../protocol/views.ts";

export const PARTS = ["drawing", "adjacency", "charts", "table"] as const;

export type Part = (typeof PARTS)[number];

export function partsOf(view: View): Part[] {
  switch (view.kind) {
    case "matrix":
    case "plot":
    case "bars":
      return ["charts"];
    case "table":
      return ["table"];
    case "graph":
      return ["drawing"];
    case "group":
      return [...new Set(view.items.flatMap(partsOf))];
    case "matching": {
      const lacks = {
        drawing: false,
        adjacency: !("from" in view.drawing),
        charts: !view.weights && !view.convergence,
        table: false,
      };
      return PARTS.filter((part) => !lacks[part]);
    }
    default:
      return [];
  }
}
