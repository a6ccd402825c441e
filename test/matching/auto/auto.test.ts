import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Interrupted } from "../../../kernel/common/errors.ts";
import { withMonitor } from "../../../kernel/common/monitor.ts";
import { Random } from "../../../kernel/common/random.ts";
import { configure } from "../../../kernel/common/resources.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { match } from "../../../kernel/matching/match.ts";
import { total } from "../../../kernel/numeric/algebra/vectors.ts";
import { bestAssignment } from "../../../kernel/numeric/assignment/exact.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { allPairs, edgesOf, firstNodes, fromEdges, geometric, range, ring, union } from "./shapes.ts";

const random = new Random(7);
const accuracyOf = (a, b, options) =>
  match(shuffle(a, { seed: 1 }), shuffle(b, { seed: 2 }), { truth: "names", ...options }).metrics.accuracy;
const noisy = (original, noise = 0.05) => perturb(original, { rewire: noise, seed: 3 });
const truePairs = (copy) => copy.names.map((name, node) => [copy.lineage.names[node], name]);

describe("noisy copies", () => {
  test.each([
    ["a sparse random graph", erdosRenyi(400, 5 / 400), 0.1, 0.9],
    ["a dense random graph", erdosRenyi(150, 0.4), 0.1, 1],
    ["a power-law graph", barabasiAlbert(400, 3), 0.15, 0.95],
    ["a geometric graph", geometric(400, 10, 1), 0.05, 0.85],
    ["a graph too large for one plan", barabasiAlbert(5000, 4), 0.05, 0.99],
    ["a large graph without hubs", erdosRenyi(4000, 8 / 4000), 0.05, 0.99],
  ])("of %s", (_, original, noise, floor) => {
    expect(accuracyOf(original, noisy(original, noise))).toBeGreaterThanOrEqual(floor);
  });
});

