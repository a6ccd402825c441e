import { expect, test } from "vitest";
import { withMonitor } from "../../../kernel/common/monitor.ts";
import { loadGraph } from "../../../kernel/formats/load.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { asm } from "../../../kernel/matching/asm.ts";
import { greedyAssignment } from "../../../kernel/numeric/assignment/greedy.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { dataPath, needData } from "../../support/data.ts";
import { askPython, needPython } from "../../support/programs.ts";
import {
  dense,
  expectClose,
  expectNeverFalls,
  NUMPY,
  noisyPair,
  randomMatrix,
  run,
  TIGHT_SINKHORN,
  weightedGraph,
} from "../support.ts";

const ALGORITHM_3 = `${NUMPY}
K = np.array(given["K"])
Z = lambda M: np.trace(M.T @ A @ M @ B) / 2 + 0.5 * np.sum(M * K)
step = first = np.log(n)
betas = []
for _ in range(3):
    X = with_slack(A @ N @ B + 0.5 * K)
    beta, S = first, sinkhorn(np.exp(first * X / X.max()))
    while True:
        before, S, beta = S, sinkhorn(S ** ((beta + step) / beta)), beta + step
        if np.linalg.norm(S - before, 1 if len(A) <= len(B) else np.inf) < 0.1: break
    first, D = beta - step, without_slack(S)
    alpha = max(np.linspace(0, 1, 1001), key=lambda a: Z((1 - a) * N + a * D))
    N = (1 - alpha) * N + alpha * D
    betas.append(beta)
print(json.dumps({"N": N.tolist(), "betas": betas, "Z": Z(N)}))`;

test.for([
  [9, 9],
  [7, 11],
  [11, 7],
])("follows Algorithm 3, written out in NumPy, on %i and %i nodes", ([rows, cols], context) => {
  const [a, b, K] = [weightedGraph(rows, 1), weightedGraph(cols, 2), randomMatrix(rows, cols, 3)];
  const expected = askPython(needPython(context, "numpy"), ALGORITHM_3, { A: dense(a), B: dense(b), K });
  const options = { similarity: K, lambda: 0.5, epsilon: 0.1, maxIterations: 3, tolerance: 1e-9, ...TIGHT_SINKHORN };
  const { soft, history } = run("asm", a, b, options);
  expectClose(soft, expected.N, 2e-3);
  expectClose(
    history.map(({ beta }) => beta),
    expected.betas,
    1e-9,
  );
  expect(history.at(-1).objective / expected.Z).toBeCloseTo(1, 3);
});

test("converges on ordinary graphs with no warning, and the objective never falls", () => {
  const warnings = [];
  for (const a of [barabasiAlbert(100, 3), barabasiAlbert(80, 1), erdosRenyi(100, 0.1), erdosRenyi(50, 0.5)]) {
    const b = shuffle(perturb(a, { add: 0.1 }));
    const result = withMonitor({ warn: (message) => warnings.push(message) }, () => asm(a, b));
    expect(result.converged).toBe(true);
    expect(result.metrics.ec).toBeGreaterThan(0.85);
    expectNeverFalls(result.history);
  }
  expect(warnings).toEqual([]);
});

test("takes the settings behind the paper's tables", () => {
  const { history, metrics } = asm(...noisyPair(), {
    epsilon: 0.05,
    gamma: 5,
    backoff: 5,
    alpha: 1,
    maxIterations: 40,
  });
  expect(metrics.accuracy).toBeGreaterThan(0.95);
  expect(history.every(({ alpha, beta }) => alpha === 1 && beta > 5.9 * Math.log(60))).toBe(true);
});

test("a smaller ε, or the entrywise norm, gives a larger β", () => {
  const firstBeta = (options) => run("asm", ...noisyPair(), { maxIterations: 1, ...options }).history[0].beta;
  expect(firstBeta({ epsilon: 0.01 })).toBeGreaterThan(firstBeta({ epsilon: 0.1 }));
  expect(firstBeta({ epsilon: 0.1, norm: "entrywise" })).toBeGreaterThan(firstBeta({ epsilon: 0.1 }));
});

test("an ε that cannot be reached is not called converged, and nothing underflows", () => {
  const result = run("asm", ...noisyPair(15), { epsilon: 1e-30, maxIterations: 1, tolerance: 10 });
  expect(result.converged).toBe(false);
  expect(result.soft.data.every(Number.isFinite)).toBe(true);
});

test("warns when ε stops β while the plan is still uniform, which a larger γ cures", () => {
  const a = erdosRenyi(400, 0.5);
  const b = shuffle(perturb(a, { add: 0.05 }));
  const warnings = [];
  const solve = (options) => withMonitor({ warn: (message) => warnings.push(message) }, () => asm(a, b, options));
  expect(solve({ gamma: 60 }).metrics.accuracy).toBe(1);
  expect(warnings).toEqual([]);
  solve({});
  expect(warnings).toEqual([expect.stringContaining("nearly uniform plan")]);
});

test("a β beyond float32 is an error", () => {
  expect(() => asm(...noisyPair(15), { gamma: 1e300, rounding: "greedy" })).toThrow(/overflowed/);
});

test("greedy rounding takes the plan's largest entries", () => {
  const result = run("asm", erdosRenyi(30, 0.2), erdosRenyi(30, 0.2, { seed: 1 }), { rounding: "greedy" });
  expect(result.image).toEqual(greedyAssignment(result.soft));
});

test("features settle a ring, whose edges alone cannot", () => {
  const edges = Matrix.build(20, 20, (i, j) => Number([1, 19].includes(Math.abs(i - j))));
  const ring = graph(edges, { features: randomMatrix(20, 8, 1, -1) });
  expect(asm(ring, shuffle(ring)).metrics.accuracy).toBe(1);
  expect(run("asm", ring, shuffle(ring), { lambda: 0 }).metrics.accuracy).toBeLessThan(0.5);
});

test("matches the shuffled yeast network at 25% noise", (context) => {
  needData(context);
  const [a, b] = ["yeast.gw", "yeast+25.gw"].map((file) => shuffle(loadGraph(dataPath("yeast", file))));
  expect(asm(a, b, { truth: "names" }).metrics.accuracy).toBeGreaterThan(0.69);
});
