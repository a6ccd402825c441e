import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { complete } from "../../kernel/language/completion.ts";
import { read } from "../../kernel/language/definitions.ts";
import { diagnose } from "../../kernel/language/diagnostics.ts";
import { definitionOf } from "../../kernel/language/goToDefinition.ts";
import { hover } from "../../kernel/language/hover.ts";
import { signatureHelp } from "../../kernel/language/signatureHelp.ts";
import { openSession } from "../cells/support.ts";
import { requestOf, typescript } from "./support.ts";

/** Each problem as [what is underlined, message]. */
function problems(...cells) {
  const requests = cells.map(requestOf);
  return diagnose(requests.map(read)).flatMap((found, k) =>
    found.map(({ start, end, message }) => [requests[k].code.slice(start, end), message]),
  );
}

test.each([
  ["softasign(X, 2)", "softasign", /not defined. Did you mean "softassign"\?/],
  ["2 * x", "x", /Did you mean "X"\?/],
  ["5 cm", "cm", /"cm" is not defined\.$/],
  ["f(t) = t + missing", "missing", /not defined/],
  ["1 + * 2", "*", /Value expected/],
  ["sinkhorn(X", "X", /Parenthesis \) expected/],
  ["softassign(X)", "softassign", /missing beta/],
  ["entropy(X, X)", "entropy", /at most 1 argument/],
  ["g(s, t) = s; g(1)", "g", /g\(s, t\) takes 2 arguments; got 1/],
  ["sinkhorn(X, {tolerence: 1})", "tolerence", /Did you mean "tolerance"/],
  ["sinkhorn(X, {tolerance: -1})", "-1", /above 0/],
  ['slider(1, 5, {"logg": true})', '"logg"', /Did you mean "log"/],
  ["match(X, X, {epsilon: 1})", "epsilon", /method "auto" has no option/],
  ['match(X, X, {method: "asn"})', '"asn"', /Did you mean "asm"/],
  ["count1 = count1 + 1", "count1", /used before it is set/],
  ["%%ts\nconst = 1", "=", /Unexpected token/],
])("%j is marked, and does fail", async (code, underlined, message) => {
  expect(problems("X = rand(2)", code)).toEqual([[underlined, expect.stringMatching(message)]]);
  const { run } = openSession();
  expect((await run(`X = rand(2);`)).error).toBeUndefined();
  expect((await run(code.startsWith("f(") ? `${code}; f(1)` : code)).error).toBeDefined();
});

test.each([
  [["X = [1, 2; 3, 4]; X[end, :]; X'' * X'; 2 pi i e; 5!; 1:2:9; X[1, 1] = 0"]],
  [["f(n) = n < 2 ? 1 : n * f(n - 1)", "f(5) mod 2 == 0 and not false or null ?? true"]],
  [["filter(1:5, x > 2); map(1:3, g(v) = v^2); random(); randomInt(1, 5); pickRandom([1, 2])"]],
  [["sweep(p * q + seed, {p: [1], q: [2]}, {repeats: 1})", "grid = {z: [1]}; sweep(z, grid)"]],
  [["later(t) = t * factor", "factor = 2; later(1)"]],
  [["apply(entropy) = entropy(1, 2); apply(max)", "P = sinkhorn; P(1)"]],
  [["check(a) = a; check(1)", "h(a) = a; h(1); h(a, b) = b; h(1, 2)"]],
  [["o = {unknownKey: 1, 'quoted': Infinity}; o.unknownKey; o?.other; \"it's # text\" # it's a comment"]],
  [['m = "asm"; match(rand(3), rand(3), {method: m, epsilon: 0.1}); sideBySide({one: rand(2), two: rand(2)})']],
  [["sinkhorn(1, {tolerance: 1e-3 * 2, maxIterations: 2 ^ 4}); sinkhorn(1, {a: 1 ? [1] : [2]}); sinkhorn({k: 1}.k)"]],
  [
    [
      typescript(
        'import { join } from "node:path"; const { u, v = 2 } = { u: 1 }; let [w] = [3]; function twice(t: number) { return 2 * t; }',
      ),
      'twice(u + v + w); join("a", "b")',
    ],
  ],
  [["%%ts\nloose = process.pid", "loose + 1"]],
])("%j is not marked, and runs", async (cells) => {
  expect(problems(...cells)).toEqual([]);
  const { run } = openSession();
  for (const { code, language } of cells.map(requestOf)) expect((await run(code, { language })).error).toBeUndefined();
});

test("a syntax error in one cell raises no alarm in the next", () => {
  expect(problems(typescript("const { u } = {"), "u + 1")).toHaveLength(1);
});

test("the registry's examples and the example notebooks have no problem", () => {
  for (const { example } of CELL_FUNCTIONS) expect(problems(example)).toEqual([]);
  const folder = new URL("../../examples/", import.meta.url);
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".ipynb"))) {
    const cells = JSON.parse(readFileSync(new URL(name, folder), "utf8")).cells.filter(
      ({ cell_type }) => cell_type === "code",
    );
    const requests = cells.map(({ source, metadata }) => ({
      code: [source].flat().join(""),
      language: metadata.vscode?.languageId ?? "softassign",
    }));
    expect(problems(...requests), name).toEqual([]);
  }
});

test("no text and no cursor position makes the server throw", () => {
  const pieces = [
    ..."(){}[],:;.'\"`\\=#\n\r ",
    "match(A, B, {",
    "method",
    "loadGraph(",
    "f(x) =",
    "x",
    "for ",
    "const ",
    ".map(",
    "=>",
    "rand(2)",
    "__proto__",
    "constructor",
    "1",
    "😀",
    "/*",
    "%%ts\n",
  ];
  const codes = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(codes, fc.constantFrom("softassign", "typescript"), fc.nat(), (code, language, at) => {
      const question = { code, language, offset: at % (code.length + 1), variables: [] };
      const { start, end } = complete(question);
      expect(start <= question.offset && question.offset <= end).toBe(true);
      hover(question);
      signatureHelp(question);
      definitionOf([read(question)], 0, question.offset);
      for (const problem of diagnose([read(question)])[0]) expect(problem.end).toBeLessThanOrEqual(code.length);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
