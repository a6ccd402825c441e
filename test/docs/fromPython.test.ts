import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inRepository } from "../../.ci/reference/tutorials.ts";
import { softassignJson } from "../hosts/support.ts";
import { randomMatrix } from "../matching/support.ts";
import { askPython, needPython } from "../support/programs.ts";

const PYTHON = `
import json, sys, numpy as np, ot
from scipy.optimize import linear_sum_assignment, quadratic_assignment
from scipy.spatial.distance import cdist
from scipy.special import logsumexp
job = json.load(sys.stdin)
globals().update({name: np.array(value) for name, value in job["values"].items()})
exec(job["loop"])
print(json.dumps([np.asarray(eval(code), float).ravel().tolist() for code in job["codes"]]))`;

test("both columns of each table give the same, and so do the two loops", (context) => {
  const python = needPython(context, "scipy", "ot");
  const page = readFileSync(inRepository("docs/from-python.md"), "utf8");
  const rows = [["S", "S"], ...[...page.matchAll(/^\| `(.+)` \| `(.+)` \|$/gm)].map((row) => row.slice(1))];
  expect(rows.length).toBeGreaterThan(30);
  const [X, Y, C] = [1, 2, 3].map((seed) => randomMatrix(4, 4, seed).toArray());
  const [A, B] = [4, 5].map((seed) => {
    const W = randomMatrix(6, 6, seed);
    return W.map((_, i, j) => (i === j ? 0 : W.get(i, j) + W.get(j, i))).toArray();
  });
  const values = { X, Y, C, A, B, a: [0.1, 0.2, 0.3, 0.4], b: [0.35, 0.25, 0.25, 0.15] };
  const loopIn = (language) => new RegExp(`\`\`\`${language}\\n([^\`]*)`).exec(page)[1];

  const expected = askPython(python, PYTHON, { values, loop: loopIn("python"), codes: rows.map(([code]) => code) });
  const cell = [
    ...Object.entries(values).map(([name, value]) => `${name} = ${JSON.stringify(value)};`),
    loopIn("softassign"),
    `{${rows.map(([, code], k) => `row${k}: (${code})`).join(", ")}}`,
  ];
  const ours = softassignJson(".", ["eval", cell.join("\n")]);
  for (const [k, [code]] of rows.entries())
    expect([ours[`row${k}`]].flat(2), code).toEqual(expected[k].map((value) => expect.closeTo(value, 5)));
});
