import { describe, expect, test } from "vitest";
import { encode } from "../../../kernel/cells/sweep/codec.ts";
import { chartOf, sweepFigure } from "../../../kernel/cells/sweep/figure.ts";
import { readGrid } from "../../../kernel/cells/sweep/grid.ts";
import { SWEEP_OPTIONS } from "../../../kernel/cells/sweep/options.ts";
import { Results } from "../../../kernel/cells/sweep/results.ts";
import { readOptions } from "../../../kernel/common/options.ts";
import { VIEW_MIME_TYPE } from "../../../kernel/protocol/session.ts";
import { numbers } from "../../outputs/support.ts";
import { openSession } from "../support.ts";

/** Two settings with four repeats, which give 0, 2, 4 and 6, stopped after so many points. */
function stoppedAfter(points, options = {}, failing = -1) {
  const results = new Results(readGrid({ a: [1, 2] }, 4, 0));
  const outcome = (index) =>
    index === failing ? { index, error: "failed" } : { index, value: encode(2 * (index % 4)) };
  results.add(results.missing().slice(0, points).map(outcome));
  const figure = sweepFigure(
    results,
    results.rows(),
    chartOf(results.grid, readOptions("sweep", SWEEP_OPTIONS, options)),
  );
  return { text: figure.text(), chart: figure.view().items.at(-2).items[0] };
}

describe("a mean says how many repeats it has", () => {
  test.each([
    [8, {}, "The mean of 4 repeats, ± one standard deviation."],
    [5, {}, "The mean of 2 to 3 of the 4 repeats, ± one standard deviation."],
    [1, {}, "The mean of 1 of the 4 repeats."],
    [4, { view: "heatmap" }, "The mean of 2 of the 4 repeats."],
  ])("after %i points", (points, options, caption) => {
    expect(stoppedAfter(points, options).chart.caption).toBe(caption);
  });

  test("in the text too", () => {
    expect(stoppedAfter(1).text).toContain("1 of 8 points are finished. Each setting has 0 to 1 of the 4 repeats.");
    expect(stoppedAfter(8).text).not.toContain("repeats");
  });

  test("where a repeat failed", () => {
    expect(stoppedAfter(8, {}, 3).chart.caption).toContain("3 to 4 of the 4 repeats");
  });

  test("and one repeat is not drawn as if it had no spread", () => {
    expect(numbers(stoppedAfter(3).chart.series[0].high)).toEqual([1 + Math.SQRT2, Number.NaN]);
  });
});

test.each([
  [{}, 3 + Math.sqrt(20 / 3), false],
  [{ errorBars: "se" }, 3 + Math.sqrt(20 / 3) / 2, true],
  [{ errorBars: "range", band: true }, 6, false],
  [{ errorBars: "none" }, undefined, false],
])("the errors with %j", (options, top, areBars) => {
  const [{ high, errorBars = false }] = stoppedAfter(8, options).chart.series;
  expect([high && numbers(high)[0], errorBars]).toEqual([top, areBars]);
});

async function chartsOf(call) {
  return (await openSession().run(call)).outputs[0][VIEW_MIME_TYPE].items[0];
}

test("a sweep takes the options of a plot, and is then curves where it would be a heatmap", async () => {
  const options = 'title: "T", xLabel: "X", yLabel: "Y", logY: true, xRange: [0, 50], width: 300, height: "2in"';
  const { items } = await chartsOf(`sweep(a * b, {a: 2 .^ (1:8), b: 1:7}, {workers: 0, ${options}})`);
  const x = { label: "X", log: false, min: 0, max: 50 };
  expect(items).toMatchObject([{ kind: "plot", title: "T", x, y: { label: "Y", log: true }, width: 300, height: 192 }]);
});

test("several measures share the title, and each is still named", async () => {
  const charts = await chartsOf('sweep({p: a, q: -a}, {a: 1:2}, {workers: 0, title: "T", yLabel: "Y"})');
  expect(charts).toMatchObject({ title: "T", items: [{ title: "p" }, { title: "q" }] });
});

test.each([
  ["{a: 1:2}", 'errorBars: "sd"', "errorBars need repeats"],
  ["{a: 1:2}", 'logY: true, view: "heatmap"', 'logY is for curves, and the view is "heatmap"'],
  ["{a: 1:2, b: 1:2, c: 1:2}", "yRange: [0, 1]", "one or two parameters that vary, not 3"],
  ["{a: 1:2}", "yRange: [0, 1], logY: true", "must be above 0"],
])("a chart that cannot be is refused before any point is computed: %#", async (grid, options, message) => {
  const { error, outputs } = await openSession().run(`sweep(a, ${grid}, {${options}})`);
  expect([error.message, outputs]).toEqual([expect.stringContaining(message), []]);
});
