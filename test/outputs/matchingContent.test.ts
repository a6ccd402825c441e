import jpeg from "jpeg-js";
import { expect, test } from "vitest";
import { networkData } from "../../kernel/figures/networkData.ts";
import { graph as graphFromMatrix } from "../../kernel/graph/fromMatrix.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { plainText, present } from "../../kernel/outputs/present.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { EDGE, TRUTH } from "../../kernel/protocol/views.ts";
import { graphOf, matchingOf, numbers, pictureOf, savedBytes, viewOf } from "./support.ts";

const factsOf = ({ facts }) => Object.fromEntries(facts.map(({ label, value }) => [label, value]));

/** The edges in one state, by their names on one side. */
function edgesIn(view, state, side) {
  const { names, from, to, states, directed } = networkData(view.drawing);
  const ends = (edge) => [names[side][from[edge]], names[side][to[edge]]];
  return [...states.keys()]
    .filter((edge) => states[edge] === state)
    .map((edge) => (directed ? ends(edge) : ends(edge).sort()).join(""))
    .sort();
}

const path = graphOf(
  [..."abc"],
  [
    [0, 1],
    [1, 2],
  ],
);
const larger = graphOf(
  [..."wxyz"],
  [
    [2, 1],
    [2, 0],
    [0, 3],
  ],
);

test("each edge is conserved, lost, or in the second graph only", () => {
  const view = viewOf(matchingOf(path, larger, [2, 1, 0]));
  expect(edgesIn(view, EDGE.conserved, "source")).toEqual(["ab"]);
  expect(edgesIn(view, EDGE.conserved, "target")).toEqual(["xy"]);
  expect(edgesIn(view, EDGE.sourceOnly, "source")).toEqual(["bc"]);
  expect(edgesIn(view, EDGE.targetOnly, "target")).toEqual(["wy", "wz"]);
  expect(factsOf(view)).toMatchObject({ pairs: "3", "conserved edges": "1", EC: "50%" });
});

test("a node left over loses its edges, and an edge that points the other way is lost too", () => {
  const leftOver = viewOf(matchingOf(larger, path, [2, 1, 0, -1]));
  expect(edgesIn(leftOver, EDGE.sourceOnly, "source")).toEqual(["wy", "wz"]);
  expect(unpackJson(leftOver.pairs.rows)[3]).toEqual(["z", null, 0, null]);
  const [there, back] = [
    [0, 1],
    [1, 0],
  ].map((edge) => graphOf([..."ab"], [edge], { directed: true }));
  const reversed = viewOf(matchingOf(there, back));
  expect([EDGE.conserved, EDGE.sourceOnly, EDGE.targetOnly].map((state) => edgesIn(reversed, state, "source"))).toEqual(
    [[], ["ab"], ["ba"]],
  );
});

test("the drawing counts the same conserved edges as the metrics", () => {
  const graph = barabasiAlbert(200, 3);
  const matching = matchingOf(graph, perturb(graph, { add: 0.1, remove: 0.2 }));
  const states = numbers(viewOf(matching).drawing.states);
  const { conservedEdges } = matching.metrics;
  const counts = [EDGE.conserved, EDGE.sourceOnly, EDGE.targetOnly].map(
    (state) => states.filter((one) => one === state).length,
  );
  expect(counts).toEqual([conservedEdges, graph.edges - conservedEdges, matching.target.edges - conservedEdges]);
});

test("the table has the confidence, the truth and the runners-up", () => {
  const soft = Matrix.fromRows([
    [0.7, 0.1, 0.2],
    [0, 1, 0],
    [0.3, 0, 0.7],
  ]);
  const matching = matchingOf(path, path, [0, 1, 2], { soft, judge: (source) => [false, true, undefined][source] });
  const view = viewOf(matching);
  expect(view.pairs.columns).toEqual(["source", "target", "confidence", "correct", "runners-up"]);
  expect(unpackJson(view.pairs.rows)).toEqual([
    ["a", "a", 0.7, false, "c (0.20), b (0.10)"],
    ["b", "b", 1, true, null],
    ["c", "c", 0.7, null, "a (0.30)"],
  ]);
  expect(view.facts[0]).toMatchObject({ label: "accuracy", value: "50%" });
  expect(plainText(matching)).toMatch(/accuracy +50%.*\na +a +0\.7 +false/s);
});

test("of 100,000 nodes a connected part is drawn, and the view says so", () => {
  const graph = barabasiAlbert(100_000, 2);
  const bundle = present(matchingOf(graph, graph));
  const { drawing, pairs } = bundle[VIEW_MIME_TYPE];
  expect(drawing.note).toContain("2,000 of 100,000 nodes");
  expect(Math.min(...networkData(drawing).degrees)).toBeGreaterThan(0);
  expect(pairs.total).toBe(100_000);
  expect(savedBytes(bundle)).toBeLessThan(1e6);
});

test("of a very dense graph, a block is drawn", () => {
  expect(viewOf(graphFromMatrix(Matrix.filled(1500, 1500, 1))).drawing.note).toMatch(
    /1,000 of 1,500 nodes.* of 500,500 edges/,
  );
});

test("a graph alone has a summary and its reader's notes", () => {
  const source = { path: "/data/friends.csv", format: "csv", notes: ["2 repeated edges were merged."] };
  const graph = graphOf(
    [..."abcde"],
    [
      [0, 1],
      [1, 2],
      [3, 3],
    ],
    { source },
  );
  const view = viewOf(graph);
  expect(view).toMatchObject({ title: "friends.csv, read as csv", notes: source.notes });
  expect(factsOf(view)).toMatchObject({ nodes: "5", "undirected edges": "3", components: "3", "largest degree": "2" });
  expect(pictureOf(graph).texts).toEqual(expect.arrayContaining([...graph.names, ...source.notes]));
  expect(plainText(graph)).toContain(source.notes[0]);
});

test("graphs from images are drawn on small copies of them, with wrong pairs dashed", () => {
  const [width, height] = [2000, 1000];
  const pixels = new Uint8Array(width * height).map((_, k) => (k % width < 1000 ? 0 : 128 + 127 * Math.random()));
  const image = (x) =>
    path.with({ picture: { width, height, pixels, x: Float64Array.from(x), y: new Float64Array(3) } });
  const matching = matchingOf(image([10, 20, 30]), image([1, 2, 3]), [2, -1, 0], { judge: (source) => source === 0 });
  const { source, target, truth } = viewOf(matching).drawing;
  expect([source.x, target.x, truth].map(numbers)).toEqual([
    [10, 30],
    [3, 1],
    [TRUTH.right, TRUTH.wrong],
  ]);
  const copy = jpeg.decode(Buffer.from(source.jpeg, "base64"));
  expect([copy.width, copy.height]).toEqual([720, 360]);
  expect(copy.data[0]).toBeLessThan(10);
  expect(copy.data[4 * 700]).toBeGreaterThan(128);
  const { tags, texts } = pictureOf(matching);
  expect(texts).toEqual(expect.arrayContaining(["1 right", "1 wrong"]));
  expect(tags.some(({ attributes }) => attributes.d && attributes["stroke-dasharray"])).toBe(true);
});
