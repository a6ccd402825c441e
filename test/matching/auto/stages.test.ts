// Each stage of the search by itself, on a pair whose answer is known.

import { expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { anneal } from "../../../kernel/matching/auto/anneal.ts";
import { likeliestPairs, withinBounds } from "../../../kernel/matching/auto/choose.ts";
import { crossover, withoutFailures } from "../../../kernel/matching/auto/crossover.ts";
import { withoutDoubtful } from "../../../kernel/matching/auto/doubt.ts";
import { grow } from "../../../kernel/matching/auto/grow.ts";
import { findPieces } from "../../../kernel/matching/auto/piece.ts";
import { reassign } from "../../../kernel/matching/auto/reassign.ts";
import { relax } from "../../../kernel/matching/auto/relax.ts";
import { searchInRounds } from "../../../kernel/matching/auto/rounds.ts";
import { signaturesOf } from "../../../kernel/matching/auto/signatures.ts";
import { trialsBeside, withSomeHidden } from "../../../kernel/matching/auto/trials.ts";
import { ROUNDS } from "../../../kernel/matching/auto/tuning.ts";
import { isSymmetric } from "../../../kernel/numeric/algebra/sparse.ts";
import { total } from "../../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../../kernel/numeric/sparseMatrix.ts";
import { edgesOf, firstNodes, fromEdges, geometric, range, ring, searching } from "./shapes.ts";

const original = barabasiAlbert(300, 4);
const all = Int32Array.from(range(300));
const agreement = (pairing, truth) => pairing.filter((x, u) => x === truth[u]).length / truth.length;
/** The first `count` sources from `from` on take each other's targets in turn. */
const turned = (truth, from, count) =>
  truth.map((x, u) => (u >= from && u < from + count ? truth[from + ((u - from + 1) % count)] : x));
const onNoisyCopy = (work) =>
  searching(original, perturb(original, { rewire: 0.05 }), {}, (search) => work(search, search.instance.inward(all)));

test("signatures put most nodes among the nearest tenth to their partners", () =>
  onNoisyCopy((search, truth) => {
    const [own, other] = withWorkspace((workspace) => {
      const signatures = signaturesOf(workspace, search);
      return [0, 1].map((side) => toMatrix(signatures(workspace, side, all)));
    });
    const distance = (u, x) => total(own.row(u).map((value, k) => (value - other.get(x, k)) ** 2));
    const near = all.filter((u) => all.filter((x) => distance(u, x) < distance(u, truth[u])).length < 30);
    expect(near.length).toBeGreaterThan(240);
  }));

test("the relaxation alone finds most pairs", () =>
  onNoisyCopy((search, truth) => {
    const pairing = withWorkspace((workspace) =>
      relax(
        search,
        { sources: all, targets: all },
        search.seeds,
        signaturesOf(workspace, search),
        ROUNDS.approaches[0],
      ),
    );
    expect(agreement(pairing, truth)).toBeGreaterThan(0.9);
  }));

test("growth spreads from the hubs to the rest", () =>
  onNoisyCopy(({ pair, seeds }, truth) => {
    expect(
      agreement(
        grow(
          pair,
          truth.map((x, u) => (u < 40 ? x : -1)),
          seeds,
        ),
        truth,
      ),
    ).toBeGreaterThan(0.95);
  }));

test("doubt falls on wrong pairs, and annealing mends them", () =>
  onNoisyCopy((search, truth) => {
    const wrong = turned(truth, 100, 20);
    expect(
      withoutDoubtful(search, wrong, 30, 0)
        .subarray(100, 120)
        .every((x) => x === -1),
    ).toBe(true);
    expect(agreement(anneal(search, wrong, all), truth)).toBeGreaterThan(0.98);
  }));

test("crossover takes the better of two matchings in each place, and a failed piece is dropped", () =>
  onNoisyCopy(({ pair }, truth) => {
    expect(crossover(pair, turned(truth, 290, 3), turned(truth, 200, 3))).toEqual(truth);
    expect(withoutFailures(pair, truth, turned(truth, 10, 5))).toEqual(truth);
  }));

test("reassigning makes a long cycle of moves, where no single swap gains", () => {
  const similarity = Matrix.build(12, 12, (u, x) => (x === u ? 1 : x === (u + 1) % 12 ? 1.2 : 0));
  searching(fromEdges(12, []), fromEdges(12, []), { similarity }, (search) => {
    const { instance } = search;
    const moved = instance.outward(reassign(search, instance.inward(Int32Array.from(range(12)))));
    expect([...moved]).toEqual(range(12).map((u) => (u + 1) % 12));
  });
});

test("rounds win back edges that the first attempt lost, and say whether they ran out", () => {
  const sparse = geometric(500, 5, 2);
  searching(sparse, perturb(sparse, { remove: 0.12 }), {}, (search) => {
    const { converged } = searchInRounds(search, search.seeds);
    const objectives = search.history.flatMap(({ objective }) => objective ?? []);
    expect(objectives.at(-1)).toBeGreaterThan(objectives[0]);
    expect(converged).toBe(true);
  });
});

test("a trial hides about a tenth of the edges, from both ends", () =>
  onNoisyCopy(({ instance, random }) => {
    const { matrix } = withSomeHidden(instance.a, random);
    expect(isSymmetric(matrix)).toBe(true);
    expect(matrix.entryCount / instance.a.matrix.entryCount).toBeCloseTo(0.9, 1);
  }));

test("trials agree with a true matching, and not with a chance one", () => {
  onNoisyCopy((search, truth) => expect(agreement(trialsBeside(search, truth)[0], truth)).toBeGreaterThan(0.9));
  searching(erdosRenyi(100, 0.08, { seed: 1 }), erdosRenyi(100, 0.08, { seed: 2 }), {}, (search) => {
    const { best } = searchInRounds(search, search.seeds);
    for (const trial of trialsBeside(search, best)) expect(agreement(trial, best)).toBeLessThan(0.3);
  });
});

test("a piece is found with its edges, weights and directions, and with no other edge among its nodes", () => {
  const random = new Random(1);
  const whole = fromEdges(
    300,
    edgesOf(geometric(300, 7, 1)).map(([u, v]) => [u, v, 1 + random.below(2)]),
    true,
  );
  for (const large of [whole, original]) {
    const small = firstNodes(large, 60);
    searching(small, large, {}, (search) => {
      const pairing = search.instance.outward(findPieces(search, 1)[0]);
      expect(new Set(pairing).size).toBe(60);
      expect(Matrix.build(60, 60, (u, v) => large.adjacency.get(pairing[u], pairing[v]))).toEqual(
        small.adjacency.toDense(),
      );
    });
  }
  searching(ring(10), ring(40), {}, (search) => expect(findPieces(search, 1)).toEqual([]));
});

test("the likeliest pairs go first, and chances stay within their bounds", () => {
  const chances = SparseMatrix.fromDense(
    Matrix.fromRows([
      [0.6, 0.4, 0],
      [0.9, 0, 0.1],
      [0, 0, 0],
    ]),
  );
  const none = Int32Array.of(-1, -1, -1);
  expect([...likeliestPairs(chances, none, none)]).toEqual([1, 0, -1]);
  expect([...withinBounds(chances, (u) => (u === 0 ? 0.35 : 1)).values].map((x) => x.toFixed(2))).toEqual([
    "0.28",
    "0.35",
    "0.72",
    "0.10",
  ]);
});
