import { expect, test } from "vitest";
import { KEEPS_NOTHING } from "../../../kernel/cells/math/ownership.ts";
import { Scope } from "../../../kernel/cells/scope.ts";
import { withMonitor } from "../../../kernel/common/monitor.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { interruptibleSession, openSession } from "../support.ts";

/** Large enough for its memory to be used again. */
const ONES = "S = zeros(400, 400) + 1;";
const CHURN = "S[1, 1] = 7; for k = 1:4; S = S + 1; noise = -(S + 9) - (S + 9); end";

test.each([
  ["another name", "B = S", "B"],
  ["a chain of assignments", "B = S = S + 0", "B"],
  ["a list", 'L = [S, "text"]', "L[1]"],
  ["a slot of a list", 'L = ["text"]; L[1] = S', "L[1]"],
  ["a field", "o = {}; o.M = S", "o.M"],
  ["a choice", "B = true ? S : 0", "B"],
  ["a default", "B = S ?? 0", "B"],
  ["a first power", "B = S ^ 1", "B"],
  ["a conversion", "B = matrix(S)", "B"],
  ["a function's result", "same(M) = M; B = same(S)", "B"],
  ["a function that hides a built-in one", "abs(M) = M; B = abs(S); B2 = abs(B) + 0", "B"],
  ["a function defined in the same expression", "B = S; add([abs(M) = M, 0][2], abs(B))", "B"],
  ["a closure over an argument", "hold(M) = (g() = M); h = hold(S)", "h()"],
  ["a graph", "G = graph(S)", "G.adjacency"],
])("a matrix held by %s stays as it was", async (_, hold, held) => {
  const body = `${ONES} ${hold}; ${CHURN}; y = [min(${held}), max(${held})];`;
  for (const code of [`${body} y`, `function y = f()\n${body}\nend\nf()`])
    expect(await openSession().value(code)).toEqual([1, 1]);
});

test.each([
  "make() = (g() = S); h = make()",
  "function g = make()\n g() = S;\nend\nh = make()",
  "h = map([1], each(x) = (g() = S))[1]",
])("a closure keeps the variables of the call that made it: %j", async (make) => {
  const code = `function y = f()\n${ONES}\n${make};\n${CHURN}; y = [min(h()), max(h())];\nend\nf()`;
  expect(await openSession().value(code)).toEqual([1, 1]);
});

test("no function that is trusted to keep nothing gives back its argument's memory", () => {
  const scope = new Scope();
  const X = Matrix.filled(24, 24, 1);
  const attempt = (name, args) => {
    try {
      return withMonitor({ warn: () => {} }, () => scope.builtin(name)(...args));
    } catch {
      return undefined;
    }
  };
  const aliases = [...KEEPS_NOTHING].filter((name) =>
    [[X], [X, 0], [X, 1], [0, X], [X, X], [[X]], [[X], 1]].some((args) =>
      [attempt(name, args)].flat().some((result) => result?.data?.buffer === X.data.buffer),
    ),
  );
  expect(aliases).toEqual([]);
});

test("an error or an interrupt in a loop leaves a whole matrix, which later cells do not overwrite", async () => {
  const { run, value, interruptSoon } = interruptibleSession();
  const spread = "for k = 1:4; T = zeros(400, 400) + rand(400); end; max(S) - min(S)";
  expect((await run(`${ONES} S = S + 1; S = (S + 1) + missing;`)).status).toBe("error");
  expect([await value(spread), await value("S[1, 1]")]).toEqual([0, 2]);
  interruptSoon();
  expect((await run("while true; S = abs(S + 1); end")).status).toBe("interrupted");
  expect(await value(spread)).toBe(0);
});
