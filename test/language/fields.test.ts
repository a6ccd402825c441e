import { expect, test } from "vitest";
import { completeReply } from "../../kernel/hosts/jupyter/editing.ts";
import { complete } from "../../kernel/language/completion.ts";
import { read } from "../../kernel/language/definitions.ts";
import { diagnose } from "../../kernel/language/diagnostics.ts";
import { hover } from "../../kernel/language/hover.ts";
import { openSession } from "../cells/support.ts";
import { questionAt, requestOf, typescript } from "./support.ts";

const SETUP = "G = barabasiAlbert(8, 2); T = transport([1, 1], [1, 1], eye(2), 2);\nm = match(G, shuffle(G)); # done";
const around = { earlier: [SETUP] };
const offered = (cell) => complete(questionAt(cell, around)).suggestions;
const labels = (cell) => offered(cell).map(({ label }) => label);

test.each([
  ["m.metrics.‸", "accuracy"],
  ["m.metrics.acc‸ + 1", "accuracy"],
  ["m.pairs[1].‸", "runnersUp"],
  ["m.pairs[k + 1].runnersUp[end].‸", "target"],
  ["m.pairs[1:3].‸", "length"],
  ["m.pairs.‸", "confidence"],
  ['m["metrics"]?.‸', "s3"],
  ["plot(G.‸", "adjacency"],
  ["m.target.adjacency.‸", "shape"],
  ["m.soft.‸", "rows"],
  ["report(T).‸", "cost"],
  ["report(T).potentials.‸", "g"],
  ["report = 1; report(T).‸", "cost"],
  ["differences(m).‸", "lost"],
  ["differences(m).lost[1].‸", "weightA"],
  ["matchMany([G, G]).metrics.‸", "completeGroups"],
  ["compareMethods(G, G).‸", "ec"],
  ["eigs(T).eigenvectors[1].‸", "vector"],
  ["x = m.metrics; x.‸", "ics"],
  ["x = m; m = 1; y = (x); y.‸", "pairs"],
  ["m = m.‸", "metrics"],
  ["m = m.metrics\nm.‸", "ics"],
  ['o = {size: 3, "best": m}; o.‸', "best"],
  ["o = {inner: {\n  best: m # the first\n}}; o.inner.best.‸", "pairs"],
  ["o = {size: 3}; o.best = m; o.best.‸", "pairs"],
  ["o = {size: 3}; o.best = m; o.‸", "size"],
  ["T[1, 1] = 0; T.‸", "cols"],
  ["both = [m, m]; both[2].‸", "pairs"],
  ["solve = match; solve(G, G).‸", "pairs"],
  ["scored(A) = match(A, A).metrics; scored(G).‸", "ec"],
  ["for p = m.pairs\n  if p.‸", "confidence"],
  ["function y = f(A)\n  own = asm(A, A);\n  y = own.‸\nend", "pairs"],
  [typescript("m.metrics.‸"), "accuracy"],
  [typescript("const x = m.pairs[0];\nx.‸"), "runnersUp"],
  [typescript("const r: Foo = await report(T);\nr.potentials!.‸"), "f"],
  [typescript("const H: Graph = JSON.parse(text);\nH.‸"), "forEachEdge"],
  [typescript("G.adjacency\n  .toDense()\n  .‸"), "toArray"],
  [typescript("const o = { m, n: 1 }; o.m.‸"), "pairs"],
  [typescript("for (const p of m.pairs) {\n  const [q] = [p];\n  p.‸\n}"), "target"],
  [typescript("m.pairs.filter((p) => p.‸"), "confidence"],
  [typescript("function f() { const d = differences(m); return d.‸ }"), "gained"],
])("%j offers %s", (cell, label) => expect(labels(cell)).toContain(label));

test.each([
  ["G.‸", "forEachEdge"],
  ["G.‸", "lineage"],
  ["m.pairs[1].‸", "length"],
  ["m = 2; m.‸", "pairs"],
  ["f(m) = m.‸", "pairs"],
  ["same(m) = m; same(1).‸", "pairs"],
  ["match(a, b) = a; match(1, 2).‸", "pairs"],
  ["x = 2 * m; x.‸", "pairs"],
  ['{"two words": 1}.‸', "two words"],
  [typescript("m.pairs.‸"), "source"],
  [typescript("const { metrics } = m; metrics.‸"), "pairs"],
  [typescript("{ const m = G; }\nm.‸"), "edges"],
])("%j does not offer %s", (cell, label) => expect(labels(cell)).not.toContain(label));

