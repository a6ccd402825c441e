import { expect, test } from "vitest";
import { runErrand } from "../../kernel/cells/errands.ts";
import { drawNeighbourhoods } from "../../kernel/figures/neighbourhoods.ts";
import { networkData } from "../../kernel/figures/networkData.ts";
import { svgFile } from "../../kernel/figures/picture.ts";
import { PAPER } from "../../kernel/figures/theme.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { match } from "../../kernel/matching/match.ts";
import { revise } from "../../kernel/matching/review/revise.ts";
import { pairingMatrix } from "../../kernel/numeric/assignment/pairing.ts";
import { answerDetail } from "../../kernel/outputs/detail.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import { graphOf, matchingOf, readSvg, ringOf, viewOf } from "./support.ts";

const lettered = (names, edges, parts) =>
  graphOf(
    [...names],
    edges.split(" ").map((ends) => [...ends].map((name) => names.indexOf(name))),
    parts,
  );
const evidence = (view, source, search = "") => answerDetail({ id: view.pairs.id, kind: "evidence", source, search });
const revisedView = (view, standing) =>
  viewOf(runErrand({ kind: "revise", id: view.pairs.id, standing: { seeds: [], forbid: [], ...standing } }));
const linksIn = ({ links }) =>
  links.map(({ source, target, state, direction = "" }) => `${source}${target}${state}${direction}`);

test("the evidence lists the edges for and against a pair, and for another partner as if the two were exchanged", () => {
  const view = viewOf(matchingOf(lettered("abcd", "ab ac bc"), lettered("vwxyz", "vw vy vz wx"), [0, 1, 2, 3]));
  const [own] = evidence(view, "a").hypotheses;
  expect(linksIn(own)).toEqual(["bw0", "cx1", "dy2", "nullz2"]);
  expect(own).toMatchObject({ target: "v", confidence: 1, counts: [1, 1, 2] });
  const [other] = evidence(view, "a", "W").hypotheses;
  expect(other).toMatchObject({ target: "w", takenBy: "b", confidence: null });
  expect(linksIn(other)).toEqual(["cx0", "bv0"]);
  expect(evidence(view, "a", "nothing").hypotheses).toEqual([]);
  expect(evidence(view, "nothing")).toBeNull();
});

test("an edge that points the other way is against", () => {
  const [a, b] = [lettered("abc", "ab ca", { directed: true }), lettered("xyz", "xy xz", { directed: true })];
  expect(linksIn(evidence(viewOf(matchingOf(a, b)), "a").hypotheses[0])).toEqual(["by0out", "cz1in", "cz2out"]);
});

test("a hub's links are counted in full, and drawn in part with its names as text", () => {
  const star = (leaves) =>
    graphOf(
      ["<b>", ...Array.from({ length: 60 }, (_, k) => `<i>${k}`)],
      Array.from({ length: leaves }, (_, k) => [0, k + 1]),
    );
  const [hub] = evidence(viewOf(matchingOf(star(60), star(59))), "<b>").hypotheses;
  expect(hub.counts).toEqual([59, 1, 0]);
  const { texts } = readSvg(svgFile(drawNeighbourhoods(hub, { theme: PAPER, width: 500 })));
  expect(texts).toEqual(
    expect.arrayContaining(["<i>59", "59 for", "1 against: first graph only", "15 of the 60 are drawn."]),
  );
});

test("of equally doubtful pairs, the one that others hang on comes first", () => {
  const tree = lettered("abcdef", "ab bc dc de df");
  const soft = pairingMatrix(Int32Array.of(0, 1, 2, 3, 4, 5), 6, Float64Array.of(0.5, 1, 1, 0.5, 0.5, 0.5));
  const { id } = viewOf(matchingOf(tree, tree, undefined, { soft })).pairs;
  const { rows } = answerDetail({ id, kind: "page", query: { search: "doubtful", offset: 0, limit: 9 } });
  expect(rows.map(([source]) => source).join("")).toBe("defa");
});

test("a revised view has the pairs that revise gives, in the first view's layout, and can be revised again", () => {
  const graph = barabasiAlbert(80, 2);
  const matching = match(graph, shuffle(perturb(graph, { rewire: 0.1 })));
  const first = viewOf(matching);
  const forbid = [[matching.pairs[0].source, matching.pairs[0].target]];
  const seeds = [[matching.pairs[70].source, matching.pairs[71].target]];
  const view = revisedView(revisedView(first, { forbid }), { seeds, forbid: [...forbid, ["gone", "n1"]] });
  const expected = revise(matching, { seeds, forbid }).pairs.map(({ source, target }) => [source, target]);
  expect(unpackJson(view.pairs.rows).map((row) => row.slice(0, 2))).toEqual(expected);
  expect(view.review).toEqual({ graphs: first.review.graphs, follows: { seeds, forbid } });
  expect(view.notes).toContain("Left out 1 decision on nodes that these graphs do not have.");
  const spots = ({ drawing }) => {
    const { names, x, y } = networkData(drawing);
    return new Map(names.source.map((name, place) => [name, [x[place], y[place]]]));
  };
  expect(spots(view)).toEqual(spots(first));
  expect(() => revisedView({ pairs: { id: "gone" } }, {})).toThrow(/no longer has this matching/);
});

test("a file's decisions outlast a change to it, and a made graph's belong to its edges", () => {
  const keys = (graph) => viewOf(match(graph, graph)).review.graphs;
  const source = { path: "/data/a.csv", format: "edgelist", notes: [] };
  expect(keys(ringOf([..."abc"], { source }))).toEqual(keys(ringOf([..."abcd"], { source })));
  const graph = barabasiAlbert(20, 2);
  expect(keys(shuffle(graph, { seed: 1 }))).toEqual(keys(shuffle(graph, { seed: 1 })));
  expect(keys(shuffle(graph, { seed: 1 }))).not.toEqual(keys(shuffle(graph, { seed: 2 })));
});
