import { describe, expect, test } from "vitest";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { Random } from "../../kernel/common/random.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { SparseMatrix } from "../../kernel/numeric/sparseMatrix.ts";
import { Figure, presentAs } from "../../kernel/outputs/figure.ts";
import { plainText, present, presentProgress } from "../../kernel/outputs/present.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { graphOf, matchingOf, numbers, pictureOf, readSvg, savedBytes, viewOf } from "./support.ts";

const random = new Random(1);
const noise = (rows, cols = rows) => Matrix.build(rows, cols, Math.random);
const row = (...values) => Matrix.fromRows([values]);

describe("plain text", () => {
  test.each([
    [0.1 + 0.2, "0.3"],
    [2 ** 53, "9007199254740992"],
    [1 / 3e9, "3.3333333333333e-10"],
    ["words", "words"],
    [[1, 2.5, "a", true, null], '[1, 2.5, "a", true, null]'],
    [{ holds: true, "odd key": row(1, 2) }, '{holds: true, "odd key": [1, 2]}'],
    [new Matrix(2, 2, Float64Array.of(1, -0.25, Number.NaN, 1e-9)), "  1  -0.25\nNaN   1e-9"],
    [new Matrix(0, 3), "An empty 0×3 matrix"],
    [[{ n: 1, who: "a" }, { n: 20 }], " n  who\n 1  a\n20"],
  ])("%o", (value, text) => expect(plainText(value)).toBe(text));

  test("a large matrix gives its shape and its corners", () => {
    const rows = plainText(Matrix.build(500, 400, (i, j) => 1000 * i + j)).split("\n");
    expect(rows[0]).toBe("500×400 matrix");
    expect(rows).toHaveLength(12);
    expect(rows.at(-1)).toMatch(/^499000 .* … .* 499399$/);
  });

  test("a value that contains itself, or is very long, still ends", () => {
    const loop = { name: "loop" };
    loop.self = loop;
    expect(plainText(loop)).toContain("{…}");
    expect(plainText(new Float64Array(1e6))).toContain("999,900 more");
  });

  test("a name cannot send commands to a terminal", () => {
    expect(plainText([{ name: "\u001b[2Ja\nb" }])).toBe("name\n\\x1b[2Ja\\x0ab");
  });
});

test("a result that did not converge shows a warning in every form", () => {
  const S = withMonitor({ warn() {} }, () => softassign(noise(6), 300, { maxIterations: 1 }));
  expect(viewOf(S).items[0]).toMatchObject({ verdict: "warning", text: expect.stringContaining("Not converged") });
  expect(plainText(S)).toMatch(/^Warning: Not converged/);
  expect(pictureOf({ S }).texts.join(" ")).toContain("Not converged");
  expect(viewOf(softassign(noise(6), 3))).toMatchObject({ kind: "matrix", caption: expect.stringContaining("β = 3") });
  const graph = barabasiAlbert(5, 1);
  const matching = matchingOf(graph, graph, undefined, { converged: false });
  expect(viewOf(matching).warning).toContain("iteration limit");
  expect(plainText(matching)).toContain("Warning:");
});

test("a plain result can draw itself, and an object draws the matrices that it holds", () => {
  const result = presentAs({ holds: true }, () => Figure.notice("It holds.", "pass"));
  expect(viewOf(result)).toEqual({ version: 1, kind: "text", text: "It holds.", verdict: "pass" });
  const [rest, drawn] = viewOf({ steps: 4, plan: noise(3) }).items;
  expect(rest.text).toBe("{steps: 4}");
  expect(drawn.items).toMatchObject([{ kind: "matrix", title: "plan" }]);
});

test("records become a table, whatever their keys and values", () => {
  const view = viewOf([JSON.parse('{"__proto__": 1}'), { constructor: Number.NaN, plan: noise(9) }]);
  expect(view.columns).toEqual(["__proto__", "constructor", "plan"]);
  expect(unpackJson(view.rows)).toEqual([
    [1, null, null],
    [null, "NaN", "9×9 matrix"],
  ]);
});

test("progress draws each measure that the solver has recorded", () => {
  const history = [1, 2, 3].map((iteration) => ({ iteration, residual: 10 ** -iteration, beta: iteration }));
  const { items } = presentProgress(history)[VIEW_MIME_TYPE];
  expect(items.map(({ title, y }) => [title, y.log])).toEqual([
    ["Residual", true],
    ["β", false],
  ]);
  expect(numbers(items[1].series[0].y)).toEqual([1, 2, 3]);
});

