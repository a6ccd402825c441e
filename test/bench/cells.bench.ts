// What a user writes by hand in a softassign cell, beside the same in NumPy. Each figure is the best of several runs.
import { createSession } from "../../kernel/cells/session.ts";
import { askPython, findPython } from "../support/programs.ts";
import { record } from "./measure.ts";

const SETUP = `X = 0.01 + 0.98 * rand(1000); Y = 1 + rand(1000); M = X > 0.5; a = ones(1000); column = ones(1000, 1);
  G = randn(300); H = G + G';`;

const PEER = `
import json, sys, time, numpy as np
from numpy import *
from scipy.special import logsumexp, erf, gamma, gammaln
X, Y, a, column = 0.01 + 0.98 * random.rand(1000, 1000), 1 + random.rand(1000, 1000), ones(1000), ones((1000, 1))
M, G = (X > 0.5) * 1.0, random.randn(300, 300)
H = G + G.T
def seconds(code):
    started = time.perf_counter()
    exec(code, globals())
    return time.perf_counter() - started
print(json.dumps([sorted(seconds(code) for code in [compile(text, "", "exec")] * runs)[0] for text, runs in json.load(sys.stdin)]))`;

const scaling = (ones) => [
  `v = ${ones}; for k = 1:100; u = ${ones} ./ (X * v); v = ${ones} ./ (X' * u); end`,
  `v = ${ones}\nfor k in range(100): u = ${ones} / (X @ v); v = ${ones} / (X.T @ u)`,
];
const LOOPS = {
  "scalings as lists": scaling("a"),
  "scalings as columns": scaling("column"),
  "the whole matrix": [
    "S = X; for k = 1:20; S = S ./ rowSums(S); S = S ./ columnSums(S); end",
    "S = X\nfor k in range(20): S = S / S.sum(1, keepdims=True); S = S / S.sum(0, keepdims=True)",
  ],
  logarithms: [
    "g = a; for k = 1:4; f = -logsumexp(X + g, 2); g = -logsumexp(X + [f]', 1); end",
    "g = a\nfor k in range(4): f = -logsumexp(X + g, 1); g = -logsumexp(X + f[:, None], 0)",
  ],
};

const alike = (names) => names.split(" ").map((name) => [`${name}(X)`, `${name}(X)`]);
const ENTRYWISE = [
  ...alike(
    "abs sign sqrt cbrt square exp expm1 log log1p log2 log10 sin cos tan sinh cosh tanh floor ceil fix erf gamma",
  ),
  ...["sin", "cos", "tan", "sinh", "tanh"].map((name) => [`a${name}(X)`, `arc${name}(X)`]),
  ...[
    "-X",
    "X + Y",
    "X - a",
    "2 * X",
    "X > Y",
    "X <= 0.5",
    "X == Y",
    "maximum(X, 0.5)",
    "minimum(X, Y)",
    "mod(Y, X)",
  ].map((code) => [code, code]),
  ["acosh(Y)", "arccosh(Y)"],
  ["atan2(X, Y)", "arctan2(X, Y)"],
  ["round(X)", "X.round()"],
  ["round(X, 2)", "X.round(2)"],
  ["X .* Y", "X * Y"],
  ["X ./ Y", "X / Y"],
  ["X .^ 2.5", "X ** 2.5"],
  ["X .^ Y", "X ** Y"],
  ["2 .^ X", "2 ** X"],
  ["M | M", "logical_or(M, M)"],
  ["not M", "logical_not(M)"],
  ["isNaN(X)", "isnan(X)"],
  ["isFinite(X)", "isfinite(X)"],
  ["sec(X)", "1 / cos(X)"],
  ["log(X, 3)", "log(X) / log(3)"],
  ["lgamma(X)", "gammaln(X)"],
  ["nthRoot(X, 3)", "X ** (1 / 3)"],
];
const REDUCTIONS = [
  ..."sum prod mean max min std variance median cumsum argmax argmin any all logsumexp".split(" ").flatMap((name) => {
    const peer = { variance: "np.var", logsumexp: name }[name] ?? `np.${name}`;
    return [
      [`${name}(X)`, `${peer}(X)`],
      [`${name}(X, 1)`, `${peer}(X, 0)`],
      [`${name}(X, 2)`, `${peer}(X, 1)`],
    ];
  }),
  ['norm(X, "fro")', "linalg.norm(X)"],
  ["norm(X, 1)", "linalg.norm(X, 1)"],
  ["find(M)", "argwhere(M)"],
];
const SPECTRA = [
  ["eigs(H)", "linalg.eigh(H)"],
  ["eigs(G)", "linalg.eig(G)"],
  ["svd(G)", "linalg.svd(G)"],
];

const session = createSession({ folder: "." });
await session.evaluate(SETUP);
const python = findPython("numpy", "scipy");
if (!python) throw new Error("This benchmark needs Python with NumPy and SciPy.");

async function race(pairs, runs) {
  const peers = askPython(
    python,
    PEER,
    pairs.map(([, peer]) => [peer, runs]),
  );
  // Starting a process leaves every page of this one to be copied on its next write, so they are all written once.
  await session.evaluate("for k = 1:30; [X .^ Y]; end");
  const results = [];
  for (const [k, [code, , label = code]] of pairs.entries()) {
    let best = Number.POSITIVE_INFINITY;
    for (let run = 0; run < runs; run++) {
      const started = performance.now();
      await session.evaluate(code);
      best = Math.min(best, (performance.now() - started) / 1000);
    }
    const detail = `${(1000 * best).toPrecision(3)} ms against ${(1000 * peers[k]).toPrecision(3)} ms`;
    results.push({ label, ratio: best / peers[k], detail });
  }
  return results;
}

for (const [k, { ratio, detail }] of (await race(Object.values(LOOPS), 10)).entries())
  record(`Sinkhorn loop on ${Object.keys(LOOPS)[k]}, n = 1000`, ratio, "× NumPy", { atMost: 2, detail });
const slowestFirst = (results) => results.sort((x, y) => y.ratio - x.ratio);
const inLoop = ([ours, peer]) => [`for k = 1:5; R = ${ours}; end`, `for k in range(5): R = ${peer}`, ours];

for (const [kind, pairs] of Object.entries({ "entrywise functions": ENTRYWISE, reductions: REDUCTIONS })) {
  const results = slowestFirst(await race(pairs.map(inLoop), 3));
  record(`median of ${results.length} ${kind}, n = 1000`, results[results.length >> 1].ratio, "× NumPy");
  for (const { label, ratio, detail } of results.filter(({ ratio }, k) => k < 3 || ratio > 10))
    record(`  five calls of ${label}`, ratio, "× NumPy", { atMost: 10, detail });
}
// Outside a loop each result needs fresh memory, which NumPy gets back at once and JavaScript only after a collection.
const single = slowestFirst(await race(ENTRYWISE, 4));
record("median of single entrywise calls", single[single.length >> 1].ratio, "× NumPy", {
  detail: `${single.filter(({ ratio }) => ratio > 10).length} above 10; the slowest is ${single[0].label}, ${single[0].detail}`,
});
for (const [k, { ratio, detail }] of (await race(SPECTRA, 4)).entries())
  record(`${["eigs, symmetric", "eigs, general", "svd"][k]}, n = 300`, ratio, "× NumPy", { atMost: 20, detail });
