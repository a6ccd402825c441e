import * as mathjs from "mathjs";
import { expect, test } from "vitest";
import { callMath } from "../../../kernel/cells/math/builtins.ts";
import { BINARY, COMPARISONS, MAXIMUM, MINIMUM, ROUND_TO_SCALE, UNARY } from "../../../kernel/cells/math/rules.ts";
import { Random } from "../../../kernel/common/random.ts";
import { broadcast } from "../../../kernel/numeric/algebra/broadcast.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { askPython, needPython } from "../../support/programs.ts";
import { openSession } from "../support.ts";

const near = (expected) =>
  Array.isArray(expected) ? expected.map(near) : typeof expected === "number" ? expect.closeTo(expected, 10) : expected;

const BESIDE_NUMPY = {
  "rowSums(X)": "X.sum(1, keepdims=True)",
  "columnSums(X)": "X.sum(0, keepdims=True)",
  "outer(v, Y[1, :])": "np.outer(v, Y[0])",
  "argmax(X, 1)": "X.argmax(0) + 1",
  "argmin(X, 2)": "X.argmin(1) + 1",
  "argmax(X)": "np.array(np.unravel_index(X.argmax(), X.shape)) + 1",
  "argmin(v)": "v.argmin() + 1",
  "argmax(sparse(X .* (X < 0)), 2)": "(X * (X < 0)).argmax(1) + 1",
  "find(v > 0)": "np.flatnonzero(v > 0) + 1",
  "find(X > 1)": "np.argwhere(X > 1) + 1",
  "find(sparse(X > 1))": "np.argwhere(X > 1) + 1",
  "any(X > 2, 1)": "(X > 2).any(0)",
  "all(X > -2, 2)": "(X > -2).all(1)",
  "[any(v > 9), all(v < 9), all(sparse(X > 0))]": "np.array([False, True, False])",
  "logsumexp(1000 * X, 1)": "special.logsumexp(1000 * X, 0)",
  "logsumexp(X, 2)": "special.logsumexp(X, 1)",
  "[logsumexp(X), logsumexp(v), exp(logsumexp([-Inf, -Inf]))]":
    "np.array([special.logsumexp(X), special.logsumexp(v), 0])",
  "cdist(X, Y)": "distance.cdist(X, Y)",
  'cdist(X, Y, "cityblock")': "distance.cdist(X, Y, 'cityblock')",
  'cdist(v, v, {metric: "sqeuclidean"})': "(v[:, None] - v) ** 2",
  "maximum(X, v)": "np.maximum(X, v)",
  "minimum(0, v)": "np.minimum(0, v)",
  "eye(2, 3)": "np.eye(2, 3)",
  "X * v": "X @ v",
  "X' * X[:, 1]": "X.T @ X[:, 0]",
  "X' * rowSums(X)": "X.T @ X.sum(1, keepdims=True)",
  "[v] * X'": "v[None] @ X.T",
  "sparse(X)' * X[:, 1]": "X.T @ X[:, 0]",
  "svd(X).values": "np.linalg.svd(X)[1]",
  "median(X, 1)": "np.median(X, 0)",
  "erf(X)": "special.erf(X)",
};

test("the array functions agree with NumPy and SciPy", async (context) => {
  const { value } = openSession();
  const input = await value("X = randn(37, 21); Y = randn(5, 21); v = randn(1, 21)[1, :]; [X, Y, v]");
  const program = `
import json, sys, numpy as np
from scipy import special
from scipy.spatial import distance
arrays, codes = json.load(sys.stdin)
X, Y, v = map(np.array, arrays)
print(json.dumps([eval(code).tolist() for code in codes]))`;
  const expected = askPython(needPython(context, "scipy"), program, [input, Object.values(BESIDE_NUMPY)]);
  for (const [k, code] of Object.keys(BESIDE_NUMPY).entries())
    expect(await value(code), code).toEqual(near(expected[k]));
});

test.each([
  ...[
    "round(X, 2)",
    "floor(X, 1)",
    "ceil(X, 1)",
    "fix(X, 1)",
    "round([1.005, -2.5, 1e300], 2)",
    "prod(X / 3)",
    "median(X)",
  ],
  ...[
    "mad(X)",
    "std(X)",
    "std(X, 1)",
    'std(X, 2, "biased")',
    'variance(X, "uncorrected")',
    "cumsum(X)",
    "cumsum(X, 2)",
    "mean(X, 2)",
    "min(X, 1)",
  ],
])("%s agrees with mathjs", async (code) => {
  const { value } = openSession();
  const X = await value("X = round(3 * randn(24, 23), 3)");
  expect(await value(code)).toEqual(near(mathjs.evaluate(code, { X: mathjs.matrix(X) }).valueOf()));
});