describe("real problems", () => {
  test("unequal sizes, either way round", () => {
    const large = barabasiAlbert(300, 5);
    const small = firstNodes(large, 240);
    expect(accuracyOf(small, large)).toBeGreaterThan(0.97);
    expect(accuracyOf(large, small)).toBeGreaterThan(0.97);
    const { pairs } = match(large, small);
    expect(pairs.filter(({ target }) => target === null)).toHaveLength(60);
    expect(new Set(pairs.map(({ target }) => target)).size).toBe(241);
  });

  test("directions, where the edges alone say nothing", () => {
    const tournament = fromEdges(
      60,
      allPairs(60).map(([u, v]) => (random.below(2) ? [u, v] : [v, u])),
      true,
    );
    expect(accuracyOf(tournament, perturb(tournament, { remove: 0.05 }))).toBe(1);
  });

  test.each([
    ["positive", () => random.uniform(), 0.03],
    ["negative and positive", () => random.normal(), 0.2],
    ["nearly equal", () => 100 + random.uniform(), 0.03],
    ["heavy-tailed", () => Math.exp(2 * random.normal()), 0.01],
    ["tiny", () => 1e-30 * random.uniform(), 3e-32],
  ])("%s weights on a complete graph", (_, weight, noise) => {
    const edges = allPairs(80).map(([u, v]) => [u, v, weight()]);
    const measuredAgain = edges.map(([u, v, w]) => [u, v, w + noise * random.normal()]);
    const result = match(fromEdges(80, edges), shuffle(fromEdges(80, measuredAgain)), { truth: "names" });
    expect(result.metrics.accuracy).toBe(1);
    expect(result.metrics.estimatedAccuracy).toBeGreaterThan(0.9);
  });

  test("similarity alone is solved exactly, at any scale", () => {
    const K = Matrix.build(120, 150, () => random.uniform());
    const best = total(Array.from(bestAssignment(K), (col, row) => K.get(row, col)));
    for (const scale of [0.01, 1, 1e6]) {
      const { metrics } = match(fromEdges(120, []), fromEdges(150, []), {
        similarity: K.map((score) => score * scale),
      });
      expect(metrics.objective / scale).toBeCloseTo(best, 3);
    }
  });

  test("swapped edge ends keep the degrees, and so do the pairs", () => {
    const original = barabasiAlbert(400, 2);
    const edges = edgesOf(original);
    const present = new Set(edges.flatMap(([u, v]) => [`${u} ${v}`, `${v} ${u}`]));
    for (let swap = 0; swap < 100; swap++) {
      const [first, second] = [0, 1].map(() => edges[random.below(edges.length)]);
      const crossed = [
        [first[0], second[1]],
        [second[0], first[1]],
      ];
      if (crossed.some(([u, v]) => u === v || present.has(`${u} ${v}`))) continue;
      for (const [u, v] of crossed) present.add(`${u} ${v}`).add(`${v} ${u}`);
      [first[1], second[1]] = [second[1], first[1]];
    }
    const { image, target, metrics } = match(original, shuffle(fromEdges(400, edges)), { truth: "names" });
    const changed = image.filter(
      (partner, node) => target.adjacency.rowLength(partner) !== original.adjacency.rowLength(node),
    );
    expect(changed.length).toBeLessThan(8);
    expect(metrics.accuracy).toBeGreaterThan(0.8);
  });

  test("loops", () => {
    const looped = (jitter) => fromEdges(30, [...edgesOf(ring(30)), ...range(30).map((u) => [u, u, 1 + u + jitter])]);
    expect(accuracyOf(looped(0), looped(0.1))).toBe(1);
  });

  test("isolated nodes and many components", () => {
    const pieces = union(...range(25).map((seed) => erdosRenyi(12, 0.45, { seed })), fromEdges(40, []));
    const thinned = perturb(pieces, { remove: 0.02 });
    const result = match(pieces, shuffle(thinned));
    expect(result.metrics.conservedEdges).toBeGreaterThanOrEqual(thinned.edges - 3);
    expect(result.metrics.accuracy).toBeGreaterThan(0.8);
    expect(Math.max(...result.confidence.slice(-40))).toBeLessThan(0.2);
  });

  test.each(range(3).flatMap((n) => range(3).map((m) => [n, m])))("%i nodes against %i", (n, m) => {
    const [a, b] = [n, m].map((nodes) => fromEdges(nodes, allPairs(nodes)));
    const { pairs, metrics } = match(a, b);
    expect(pairs).toHaveLength(n);
    expect(pairs.filter(({ target }) => target !== null)).toHaveLength(Math.min(n, m));
    expect(metrics.conservedEdges).toBe(n === 2 && m === 2 ? 1 : 0);
    expect(Object.values(metrics).every(Number.isFinite)).toBe(true);
  });

  test("seeds unlock a pair that is too noisy without them", () => {
    const original = erdosRenyi(300, 0.05);
    const copy = shuffle(noisy(original, 0.5));
    expect(match(original, copy).metrics.accuracy).toBeLessThan(0.2);
    expect(match(original, copy, { seeds: truePairs(copy).slice(0, 40) }).metrics.accuracy).toBeGreaterThan(0.95);
  });

  test("a wrong seed is kept, whichever graph is larger and whatever else is given", () => {
    const large = barabasiAlbert(80, 3);
    for (const [a, b] of [
      [large, firstNodes(large, 60)],
      [firstNodes(large, 60), large],
      [large, large],
    ]) {
      for (const extra of [
        {},
        { similarity: "names" },
        {
          start: [
            ["1", "1"],
            ["50", "50"],
          ],
        },
      ]) {
        expect(match(a, b, { seeds: [["1", "50"]], ...extra }).pairs[0]).toMatchObject({ target: "50", confidence: 1 });
      }
    }
  });

  test("a warm start is corrected where it is wrong, and stays where it is as good as any", () => {
    const original = erdosRenyi(300, 0.05);
    const copy = shuffle(noisy(original, 0.5));
    const pairs = truePairs(copy);
    const halfWrong = pairs.map(([source, target], k) => [source, k < 150 ? pairs[(k + 1) % 150][1] : target]);
    expect(match(original, copy, { start: halfWrong }).metrics.accuracy).toBeGreaterThan(0.95);
    const turned = range(12).map((u) => [u + 1, ((u + 5) % 12) + 1]);
    expect([...match(ring(12), ring(12), { start: turned }).image]).toEqual(turned.map(([, target]) => target - 1));
  });

  describe("what nodes carry tells the places on a ring apart", () => {
    const [whole, broken] = [ring(90), perturb(ring(90), { remove: 0.02 })];
    const height = range(90).map(() => random.normal());
    const colour = range(90).map(() => ["red", "green", "blue", "grey"][random.below(4)]);
    const features = Matrix.build(90, 8, () => random.normal());
    const carrying = (base, jitter) =>
      graph(base, { attributes: { colour, height: height.map((h) => h + jitter * random.normal()) } });

    test("only when asked", () => {
      expect(match(carrying(whole, 0), shuffle(carrying(broken, 0))).metrics.estimatedAccuracy).toBeLessThan(0.2);
    });

    test.each(["colour", "height"])("the attribute %s", (attributes) => {
      expect(accuracyOf(carrying(whole, 0), carrying(broken, 0.1), { attributes })).toBe(1);
    });

    test("features", () => {
      expect(
        accuracyOf(
          graph(whole, { features }),
          graph(broken, { features: features.map((x) => x + 0.3 * random.normal()) }),
        ),
      ).toBe(1);
    });

    test("a list or a matrix of similarities, most of them misleading", () => {
      const copy = shuffle(broken);
      const list = truePairs(copy).flatMap(([source, target]) =>
        [target, ...range(3).map(() => copy.names[random.below(90)])].map((name) => [
          source,
          name,
          50 + random.below(50),
        ]),
      );
      const matrix = new Matrix(90, 90);
      for (const [source, target, score] of list)
        matrix.set(whole.nodeNamed(source), copy.nodeNamed(target), score / 100);
      for (const similarity of [list, matrix]) expect(match(whole, copy, { similarity }).metrics.accuracy).toBe(1);
    });
  });

  test("neither names nor file order inform the matching, unless asked", () => {
    const empty = fromEdges(200, []);
    expect(match(empty, empty, { truth: "names" }).metrics.accuracy).toBeLessThan(0.05);
    expect(match(empty, empty, { truth: "names", similarity: "names" }).metrics.accuracy).toBe(1);
  });
});

