import { range, sum } from "d3-array";
import fc from "fast-check";
import { expect, test } from "vitest";
import { histogram } from "../../kernel/outputs/charts/histogram.ts";
import { sideBySide } from "../../kernel/outputs/charts/sideBySide.ts";
import { numbers, pictureOf, viewOf } from "./support.ts";

function binsOf(...args) {
  const { series, caption } = viewOf(histogram(...args));
  return { edges: numbers(series[0].edges), counts: series.map(({ y }) => numbers(y)), caption };
}

test.each([
  ["a bin holds its lower edge, and the last its upper too", [0, 1, 1, 2], { bins: [0, 1, 2] }, [0, 1, 2], [1, 3]],
  ["tenths fall on their edges", [0.1, 0.2, 0.3, 0.4], { bins: 3 }, [0.1, 0.2, 0.3, 0.4], [1, 1, 2]],
  ["whole numbers get a bin each", [1, 3, 3], {}, [0.5, 1.5, 2.5, 3.5], [1, 0, 2]],
  [
    "a matrix gives all its entries",
    [
      [1, 2],
      [2, 2],
    ],
    {},
    [0.5, 1.5, 2.5],
    [1, 3],
  ],
  ["edges are round", [0.03, 0.5, 0.98], {}, [0, 0.2, 0.4, 0.6, 0.8, 1], [1, 0, 1, 0, 1]],
  ["a log axis has equal ratios", [1, 5, 10, 1000], { bins: 3, logX: true }, [1, 10, 100, 1000], [2, 1, 1]],
  ["equal values get one bin", [0.5, 0.5], {}, [0.25, 0.75], [2]],
  ["a density has the area 1", [0, 2, 2, 2], { bins: [0, 1, 4], density: true }, [0, 1, 4], [0.25, 0.25]],
])("%s", (_, values, options, edges, counts) => {
  expect(binsOf(values, options)).toEqual({ edges, counts: [counts] });
});

test("series share their bins", () => {
  expect(binsOf({ a: [0, 1], b: [3, 4, 4] }, { bins: 2 })).toEqual({
    edges: [0, 2, 4],
    counts: [
      [2, 0],
      [0, 3],
    ],
  });
});

test("what is not counted is said, in the picture and the text", () => {
  const figure = histogram([Number.NaN, Infinity, 0, 2, 3, 50], { logX: true, xRange: [1, 10] });
  const note = "Not counted: 2 values NaN or infinite; 1 value ≤ 0; 1 value outside 1 to 10.";
  expect(pictureOf(figure).texts).toContain(note);
  expect(figure.text()).toContain(note);
});

test("every finite value is counted once, and drawn", () => {
  const values = fc.array(fc.oneof(fc.integer(), fc.double({ noNaN: true, min: -1e300, max: 1e300 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(values, fc.option(fc.integer({ min: 1, max: 40 }), { nil: undefined }), (sample, bins) => {
      expect(sum(binsOf(sample, { bins }).counts[0])).toBe(sample.length);
      expect(JSON.stringify(pictureOf(histogram(sample, { bins })))).not.toContain("NaN");
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("bins are never thinned, however little room there is", () => {
  const figure = histogram(range(1000), { bins: 1000 });
  expect(numbers(viewOf(sideBySide(Array(20).fill(figure))).items[0].series[0].y)).toHaveLength(1000);
});

test.each([
  [["text"], "histogram: values must be a matrix"],
  [[[]], "no value is finite"],
  [[[-1, 0], { logX: true }], "finite and above 0"],
  [[[1], { xRange: [5, Infinity] }], "within xRange"],
  [[[1], { bins: [2, 1] }], "the rising edges"],
  [[[1], { bins: 1e9 }], "from 1 to 1000"],
  [[[1], { bins: [0, 1], logX: true }], "must start above 0"],
  [[{}], "from 1 to 10 series"],
])("bad input %# gets one plain message", (args, message) => {
  expect(() => histogram(...args)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }),
  );
});
