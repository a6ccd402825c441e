import { expect, test } from "vitest";
import { warn } from "../../kernel/common/monitor.ts";
import { combine, hadamard, power } from "../../kernel/numeric/algebra/dense.ts";
import { check } from "../../kernel/sinkhorn/check.ts";
import { forall } from "../../kernel/sinkhorn/forall.ts";
import { sinkhorn as P } from "../../kernel/sinkhorn/sinkhorn.ts";
import { withWarnings } from "./support.ts";

const plus = (X, Y) => combine(1, X, 1, Y);

test("it passes Lemma 2", () => {
  expect(forall((X, Y) => check(P(hadamard(X, Y)), P(hadamard(P(X), Y))))).toEqual({ holds: true, trials: 100 });
});

test("it passes Lemma 3, with numbers for a and b", () => {
  const claim = (X, a, b) => [P(power(X, a * b)), P(power(P(power(X, a)), b))];
  expect(forall(claim, { kinds: ["matrix", "number", "number"], trials: 500 }).holds).toBe(true);
});

test.each([0, 1, 2])(
  "it refutes P(X + Y) = P(P(X) + Y) with a 2×2 pair of small whole numbers, from seed %d",
  (seed) => {
    const claim = (X, Y) => check(P(plus(X, Y)), P(plus(P(X), Y)));
    const { holds, counterexample } = forall(claim, { seed });
    expect(holds).toBe(false);
    expect(counterexample.map(({ shape }) => shape)).toEqual(["2×2", "2×2"]);
    expect(counterexample.flatMap(({ data }) => [...data]).every((value) => value === 1 || value === 2)).toBe(true);
    expect(claim(...counterexample).holds).toBe(false);
    expect(forall(claim, { seed }).counterexample).toEqual(counterexample);
  },
);

test("it finds the least size at which a claim fails", () => {
  expect(forall((X) => X.rows < 5).counterexample[0].shape).toBe("5×5");
  expect(forall((X) => X.rows < 5, { maxSize: 4 }).holds).toBe(true);
});

test("real entries can be negative, and a vector is a column", () => {
  const { counterexample } = forall((v) => v.data[0] > 0, { entries: "real", kinds: ["vector"], minSize: 2 });
  expect(counterexample[0].toArray()).toEqual([[-1], [1]]);
});

test("the warnings of many trials become one", () => {
  const { warnings } = withWarnings(() => forall(() => warn("careful") ?? true));
  expect(warnings).toEqual([expect.stringMatching(/100 in all. The first: careful/)]);
});

test("it explains what a claim must be", () => {
  expect(() => forall(check(1, 1))).toThrow(/must be a function/);
  expect(() => forall((X) => X)).toThrow(/must give check\(left, right\)/);
});
