import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { conjugateGradient } from "../../kernel/numeric/algebra/conjugateGradient.ts";
import { Laplacian } from "../../kernel/numeric/algebra/laplacian.ts";

const SIZE = 500;

/** A tree and `extra` more edges, with weights across eight orders of magnitude. */
function solve(extra, accuracy, maxIterations) {
  const random = new Random(1);
  const edges = Array.from({ length: SIZE - 1 + extra }, (_, k) => {
    const node = 1 + (k % (SIZE - 1));
    return [node, random.below(node), 10 ** (-8 * random.uniform())];
  });
  const graph = new Laplacian(SIZE, edges.length);
  graph.ground[0] = 1;
  for (const edge of edges) graph.addEdge(...edge);
  const substitute = graph.factorise();
  const multiply = (x, out) => {
    out.fill(0)[0] = x[0];
    for (const [u, v, weight] of edges) {
      out[u] += weight * (x[u] - x[v]);
      out[v] += weight * (x[v] - x[u]);
    }
  };
  const truth = Float64Array.from({ length: SIZE }, () => random.uniform());
  const image = new Float64Array(SIZE);
  multiply(truth, image);
  const precondition = (x, out) => {
    out.set(x);
    substitute(out);
  };
  const { solution, converged } = conjugateGradient(multiply, precondition, image, accuracy, maxIterations);
  expect(converged).toBe(true);
  return Math.max(...truth.map((value, k) => Math.abs(value - solution[k])));
}

test("a tree is solved exactly, in one iteration", () => expect(solve(0, 1e-10, 1)).toBeLessThan(1e-6));

test("a graph with cycles takes few iterations, whatever its weights", () =>
  expect(solve(2000, 1e-12, 40)).toBeLessThan(1e-6));
