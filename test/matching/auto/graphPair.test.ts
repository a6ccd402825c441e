import { describe, expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { crossover } from "../../../kernel/matching/auto/crossover.ts";
import { GraphPair } from "../../../kernel/matching/auto/graphPair.ts";
import { instanceOf } from "../../../kernel/matching/auto/instance.ts";
import { closenessInto, compress } from "../../../kernel/matching/auto/softPlan.ts";
import { SwapChains } from "../../../kernel/matching/auto/swapChains.ts";
import { total } from "../../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";

const random = new Random(3);
const normal = (rows, cols) => Matrix.build(rows, cols, () => random.normal());
const expectClose = (actual, expected, digits = 4) =>
  expect([...actual]).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));

function withPair(n, m, plain, work) {
  const [a, b] = [n, m].map((size) => {
    const entries = Matrix.build(size, size, (i, j) => (i !== j && random.below(3) === 0 ? random.normal() : 0));
    return graph(plain ? entries.map((_, i, j) => Number(entries.get(Math.min(i, j), Math.max(i, j)) !== 0)) : entries);
  });
  const instance = instanceOf({ a, b, lambda: 1, seed: 0 }, random);
  const [A, B] = [instance.a, instance.b].map(({ matrix }) => matrix.toDense());
  /** What u earns on x through its neighbours, by a plain loop. */
  const earned = (pairing, u, x) =>
    total(Array.from(pairing, (y, v) => (y < 0 ? 0 : A.get(u, v) * B.get(x, y) + A.get(v, u) * B.get(y, x))));
  return withWorkspace((workspace) => work(new GraphPair(workspace, instance), earned, workspace));
}

describe.each([true, false])("plain: %s", (plain) => {
  test("support and anchored gains against a plain loop", () => {
    withPair(23, 31, plain, (pair, earned, workspace) => {
      const pairing = random.permutation(31).slice(0, 23);
      expectClose(
        pair.support(pairing),
        Array.from(pairing, (x, u) => earned(pairing, u, x)),
      );
      const anchors = pairing.map((x, u) => (u < 5 ? -1 : x));
      const [sources, targets] = [Int32Array.of(0, 2, 4), pairing.slice(0, 5).sort()];
      const gains = workspace.block(3, 5, 32);
      pair.anchoredGainsInto(gains, anchors, sources, targets);
      expectClose(gains.data, Matrix.build(3, 5, (i, j) => earned(anchors, sources[i], targets[j])).data);
    });
  });

  test("the best candidate is the one that a plain loop finds", () => {
    withPair(23, 31, plain, (pair, earned, workspace) => {
      const pairing = random.permutation(31).slice(0, 23);
      const candidates = {
        perNode: 1,
        targets: workspace.zeros(Int32Array, 23),
        scores: workspace.zeros(Float32Array, 23),
      };
      pair.updateCandidates(
        candidates,
        pairing,
        pairing.map((_, u) => u),
      );
      const agreement = (u, x, common = earned(pairing, u, x)) =>
        common / (pair.strengthA[u] + pair.strengthB[x] - common + 1);
      expectClose(
        candidates.scores,
        Array.from(pairing, (_, u) => Math.max(0, ...Array.from(pair.strengthB, (_, x) => agreement(u, x)))),
      );
    });
  });

  test("chains at zero temperature end where no swap gains, and a crossover is no worse than either parent", () => {
    withPair(9, 11, plain, (pair, _, workspace) => {
      const starts = [0, 1].map(() => random.permutation(11).slice(0, 9));
      const chains = new SwapChains(workspace, pair, starts, new Int32Array(), random);
      chains.run(
        starts[0].map((_, u) => u),
        500,
        [1, 0.3],
      );
      chains.run(
        starts[0].map((_, u) => u),
        5000,
        0,
      );
      const [pairing, other] = chains.pairings;
      for (let u = 0; u < 9; u++) {
        for (let y = 0; y < 11; y++) {
          expect(pair.score(pairing.map((x, v) => (v === u ? y : x === y ? pairing[u] : x)))).toBeLessThan(
            pair.score(pairing) + 1e-4,
          );
        }
      }
      expect(pair.score(crossover(pair, pairing, other))).toBeGreaterThan(
        Math.max(pair.score(pairing), pair.score(other)) - 1e-4,
      );
    });
  });
});

test.each([1, 7, 38])("the float32 passes against plain loops, %i columns", (cols) => {
  withWorkspace((workspace) => {
    const [X, Y, G] = [normal(5, 3), normal(cols, 3), normal(cols, cols)];
    const closeness = workspace.block(5, cols, 32);
    closenessInto(closeness, workspace.load(X, 32), workspace.load(Y, 32));
    expectClose(
      closeness.data,
      Matrix.build(5, cols, (i, j) => -Math.log1p(total(X.row(i).map((x, k) => (x - Y.get(j, k)) ** 2)))).data,
    );

    const compressed = workspace.load(G, 32);
    compress(compressed, 50);
    expectClose(
      compressed.data,
      G.data.map((x) => (Math.sign(x) * Math.log1p(50 * Math.abs(x))) / Math.log1p(50)),
    );
  });
});
