import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { colourScale } from "../../kernel/figures/colourScale.ts";
import { erdosRenyi } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { check, match, softassign } from "../../kernel/library.entry.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { heatmap } from "../../kernel/outputs/charts/heatmap.ts";
import { sideBySide } from "../../kernel/outputs/charts/sideBySide.ts";
import { convergencePlots } from "../../kernel/outputs/convergence.ts";
import { figureOf } from "../../kernel/outputs/figureOf.ts";
import { checkFigure } from "../../kernel/outputs/lawFigures.ts";
import { unpack } from "../../kernel/protocol/packed.ts";

const random = new Random(1);
const X = Matrix.build(20, 20, () => random.uniform());

/** How many of the 250 shades lie between the least entry and the greatest. */
function contrast({ range, colours }) {
  const { index } = colourScale(range, false, colours);
  return index(range.max) - index(range.min);
}

test("a plan has one scale at every β, so a flat one looks flat", () => {
  const views = [0.01, 1, 100].map((beta) => figureOf(softassign(X, beta)).view());
  expect(views.map(({ colours }) => colours)).toEqual(views.map(() => ({ min: 0, max: 1, root: true })));
  const [flat, soft, sharp] = views.map(contrast);
  expect([flat <= 1, soft > 20, sharp > 240]).toEqual([true, true, true]);
  expect(figureOf(softassign(X, 1).map((entry) => entry)).view().colours).toEqual(views[0].colours);
  expect(figureOf(X).view().colours).toBeUndefined();
});

test("plans side by side share a scale from 0, and a range holds for every matrix", () => {
  const values = [softassign(X, 0.01), softassign(X, 1), X];
  const [flat, soft, scores] = sideBySide(...values).view().items;
  expect([flat.colours, scores.colours]).toEqual([{ min: 0, max: soft.range.max }, undefined]);
  expect([contrast(flat) < 5, contrast(soft) > 100]).toEqual([true, true]);
  for (const { colours } of sideBySide(...values, { range: [0, 2] }).view().items)
    expect(colours).toEqual({ min: 0, max: 2 });
  expect(heatmap(X, { range: Matrix.fromRows([[-1, 3]]) }).view().colours).toEqual({ min: -1, max: 3 });
  expect(() => heatmap(X, { range: [1, 0] })).toThrow("two rising numbers");
});

test("a check shows a real difference in full colour, and rounding in none", () => {
  const difference = (size) =>
    checkFigure(
      check(
        X,
        X.map((entry, i) => entry * (1 + size * (i % 2))),
      ),
    ).view().items[1].items[2];
  expect([contrast(difference(4e-16)) <= 1, contrast(difference(1e-3)) > 240]).toEqual([true, true]);
});

test("curves that are flat or have two points are left out, unless asked for", () => {
  const history = [1, 2, 3].map((iteration) => ({
    iteration,
    residual: 1 / iteration,
    alpha: 0.7,
    ...(iteration > 1 && { objective: iteration }),
  }));
  expect(convergencePlots([{ history }]).map(({ title }) => title)).toEqual(["Residual"]);
  expect(convergencePlots([{ history }], { measure: "alpha" })).toHaveLength(1);
});

test("the rounds of match are marked, and each method's objective ends at its headline", () => {
  const whole = erdosRenyi(60, 0.15);
  const [a, b] = [1, 2].map((seed) => shuffle(perturb(whole, { remove: 0.15, seed })));
  const plots = (result) => figureOf(result).view().convergence.items;
  const { rules, series } = plots(match(a, b)).find(({ title }) => title === "β");
  const [x, y] = [unpack(series[0].x), unpack(series[0].y)];
  expect(rules.length).toBeGreaterThan(0);
  expect([...x.filter((_, k) => Number.isNaN(y[k]))]).toEqual(rules);
  for (const method of ["asm", "faq", "dspfp"]) {
    const result = match(a, b, { method });
    const curve = plots(result).find(({ title }) => title === "Objective").series[0];
    expect(unpack(curve.y).at(-1)).toBe(result.metrics.objective);
  }
});

test("rounding noise of either sign has the colour of zero", () => {
  const { index } = colourScale({ min: -1e-16, max: 1e-16, leastPositive: 1e-16 }, false, { min: -1, max: 1 });
  expect([index(-1e-16), index(1e-16)]).toEqual([index(0), index(0)]);
});

test("plans side by side are titled by their β", () => {
  const plans = [0.01, 1].map((beta) =>
    softassign(
      [
        [1, 0],
        [0, 1],
      ],
      beta,
    ),
  );
  expect(
    sideBySide(...plans)
      .view()
      .items.map(({ title }) => title),
  ).toEqual(["β = 0.01", "β = 1"]);
});

test("a range with both signs keeps its ends, and white at zero", () => {
  const { scale, index, palette } = colourScale({ min: 0, max: 1, leastPositive: 1 }, false, { min: -1, max: 4 });
  expect([scale.share(-1), scale.share(4)]).toEqual([0, 1]);
  expect(Math.min(...palette[index(0)])).toBeGreaterThan(230);
});

test("the sides of a check look flat where they differ by rounding alone", () => {
  const [left] = checkFigure(check([1, 1 + 1e-11], [1, 1])).view().items[1].items;
  const { index } = colourScale(left.range, false, left.colours);
  expect(index(1)).toBe(index(1 + 1e-11));
});
