import { describe, expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { configure } from "../../kernel/common/resources.ts";
import * as algebra from "../../kernel/numeric/algebra/dense.ts";
import {
  affineInto,
  combineInto,
  expInto,
  hadamardInto,
  logInto,
  powerInto,
} from "../../kernel/numeric/algebra/elementwise.ts";
import { scalePlan } from "../../kernel/numeric/algebra/plans.ts";
import { multiplyInto, sparseProductTransposedInto, transposeInto } from "../../kernel/numeric/algebra/products.ts";
import { columnSums, innerProduct, maximum, rowSums } from "../../kernel/numeric/algebra/reductions.ts";
import { applyScalings, sinkhornPass } from "../../kernel/numeric/algebra/scaling.ts";
import { total } from "../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { runtime } from "../../kernel/numeric/runtime/runtime.ts";
import { toMatrix, withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../kernel/numeric/sparseMatrix.ts";

const random = new Random(1);
const uniform = (rows, cols, low = 0.1, high = 2) =>
  Matrix.build(rows, cols, () => Math.fround(low + (high - low) * random.uniform()));
function sumOver(count, term) {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += term(k);
  return sum;
}
const plainProduct = (x, y) =>
  Matrix.build(x.rows, y.cols, (i, j) => sumOver(x.cols, (k) => x.get(i, k) * y.get(k, j)));
const plainTranspose = (x) => Matrix.build(x.cols, x.rows, (i, j) => x.get(j, i));

const SHAPES = [
  [1, 1],
  [3, 5],
  [37, 19],
  [36, 68],
  [261, 515],
];

describe.each([
  [32, 1e-5],
  [64, 1e-13],
])("float%i routines against plain loops", (precision, tolerance) => {
  function expectClose(actual, expected) {
    expect(actual.length).toBe(expected.length);
    const worst = expected.reduce(
      (most, value, k) => Math.max(most, Math.abs(actual[k] - value) / (Math.abs(value) || 1)),
      0,
    );
    expect(worst).toBeLessThan(tolerance);
  }

  function computed(rows, cols, work) {
    return withWorkspace((workspace) => {
      const out = workspace.block(rows, cols, precision);
      work(out, (matrix) => workspace.load(matrix, precision), workspace);
      return toMatrix(out).data;
    });
  }

  test.each(SHAPES)("entry by entry, %i×%i", (rows, cols) => {
    const [x, y, wide] = [uniform(rows, cols), uniform(rows, cols), uniform(rows, cols, -60, 60)];
    if (precision === 64) {
      expectClose(
        computed(rows, cols, (out, load) => expInto(out, load(wide))),
        wide.data.map(Math.exp),
      );
      expectClose(
        computed(rows, cols, (out, load) => logInto(out, load(x))),
        x.data.map(Math.log),
      );
      for (const exponent of [0, 2, 7, 0.5, 1.3, -2.5]) {
        expectClose(
          computed(rows, cols, (out, load) => powerInto(out, load(x), exponent)),
          x.data.map((value) => value ** exponent),
        );
      }
    }
    expectClose(
      computed(rows, cols, (out, load) => combineInto(out, 2, load(x), 3, load(y))),
      x.data.map((value, k) => 2 * value + 3 * y.data[k]),
    );
    expectClose(
      computed(rows, cols, (out, load) => affineInto(out, load(x), 2, 1)),
      x.data.map((value) => 2 * value + 1),
    );
    expectClose(
      computed(rows, cols, (out, load) => hadamardInto(out, load(x), load(y))),
      x.data.map((value, k) => value * y.data[k]),
    );
  });

  test.each(SHAPES)("products, %i×%i", (rows, cols) => {
    const [x, y] = [uniform(rows, cols), uniform(cols, rows + 2)];
    expectClose(
      computed(rows, rows + 2, (out, load) => multiplyInto(out, load(x), load(y))),
      plainProduct(x, y).data,
    );
    expectClose(
      computed(cols, rows, (out, load) => transposeInto(out, load(x))),
      plainTranspose(x).data,
    );
    for (const thinned of [x.map((value) => (value > 1.6 ? value : 0)), x.map((value) => (value > 1.6 ? 1 : 0))]) {
      const product = computed(rows + 2, rows, (out, load, workspace) =>
        sparseProductTransposedInto(out, workspace.loadSparse(SparseMatrix.fromDense(thinned), precision), load(y)),
      );
      expectClose(product, plainTranspose(plainProduct(thinned, y)).data);
    }
  });

  test.each(SHAPES)("reductions, %i×%i", (rows, cols) => {
    const [x, y] = [uniform(rows, cols), uniform(rows, cols)];
    withWorkspace((workspace) => {
      const block = workspace.load(x, precision);
      expectClose(rowSums(block), x.toArray().map(total));
      expectClose(columnSums(block), plainTranspose(x).toArray().map(total));
      expectClose(
        [innerProduct(block, workspace.load(y, precision))],
        [sumOver(rows * cols, (k) => x.data[k] * y.data[k])],
      );
      const sorted = x.data.toSorted();
      expect(maximum(block)).toBe(sorted.at(-1));
    });
  });

  test.each(SHAPES)("a fused Sinkhorn pass, %i×%i", (rows, cols) => {
    const [K, c, mass] = [uniform(rows, cols), uniform(cols, 1), uniform(rows, 1)];
    const expectedR = plainProduct(K, c).map((value, i) => mass.data[i] / value);
    const scaled = computed(rows, cols, (out, load, workspace) => {
      const vectors = {
        c: load(c).data,
        rowMass: load(mass).data,
        r: workspace.floats(rows, precision),
        columnTotals: workspace.floats(cols, precision),
      };
      sinkhornPass(load(K), vectors);
      expectClose(vectors.r, expectedR.data);
      expectClose(vectors.columnTotals, plainProduct(plainTranspose(K), expectedR).data);
      out.data.set(K.data);
      if (precision === 64) applyScalings(out, vectors.r, vectors.c);
      else scalePlan(out, vectors.r, vectors.c);
    });
    expectClose(scaled, K.map((value, i, j) => expectedR.data[i] * value * c.data[j]).data);
  });
});

test("exp, log and power keep the special cases of their scalar forms", () => {
  const x = Matrix.fromRows([[0, -1, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -800, 800, 1]]);
  expect([...algebra.exp(x).data.slice(2, 7)]).toEqual([...x.data.slice(2, 7).map(Math.exp)]);
  expect([...algebra.log(x).data.slice(0, 6)]).toEqual([...x.data.slice(0, 6).map(Math.log)]);
  expect([...algebra.power(x, -1.5).data.slice(0, 6)]).toEqual([...x.data.slice(0, 6).map((value) => value ** -1.5)]);
  expect(algebra.exp(Matrix.filled(1, 2, 0)).toArray()).toEqual([[1, 1]]);
});

test("results are the same to the bit at any thread count", () => {
  const x = uniform(301, 301);
  const results = [1, 2, 5].map((threads) => {
    configure({ threads });
    return Array.from({ length: 30 }, () => algebra.inner(algebra.multiply(x, x), algebra.exp(x)));
  });
  expect(new Set(results.flat()).size).toBe(1);
});

test("workspace memory comes back, also after an error", () => {
  const x = uniform(300, 300);
  algebra.hadamard(x, x);
  const before = runtime().memory.buffer.byteLength;
  for (let run = 0; run < 200; run++) {
    algebra.hadamard(x, x);
    expect(() => withWorkspace((workspace) => workspace.load(x) && workspace.block(1e6, 1e6, 64))).toThrow(
      /needs .* of memory/,
    );
  }
  expect(runtime().memory.buffer.byteLength).toBe(before);
});
