import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { cellsOf, valueAt } from "../../kernel/figures/matrixData.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { SparseMatrix } from "../../kernel/numeric/sparseMatrix.ts";
import { summarise, tileOf } from "../../kernel/outputs/tile.ts";
import { numbers } from "./support.ts";

const whole = ({ rows, cols }) => ({ top: 0, left: 0, bottom: rows, right: cols });
const coarse = (matrix, side) => cellsOf(tileOf(matrix, whole(matrix), side, summarise(matrix).mean));
const order = new Random(2).permutation(503);

test.each([
  ["ones among zeros", 1, 0],
  ["zeros among ones", 0, 1],
  ["zeros among large negative numbers", 0, -700],
  ["NaN among ones", Number.NaN, 1],
  ["numbers too small for float32", 2 ** -600, 0],
])("a permutation stays visible: %s", (_, rare, common) => {
  const cells = coarse(
    Matrix.build(503, 503, (i, j) => (order[i] === j ? rare : common)),
    100,
  );
  expect([cells.rows, cells.cols, cells.isExact]).toEqual([100, 100, false]);
  expect(Array.from(order, (j, i) => valueAt(cells, i, j))).toEqual(new Array(503).fill(rare));
  expect(cells.values.filter((value) => value === common).length).toBeGreaterThanOrEqual(100 * 100 - 503);
});

test("a sparse matrix gives the same tile and summary as its dense form", () => {
  const sparse = SparseMatrix.fromTriplets(503, 503, {
    rows: [...order.keys()],
    cols: order,
    values: order.map((j) => j - 99),
  });
  const region = { top: 10, left: 50, bottom: 400, right: 333 };
  expect(numbers(tileOf(sparse, region, 40, 0).values)).toEqual(
    numbers(tileOf(sparse.toDense(), region, 40, 0).values),
  );
  expect(summarise(sparse)).toEqual(summarise(sparse.toDense()));
});

test("a region that fits holds its entries exactly", () => {
  const matrix = Matrix.build(50, 70, (i, j) => Math.PI * i - j);
  const tile = tileOf(matrix, { top: 3, left: 68, bottom: 5, right: 70 }, 10, 0);
  expect(numbers(tile.values)).toEqual([3, 4].flatMap((i) => [68, 69].map((j) => Math.PI * i - j)));
});

test("the range leaves out what is not finite, and the sums do not", () => {
  const { range, rowSums, columnSums } = summarise(
    new Matrix(2, 3, Float64Array.of(-2, 0.5, 3, Infinity, 0, Number.NaN)),
  );
  expect(range).toEqual({ min: -2, max: 3, leastPositive: 0.5 });
  expect([...rowSums, ...columnSums]).toEqual([1.5, Number.NaN, Infinity, 0.5, Number.NaN]);
});
