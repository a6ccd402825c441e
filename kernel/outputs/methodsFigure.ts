import type { Comparison } from "../matching/compareMethods.ts";
import { Figure } from "./figure.ts";

/** The table, and the paper's Figure 1. Where the truth is not known, S³ stands in for the accuracy. */
export function methodsFigure(rows: readonly Comparison[]): Figure {
  const solved = rows.filter(({ seconds }) => seconds !== undefined);
  const scored = solved.some(({ accuracy }) => accuracy !== undefined);
  const plot = Figure.plot({
    title: `${scored ? "Accuracy" : "Conserved structure"} against time`,
    x: { label: "seconds", log: true },
    y: { label: scored ? "node accuracy, %" : "S³, %" },
    series: [
      {
        x: solved.map(({ seconds }) => seconds ?? Number.NaN),
        y: solved.map(({ accuracy, s3 }) => 100 * (accuracy ?? s3 ?? Number.NaN)),
        labels: solved.map(({ method }) => method),
        line: "none",
      },
    ],
  });
  return Figure.group([Figure.records(rows), ...(solved.length > 0 ? [plot] : [])]);
}
