import { expect, test } from "vitest";
import { gradient, objective, optimalStep } from "../../../kernel/matching/objective.ts";
import { combine } from "../../../kernel/numeric/algebra/dense.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { greedy } from "../../../kernel/sinkhorn/greedy.ts";
import { expectClose, run, weightedGraph } from "../support.ts";

test.for([1, 2, 3])("steps optimally towards greedy assignments, and returns the best of them (seed %i)", (seed) => {
  const [a, b] = [weightedGraph(15, seed), weightedGraph(15, seed + 10)];
  const result = run("aipfp", a, b, { maxIterations: 5 });
  let N = Matrix.filled(15, 15, 1 / 15);
  const scores = result.history.map(() => {
    const D = greedy(gradient(a, b, N));
    const alpha = optimalStep(a, b, N, D);
    N = combine(1 - alpha, N, alpha, D);
    return objective(a, b, D);
  });
  expectClose(result.soft, N, 1e-3);
  expect(result.metrics.objective).toBeCloseTo(Math.max(...scores), 9);
});
