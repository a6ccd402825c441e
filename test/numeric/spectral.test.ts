import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { multiply, transpose } from "../../kernel/numeric/algebra/dense.ts";
import { generalEigenpairs } from "../../kernel/numeric/algebra/spectral/general.ts";
import { singularValues } from "../../kernel/numeric/algebra/spectral/svd.ts";
import { symmetricEigenpairs } from "../../kernel/numeric/algebra/spectral/symmetric.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { openSession } from "../cells/support.ts";
import { expectClose } from "../sinkhorn/support.ts";
import { askPython, needPython } from "../support/programs.ts";

/** Random, sparse with small whole numbers, of rank 1, cyclic, triangular, graded, and all 0. */
function sample(seed, rows, cols) {
  const random = new Random(seed);
  const kinds = [
    () => random.normal(),
    () => (random.below(4) === 0 ? random.below(3) - 1 : 0),
    () => Number(random.below(3) === 0),
    (i, j) => (i + 1) * (j - 2),
    (i, j) => Number((i + 1 + (seed % 3)) % cols === j),
    (i, j) => (j >= i ? random.below(3) : 0),
    (i, j) => random.normal() * 10 ** -(i + j),
    () => 0,
  ];
  return Matrix.build(rows, cols, kinds[seed % kinds.length]);
}

const SEEDS = Array.from({ length: 800 }, (_, seed) => [seed, 1 + (seed % 13), 1 + (seed % 11)]);
const scaledColumns = (X, factors) => X.map((entry, _, j) => entry * factors[j]);

test("X = U S Vᵀ, with orthonormal factors and falling values", () => {
  for (const [seed, rows, cols] of SEEDS) {
    const X = sample(seed, rows, cols);
    const { U, values, V } = singularValues(X);
    expectClose(multiply(scaledColumns(U, values), transpose(V)), X, 1e-12);
    for (const Q of [U, V]) expectClose(multiply(transpose(Q), Q), Matrix.identity(values.length), 1e-13);
    expect(values).toEqual(values.map(Math.abs).sort((x, y) => y - x));
  }
});

test("a symmetric matrix is Q Λ Qᵀ, with Q orthogonal", () => {
  for (const [seed, size] of SEEDS) {
    const half = sample(seed, size, size);
    const X = half.map((entry, i, j) => entry + half.get(j, i));
    const { values, vectors } = symmetricEigenpairs(X);
    expectClose(multiply(scaledColumns(transpose(vectors), values), vectors), X, 1e-11);
    expectClose(multiply(vectors, transpose(vectors)), Matrix.identity(size), 1e-13);
  }
});

test("any matrix has A v = λ v for each pair, and its trace as their sum", () => {
  for (const [seed, size] of SEEDS) {
    const X = sample(seed, size, size);
    const pairs = generalEigenpairs(X);
    expect(pairs).toHaveLength(size);
    expect(pairs.reduce((sum, { value }, k) => sum + value[0] - X.get(k, k), 0)).toBeCloseTo(0, 10);
    for (const {
      value: [re, im],
      vector,
    } of pairs) {
      expect(Math.hypot(...vector[0], ...vector[1])).toBeCloseTo(1, 12);
      const V = Matrix.fromRows(vector);
      expectClose(
        multiply(V, transpose(X)),
        multiply(
          Matrix.fromRows([
            [re, -im],
            [im, re],
          ]),
          V,
        ),
        1e-10,
      );
    }
  }
});

test("eigs has NumPy's values, at any scale", async (context) => {
  const { value } = openSession();
  const program = `
import json, sys, numpy as np
print(json.dumps(sorted(abs(np.linalg.eigvals(json.load(sys.stdin))))))`;
  const expected = askPython(needPython(context, "numpy"), program, await value("X = randn(60)"));
  await value("d = 10 .^ linspace(-9, 9, 60)");
  for (const code of ["eigs(X).values", "eigs(X * 1e-200).values * 1e200", "eigs([d]' .* X ./ d).values"])
    expect(await value(`abs(${code})`), code).toEqual(expected.map((size) => expect.closeTo(size, 10)));
});

test("eigs keeps mathjs's fields, and says when it is not sure", async () => {
  const { value, run } = openSession();
  expect(await value("eigs([3, 0; 0, -1])")).toEqual({
    values: [-1, 3],
    eigenvectors: [
      { value: -1, vector: [0, 1] },
      { value: 3, vector: [1, 0] },
    ],
    vectors: [
      [0, 1],
      [1, 0],
    ],
  });
  expect((await run("eigs([1, 1; 0, 1]);")).warnings).toEqual([expect.stringContaining("defective")]);
  expect((await run("eigs(eye(6)[[2, 3, 1, 5, 6, 4], :]); eigs(sinkhorn(rand(30)));")).warnings).toEqual([]);
});
