import { expect, test } from "vitest";
import { decode, encode } from "../../kernel/cells/sweep/codec.ts";
import { Matrix, Plan, report, SparseMatrix, SparsePlan, sinkhorn, transition } from "../../kernel/library.entry.ts";
import { expectClose, randomMatrix, withWarnings } from "./support.ts";

const sparse = (rows) => SparseMatrix.fromDense(Matrix.fromRows(rows));

test.each([1, 20, 100])("a sparse matrix with entries to the power %i gives what a dense one does", (power) => {
  const X = randomMatrix(40).map((x, i, j) => (i === j || (i * 7 + j * 3) % 5 === 0 ? x ** power : 0));
  const [S, expected] = [SparseMatrix.fromDense(X), X].map((matrix) => withWarnings(() => sinkhorn(matrix)).result);
  expect([S instanceof Plan, report(S).converged]).toEqual([true, true]);
  expectClose(S, expected, 1e-8);
});

test("a matrix too large to hold in full is balanced", () => {
  const size = 100_000;
  const rows = Int32Array.from({ length: 2 * size }, (_, k) => k >> 1);
  const cols = rows.map((row, k) => (row + (k % 2)) % size);
  const values = Float64Array.from(rows, (row, k) => (1 + (row % 3)) * (1 + (cols[k] % 7)));
  // Scalings of the sum of two permutations, which balances to halves.
  const S = sinkhorn(SparseMatrix.fromTriplets(size, size, { rows, cols, values }));
  expect(S.values.filter((value) => !(Math.abs(value - 0.5) < 1e-5))).toHaveLength(0);
});

test("an empty row is refused with the way out, which works", () => {
  const X = sparse([
    [1, 0, 2],
    [0, 0, 0],
    [2, 0, 1],
  ]);
  expect(() => sinkhorn(X)).toThrow(/row 2 is all 0\. Remove it, or give empty rows no weight/);
  const S = sinkhorn(X, { a: [3, 0, 3], b: [3, 0, 3] });
  expectClose(S, X.toDense());
  expectClose(transition(decode(JSON.parse(JSON.stringify(encode(S)))), 1, 2), [
    [0.6, 0, 2.4],
    [0, 0, 0],
    [2.4, 0, 0.6],
  ]);
});

test("a limit and a bad entry are named", () => {
  const { result, warnings } = withWarnings(() =>
    sinkhorn(
      sparse([
        [1, 1],
        [0, 1],
      ]),
    ),
  );
  expect([result.toArray(), warnings]).toEqual([
    Matrix.identity(2).toArray(),
    [expect.stringContaining("row 1, column 2")],
  ]);
  expect(() =>
    sinkhorn(
      sparse([
        [1, 1],
        [-2, 1],
      ]),
    ),
  ).toThrow("must not be negative; it has -2 in row 2, column 1.");
});

test("the plan of a small sparse matrix can be changed as any matrix can", () => {
  const S = sinkhorn(SparseMatrix.fromDense(Matrix.identity(2)));
  S.set(0, 1, 5);
  S.data[2] = 6;
  S.row(1)[1] = 7;
  expect(S).toBeInstanceOf(Matrix);
  expectClose(S, [
    [1, 5],
    [6, 7],
  ]);
});

test("the plan of a large one stays sparse when it is changed or sent to a worker, and leaves its source alone", () => {
  const diagonal = Int32Array.from({ length: 6000 }, (_, k) => k);
  const X = SparseMatrix.fromTriplets(6000, 6000, { rows: diagonal, cols: diagonal });
  const S = sinkhorn(X);
  S.set(0, 0, 2);
  S.set(1, 0, 3);
  expect(() => S.set(0, 6000, 1)).toThrow("has no entry");
  const sent = decode(JSON.parse(JSON.stringify(encode(S))));
  expect(sent).toBeInstanceOf(SparsePlan);
  expect([sent.get(0, 0), sent.get(1, 0), sent.entryCount, report(sent).converged]).toEqual([2, 3, 6001, true]);
  expect([X.get(0, 0), X.get(1, 0), X.entryCount]).toEqual([1, 0, 6000]);
});