test("a thinned curve keeps its spikes", () => {
  const y = new Float64Array(200_000);
  [y[77_777], y[123_456]] = [9, -9];
  const [series] = viewOf(Figure.plot({ series: [{ y }] })).series;
  const kept = numbers(series.y);
  expect(numbers(series.x).filter((_, k) => kept[k] !== 0)).toEqual([77_778, 123_457]);
});

describe("awkward values give a picture with no broken coordinate", () => {
  const [none, one] = [graphOf([], []), graphOf(["a"], [[0, 0]])];
  const plot = (series, y) => Figure.plot({ series, y });
  test.each(
    Object.entries({
      zeros: new Matrix(30, 30),
      "one number": row(-3),
      "only NaN": Matrix.filled(20, 20, Number.NaN),
      "the largest numbers": Matrix.build(20, 20, (i) => (i % 2 ? 1.7e308 : -1.7e308)),
      "a log scale over 600 orders": Figure.matrix(
        Matrix.build(20, 20, (i, j) => (j ? 10 ** (31 * i - 300) : 0)),
        { log: true },
      ),
      "a long column": noise(9000, 1),
      "an empty sparse matrix": SparseMatrix.fromTriplets(1e5, 1e5, { rows: [], cols: [] }),
      "no series": plot([]),
      "a single point": plot([{ y: [0], low: [-1], high: [1] }]),
      "gaps and infinities": plot([{ y: [1, Number.NaN, Infinity, 2], low: [0, 0, 0, -1], high: [2, 2, 2, 3] }], {
        log: true,
      }),
      "nothing positive on a log axis": plot([{ y: [0, -1] }], { log: true }),
      "a sweep that has not begun": Figure.grid({
        rows: { label: "a", values: [1] },
        columns: { label: "b", values: ["x"] },
        values: [[Number.NaN]],
      }),
      "a table with no rows": Figure.table({ columns: ["a"], rows: [] }),
      "an empty group": Figure.group([], { direction: "row" }),
      "a slider with one choice": Figure.slider({ name: "a", value: "x", scale: { choices: ["x"] } }),
      "no nodes": none,
      "a loop": one,
      "no pairs": matchingOf(none, none),
      "one node against none": matchingOf(one, none, [-1]),
    }),
  )("%s", (_, value) => {
    const { tags } = pictureOf(value);
    const geometry = tags.flatMap(({ attributes: { href, ...rest } }) => Object.values(rest));
    expect(geometry.filter((text) => /NaN|Infinity|undefined/.test(text))).toEqual([]);
  });
});

test("markup in any name stays text in the picture", () => {
  const names = ["<img src=x onerror=a>", '"><script>', "&\u0000\ud800"];
  const graph = graphOf(
    names,
    [
      [0, 1],
      [1, 2],
    ],
    { source: { path: "<b>.csv", format: "csv", notes: names } },
  );
  const labelled = Figure.plot({ title: names[1], series: [{ name: names[0], y: [1, 2, 3], labels: names }] });
  for (const value of [graph, matchingOf(graph, graph), labelled, names.map((name) => ({ [name]: name }))]) {
    const { tags, texts } = pictureOf(value);
    expect(texts).toContain(names[0]);
    expect(tags.filter(({ name }) => !/^(svg|g|rect|path|text|image)$/.test(name))).toEqual([]);
  }
});

describe("an output adds under 1 MB to a notebook", () => {
  const word = () => Array.from({ length: 12 }, () => random.bits().toString(36)).join("");
  const noisyCopy = (graph) => matchingOf(graph, perturb(graph, { add: 0.25 }));
  test.each(
    Object.entries({
      "a 4000×4000 matrix of noise": () => noise(4000),
      "a dozen large matrices": () => new Array(12).fill(noise(500)),
      "a matching of Facebook's size": () => noisyCopy(barabasiAlbert(4039, 22)),
      "a matching with long names": () =>
        noisyCopy(barabasiAlbert(5000, 1).with({ names: Array.from({ length: 5000 }, word) })),
      "a long table": () => Array.from({ length: 30_000 }, () => ({ name: word(), score: random.uniform() })),
      "a long text": () => "line\n".repeat(1e6),
    }),
  )("%s", (_, make) => {
    const bundle = present(make());
    expect(savedBytes(bundle)).toBeLessThan(1e6);
    if (bundle[VIEW_MIME_TYPE].kind !== "text") expect(readSvg(bundle["image/svg+xml"]).tags.length).toBeGreaterThan(5);
  });
});
