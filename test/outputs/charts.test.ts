import { describe, expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { bars } from "../../kernel/outputs/charts/bars.ts";
import { convergence } from "../../kernel/outputs/charts/convergence.ts";
import { heatmap } from "../../kernel/outputs/charts/heatmap.ts";
import { plot } from "../../kernel/outputs/charts/plot.ts";
import { sideBySide } from "../../kernel/outputs/charts/sideBySide.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { graphOf, numbers, pictureOf, viewOf } from "./support.ts";

const X = Matrix.fromRows([
  [1, 0.9, 0.9],
  [0.9, 1, 0.5],
  [0.6, 0.25, 1],
]);
const tall = Matrix.build(3, 2, (i, j) => 10 * j + i);

describe("plot", () => {
  const drawn = (...args) =>
    viewOf(plot(...args)).series.map(({ name = "", x, y }) => `${name}: ${numbers(x)} → ${numbers(y)}`);
  test.each([
    ["y alone", [[5, 6]], [": 1,2 → 5,6"]],
    ["y with options", [[5, 6], { names: ["a"] }], ["a: 1,2 → 5,6"]],
    [
      "an x for each series",
      [{ a: { x: [2, 4], y: [5, 6] }, b: { x: [3], y: (x) => x * x } }],
      ["a: 2,4 → 5,6", "b: 3 → 9"],
    ],
    ["a series with options, on the shared x", [[2, 4], { a: { y: [5, 6], line: "none" } }], ["a: 2,4 → 5,6"]],
    [
      "names along x that differ by series",
      [{ a: { x: ["p", "q"], y: [1, 2] }, b: { x: ["q", "r"], y: [3, 4] } }],
      ["a: 0,1 → 1,2", "b: 1,2 → 3,4"],
    ],
    [
      "a name twice along x",
      [
        ["p", "p"],
        [1, 2],
      ],
      [": 0,1 → 1,2"],
    ],
    [
      "series that are named as options are",
      [[1], { width: [5], height: [6], band: [7] }],
      ["width: 1 → 5", "height: 1 → 6", "band: 1 → 7"],
    ],
    ["y with options that are lists", [[5, 6], { yRange: [0, 9], errorBars: [1, 1], width: 300 }], [": 1,2 → 5,6"]],
    ["a function", [[2, 3], (x) => x * x], [": 2,3 → 4,9"]],
    ["columns", [[1, 2, 4], tall], ["series 1: 1,2,4 → 0,1,2", "series 2: 1,2,4 → 10,11,12"]],
    [
      "rows, where only they fit x",
      [[7, 8], tall, { names: [..."abc"] }],
      ["a: 7,8 → 0,10", "b: 7,8 → 1,11", "c: 7,8 → 2,12"],
    ],
    ["named series", [[1, 2], { up: [1, 2], down: (x) => -x }], ["up: 1,2 → 1,2", "down: 1,2 → -1,-2"]],
    ["named series alone", [{ short: [4], long: [5, 6] }], ["short: 1 → 4", "long: 1,2 → 5,6"]],
    [
      "categories",
      [
        ["p", "q"],
        [3, 4],
      ],
      [": 0,1 → 3,4"],
    ],
  ])("%s", (_, args, expected) => expect(drawn(...args)).toEqual(expected));

  test("says what a log axis leaves out", () => {
    expect(pictureOf(plot([0, -1, 10], { logY: true })).texts).toContain("2 points ≤ 0 not shown.");
  });
});

test("bars draws the paper's example as β grows, on one scale", () => {
  const figure = bars(X, { beta: [1, 200] });
  const { panels } = viewOf(figure);
  expect(panels.map(({ title }) => title)).toEqual(["X", "β = 1", "β = 200"]);
  expect(numbers(panels[2].values).map(Math.round)).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const heights = pictureOf(figure)
    .tags.filter(({ name }) => name === "rect")
    .map(({ attributes }) => Number(attributes.height))
    .slice(1);
  expect(heights[7] / heights[0]).toBeCloseTo(0.25, 3);
  expect(heights[18] / heights[0]).toBeCloseTo(1, 3);
});

test("convergence puts several runs on one plot, however they are given", () => {
  const [S, T] = [softassign(X, 2), softassign(X, 9)];
  const seriesOf = (...args) => viewOf(convergence(...args)).items[0].series;
  const names = (...args) => seriesOf(...args).map(({ name }) => name);
  expect(names(S, T)).toEqual(["β = 2", "β = 9"]);
  expect(names([S, S])).toEqual(["run 1", "run 2"]);
  expect(names({ low: S, high: T }, { measure: "residual" })).toEqual(["low", "high"]);
  expect(numbers(seriesOf(S, report(T))[1].y)).toEqual(report(T).history.map(({ residual }) => residual));
});

test("sideBySide titles its values, and heatmap names a graph's rows", () => {
  const titles = (figure) => viewOf(figure).items.map(({ title }) => title);
  expect(titles(sideBySide(X, 3, { titles: ["a", "b"] }))).toEqual(["a", "b"]);
  expect(titles(sideBySide({ left: X, right: X }))).toEqual(["left", "right"]);
  const { tile, rowAxis } = viewOf(heatmap(graphOf(["u", "v"], [[0, 1]])));
  expect([numbers(tile.values), unpackJson(rowAxis.names)]).toEqual([
    [0, 1, 1, 0],
    ["u", "v"],
  ]);
});

test.each([
  [() => plot([1, 2, 3], [1, 2]), "plot: y must have a value for each of the 3 in x; it has 2."],
  [() => plot([1], [1], [2]), "For several series"],
  [() => plot([]), "plot: y is empty."],
  [() => plot([1, 2], { logy: true }), 'Did you mean "logY"?'],
  [() => plot([1, 2], { labels: ["a"] }), "plot: labels has 1 names for 2 points."],
  [() => plot([1, 2], { xRange: [2, 1] }), '"xRange" must be two rising numbers'],
  [() => plot([1, 2], { yRange: [0, 5], logY: true }), "yRange must be above 0 on a log axis; got [0, 5]."],
  [() => plot(["a"], [1], { xRange: [0, 1] }), "xRange needs numbers along x"],
  [() => plot([1, 2], { width: "3 miles" }), 'such as "8.5cm"'],
  [() => plot([1, 2], { height: 4 }), "from 120 to 5000 pixels"],
  [() => plot([1, 2], { errorBars: [1, -1] }), "errorBars are lengths, and cannot be -1."],
  [() => plot([1, 2], { errorBars: [1, 1, 1] }), "errorBars must have a value for each of the 2"],
  [() => plot([1, 2, 3], { errorBars: tall }), "errorBars has 2 series, and y has 1."],
  [() => plot([1, 2], { errorBarsBelow: 1 }), "errorBarsBelow needs errorBars"],
  [() => plot({ a: { x: [1] } }), "plot: a needs a y"],
  [() => plot({ a: { y: [1], lin: "none" } }), 'plot: a: unknown option "lin". Did you mean "line"?'],
  [() => plot({ a: { x: ["p"], y: [1] }, b: [1] }), "one series has names along x"],
  [() => heatmap("X"), "heatmap: X must be a matrix"],
  [() => heatmap([[0, -1]], { log: true }), "a log scale needs an entry above 0"],
  [() => bars(new Matrix(100, 100)), "Use heatmap"],
  [() => bars([1, Number.NaN]), "bars: X has NaN"],
  [() => bars(X, X, { beta: 2 }), "one matrix"],
  [() => convergence(X), "straight from a solver"],
  [() => convergence(softassign(X, 1), { measure: "alpha" }), 'no run recorded "alpha"'],
  [() => sideBySide(), "from 1 to 24 values"],
  [() => sideBySide(X, X, { ttles: ["a", "b"] }), 'Did you mean "titles"?'],
])("bad input %# gets one plain message", (run, message) => {
  expect(run).toThrow(expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }));
});
