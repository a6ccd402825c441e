import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { range } from "d3-array";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import * as library from "../../../kernel/library.entry.ts";
import { openSession } from "../../cells/support.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { matchingOf, pictureOf, readSvg } from "../support.ts";

const { barabasiAlbert, erdosRenyi, Matrix, plot, save, withMonitor } = library;
const SMALL = { width: 300, dpi: 96 };

function saved(name, value, options) {
  const [path, warnings] = [join(scratchFolder(), name), []];
  withMonitor({ warn: (message) => warnings.push(message) }, () => save(path, value, options));
  return { bytes: readFileSync(path), warnings };
}

const svgOf = (value, options) => readSvg(String(saved("f.svg", value, options).bytes));
const wordsOf = (value, options) => svgOf(value, options).texts.join("\n");
const pngOf = (value, options) => PNG.sync.read(saved("f.png", value, options).bytes);
const colourAt = ({ data, width }, x, y) => data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3).join();

const X = Matrix.build(3, 3, (i, j) => 1 / (1 + i + 2 * j));
const G = barabasiAlbert(120, 2);
const matching = matchingOf(G, G);

test.each([
  ["a matrix", () => X, "Σ"],
  ["a plan", () => library.softassign(X, 2), "β = 2"],
  ["a plot", () => plot([1, 2], { title: "Loss" }), "Loss"],
  ["a histogram", () => library.histogram([1, 2]), "count"],
  ["bars", () => library.bars(X), "row 1"],
  ["a heatmap", () => library.heatmap(X, { title: "Scores" }), "Scores"],
  ["plans side by side", () => library.sideBySide(library.softassign(X, 1), library.softassign(X, 9)), "β = 9"],
  ["curves", () => library.convergence(library.softassign(X, 30)), "Residual"],
  ["a report", () => library.report(library.softassign(X, 30)), "Residual"],
  ["a check", () => library.check(X, X), "Left − right"],
  ["the laws", () => library.laws(X), "statements hold"],
  ["a decay", () => library.decay(X), "Proposition 1"],
  ["a graph", () => G, "components"],
  ["a matching", () => matching, "conserved edges"],
  ["differences", () => library.differences(G, library.perturb(G, { remove: 0.1 })), "unchanged edges"],
  ["a grouping", () => library.matchMany([erdosRenyi(8, 0.5), erdosRenyi(8, 0.5)]), "Consensus graph"],
  ["a comparison", () => library.compareMethods(X, X, { methods: ["faq"] }), "against time"],
  ["a table", () => [{ name: "<b>" }], "<b>"],
])("the library saves %s", (_, make, words) => {
  expect(wordsOf(make())).toContain(words);
});

test("both cell languages save beside the notebook, a sweep too", async () => {
  const { run, ts, folder } = openSession();
  await run('save("a.svg", sweep(x ^ 2, {x: 1:3}, {workers: 0, title: "Squares"}), {part: "charts"})');
  await ts('save("b.SVG.gz", histogram([1, 2], { title: "Counts" }))');
  const { texts } = readSvg(readFileSync(join(folder, "a.svg"), "utf8"));
  expect([texts.includes("Squares"), texts.filter((text) => text === "value").length]).toEqual([true, 1]);
  expect(String(gunzipSync(readFileSync(join(folder, "b.SVG.gz"))))).toContain("Counts");
});

describe("a file holds more than a notebook, and says what it leaves out", () => {
  test("edges", () => {
    const dense = erdosRenyi(200, 0.6);
    expect(pictureOf(dense).texts.join()).toContain("A sample of");
    expect(wordsOf(dense)).not.toContain("A sample of");
  });

  test("rows", () => {
    const table = range(150).map((k) => ({ k }));
    expect(wordsOf(table)).toContain("100 of 150 rows");
    expect(wordsOf(table, { rows: 150 })).toMatch(/\n149$/);
    expect(wordsOf(matching)).toContain("16 of 120 rows");
    expect(wordsOf(matching, { part: "table" })).toContain("100 of 120 rows");
  });

  test("entries", () => {
    expect(wordsOf(new Matrix(400, 400))).not.toContain("Each dot");
    expect(wordsOf(new Matrix(401, 401))).toContain("Each dot");
  });
});

