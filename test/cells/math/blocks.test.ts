import { describe, expect, test } from "vitest";
import { runMathCell } from "../../../kernel/cells/math/runCell.ts";
import { Scope } from "../../../kernel/cells/scope.ts";
import { encode } from "../../../kernel/cells/sweep/codec.ts";
import { interruptibleSession, openSession } from "../support.ts";

const COLLATZ = `function steps = collatz(n)
  steps = 0;
  while true
    if n == 1
      return
    elseif n mod 2 == 0   # even
      n = n / 2;
    else
      n = 3 * n +
        1;
    end
    steps = steps + 1;
  end
end
`;

test.each([
  ["s = 0\nfor k = 1:10\n  s = s + k\nend\ns", 55],
  ["s = 0; for k = 1:10, if k > 3, break, end; s = s + k; end; [s, k]", [6, 4]],
  ["s = 0; for k = 1:5; if (k == 2); continue; end; s = s + k; end; s", 13],
  ["s = 0; for i = 1:3; for j = 1:3; if j > i; break; end; s = s + 1; end; end; s", 6],
  ["s = 1; for k = 1:0; s = 2; end; s", 1],
  ["s = 0; for x = [1; 2; 3]; s = s + x; end; s", 6],
  ['s = ""; for w = ["a", "end"]; s = concat(s, w); end; s', "aend"],
  ["v = []; for k = 1:3; v[end + 1] = k ^ 2; end; v", [1, 4, 9]],
  ["v = [1, 2]\r\nif v[\r\nend\r\n] > 1\r\n  y = 1\r\nelse y = 2\r\nend\r\ny", 1],
  ["if -1 > 0; y = 1; elseif not true; y = 2; else; y = 3; end; y", 3],
  [`${COLLATZ}collatz(27)`, 111],
  [`${COLLATZ}n = 5; steps = 9; [map([1, 2, 3], collatz), n, steps]`, [[0, 1, 7], 5, 9]],
  ["function y = f(n)\n if n < 2; y = 1; else; y = n * f(n - 1); end\nend\nf(10)", 3628800],
  ["function [q, r] = divide(a, b)\n q = floor(a / b); r = a - q * b;\nend\ndivide(7, 2)", { q: 3, r: 1 }],
  ["function y = f()\n g(x) = x + c; c = 2; y = g(1);\nend\nf()", 3],
  ["for = 2; if = 3; while = [4]; function(x) = x; break = 1; for * if + function(while[1]) + break", 11],
  ["if = 3; for = [1]; for[1] = 2; if(x) = x; for k = 1:2; else = k; end; else + for[1] + if(1)", 5],
  ["[sum(map([1, 2], Inf + 1)), sum(map([1, 2], min(x, Inf))), sum(map([1, 2], min(i, Inf)))]", [5, 3, 3]],
  ["any = 2; eye = 3; Inf = 4; help = 5; any + eye + Inf + help + sum(eye(2))", 16],
  [
    "[map([1, 2], outer ^ 2), map([1, 4], sqrt(find)), filter([1, 2, 3], all > 1)]",
    [
      [1, 4],
      [1, 2],
      [2, 3],
    ],
  ],
])("%j", async (code, expected) => expect(await openSession().value(code)).toEqual(expected));

test("a block shows its statements as a cell does, and a function shows nothing", async () => {
  const { shown, warnings } = await openSession().run(
    "function y = f(x)\n y = x\n y = 2 * y\nend\nfor k = 1:2\n f(k)\n k;\nend",
  );
  expect([shown, warnings]).toEqual([["2", "4"], []]);
});

describe("an error names its cause and its place:", () => {
  test.each([
    ["x = 1\nfor k = 1:3\n  x", 2, 1, 'This "for" has no "end".'],
    ["if 1 > 0\n  2", 1, 1, 'needs an "end"'],
    ["for k = 1:3\n  if k > 1\nend", 1, 1, 'This "for" has no "end".'],
    ["if true\nend\nend", 3, 1, "no block to close"],
    ["while true\nelse\nend", 2, 1, 'needs its "end" before this "else"'],
    ["if true\nelse if false\nend", 2, 6, "as one word"],
    ["if true\n  break\nend", 2, 3, "inside a loop"],
    ["for k = 1:2\nfunction f()\n  break\nend\nend", 3, 3, "inside a loop"],
    ["for k in 1:3\nend", 1, 7, "for k = 1:n"],
    ["if 1 > 0:\n  2\nend", 1, 9, "no colon"],
    ["x = 1\nif x = 1\nend", 2, 4, "Write =="],
    ["if true && false\nend", 1, 10, "Write and, or."],
    ["function y = f(x + 1)\nend", 1, 1, "function y = f(x)"],
    ["function y = f(x)\n  return x\nend", 2, 10, "takes no value"],
    ["y = 1\nfunction y = f(x)\nend\nf(1)", 2, 10, "without setting its result, y"],
    ["for k = 1:2\n  x = (1 +* 2)\nend", 2, 11, "Value expected"],
    ["function y = f(x)\n  for k = 1:2\n    y = x + missing\n  end\nend\nf(1)", 3, 13, '"missing" is not defined'],
    ["v = [1, 2]\nwhile v > 0\nend", 2, 9, "any(…) or all(…)"],
    ["for k = 5\nend", 1, 9, "Write 1:n"],
    ["for k = eye(2)\nend", 1, 9, "1:size(X, 1)"],
    ["if true\n  b = slider(1, 9)\nend", 2, 7, "statement of its own"],
  ])("%j", async (code, line, column, message) => {
    expect((await openSession().run(code)).error).toMatchObject({
      line,
      column,
      message: expect.stringContaining(message),
    });
  });
});

