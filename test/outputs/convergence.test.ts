import { expect, test } from "vitest";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { convergence } from "../../kernel/outputs/charts/convergence.ts";
import { presentProgress } from "../../kernel/outputs/present.ts";
import { matchingOf, numbers, viewOf } from "./support.ts";

test("the curve of a matching ends at the objective of its pairs", () => {
  const G = barabasiAlbert(10, 2);
  const history = [1, 2, 3].map((iteration) => ({ iteration, objective: iteration / 2 }));
  const [{ series }] = viewOf(convergence(matchingOf(G, G, undefined, { history }))).items;
  expect(numbers(series[0].y)).toEqual([0.5, 1, 1.5, G.edges]);
});

test("progress shows nothing until there is a curve", () => {
  const history = [1, 2, 3].map((iteration) => ({ iteration, residual: 1 / iteration }));
  expect([presentProgress(history.slice(0, 2)), presentProgress(history)]).toEqual([undefined, expect.any(Object)]);
});
