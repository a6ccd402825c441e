// What release 0.2.0 stored. Later releases must open these very files: add fixtures, and never change one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { matchCode, readCode, slotsOf } from "../../extension/panel/matchCode.ts";
import { Matcher } from "../../extension/panel/matcher.ts";
import { DecisionStore } from "../../extension/review/decisionStore.ts";
import { createSession } from "../../kernel/cells/session.ts";
import { loadGraph } from "../../kernel/formats/load.ts";
import { CATALOG } from "../../kernel/hosts/panelCatalog.entry.ts";
import { match } from "../../kernel/matching/match.ts";
import { Review } from "../../kernel/outputs/review.ts";

const FOLDER = fileURLToPath(new URL("fixtures/0.2.0", import.meta.url));

describe("the decisions of 0.2.0 are found, and open whole", () => {
  const decisions = (turn) => [
    { verdict: "accept", ...turn("a", "w") },
    { verdict: "clear" },
    { verdict: "accept", ...turn("é", "z") },
    { verdict: "reject", ...turn("b", "x") },
  ];

  function expectDecisions(sourceOf) {
    const [a, b] = ["a.csv", "b.csv"].map((name) => {
      const graph = loadGraph(join(FOLDER, name));
      return graph.with({ source: sourceOf(graph, name) });
    });
    const kept = (...graphs) =>
      new DecisionStore(join(FOLDER, "reviews")).decide(Review.of(match(...graphs), 0).graphs);
    expect(kept(a, b)).toEqual({ decisions: decisions((source, target) => ({ source, target })) });
    expect(kept(b, a)).toEqual({ decisions: decisions((target, source) => ({ source, target })) });
  }

  test("by the nodes and edges of graphs that have no file", () => expectDecisions(() => undefined));

  // Windows would put a drive before the path.
  test.skipIf(process.platform === "win32")("by the paths of two files", () =>
    expectDecisions(({ source }, name) => ({ ...source, path: `/data/${name}` })),
  );
});

const read = (variable, name) => `${variable} = loadGraph("${name}", {directed: true, weighted: false})`;

test.each([
  ["panel-pair.json", ['result = match(A, B, {method: "asm", maxIterations: 40, seeds: loadPairs("seeds.csv")})']],
  ["panel-many.json", [read("G3", "a.csv"), "graphs = [A, B, G3];\nresult = matchMany(graphs, {seed: 7})"]],
])("the state %s of 0.2.0 runs with every one of its options", async (name, lastCells) => {
  const state = JSON.parse(readFileSync(join(FOLDER, name), "utf8"));
  const cells = [...slotsOf(state).map(([slot, file]) => readCode(CATALOG, slot, file)), matchCode(CATALOG, state)];
  expect(cells).toEqual([read("A", "a.csv"), read("B", "b.csv"), ...lastCells]);
  const matcher = new Matcher(
    () => createSession({ folder: FOLDER }),
    CATALOG,
    FOLDER,
    () => {},
  );
  onTestFinished(() => matcher.session.dispose());
  expect(await matcher.match(state)).toMatchObject({ status: "ok" });
});