function bruteForce(A, B, K) {
  const extend = (image, score) => {
    const u = image.length;
    if (u === A.rows) return score;
    const gainAt = (x) =>
      image.reduce(
        (sum, y, v) => sum + (A.get(u, v) * B.get(x, y) + A.get(v, u) * B.get(y, x)) / 2,
        (A.get(u, u) * B.get(x, x)) / 2 + K.get(u, x),
      );
    return Math.max(
      ...range(B.rows)
        .filter((x) => !image.includes(x))
        .map((x) => extend([...image, x], score + gainAt(x))),
    );
  };
  return extend([], 0);
}

test("small problems of every kind are solved exactly", () => {
  const kinds = fc.record({
    seed: fc.nat(),
    n: fc.integer({ min: 1, max: 6 }),
    extra: fc.nat(2),
    directed: fc.boolean(),
    weighted: fc.boolean(),
    similar: fc.boolean(),
  });
  fc.assert(
    fc.property(kinds, ({ seed, n, extra, directed, weighted, similar }) => {
      const draw = new Random(seed);
      const [A, B] = [n, n + extra].map((size) => {
        const entries = Matrix.build(size, size, () => draw.below(2) * (weighted ? draw.normal() : 1));
        return directed ? entries : entries.map((_, i, j) => entries.get(Math.min(i, j), Math.max(i, j)));
      });
      const K = Matrix.build(n, n + extra, () => (similar ? draw.normal() : 0));
      const result = match(graph(A, { directed }), graph(B, { directed }), similar ? { similarity: K } : {});
      expect(result.metrics.objective).toBeCloseTo(bruteForce(A, B, K), 4);
    }),
    { seed: 1, numRuns: 150 },
  );
});

