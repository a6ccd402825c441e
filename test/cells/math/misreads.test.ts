import { expect, test } from "vitest";
import { openSession } from "../support.ts";

const SETUP = "X = [1, 2; 3, 4]; x = [1, 2]; y = [3, 5]; v = [10, 20, 30]; n = 0;\n";
const run = (code) => openSession().run(SETUP + code);

test.each([
  ["X - max(X, 2)", "[v]'"],
  ["s = 1 ./ sqrt(mean(X, 2)); s .* X", "rowSums(X)"],
  ["X - logsumexp(X, 2)", "[v]'"],
  ["X ./ X[:, 1]", "[v]'"],
  ["(x ./ (X * y)) .* X", "[v]'"],
  ["X .* scalings(X).r", "[v]'"],
  ["Y = X'; Y ./ sum(Y, 2)", "rowSums(X)"],
  ["X .* x'", "[v]'"],
  ["x - y'", "[x]' - x"],
  ["maximum(x', y)", "[x]' - x"],
  ["x' * y", "outer(u, v)"],
  ["x ./ rowSums(X)", "every pair"],
  ["[n +1]", "Put commas"],
  ["[n n]", "a * b"],
  ["softassign(X, beta = 2)", "{beta: …}"],
  ["f(k) = n = n + k; forEach(x, f)", "write a loop"],
  ["forEach(x, v[k] = 0)", "write a loop"],
  ["v[(v > 0) .* (v > 1)]", "no mask"],
  ["~(X > 1)", "write not"],
  ["max(x, 1)", "maximum(X, Y)"],
])("%s is doubted", async (code, advice) => {
  expect(await run(code)).toMatchObject({ status: "ok", warnings: [expect.stringContaining(advice)] });
});

test.each([
  "X ./ sum(X, 1); (X' ./ sum(X, 2))'; X ./ rowSums(X); X ./ [sum(X, 2)]'; X - x; [x]' - x",
  "x * y; x' * X * y; x' * (X * y); sum(X, 2) - x; sum(X, 2)' - x; [x]' ./ rowSums(X)",
  "u = x ./ (X * y); w = y ./ (X' * u); [u]' .* X .* w; X .* w'; X ./ sum(X', 2)",
  "[1, -2; 3 - 4, n-1]; [n mod 2, not n, (n -1), v[n +1]]; [2 * n, 2n]",
  "f(M) = (M[1, 1] = 7); f(X); map(x, g(t) = t + 1); max(n, 3); max(X, 1)",
])("%s is not", async (code) => expect(await run(code)).toMatchObject({ status: "ok", warnings: [] }));

test.each([
  ["max(X, 0)", "maximum(X, Y)"],
  ["min(x, y)", "minimum(X, Y)"],
  ["ones(3, 2) ./ sum(ones(3, 2), 2)", "rowSums(X)"],
  ["v[(v > 15) .* (v < 25)]", "no mask"],
  ["size(x, 2)", "a list has only one"],
  ["[q, r] = qr(X)", "as one object"],
  ["for k = 1:3 n = k; end", "Put a comma"],
  ["% a remark", "starts with #"],
  ["eigs(X, 1)", "all the eigenvalues"],
])("%s is refused", async (code, advice) => expect((await run(code)).error.message).toContain(advice));

test.each([
  ["v[(v > 15) & (v < 25)]", [20]],
  ["v[~(v > 15)]", [10]],
  ["X[(X < 2) | (X > 3)]", [1, 4]],
  ["X[rowSums(X) > 3, :]", [[3, 4]]],
  ["x[columnSums(X) > 0]", [1, 2]],
  ["[6, 5] & 3", [2, 1]],
  ["max(X, [], 2)", [2, 4]],
])("%s is what was meant", async (code, expected) => expect(await openSession().value(SETUP + code)).toEqual(expected));

test("TypeScript's operators and indices do not misread a matrix", async () => {
  const { ts } = openSession();
  await ts("const A = rand(2), S = sparse(A)");
  for (const code of ["A * A", "2 * S", "-A", "A > 0", "Math.exp(A)"])
    expect((await ts(code)).error.message, code).toContain("multiply(A, B)");
  expect((await ts("A + A")).warnings).toEqual([expect.stringContaining("take a matrix for text")]);
  for (const code of ["A.set(0, 2, 1)", "A.set(-1, 0, 1)", "A.get(0.5, 0)", "A.get(2, 0)", "A.row(2)"])
    expect((await ts(code)).error.message, code).toContain("count from 0");
});

test("forall forgives a solver's error, and shows the size of a real violation", async () => {
  const { value, run, ts } = openSession();
  await run("both(X) = all(rowSums(sinkhorn(X)) == 1) and not (max(sum(sinkhorn(X), 1)) > 1)");
  expect(await value("[forall(both).holds, forall(both, {tolerance: 0}).holds]")).toEqual([true, false]);
  await run("over(X) = max(sum(sinkhorn(X), 1)) <= 1 - 1e-6; strict(X) = sum(X) < sum(X)");
  expect(await value("[forall(over).check.difference, forall(strict).holds]")).toEqual([
    expect.closeTo(1e-6, 9),
    false,
  ]);
  expect((await run("forall(over)")).shown[0]).toContain("differ by 1e-6");
  await run("function y = halves(X)\n e = 1; while e >= 1e-12; e = e / 2; end\n y = e > 1;\nend");
  expect(await value("forall(halves, {trials: 1}).holds")).toBe(false);
  expect((await ts("forall((X) => X.rows < 1)")).shown[0]).toContain("By how much it fails is not known");
});
