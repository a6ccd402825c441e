import { expect, test } from "vitest";
import { askPython, needPython } from "../../support/programs.ts";
import { dense, expectNeverFalls, run, weightedGraph } from "../support.ts";

const SCIPY = `
import json, sys, numpy as np
from scipy.optimize import quadratic_assignment
def solve(A, B, seeds):
    options = {"maximize": True, "partial_match": np.array(seeds, dtype=int).reshape(-1, 2)}
    return quadratic_assignment(np.array(A), np.array(B), options=options).col_ind.tolist()
print(json.dumps([solve(*case) for case in json.load(sys.stdin)]))`;

test("gives SciPy's pairs, on directed graphs and with seeds too", (context) => {
  const cases = [0, 1, 2, 3, 4, 5].map((seed) => ({
    graphs: [seed, seed + 10].map((own) => weightedGraph(18, own, { directed: seed % 2 === 1 })),
    seeds: seed < 4 ? [] : [[2, 9]],
  }));
  const input = cases.map(({ graphs, seeds }) => [...graphs.map(dense), seeds]);
  const results = cases.map(({ graphs, seeds }) =>
    run("faq", ...graphs, { maxIterations: 30, seeds: seeds.map((pair) => pair.map((node) => node + 1)) }),
  );
  expect(results.map(({ image }) => Array.from(image))).toEqual(askPython(needPython(context, "scipy"), SCIPY, input));
  for (const { history } of results) expectNeverFalls(history);
});