describe("confidence", () => {
  test("estimates the accuracy, and its surest pairs are right", () => {
    const original = barabasiAlbert(600, 2);
    const { metrics, pairs } = match(original, shuffle(noisy(original, 0.16)));
    expect(metrics.accuracy).toBeLessThan(0.97);
    expect(Math.abs(metrics.estimatedAccuracy - metrics.accuracy)).toBeLessThan(0.06);
    const sure = pairs.filter(({ confidence }) => confidence >= 0.9);
    expect(sure.filter(({ correct }) => correct).length / sure.length).toBeGreaterThan(0.97);
  });

  test("names a twin as the runner-up", () => {
    const twins = fromEdges(42, [...edgesOf(erdosRenyi(40, 0.3)), [40, 0], [41, 0]]);
    const { target, confidence, runnersUp } = match(twins, twins).pairs[40];
    expect([target, runnersUp[0].target].sort()).toEqual(["41", "42"]);
    expect(Math.abs(confidence - 0.5)).toBeLessThan(0.15);
  });

  test.each([
    ["sparse", (seed) => erdosRenyi(300, 3 / 300, { seed })],
    ["dense", (seed) => erdosRenyi(100, 0.3, { seed })],
    ["small", (seed) => erdosRenyi(30, 0.2, { seed })],
    ["power-law", (seed) => barabasiAlbert(300, 10, { seed })],
    [
      "weighted",
      (seed, draw = new Random(seed)) =>
        fromEdges(
          60,
          allPairs(60).map(([u, v]) => [u, v, draw.uniform()]),
        ),
    ],
  ])("is low for unrelated %s graphs", (_, make) => {
    expect(match(make(1), make(2)).metrics.estimatedAccuracy).toBeLessThan(0.15);
  });

  test("is under a half for unrelated geometric graphs, whose clusters do fit each other", () => {
    expect(match(geometric(300, 12, 1), geometric(300, 12, 2)).metrics.estimatedAccuracy).toBeLessThan(0.5);
  });
});

describe("control", () => {
  const original = barabasiAlbert(500, 2);
  const copy = shuffle(noisy(original, 0.2));

  test("one seed gives one result at any thread count, and another seed another", () => {
    const [first, ...others] = [1, 2, 3].map((threads) => {
      configure({ threads });
      const { image, confidence } = match(original, copy, { seed: 5 });
      return { image, confidence };
    });
    configure({ threads: 2 });
    expect(others).toEqual([first, first]);
    expect(match(original, copy, { seed: 6 }).image).not.toEqual(first.image);
  });

  test("more effort conserves more", () => {
    const [a, b] = [1, 2].map((seed) => erdosRenyi(150, 0.05, { seed }));
    const [quick, thorough] = [0.1, 3].map((effort) => match(a, b, { effort }).metrics.conservedEdges);
    expect(thorough).toBeGreaterThan(quick);
  });

  test("an interrupt at any point leaves the next solve unharmed", () => {
    const expected = match(original, copy).image;
    for (const patience of [1, 50, 700, 1500]) {
      let looks = 0;
      expect(() => withMonitor({ interrupted: () => ++looks > patience }, () => match(original, copy))).toThrow(
        Interrupted,
      );
    }
    expect(match(original, copy).image).toEqual(expected);
  });

  test("a method that does not fit says so before it starts, and names one that does", () => {
    const large = barabasiAlbert(4000, 3);
    configure({ memoryMB: 64 });
    try {
      expect(() => match(large, large, { method: "asm" })).toThrow(/"asm" needs .* the limit is 64 MB. Use "auto"/);
      expect(match(large, shuffle(noisy(large))).metrics.accuracy).toBeGreaterThan(0.95);
    } finally {
      configure({ memoryMB: 2048 });
    }
  });

  test("another method is refined only when asked", () => {
    const [plain, refined] = [false, true].map((refine) =>
      withMonitor({ warn() {} }, () => match(original, copy, { method: "asm", refine })),
    );
    expect(refined.metrics.conservedEdges).toBeGreaterThan(plain.metrics.conservedEdges);
  });
});
