import { expect, test } from "vitest";
import { graph } from "../../kernel/graph/fromMatrix.ts";
import { asm } from "../../kernel/matching/asm.ts";
import { gradient, matchingError, objective, optimalStep } from "../../kernel/matching/objective.ts";
import { combine } from "../../kernel/numeric/algebra/dense.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { expectClose, noisyPair, randomMatrix, weightedGraph } from "./support.ts";

test("on plain graphs, the objective of a matching counts its conserved edges", () => {
  const [a, b] = noisyPair(30, 0.2);
  const result = asm(a, b);
  expect(objective(a, b, result)).toBe(result.metrics.conservedEdges);
});

test.for([false, true])("the gradient is the objective's slope (directed: %s)", (directed) => {
  const [a, b] = [4, 6].map((nodes) => weightedGraph(nodes, nodes, { lowest: -1, directed }));
  const options = { similarity: randomMatrix(4, 6, 1), lambda: 0.7 };
  const M = randomMatrix(4, 6, 2);
  const moved = (i, j, by) =>
    objective(
      a,
      b,
      M.map((x, p, q) => (p === i && q === j ? x + by : x)),
      options,
    );
  expectClose(
    gradient(a, b, M, options),
    M.map((_, i, j) => moved(i, j, 0.5) - moved(i, j, -0.5)),
    1e-12,
  );
});

test("no step does better than the optimal one, at either end or between", () => {
  const steps = Array.from({ length: 20 }, (_, seed) => {
    const [a, b] = [seed, seed + 50].map((own) => weightedGraph(4, own, { lowest: -1 }));
    const [N, D] = [seed + 100, seed + 200].map((own) => randomMatrix(4, 4, own, -1));
    const along = (alpha) => objective(a, b, combine(1 - alpha, N, alpha, D));
    const best = optimalStep(a, b, N, D);
    for (let k = 0; k <= 20; k++) expect(along(best)).toBeGreaterThanOrEqual(along(k / 20) - 1e-12);
    return best;
  });
  expect(new Set(steps.map((alpha) => (alpha % 1 === 0 ? alpha : "between")))).toEqual(new Set([0, 1, "between"]));
});

test("the matching error, squared and not", () => {
  const edge = (weight, features) =>
    graph(
      Matrix.build(2, 2, (i, j) => (i === j ? 0 : weight)),
      { features },
    );
  const [a, b] = [edge(5, [[0], [4]]), edge(1, [[0], [3]])];
  const swap = Matrix.build(2, 2, (i, j) => Number(i !== j));
  expect(matchingError(a, b, swap)).toBe(32 / 4 + 25);
  expect(matchingError(a, b, swap, { squared: false })).toBeCloseTo(Math.sqrt(32) / 4 + 5, 12);
});

test("bad arguments are named", () => {
  const [a, b] = noisyPair(5, 0);
  expect(() => gradient(a, b, Matrix.identity(4))).toThrow(/gradient: M must be 5×5.*it is 4×4/);
  expect(() => objective(a, b, Matrix.filled(5, 5, Number.NaN))).toThrow(/objective: M has NaN in row 1/);
  expect(() => objective(a, b, Matrix.identity(5), { lamda: 1 })).toThrow(/unknown option "lamda"/);
});
