import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { multiply, transpose } from "../../kernel/numeric/algebra/dense.ts";
import { leadingEigenpairs } from "../../kernel/numeric/algebra/eigen.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { SparseMatrix } from "../../kernel/numeric/sparseMatrix.ts";
import { expectClose } from "../matching/support.ts";

// A ring of n nodes has the eigenvalues cos(2πk / n), most of them twice.
test.for([
  [1, 7],
  [1, 150],
  [40, 4],
])("finds the leading eigenpairs of %i rings of %i nodes, with every repeat", ([rings, length]) => {
  const together = (i, j) => Math.floor(i / length) === Math.floor(j / length);
  const n = rings * length;
  const S = Matrix.build(n, n, (i, j) => (together(i, j) && [1, length - 1].includes(Math.abs(i - j)) ? 0.5 : 0));
  const { values, vectors, converged } = leadingEigenpairs(SparseMatrix.fromDense(S), 6, new Random(1));
  const all = Array.from({ length: n }, (_, k) => Math.cos((2 * Math.PI * k) / length)).sort((x, y) => y - x);
  expect(converged).toBe(true);
  expectClose(values, all.slice(0, 6), 1e-9);
  expectClose(multiply(transpose(vectors), vectors), Matrix.identity(6), 1e-9);
  expectClose(
    multiply(S, vectors),
    vectors.map((x, _, k) => x * all[k]),
    1e-6,
  );
});