test.each(
  "sec(x) csc(x) cot(x) sech(x) coth(x) asec(1/x) acot(x) asech(x) acsch(x) acoth(1/x) log(x,3) nthRoot(x,3) nthRoot(-x,3) cube(x) arg(-x) gamma(x) isPositive(x-0.5) isInteger(x)".split(
    " ",
  ),
)("%s of a matrix is that of each entry", async (code) => {
  const { value } = openSession();
  const X = await value("x = 0.1 + 0.8 * rand(24)");
  expect(await value(code.replace("/", "./"))).toEqual(
    X.map((row) => row.map((x) => near(Number(mathjs.evaluate(code, { x }))))),
  );
});

const SPECIAL = [
  0,
  1,
  -1,
  0.5,
  -2.5,
  2,
  8,
  27,
  1000,
  1e-310,
  1e-20,
  1e308,
  -1e200,
  710,
  1e7,
  Math.PI,
  Math.PI / 2,
  1 + 1e-13,
  1 - 1e-9,
  0.49999999999999994,
  Infinity,
  -Infinity,
  NaN,
];
const RULES = { ...BINARY, ...COMPARISONS, ...UNARY, MAXIMUM, MINIMUM, ROUND_TO_SCALE };

test.each(Object.keys(RULES).filter((name) => RULES[name][1] !== undefined))(
  "the SIMD %s does what its rule does",
  (name) => {
    const random = new Random(1);
    const draws = (length) => [...SPECIAL, ...Array.from({ length }, (_, k) => random.normal() * 10 ** ((k % 8) - 3))];
    const x = Matrix.fromRows([draws(2000)]);
    const y = Matrix.fromRows((name === "ROUND_TO_SCALE" ? [1, 100] : draws(8)).map((entry) => [entry]));
    const [rule, operation] = RULES[name];
    // A power magnifies the rounding of its logarithm.
    const tolerance = /dotPow|erf|gamma/.test(name) ? 3e-13 : 2e-15;
    const wrong = [];
    broadcast(x, y, rule, operation).map((actual, i, j) => {
      const expected = Number(rule(x.data[j], y.data[i]));
      const isExact = actual === expected || (Number.isNaN(actual) && Number.isNaN(expected));
      const mustBeExact = /log2|log10|cbrt|dotPow|gamma/.test(name) && Number.isSafeInteger(expected);
      if (!isExact && (mustBeExact || !(Math.abs(actual / expected - 1) <= tolerance)))
        wrong.push([x.data[j], y.data[i], actual, expected]);
      return 0;
    });
    expect(wrong.slice(0, 3)).toEqual([]);
  },
);

test("a large sparse matrix stays sparse when its rows are scaled", async () => {
  const { session } = openSession();
  const S = await session.evaluate("A = barabasiAlbert(6000, 2).adjacency; A ./ rowSums(A)");
  expect(Array.from(S.values.subarray(0, S.starts[1]))).toEqual(new Array(S.starts[1]).fill(1 / S.starts[1]));
});

test("help tells of ours, mathjs's and the user's functions", async () => {
  const { value } = openSession();
  expect(await value("help(sinkhorn)")).toMatch(/^sinkhorn\(X, options\?\)[\s\S]*tolerance[\s\S]*Example/);
  expect(await value('help("kron")')).toContain("Kronecker");
  expect(await value("f(x, y) = x; help(f)")).toContain("f(x, y)");
  expect(await value("help()")).toContain("exactTransport");
  await expect(value('help("sinkhorm")')).rejects.toThrow('Did you mean "sinkhorn"');
});

test.each(Object.keys(COMPARISONS))("%s of a large matrix and a number keeps the tolerance to the last bit", (name) => {
  const [rule] = COMPARISONS[name];
  const specials = [0, -0, Number.MIN_VALUE, -Number.MIN_VALUE, Number.MAX_VALUE, Infinity, -Infinity, Number.NaN];
  for (const y of [0.5, -0.3, 1, 1e300, 1e-305, 1e-312, ...specials]) {
    const near = [-1e-12, 0, 1e-12].flatMap((gap) =>
      Array.from({ length: 200 }, (_, k) => y * (1 + gap + ((k - 100) * Number.EPSILON) / 2)),
    );
    const X = Matrix.fromRows([[...near, ...specials]]);
    expect(callMath(name, [X, y]).data, String(y)).toEqual(X.data.map((x) => Number(rule(x, y))));
  }
});
