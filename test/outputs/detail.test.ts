import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { Figure } from "../../kernel/outputs/figure.ts";
import { answerDetail } from "../../kernel/outputs/present.ts";
import { graphOf, matchingOf, numbers, viewOf } from "./support.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const corner = (id) => ({ kind: "tile", id, region: { top: 299, left: 299, bottom: 300, right: 300 }, side: 1 });
const large = (value) => Matrix.filled(300, 300, value);

test("each view gets the exact entries of its own matrix", () => {
  const ids = [Math.PI, Math.E].map((value) => viewOf(large(value)).id);
  expect(ids.map((id) => numbers(answerDetail(corner(id)).values))).toEqual([[Math.PI], [Math.E]]);
  expect(answerDetail({ kind: "csv", id: ids[1] })).toBe(`${new Array(300).fill(Math.E)}\n`.repeat(300));
});

test("a matrix that was changed in place no longer answers for its old view", () => {
  const matrix = large(1);
  const { id } = viewOf(matrix);
  matrix.set(7, 7, -1);
  expect(answerDetail(corner(id))).toBeNull();
  expect(answerDetail(corner(viewOf(matrix).id))).not.toBeNull();
});

test("a restarted kernel does not answer for the views of the last one", async () => {
  const startAndShow = async () => {
    vi.resetModules();
    const kernel = await import("../../kernel/outputs/detail.ts");
    return { kernel, id: kernel.offerDetail({}, 0, { csv: () => "data" }) };
  };
  const [first, second] = [await startAndShow(), await startAndShow()];
  expect(second.kernel.answerDetail({ kind: "csv", id: second.id })).toBe("data");
  expect(second.kernel.answerDetail({ kind: "csv", id: first.id })).toBeNull();
});

test("of 200 dead results only the latest few stay, and a variable stays however old", async () => {
  const variable = large(-1);
  const { id } = Figure.matrix(variable).view(0.01);
  const results = Array.from({ length: 200 }, (_, run) => {
    const matrix = large(run);
    return { data: new WeakRef(matrix.data), id: Figure.matrix(matrix).view(0.01).id };
  });
  await nextTurn();
  collectGarbage();
  expect(results.filter(({ data }) => data.deref()).length).toBeLessThanOrEqual(10);
  expect(answerDetail(corner(results[0].id))).toBeNull();
  expect(numbers(answerDetail(corner(results[199].id)).values)).toEqual([199]);
  expect(numbers(answerDetail(corner(id)).values)).toEqual([variable.get(0, 0)]);
});

test("a request that makes no sense gets no answer", () => {
  const { id } = viewOf(large(1));
  const outside = { ...corner(id), region: { top: 0, left: 0, bottom: 1e9, right: 1 } };
  for (const request of [null, 3, {}, { id, kind: "constructor" }, { id, kind: "page" }, outside]) {
    expect(answerDetail(request)).toBeNull();
  }
});

test("a long table is searched and sorted past the rows that were saved", () => {
  const { id, total } = viewOf(Array.from({ length: 8000 }, (_, k) => ({ name: `=n${k}`, k })));
  const page = (query) => answerDetail({ kind: "page", id, query: { search: "", offset: 0, limit: 1, ...query } });
  expect(total).toBe(8000);
  expect(page({ search: "N777" })).toEqual({ rows: [["=n777", 777]], found: 11 });
  expect(page({ sort: { column: 0, descending: true } }).rows).toEqual([["=n7999", 7999]]);
  expect(answerDetail({ kind: "csv", id })).toMatch(/^name,k\n'=n0,0\n.*'=n7999,7999\n$/s);
});

test("a thinned plot saves all its points", () => {
  const { id } = viewOf(Figure.plot({ series: [{ name: "a", y: new Float64Array(20_000) }] }));
  expect(answerDetail({ kind: "csv", id }).trim().split("\n")).toHaveLength(20_001);
});

test("a matching knows where its nodes are in their files", () => {
  const source = { path: "/data/a.csv", format: "csv", notes: [], lines: Int32Array.of(2, 5) };
  const { id } = viewOf(matchingOf(graphOf(["a", "b"], [[0, 1]], { source }), graphOf(["x", "y"], [[0, 1]]))).pairs;
  expect(answerDetail({ kind: "location", id, side: "source", name: "b" })).toEqual({ path: "/data/a.csv", line: 5 });
  expect(answerDetail({ kind: "location", id, side: "target", name: "y" })).toBeNull();
});
