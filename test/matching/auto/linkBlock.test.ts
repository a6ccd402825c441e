// The routines that walk a graph's links, against plain loops.
import { expect, test } from "vitest";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { refinedColours } from "../../../kernel/matching/auto/colours.ts";
import { linksAmong, linkTriangles, loadLinks, noisyCopy } from "../../../kernel/matching/auto/linkBlock.ts";
import { withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../../kernel/numeric/sparseMatrix.ts";
import { fromEdges } from "./shapes.ts";

const loaded = (workspace, matrix, plain = true) => loadLinks(workspace, { matrix, backward: matrix.values }, plain);

test.each([barabasiAlbert(60, 4), erdosRenyi(40, 0.6)])(
  "a link's triangles are its ends' common neighbours",
  ({ adjacency, names }) => {
    const expected = [];
    adjacency.forEachEntry((u, v) =>
      expected.push(names.filter((_, w) => adjacency.get(u, w) && adjacency.get(v, w)).length),
    );
    expect(withWorkspace((workspace) => [...linkTriangles(workspace, loaded(workspace, adjacency))])).toEqual(expected);
  },
);

test("the links among some nodes are a submatrix", () =>
  withWorkspace((workspace) => {
    const { adjacency } = erdosRenyi(30, 0.3);
    const matrix = adjacency.withValues(adjacency.values.map((_, k) => k + 1));
    const nodes = Int32Array.of(1, 4, 5, 9, 20, 29);
    const { starts, indices, values } = linksAmong(workspace, loaded(workspace, matrix, false), nodes, 2, 1);
    expect(new SparseMatrix(6, 6, starts, indices, values).toJSON()).toEqual(
      [...nodes].map((u) => [...nodes].map((v) => 3 * matrix.get(u, v))),
    );
  }));

test("a noisy copy is a simple graph with sorted lists, and keeps and moves the shares that it is asked to", () =>
  withWorkspace((workspace) => {
    const { adjacency } = erdosRenyi(400, 0.05);
    const links = loaded(workspace, adjacency);
    const copy = noisyCopy(workspace, links, 0.8, 0.25, 1);
    const matrix = new SparseMatrix(400, 400, copy.starts, copy.neighbours, new Float64Array(copy.starts[400]).fill(1));
    let [kept, last] = [0, [-1, -1]];
    matrix.forEachEntry((u, v) => {
      expect(u !== v && matrix.get(v, u) === 1 && (u > last[0] || v > last[1])).toBe(true);
      kept += adjacency.get(u, v);
      last = [u, v];
    });
    expect(matrix.entryCount / adjacency.entryCount).toBeCloseTo(0.79, 1);
    expect(kept / adjacency.entryCount).toBeCloseTo(0.61, 1);
  }));

test("a short path's colours are its mirror pairs, and a long one's are not yet stable", () => {
  const coloursOf = (nodes) => {
    const { adjacency } = fromEdges(
      nodes,
      Array.from({ length: nodes - 1 }, (_, k) => [k, k + 1]),
    );
    return withWorkspace((workspace) => refinedColours([{ links: loaded(workspace, adjacency), labels: [] }]));
  };
  expect(coloursOf(7)).toEqual({ classes: Int32Array.of(0, 1, 2, 3, 2, 1, 0), isStable: true });
  expect(coloursOf(40).isStable).toBe(false);
});