test.each(["while true\nend", "function f()\n while true; continue; end\nend\nf()"])(
  "%j can be interrupted",
  async (code) => {
    const { run, value, interruptSoon } = interruptibleSession();
    interruptSoon();
    expect((await run(`x = 7;\n${code}`)).status).toBe("interrupted");
    expect((await run("x")).shown).toEqual(["7"]);
    expect(await value("x")).toBe(7);
  },
);

test("filling a value in place never shows through another name", async () => {
  const { value, ts } = openSession();
  await ts("const kept = []; function keep() { kept.push(A); return 0; }");
  const result = await value(`A = zeros(1, 2); v = [0]; all = [];
    function y = spoil(M)
      M[1, 1] = -1; A[1, 2] = -1; y = 0;
    end
    for k = 1:3
      A[1, 1] = k; A[1, 2] = k; v[1] = k; v[1] = k;
      all[k] = {A: A, v: v};
      A[1, 1] = 10 * k; spoil(A); A[1, 2] = 10 * k; keep();
    end
    [map(all, p.A[1, 1]), map(all, p.v[1]), map(kept, M[1, 1]), map(kept, M[1, 2])]`);
  expect(result).toEqual([
    [1, 2, 3],
    [1, 2, 3],
    [10, 20, 30],
    [10, 20, 30],
  ]);
});

test("a product sees what a loop or a TypeScript function did to its matrix", async () => {
  const { value, ts } = openSession();
  await ts("function raise() { K.set(0, 0, K.get(0, 0) + 1); return 0; }");
  const loop = (change) =>
    value(`K = eye(2); r = []; for k = 1:6; ${change}; r[k] = (K * [1, 0])[1] + (K' * [1, 0])[1]; end; r`);
  for (const change of ["raise()", "K[1, 1] = k + 1", "K = K + eye(2)"])
    expect(await loop(change)).toEqual([4, 6, 8, 10, 12, 14]);
});

test("a cell depends on what its blocks may not set, and not on a function's own variables", async () => {
  const code = `${COLLATZ}if c > 0; x = 1; y = 1; else; y = 2; end\nfor k = 1:m; z = k; end\nx + y`;
  const { reads, writes } = await openSession().session.dependencies({ code, language: "softassign" });
  expect([reads, writes]).toEqual([
    ["c", "m", "x"],
    ["collatz", "x", "y", "k", "z"],
  ]);
});

test("a function of several lines travels to a sweep's workers", async () => {
  const { run, value } = openSession();
  await run(`${COLLATZ}offset = 1000\nfunction y = f(n)\n  y = collatz(n) + offset;\nend`);
  for (const target of ["f", "f(n)"]) {
    const { status, warnings } = await run(`t = sweep(${target}, {n: [3, 27]}, {workers: 2});`);
    expect([status, warnings, await value("t.value")]).toEqual(["ok", [], [1007, 1111]]);
  }
});

test("a function of several lines is sent as a kind of value that a worker without blocks refuses", () => {
  const kindOf = (code) => {
    const scope = new Scope();
    runMathCell(code, scope, new Map());
    return encode(scope.variable("f"), () => null).$;
  };
  expect([kindOf("f(x) = x"), kindOf("function y = f(x)\n y = x;\nend")]).toEqual([
    "function",
    expect.stringContaining("needs a newer worker"),
  ]);
});

test("the memory of a large matrix is used again only once nothing holds it", async () => {
  const { value } = openSession();
  const result = await value(`S = zeros(400, 400); kept = []; chained = []; same(M) = M;
    for k = 1:4
      S = S + 1; S = abs(S + 0);
      kept[k] = {M: same(S)};
      S = S + 0; T = S; S = S + 0; U = V = S + 0; U = U + 0; U = U + 0;
      S = S + 0; W = S + (S[1, 1] = 0); S[1, 1] = k; noise = -(S + 9) - (S + 9);
      chained[k] = mean(T) + mean(V) + mean(W);
    end
    [map(kept, mean(p.M)), chained]`);
  expect(result).toEqual([
    [1, 2, 3, 4],
    [3, 6, 9, 12],
  ]);
});

test("a TypeScript function that a solver calls may keep a variable", async () => {
  const { value, ts } = openSession();
  await ts(
    "const kept = []; const options = { project: (X) => (kept.push(S), hungarian(X)), maxIterations: 1, tolerance: 9 };",
  );
  const code = "for k = 1:3; S = zeros(400, 400) + k; fixedPoint([0, 1; 1, 0], [0, 1; 1, 0], options); end";
  expect(await value(`${code}; map(kept, mean(M))`)).toEqual([1, 2, 3]);
});
