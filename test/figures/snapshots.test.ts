// One picture of each kind, to open in a browser. After a change that is meant, `npx vitest run snapshots -u` renews them.
import { expect, test, vi } from "vitest";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { openSession } from "../cells/support.ts";

// A matching shows its running time.
vi.spyOn(performance, "now").mockReturnValue(0);

const X = "X = [1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1];";
/** Every node can be told from every other, so no choice is left to chance. */
const G = "G = graph([0,1,0,0,0,0; 1,0,1,0,1,0; 0,1,0,1,1,0; 0,0,1,0,0,1; 0,1,1,0,0,0; 0,0,0,1,0,0]);";
const PHOTO = "P = imageGraph(rand(40, 40, {seed: 1}), {keypoints: 12});";

test.each([
  ["numbers", "matrix", `${X} heatmap(X, {title: "X"})`],
  ["heatmap", "matrix", "heatmap(rand(30, 40, {seed: 1}), {log: true})"],
  ["plot", "plot", 'plot(1:5, {square: (1:5) .^ 2, cube: (1:5) .^ 3}, {xLabel: "n"})'],
  [
    "errorBars",
    "plot",
    "plot({a: {x: 1:4, y: (1:4) .^ 2, errorBars: 2}, b: {x: [0, 5], y: [0, 20]}}, {yRange: [0, 12]})",
  ],
  ["histogram", "plot", "histogram({a: [1, 2, 2, 3], b: [3, 3, 4]})"],
  ["bars", "bars", `${X} bars(X, {beta: [1, 8]})`],
  ["table", "table", '[{name: "a", value: 1.5}, {name: "b", value: -2}]'],
  ["slider", "slider", "beta = slider(1, 50, {value: 10})"],
  ["check", "group", "check([1, 2; 3, 4], [1, 2; 3, 5])"],
  ["graph", "graph", `${G} G`],
  ["matching", "matching", `${G} asm(G, shuffle(G))`],
  ["photo", "graph", `${PHOTO} P`],
  ["photos", "matching", `${PHOTO} asm(P, P)`],
])("%s", async (name, kind, code) => {
  const [output] = (await openSession().run(code)).outputs;
  expect(output[VIEW_MIME_TYPE].kind).toBe(kind);
  const svg = output["image/svg+xml"].replaceAll("><", ">\n<");
  await expect(`${svg}\n`).toMatchFileSnapshot(`fixtures/${name}.svg`);
});