test("a field comes with its type and its summary, in the list and in a hover", () => {
  const { detail, help } = offered("m.metrics.‸").find(({ label }) => label === "ec");
  expect([detail, help]).toEqual(["number", expect.stringContaining("Edge correctness")]);
  const hovered = (cell) => hover(questionAt(cell, around)).markdown;
  expect(hovered("x = m.metrics; x.e‸c")).toBe(help);
  expect(hovered("m.pai‸rs")).toMatch(/pairs: MatchedPair\[\].*`runnersUp`/s);
  expect(hovered("m.pairs.tar‸get")).toContain("target: (string | null)[]");
  expect(hovered("o = {size: 2 * 3}; o.si‸ze")).toContain("`2 * 3`");
});

function problems(...cells) {
  return diagnose([SETUP, ...cells].map((cell) => read(requestOf(cell)))).flat();
}

async function errorsOf(...cells) {
  const { run } = openSession();
  const errors = [];
  for (const { code, language } of [SETUP, ...cells].map(requestOf)) errors.push((await run(code, { language })).error);
  return errors.filter(Boolean);
}

test.each([
  ["m.metrcs.accuracy", "metrics"],
  ["x = m.metrics; x.acuracy", "accuracy"],
  ["m.pairs.confidance", "confidence"],
  ["for p = m.pairs\n  p.sorce\nend", "source"],
  ["differences(m).onlyinA", "onlyInA"],
  ["o = {size: 1}; o.sise", "size"],
  ["T.row", "rows"],
  ["softasign(T, 2)", "softassign"],
  ["g.nodes", "G"],
  ["sinkhorn(T, {tolerence: 0.1})", "tolerance"],
  ["sinkhorn(T, {'tolerence': 0.1})", "'tolerance'"],
  ['match(G, G, {method: "asn"})', '"asm"'],
])("%j fails, and runs once its fix %s is made", async (code, expected) => {
  const found = problems(code);
  expect(found.map(({ fix }) => fix)).toEqual([expected]);
  const [{ start, end, fix }] = found;
  const mended = code.slice(0, start) + fix + code.slice(end);
  expect(await errorsOf(code)).toHaveLength(1);
  expect([...problems(mended), ...(await errorsOf(mended))]).toEqual([]);
});

test("a field that is like no other gets the list, and no fix", () => {
  const [{ message, fix }] = problems("T.determinant");
  expect([message, fix]).toEqual(['This value has no field "determinant". It has rows, cols, shape.', undefined]);
});

test.each([
  [["G.lineage; G.attributes; m?.other; m.pairs.length; m.pairs[[1, 2]].length; m.method.length"]],
  [["k = 1:2; m.pairs[k].length; [1, 2; 3, 4].rows; [T, T].cols"]],
  [["o = {a: 1}; o.b = 2; o.b", 'p = {a: {}}; p.a.c = 1; p.a.c; q = {}; q["d"] = 1; q.d']],
  [["f(m) = m.own; f({own: 1}); g(m) = {a: m}; g({own: 1}).a.own"]],
  [["function y = f(G)\n  m = G;\n  y = m.own + G.own;\nend\nf({own: 1})"]],
  [["x = G; for k = 1:2\n  if k > 1\n    x.pairs\n  end\n  x = m;\nend"]],
  [["late() = T.own", "T = {own: 1}; late()"]],
  [["report(S) = {own: 1}; report(T).own"]],
  [["x = true ? {own: 1} : G; x.own; y = z = {own: 1}; y.own; z.own"]],
  [["grid = {G: [{own: 1}]}; sweep(G.own, grid); sweep(m.own, {m: [{own: 1}]}).value"]],
  [["o = {a: 1}", typescript("Object.assign(o, { b: 2 }); const p = { ...o };"), "o.b + p.b"]],
])("%j is not marked, and runs", async (cells) => {
  expect([...problems(...cells), ...(await errorsOf(...cells))]).toEqual([]);
});

test("in Jupyter, a variable's fields follow from its value", async () => {
  const { run, session } = openSession();
  await run(`${SETUP}\nA = G.adjacency;`);
  const matches = async (code) => (await completeReply({ content: { code }, metadata: {} }, session)).matches;
  expect([await matches("m.metrics.s"), await matches("A.r")]).toEqual([["s3"], ["rows"]]);
});
