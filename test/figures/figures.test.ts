import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { unguard } from "../../kernel/common/csv.ts";
import { colourScale } from "../../kernel/figures/colourScale.ts";
import { toCsv } from "../../kernel/figures/csv.ts";
import { formatNumber, formatPercent } from "../../kernel/figures/numbers.ts";
import { encodePng } from "../../kernel/figures/png.ts";
import { pager } from "../../kernel/figures/rows.ts";
import { sampleEdges } from "../../kernel/figures/sampleEdges.ts";
import { fittedScale } from "../../kernel/figures/scales.ts";
import { stopsOf } from "../../kernel/figures/sliderStops.ts";
import { regionOf, resized, WHOLE } from "../../kernel/figures/viewport.ts";
import { loadGraph } from "../../kernel/formats/load.ts";
import { pack, unpack } from "../../kernel/protocol/packed.ts";
import { scratchFolder } from "../support/scratch.ts";

test("packed numbers come back as they were, and a wrong count is refused", () => {
  const values = [Math.PI, Number.NaN, -Infinity, 5e-324];
  expect([...unpack(pack("f64", values))]).toEqual(values);
  expect(() => unpack(pack("u16", [1, 2]), 3)).toThrow("2 numbers where 3 belong");
});

test("another decoder reads our PNG", () => {
  const palette = [
    [1, 2, 3, 255],
    [200, 100, 50, 128],
  ];
  const pixels = Uint8Array.of(0, 1, 1, 1, 0, 0);
  const image = PNG.sync.read(Buffer.from(encodePng({ rows: 2, cols: 3, pixels, palette })));
  expect([image.width, image.height, ...image.data]).toEqual([3, 2, ...[...pixels].flatMap((pixel) => palette[pixel])]);
});

test("in CSV a name is never a formula, and it reads back as it was", () => {
  const names = ["=1+1", "+cmd", "-x", "@A1", "\t=1", "'=1", "-5", "it's", 'a "b", c\nd', " pad "];
  const [fields] = parse(toCsv([[...names, -2.5, null]]));
  expect(fields.filter((field) => /^[=+\-@\t]/.test(field))).toEqual(["-5", "-2.5"]);
  expect(fields.map(unguard)).toEqual([...names, "-2.5", ""]);
});

test("a table that a view saves is read back whole, though its names look like comments", () => {
  const names = ["%cpu", "x # y", "# a", "// b", "a|b", "{c", "(d)"];
  const folder = scratchFolder({ "g.csv": toCsv([["source", "target"], ...names.map((name) => [name, "hub"])]) });
  expect(loadGraph(join(folder, "g.csv")).names.toSorted()).toEqual([...names, "hub"].sort());
});

test("numbers are short, and never round up to all", () => {
  const values = [1234567, 1234567.8, 0.000012, 1e20, 100, 0.99999999];
  expect(values.map((value) => formatNumber(value))).toEqual(["1234567", "1234568", "1.2e-5", "1e20", "100", "1"]);
  expect([1, 0.99999, 0.5].map(formatPercent)).toEqual(["100%", "99.9%", "50%"]);
});

describe("axes", () => {
  const ticks = (axis, values) =>
    fittedScale(axis, [values])
      .ticks(4)
      .map(({ text }) => text);
  test("log ticks are powers of ten", () =>
    expect(ticks({ log: true }, [1e-9, 0, 1e-6])).toEqual(["10⁻⁹", "10⁻⁸", "10⁻⁷", "10⁻⁶"]));
  test("iterations get whole ticks", () => expect(ticks({}, [1, 2, 3])).toEqual(["1", "2", "3"]));
  test("close values get enough digits", () => expect(ticks({}, [1, 1.000004])).toContain("1.000002"));
});

