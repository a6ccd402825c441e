import { expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { decay, excessOverForecast } from "../../kernel/sinkhorn/decay.ts";
import { expectClose, PAPER } from "./support.ts";

test.each([1e-4, 1, 1e6])("for %d times the 2×2 identity, the error is 2 / (1 + e^(gap·β))", (gap) => {
  const { c, mu, beta, error } = decay([
    [gap, 0],
    [0, gap],
  ]);
  expect(mu / gap).toBeCloseTo(1, 3);
  expect(c / gap).toBeCloseTo(2, 1);
  for (const [k, value] of error.entries()) expect(value).toBeCloseTo(2 / (1 + Math.exp(gap * beta[k])), 9);
});

test("μ is the least mean loss along a cycle: 0.1 in the paper's example", () => {
  expect(decay(PAPER).mu).toBeCloseTo(0.1, 3);
});

test("with ties, the limit is no permutation", () => {
  const { limit, mu } = decay([
    [1, 1, 0],
    [1, 1, 0],
    [0, 0, 1],
  ]);
  expectClose(limit, [
    [0.5, 0.5, 0],
    [0.5, 0.5, 0],
    [0, 0, 1],
  ]);
  expect(mu).toBeCloseTo(1, 2);
});

test("a constant matrix has nothing to decay", () => expect(decay(Matrix.filled(3, 3, 2)).c).toBe(0));

test("step and points choose the values of β", () => {
  expect(decay(PAPER, { step: 10, points: 3 }).beta).toEqual([0, 10, 20]);
});

test("an exponential stays under its forecast, and a power law or a plateau does not", () => {
  const curve = (of) => Array.from({ length: 40 }, (_, beta) => of(beta));
  expect(excessOverForecast(curve((beta) => 3 * Math.exp(-beta / 2) + Math.exp(-beta)))).toBe(0);
  expect(excessOverForecast(curve((beta) => 1 / (1 + beta)))).toBeGreaterThan(1e-3);
  expect(excessOverForecast(curve((beta) => Math.exp(-beta / 2) + 1e-6))).toBeGreaterThan(1e-8);
});
