import { expect, test } from "vitest";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { expectNeverFalls, noisyPair, run } from "../support.ts";

test.for(["s3", "ec", "ics"])("its elite never loses %s, which is the reported measure", (measure) => {
  const [a, b] = [noisyPair(25)[0], noisyPair(18)[1]];
  const { history, metrics } = run("magna", a, b, { measure, edgeShare: 1, maxIterations: 150 });
  expectNeverFalls(history);
  expect(history.at(-1).objective).toBeCloseTo(metrics[measure], 12);
  expect(history.at(-1).objective).toBeGreaterThan(1.3 * history[0].objective);
});

test("finds most of a small copy", () => {
  expect(run("magna", ...noisyPair(20, 0)).metrics.accuracy).toBeGreaterThan(0.7);
});

test("follows node similarity where there are no edges", () => {
  const empty = erdosRenyi(8, 0);
  const similarity = Matrix.build(8, 8, (i, j) => Number(i + j === 7));
  expect(Array.from(run("magna", empty, empty, { similarity }).image)).toEqual([7, 6, 5, 4, 3, 2, 1, 0]);
});

test("a warm start joins the first generation", () => {
  const [a, b] = noisyPair(40, 0);
  const start = b.names.map((name, node) => [b.lineage.names[node], name]);
  expect(run("magna", a, b, { start, maxIterations: 2 }).metrics.accuracy).toBe(1);
});

test("the seed fixes the result", () => {
  const [first, again, other] = [1, 1, 2].map(
    (seed) => run("magna", ...noisyPair(30), { seed, maxIterations: 5 }).image,
  );
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