test("zero is the middle colour between signs, and what is off the scale has colours of its own", () => {
  const { index } = colourScale({ min: -1, max: 4, leastPositive: 1 }, false);
  expect([-4, 0, 4].map(index)).toEqual([0, 125, 250]);
  const log = colourScale({ min: 0, max: 1, leastPositive: 1e-8 }, true);
  expect([1e-8, 1e-4, 1, Number.NaN, Infinity, -Infinity, 0].map(log.index)).toEqual([0, 125, 250, 251, 252, 253, 254]);
});

test("rows sort naturally with blanks last, and an exact hit comes first", () => {
  const rows = [
    ["n112", 1],
    ["n2", null],
    ["n12", 3],
    ["N1", 2],
  ];
  const names = (query) =>
    pager(["name", "rank"], () => rows)({ search: "", offset: 0, limit: 9, ...query }).rows.map(([name]) => name);
  expect(names({ sort: { column: 0, descending: false } })).toEqual(["N1", "n2", "n12", "n112"]);
  expect(names({ sort: { column: 1, descending: true } })).toEqual(["n12", "N1", "n112", "n2"]);
  expect(names({ search: "n1" })).toEqual(["N1", "n112", "n12"]);
});

test.each([
  ["NaN", "a"],
  ["inf", "b"],
  ["2.5", "c"],
])("the search %s finds a number as it is shown", (search, found) => {
  const rows = [
    ["a", Number.NaN],
    ["b", -Infinity],
    ["c", 2.5],
  ];
  expect(pager(["name", "value"], () => rows)({ search, offset: 0, limit: 9 }).rows.map(([name]) => name)).toEqual([
    found,
  ]);
});

test.each([
  ["< 0.5", "bc"],
  ["confidence>=50%", "awrong"],
  ["≤ 0.2", "bc"],
  ["doubtful", "bcwrong"],
  ["unmatched", "c"],
  ["wrong", "wrongab"],
  ["wrong > 0.9", "a"],
  ["wrong y", "b"],
  ["right", "wrong"],
  ["rank < 3", ""],
])("the search %s filters pairs, and still finds a node of that name", (search, found) => {
  const rows = [
    ["a", "x", 0.95, false],
    ["b", "y", 0.2, false],
    ["c", null, 0, null],
    ["wrong", "z", 0.5, true],
  ];
  const page = pager(["source", "target", "confidence", "correct"], () => rows)({ search, offset: 0, limit: 9 });
  expect(page.rows.map(([name]) => name).join("")).toBe(found);
});

test.each([
  { min: 1, max: 50, step: 1 },
  { min: -0.3, max: 0.7 },
  { min: 0, max: 1, step: 0.3 },
  { min: 1e-3, max: 1e6, log: true },
  { min: 1, max: 20, step: 1, log: true },
  { min: 1, max: 1.2, log: true },
])("each stop of the slider %o has a tidy value of its own, from end to end", (scale) => {
  const { last, valueAt, stopOf } = stopsOf(scale);
  const values = Array.from({ length: last + 1 }, (_, stop) => valueAt(stop));
  expect([values[0], values[last]]).toEqual([scale.min, scale.max]);
  expect(values.map(stopOf)).toEqual([...values.keys()]);
  expect(values.filter((value) => String(value).length > 8)).toEqual([]);
});

test("zooming keeps the point under the pointer, and stays inside the matrix", () => {
  expect(regionOf(resized(WHOLE, 0.1, 1, 0), 1000, 500)).toEqual({ top: 0, left: 450, bottom: 100, right: 500 });
  expect(regionOf(resized(WHOLE, 0.01, 0.5, 0.5), 3, 1000)).toEqual({ top: 0, left: 495, bottom: 3, right: 505 });
});

test("a sample of edges keeps all of a few lost ones", () => {
  const states = Uint8Array.from({ length: 50_000 }, (_, edge) => Number(edge % 1000 === 0));
  const sample = sampleEdges([...states.keys()], states, 1000);
  expect(sample.filter((edge) => states[edge])).toHaveLength(50);
  expect(Math.abs(sample.length - 1050)).toBeLessThan(10);
});