test.each([
  ["drawing", ["conserved edge\n"]],
  ["adjacency", ["first only"]],
  ["table", ["runners-up"]],
  [undefined, ["conserved edge\n", "first only", "runners-up", "objective"]],
])("the part %s of a matching", (part, expected) => {
  const words = wordsOf(matching, { part });
  expect(["conserved edge\n", "first only", "runners-up", "objective"].filter((one) => words.includes(one))).toEqual(
    expected,
  );
});

describe("a PNG", () => {
  test("has the width and the resolution that were asked for, as the SVG has the width", () => {
    const { bytes } = saved("f.png", plot([1, 2]), { width: "2in", dpi: 254 });
    expect([PNG.sync.read(bytes).width, bytes.readUInt32BE(bytes.indexOf("pHYs") + 4)]).toEqual([508, 10_000]);
    expect(svgOf(X, { width: "5.08cm" }).tags[0].attributes.width).toBe("192");
  });

  test("keeps the entries of a heatmap sharp", () => {
    const png = pngOf(
      Matrix.build(20, 20, (i, j) => (i + j) % 2),
      SMALL,
    );
    const colours = new Set(range(100, 200).map((x) => colourAt(png, x, 120)));
    expect([...colours].sort()).toEqual(["253,231,37", "68,1,84"]);
  });

  test("shows the images of a matching", () => {
    const pixels = Matrix.build(80, 80, (i, j) => (i < 40 ? 1 : ((i * i * 7 + j * j * 13) % 17) / 17));
    const photo = library.imageGraph(pixels, { keypoints: 10 });
    const png = pngOf(matchingOf(photo, photo), { ...SMALL, part: "drawing" });
    // White, as dimmed over the dark ground that would show without it.
    expect(Number.parseInt(colourAt(png, 100, 60), 10)).toBeCloseTo(208, -1);
  });

  const titled = (title, options) => saved("f.png", plot([1], { title }), { ...SMALL, ...options });

  test("has glyphs for what the views write", () => {
    const { bytes, warnings } = titled("βαλμΔΣ S³ ⁻⁰⁹ → ≥ ≤ ± − × ‖∞∇ ✓✗ … Ж");
    expect(warnings).toEqual([]);
    expect(bytes.equals(titled(" ").bytes)).toBe(false);
  });

  test("warns of the characters that its font lacks, and takes a font that has them", () => {
    const [without, font] = [
      titled("東 𝒜"),
      createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf"),
    ];
    expect(without.warnings).toEqual([expect.stringContaining("2 characters that its font lacks: 東 𝒜.")]);
    const { bytes, warnings } = titled("東 𝒜", { font });
    expect(warnings).toEqual([expect.stringContaining("1 character that its font lacks: 東.")]);
    expect(bytes.equals(without.bytes)).toBe(false);
  });

  test("can be interrupted", () => {
    const figure = plot([1]);
    expect(() => withMonitor({ interrupted: () => true }, () => saved("f.png", figure))).toThrow(library.Interrupted);
  });
});

test.each([
  ["f.pdf", matching, {}, "a figure is saved as .svg, .png, and not as .pdf"],
  ["f.csv", plot([1]), {}, "a figure is saved as .svg, .png, and not as .csv"],
  ["f.svg", [1, 2, 3], {}, "a list is shown as text, and has no picture"],
  ["f.svg", X, { part: "drawing" }, 'this view has no "drawing". It has "charts".'],
  ["f.svg", X, { widht: 300 }, 'Did you mean "width"?'],
  ["f.csv", X, { dpi: 300 }, '"dpi" is for a picture'],
  ["f.png", X, { dpi: 1e5 }, "over the limit of 100 million"],
  ["f.png", X, { dpi: 0.01 }, "10 or more"],
  ["f.png", X, { font: "absent.ttf" }, "Cannot read the font absent.ttf: there is no such file."],
  ["f.png", X, { font: import.meta.filename }, "is no TrueType or OpenType font"],
])("%s is refused, and stays as it was: %#", (name, value, options, message) => {
  const folder = scratchFolder({ [name]: "old" });
  expect(() => save(join(folder, name), value, options)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }),
  );
  expect([readdirSync(folder), readFileSync(join(folder, name), "utf8")]).toEqual([[name], "old"]);
});
