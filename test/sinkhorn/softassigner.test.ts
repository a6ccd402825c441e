import { expect, test } from "vitest";
import { largestDifference } from "../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { marginalsWithSlack, Softassigner } from "../../kernel/sinkhorn/softassigner.ts";
import { transport } from "../../kernel/sinkhorn/transport.ts";
import { randomMatrix } from "../matching/support.ts";

function inFloat32(X, marginals, betas) {
  const softassigner = new Softassigner(marginals, { sinkhornTolerance: 1e-6, maxSweeps: 20_000 });
  return withWorkspace((workspace) => {
    const [S, scores] = [workspace.load(X, 32), workspace.load(X, 32)];
    for (const beta of betas) softassigner.softassignInto(S, scores, beta);
    return S.data.slice();
  });
}

test.each([1, 7, 38])("a series of β ends at the float64 softassign, with %i columns", (size) => {
  const X = randomMatrix(size, size, 1);
  expect(
    largestDifference(inFloat32(X, marginalsWithSlack(size, size), [2, 9, 25]), softassign(X, 25).data),
  ).toBeLessThan(1e-4);
});

test("a column that is e⁻²⁰⁰ of the others gets its sum", () => {
  const X = randomMatrix(6, 6, 2).map((value, _, j) => value - (j === 3 ? 100 : 0));
  expect(largestDifference(inFloat32(X, marginalsWithSlack(6, 6), [2]), softassign(X, 2).data)).toBeLessThan(1e-4);
});

test("one slack row stands for the paper's rows of zeros", () => {
  const X = randomMatrix(3, 7, 3);
  const padded = (rows) => Matrix.build(rows, 7, (i, j) => (i < 3 ? X.get(i, j) : 0));
  const S = inFloat32(padded(4), marginalsWithSlack(3, 7), [5]);
  expect(largestDifference(S.subarray(0, 21), softassign(padded(7), 5).data)).toBeLessThan(1e-4);
});

test("with marginals it is the transport plan", () => {
  const [X, a, b] = [randomMatrix(2, 3, 4), Float64Array.of(0.3, 0.7), Float64Array.of(0.5, 0.1, 0.4)];
  const T = transport(
    a,
    b,
    X.map((value) => -value),
    4,
  );
  expect(largestDifference(inFloat32(X, { a, b }, [4]), T.data)).toBeLessThan(1e-5);
});
