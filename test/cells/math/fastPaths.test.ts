import { expect, test, vi } from "vitest";
import { library } from "../../../kernel/cells/math/library.ts";
import { SparseMatrix } from "../../../kernel/numeric/sparseMatrix.ts";
import { openSession } from "../support.ts";

test.each([
  ["A + B", (a, b) => a + b],
  ["A - B", (a, b) => a - b],
  ["2 - A", (a) => 2 - a],
  ["A .* B", (a, b) => a * b],
  ["A ./ B", (a, b) => a / b],
  ["3 * A / 7", (a) => (3 * a) / 7],
  ["A .^ 2.5", (a) => a ** 2.5],
  ["(A - 0.5) .^ 3", (a) => (a - 0.5) ** 3],
  ["(A > B) .^ 2 + (A > B) .^ 0", (a, b) => Number(a > b) + 1],
  ["exp(-A)", (a) => Math.exp(-a)],
  ["log(A)", Math.log],
  ["sqrt(abs(A))", Math.sqrt],
])("%s on a large matrix is right, entry by entry", async (code, rule) => {
  const { session } = openSession();
  const [A, B, result] = await session.evaluate(`A = rand(71, 67); B = rand(71, 67); [A, B, ${code}]`);
  expect(Math.max(...result.data.map((entry, k) => Math.abs(entry / rule(A.data[k], B.data[k]) - 1)))).toBeLessThan(
    1e-12,
  );
});

test("large matrices never reach mathjs", async () => {
  const { value } = openSession();
  const converted = vi.spyOn(library(), "matrix");
  await value(`A = rand(80) + identity(80); v = ones(80); Z = zeros(80, 80) + ones(80, 80)
    [A * A', A ^ 2, A .^ 2, A ./ Z, exp(A), log(A), A * v, A / A, A[2:end, :], map(A, x + 1), A > 0.5, diag(v), -A, round(A)];
    [sum(A, 1), max(A), min(A, 2), mean(A), norm(A), size(A), trace(A), diag(A), det(A), inv(A), lusolve(A, v)]; 1`);
  expect(converted).not.toHaveBeenCalled();
  await value("kron([1, 2; 3, 4], [1, 2; 3, 4])");
  expect(converted).toHaveBeenCalled();
});

test("elimination solves, inverts and finds determinants", async () => {
  const { value } = openSession();
  await value("A = randn(30); v = 1:30; P = identity(30)[concat([2, 1], 3:30), :]");
  expect(await value("norm(A * inv(A) - identity(30))")).toBeLessThan(1e-10);
  expect(await value("norm(flatten(A * lusolve(A, v)) - v)")).toBeLessThan(1e-9);
  expect(await value("det(P * diag(v)) / 30!")).toBeCloseTo(-1, 12);
  expect(await value("det(A) ^ 2 / prod(diag(qr(A).R)) ^ 2")).toBeCloseTo(1, 9);
});

test("the spectral norm is the largest singular value", async () => {
  const { value } = openSession();
  await value("U = qr(randn(40)).Q; V = qr(randn(40)).Q");
  for (const spectrum of ["linspace(0, 7, 40)", "7 * ones(40)", "7 - (0:39) * 1e-6", "concat([7], zeros(39))"]) {
    expect(await value(`norm(U * diag(${spectrum}) * V)`), spectrum).toBeCloseTo(7, 11);
  }
  expect(await value("[norm(1e-200 * U[1:3, :]) * 1e200, norm(zeros(2, 2)), norm([3; 4])]")).toEqual(
    [1, 0, 5].map((x) => expect.closeTo(x, 12)),
  );
});

test.each([
  ["S * T", true],
  ["S + T", true],
  ["S .* T'", true],
  ["2 * S - T / 4", true],
  ["S ^ 3", true],
  ["abs(S) .^ 2 > 0.1", true],
  ["S * D", false],
  ["D * S", false],
  ["S * (1:9)", false],
  ["S + 1", false],
  ["exp(S)", false],
  ["[sum(S), max(S), min(abs(S)), mean(S), norm(S), norm(S, 1), trace(S)]", false],
  ["[sum(S, 1), max(-abs(S), 2), mean(S, 2), diag(S), S[2, :]]", false],
])("%s gives for sparse matrices what it gives for dense ones", async (code, staysSparse) => {
  const { session, value } = openSession();
  await value("D = randn(9); S = D .* (rand(9) < 0.3); T = D .* (rand(9) < 0.3)");
  const expected = (await value(code)).flat();
  await value("S = sparse(S); T = sparse(T)");
  expect((await session.evaluate(code)) instanceof SparseMatrix).toBe(staysSparse);
  expect((await value(code)).flat()).toEqual(expected.map((entry) => expect.closeTo(entry, 12)));
});
