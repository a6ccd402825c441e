// Sweeps of small problems on one and two workers, a slider's round trip, and big matrices in a cell.
import { bundlePath } from "../../kernel/common/bundles.ts";
import { ChildSession } from "../../kernel/hosts/childSession.ts";
import { multiply, power } from "../../kernel/numeric/algebra/dense.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { median, record, secondsOf } from "./measure.ts";

const session = new ChildSession({ kernelPath: bundlePath("kernel"), folder: process.cwd() });

async function secondsOfCell(code, sliders) {
  const started = performance.now();
  const { status, error } = await session.execute({ code, language: "softassign", sliders }, () => {});
  if (status !== "ok") throw new Error(error?.message);
  return (performance.now() - started) / 1000;
}

async function medianSeconds(runs, code, sliders = () => undefined) {
  const seconds = [];
  for (let run = 0; run < runs; run++) seconds.push(await secondsOfCell(code, sliders(run)));
  return median(seconds);
}

await secondsOfCell("G = barabasiAlbert(60, 3);");
record("first sweep: starting two workers", await secondsOfCell("sweep(a, {a: 1:2}, {workers: 2});"), "s");

const SWEEPS = {
  "asm, 60 nodes": "accuracy(asm(G, shuffle(perturb(G, {add: noise})))), {noise: 0:0.05:0.25}, {repeats: 40",
  "softassign, 100×100": "entropy(softassign(rand(100), beta)), {beta: geomspace(1, 300, 20)}, {repeats: 50",
};
for (const [name, args] of Object.entries(SWEEPS)) {
  const code = (workers) => `sweep(${args}, workers: ${workers}})`;
  await secondsOfCell(code(2));
  const pairs = [];
  for (let run = 0; run < 3; run++) pairs.push([await secondsOfCell(code(1)), await secondsOfCell(code(2))]);
  const [one, two] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
  record(`sweep of ${name}: two workers over one`, one / two, "×", {
    atLeast: 1.7,
    detail: `${one.toFixed(2)} s and ${two.toFixed(2)} s`,
  });
}
record("sweep: the cost of a point that does nothing", (await medianSeconds(3, "sweep(a, {a: 1:10000});")) * 100, "µs");

await secondsOfCell("X = rand(100); A = rand(2000);");
const slide = await medianSeconds(21, "beta = slider(1, 50)\nsoftassign(X, beta)", (run) => ({ beta: 10 + 2 * run }));
record("slider to the output of a 100×100 softassign", 1000 * slide, "ms", { atMost: 100 });

const A = Matrix.build(2000, 2000, Math.random);
for (const [code, direct] of [
  ["A .^ 2", () => power(A, 2)],
  ["A * A", () => multiply(A, A)],
]) {
  const [inCell, alone] = [await medianSeconds(3, `${code};`), median([1, 2, 3].map(() => secondsOf(direct)))];
  record(`${code} at 2000×2000: in a cell over its kernel`, inCell / alone, "×", {
    detail: `${inCell.toFixed(3)} s in a cell`,
  });
}
await session.dispose();
