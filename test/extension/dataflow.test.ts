import { expect, test } from "vitest";
import { Dataflow } from "../../extension/notebook/dataflow.ts";

const cell = (writes, reads = "") => ({ writes: [...writes], reads: [...reads], code: "", language: "softassign" });

const run = (flow, each, changed) => flow.record(each, { ...each }, each, changed);

function afterRunning(cells, order) {
  const flow = new Dataflow();
  for (const index of [...cells.keys(), ...order]) run(flow, cells[index]);
  return flow;
}

/** For each cell, what was edited and the inputs that make it stale. */
function staleOf(flow, cells) {
  const stale = flow.staleCells(cells, (each) => each);
  return cells.map((each) =>
    Object.values(stale.get(each) ?? {})
      .flat()
      .join(""),
  );
}

test("a notebook run from top to bottom is not stale, though it reuses names", () => {
  const cells = [cell("x"), cell("y", "x"), cell("x", "x"), cell("x"), cell("", "xy")];
  expect(staleOf(afterRunning(cells, []), cells)).toEqual(["", "", "", "", ""]);
});

test("running a cell again marks what reads it, and what reads that, until each has run", () => {
  const cells = [cell("x"), cell("y", "x"), cell("", "y"), cell("z"), cell("", "z")];
  expect(staleOf(afterRunning(cells, [0]), cells)).toEqual(["", "x", "y", "", ""]);
  expect(staleOf(afterRunning(cells, [0, 1]), cells)).toEqual(["", "", "y", "", ""]);
  expect(staleOf(afterRunning(cells, [0, 1, 2]), cells)).toEqual(["", "", "", "", ""]);
});

test("a cell that ran before its input existed is stale once it does", () => {
  const cells = [cell("x"), cell("", "x")];
  const flow = new Dataflow();
  for (const each of cells.toReversed()) run(flow, each);
  expect(staleOf(flow, cells)).toEqual(["", "x"]);
});

test("a value taken from a cell below is followed too", () => {
  const cells = [cell("", "x"), cell("x")];
  expect(staleOf(afterRunning(cells, [0]), cells)).toEqual(["", ""]);
  expect(staleOf(afterRunning(cells, [0, 1]), cells)).toEqual(["x", ""]);
});

test("a re-run marks only the readers of the variables that it changed", () => {
  const cells = [cell("xb"), cell("", "x"), cell("", "b")];
  const flow = afterRunning(cells, []);
  run(flow, cells[0], ["b"]);
  expect(staleOf(flow, cells)).toEqual(["", "", "b"]);
});

test.each(["code", "language"])(
  "a cell whose %s is edited is stale with its dependants, until that is undone",
  (part) => {
    const cells = [cell("x"), cell("y", "x"), cell("", "y"), cell("z")];
    const flow = afterRunning(cells, []);
    const before = cells[0][part];
    cells[0][part] = "typescript";
    expect(staleOf(flow, cells)).toEqual([part, "x", "y", ""]);
    expect(flow.staleCells(cells, (each) => each).get(cells[1])).toEqual({ changed: [], inherited: ["x"] });
    cells[0][part] = before;
    expect(staleOf(flow, cells)).toEqual(["", "", "", ""]);
  },
);

test("a slider's re-run of an edited cell changes all its variables", () => {
  const cells = [cell("xb"), cell("", "x")];
  const flow = afterRunning(cells, []);
  cells[0].code = "x = 2";
  run(flow, cells[0], ["b"]);
  expect(staleOf(flow, cells)).toEqual(["", "x"]);
});
