import { expect, test } from "vitest";
import { PUBLISHED_FUNCTIONS } from "../../kernel/cells/functions/published.ts";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { erdosRenyi } from "../../kernel/graph/generators.ts";
import { compareMethods } from "../../kernel/matching/compareMethods.ts";
import { METHODS } from "../../kernel/matching/match.ts";
import { present } from "../../kernel/outputs/present.ts";
import { noisyPair, run } from "./support.ts";

test("each row has what the method gives alone, with its own options", () => {
  const pair = noisyPair(40, 0.3);
  const methods = ["faq", { method: "scg", gamma: 1 }, { method: "asm", maxIterations: 1, label: "short" }];
  expect(compareMethods(...pair, { methods })).toMatchObject([
    { method: "faq", accuracy: run("faq", ...pair).metrics.accuracy, converged: true },
    { method: "scg gamma=1", s3: run("scg", ...pair, { gamma: 1 }).metrics.s3 },
    { method: "short", iterations: 1, converged: false, note: expect.stringContaining("iteration limit") },
  ]);
});

test("runs every method but magna by default, and notes those that cannot use the graphs", () => {
  const directed = erdosRenyi(12, 0.3, { directed: true });
  const rows = compareMethods(directed, directed);
  expect(rows.map(({ method }) => method)).toEqual(METHODS.flatMap(({ name }) => (name === "magna" ? [] : name)));
  const refused = rows.filter(({ note }) => note?.includes("cannot use directed edges"));
  expect(refused.map(({ method }) => method)).toEqual(["grasp"]);
});

test("magna runs when asked, and sgwl says where it is gwl", () => {
  const methods = ["gwl", "sgwl", { method: "sgwl", partSize: 10 }, { method: "magna", maxIterations: 2 }];
  const [gwl, whole, split, magna] = compareMethods(...noisyPair(30), { methods });
  expect(whole).toMatchObject({ objective: gwl.objective, note: expect.stringMatching(/same as gwl.*1,000 nodes/) });
  expect(split.note ?? "").not.toContain("same as gwl");
  expect(magna.iterations).toBe(2);
});

test("a bad argument is refused before any method runs", () => {
  const tasks = [];
  const compare = (options) => () =>
    withMonitor({ progress: ({ task }) => tasks.push(task) }, () => compareMethods(...noisyPair(10), options));
  expect(compare({ methods: ["asm", "fqa"] })).toThrow(/"method" must be one of/);
  expect(compare({ methods: ["asm", { method: "faq", gamma: 1 }] })).toThrow(/faq: unknown option "gamma"/);
  expect(compare({ methods: [] })).toThrow(/a list of methods/);
  expect(compare({ seeds: [["nobody", "n1"]] })).toThrow(/no node of the first graph/);
  expect(tasks).toEqual([]);
});

test("in a cell it draws accuracy against time, or S³ where the truth is not known", () => {
  const cell = PUBLISHED_FUNCTIONS.find(({ name }) => name === "compareMethods");
  const picture = (a, b) => present(cell.run({}, a, b, { methods: ["asm", "dspfp"] }))["image/svg+xml"];
  expect(picture(...noisyPair(20))).toContain("Accuracy against time");
  expect(picture(erdosRenyi(9, 0.5), erdosRenyi(12, 0.5))).toContain("Conserved structure against time");
});
