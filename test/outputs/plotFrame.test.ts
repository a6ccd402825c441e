import { range } from "d3-array";
import { describe, expect, test } from "vitest";
import { drawPlot } from "../../kernel/figures/plot.ts";
import { PAPER } from "../../kernel/figures/theme.ts";
import { plot } from "../../kernel/outputs/charts/plot.ts";
import { numbers, pictureOf, viewOf } from "./support.ts";

const drawn = (figure, width = 900) => drawPlot(viewOf(figure), { theme: PAPER, width });
const markersIn = (figure) =>
  pictureOf(figure).tags.filter(({ name, attributes }) => name === "path" && attributes.transform);

describe("limits", () => {
  test("are the ends of the axes, and cut off the markers, labels and lines beyond them", () => {
    const figure = plot([0, 1, 2, 3], [0, 5, 10, 1e300], { xRange: [1, 3], yRange: [5, 10], labels: [..."pqrs"] });
    const { texts, tags } = pictureOf(figure);
    expect(texts.filter((text) => /[p-s]/.test(text))).toEqual(["q", "r"]);
    expect(markersIn(figure)).toHaveLength(2);
    const clip = tags.findLast(({ name }) => name === "svg").attributes;
    const [left, bottom] = drawn(figure).locate(1, 5);
    expect([left, bottom]).toEqual([expect.closeTo(+clip.x + 1, 1), expect.closeTo(+clip.y + +clip.height - 1, 1)]);
    expect(drawn(figure).locate(0, 0)).toEqual([Number.NaN, Number.NaN]);
    expect(tags.map(({ attributes }) => attributes.d).join()).not.toMatch(/e\+/);
  });

  test("an infinite one follows the data that are in sight", () => {
    const { texts } = pictureOf(plot([1, 2, 3], [30, 40, 9000], { xRange: [-Infinity, 2], yRange: [0, Infinity] }));
    expect(texts).toEqual(expect.arrayContaining(["0", "40"]));
    expect(Math.max(...texts.map(Number))).toBe(40);
  });

  test("one beyond all the data leaves an empty plot with a rising axis", () => {
    const figure = plot([1, 2], { yRange: [50, Infinity] });
    expect(markersIn(figure)).toEqual([]);
    expect(drawn(figure).locate(1, 60)[1]).toBeLessThan(drawn(figure).locate(1, 50)[1]);
  });

  test("a long series keeps every point between them", () => {
    const { series, caption } = viewOf(plot(range(100_000), { xRange: [500, 510] }));
    expect([numbers(series[0].x), caption]).toEqual([range(499, 512), undefined]);
  });
});

test("a size is kept, in any unit, unless the pane is narrower", () => {
  const figure = plot([1, 2], { width: "10in", height: 200 });
  expect([drawn(figure, 2000), drawn(figure, 300)]).toMatchObject([
    { width: 960, height: 200 },
    { width: 300, height: 200 },
  ]);
  expect(+pictureOf(figure).tags[0].attributes.width).toBeGreaterThan(960);
});

test.each([
  ["one length", { errorBars: 1 }, ["0,1 to 2,3", "9,19 to 11,21"]],
  ["one for each point", { errorBars: [1, 2], errorBarsBelow: 0 }, ["1,2 to 2,4", "10,20 to 11,22"]],
  [
    "a column for each series",
    {
      errorBars: [
        [1, 5],
        [1, 6],
      ],
    },
    ["0,1 to 2,3", "5,14 to 15,26"],
  ],
])("error bars from %s", (_, options, expected) => {
  const { series } = viewOf(plot([1, 2], { a: [1, 2], b: [10, 20] }, options));
  expect(series.map(({ low, high }) => `${numbers(low)} to ${numbers(high)}`)).toEqual(expected);
});

test("a series has its own errors, as bars or as a band, and the text gives them", () => {
  const figure = plot({
    bars: { y: [1, 2], errorBars: 0.5 },
    band: { y: [3, 4], errorBars: 1, band: true },
    bare: [5, 6],
  });
  expect(viewOf(figure).series.map(({ low, errorBars }) => [!!low, !!errorBars])).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
  expect(pictureOf(figure).tags.filter(({ attributes }) => attributes.opacity === "0.18")).toHaveLength(1);
  expect(figure.text()).toContain("(1.5 to 2.5)");
});

test("a log axis hides none of the names along it", () => {
  expect(pictureOf(plot(["a", "b"], [1, 2], { logX: true })).texts.join()).not.toContain("not shown");
});
