import { formatNumber } from "../figures/numbers.ts";
import { combine } from "../numeric/algebra/dense.ts";
import { type Check, sidesOf } from "../sinkhorn/check.ts";
import { changeBound, type Decay, errorBound, NOISE_FLOOR } from "../sinkhorn/decay.ts";
import type { Forall } from "../sinkhorn/forall.ts";
import type { Laws } from "../sinkhorn/laws.ts";
import { Figure } from "./figure.ts";
import { summarise } from "./tile.ts";

const UNKNOWN_GAP =
  "By how much it fails is not known, so rounding may be the cause. In TypeScript, compare with smallerEq, largerEq or check.";

const verdict = (holds: boolean, text: string): Figure => Figure.notice(text, holds ? "pass" : "fail");
const inRow = (figures: Figure[]): Figure => Figure.group(figures, { direction: "row" });

function sidesFigures(result: Check): Figure[] {
  const sides = sidesOf(result);
  if (!sides) return [];
  const { left, right } = sides;
  if (left.data.length === 1) {
    return [
      Figure.records([{ left: left.data[0], right: right.data[0], "left − right": left.data[0] - right.data[0] }]),
    ];
  }
  const ranges = [left, right].map((side) => summarise(side).range);
  // With 0 on the scale, a side that is flat but for rounding looks flat.
  const [min, max] = [Math.min(0, ranges[0].min, ranges[1].min), Math.max(0, ranges[0].max, ranges[1].max)];
  const reach = Math.max(-min, max) || 1;
  const shared = min < max ? [min, max] : undefined;
  // Where the sides agree, their difference is rounding, and is drawn on their own scale.
  const panels = [
    Figure.matrix(left, { title: "Left", sums: false, range: shared }),
    Figure.matrix(right, { title: "Right", sums: false, range: shared }),
    Figure.matrix(combine(1, left, -1, right), {
      title: "Left − right",
      sums: false,
      range: result.holds ? [-reach, reach] : undefined,
    }),
  ];
  return [inRow(panels)];
}

export function checkFigure(result: Check): Figure {
  const { holds, difference } = result;
  const gap = Number.isNaN(difference) ? "a side has NaN" : `the largest difference is ${formatNumber(difference, 3)}`;
  return Figure.group([verdict(holds, `${holds ? "Holds" : "Does not hold"}: ${gap}.`), ...sidesFigures(result)]);
}

export function forallFigure({ trials, counterexample, check }: Forall): Figure {
  if (!counterexample)
    return verdict(true, `No counterexample in ${trials} random ${trials === 1 ? "case" : "cases"}.`);
  const inputs = counterexample.map((value, k) =>
    typeof value === "number"
      ? Figure.text(`Argument ${k + 1} = ${value}`)
      : Figure.matrix(value, { title: `Argument ${k + 1}`, sums: false }),
  );
  const compared = check?.difference === undefined ? undefined : check;
  const gap = compared ? `, where the sides differ by ${formatNumber(compared.difference, 3)}` : "";
  return Figure.group([
    verdict(false, `Refuted in case ${trials}. This is the simplest counterexample found${gap}.`),
    inRow(inputs),
    ...(compared ? [] : [Figure.notice(UNKNOWN_GAP)]),
    ...(compared ? sidesFigures(compared) : []),
  ]);
}

export function lawsFigure({ holds, beta, laws, note }: Laws): Figure {
  const failed = laws.filter((law) => !law.holds).length;
  const summary = holds ? `All ${laws.length} statements hold` : `Of ${laws.length} statements, ${failed} failed`;
  const rows = laws.map((law) => [law.law, law.statement, law.holds ? "✓ yes" : "✗ no", law.difference]);
  return Figure.group([
    verdict(holds, `${summary} at β = ${formatNumber(beta, 4)}.`),
    Figure.table({ columns: ["law", "statement", "holds", "difference"], rows }),
    ...(note ? [Figure.notice(note)] : []),
  ]);
}

export function decayFigure(decay: Decay): Figure {
  if (decay.c === 0) return Figure.notice("S^β is the same for every β, so nothing decays.");
  const shown = [...decay.beta.keys()].filter((k) => decay.error[k] > NOISE_FLOOR);
  const x = shown.map((k) => decay.beta[k]);
  const panel = (title: string, label: string, measured: number[], bound: typeof changeBound): Figure =>
    Figure.plot({
      title,
      x: { label: "β" },
      y: { label, log: true },
      series: [
        { name: "measured", x, y: shown.map((k) => measured[k]), line: "none", markers: true },
        { name: "bound", x, y: x.map((beta) => bound(decay, beta)), line: "dashed", markers: false },
      ],
    });
  const [c, mu, step] = [decay.c, decay.mu, decay.step].map((value) => formatNumber(value, 4));
  return Figure.group([
    Figure.notice(`Both bounds hold with c = ${c} and μ = ${mu}, for Δβ = ${step}.`),
    inRow([
      panel("Proposition 1", "‖S^β − S^∞‖", decay.error, errorBound),
      panel("Proposition 2", "‖S^β − S^(β+Δβ)‖", decay.change, changeBound),
    ]),
  ]);
}
