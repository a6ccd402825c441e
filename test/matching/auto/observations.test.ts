// Two separate observations of one thing: what `match` learns of them, and what it admits.
import { expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { match } from "../../../kernel/matching/match.ts";
import { mean } from "../../../kernel/numeric/algebra/vectors.ts";
import { VIEW_MIME_TYPE } from "../../../kernel/protocol/session.ts";
import { openSession } from "../../cells/support.ts";
import { softassign } from "../../hosts/support.ts";
import { allPairs, among, edgesOf, fromEdges, geometric, range } from "./shapes.ts";

const random = new Random(11);

const solve = (a, b, options) => match(a, shuffle(b), { truth: "names", ...options });

function distances() {
  const points = range(48).map(() => [random.uniform(), random.uniform()]);
  return [range(40), range(40).map((u) => u + 8)].map((kept) => {
    const seen = points.map((point) => point.map((x) => x + 0.003 * random.normal()));
    return among(
      fromEdges(
        48,
        allPairs(48).map(([u, v]) => [u, v, Math.hypot(seen[u][0] - seen[v][0], seen[u][1] - seen[v][1])]),
      ),
      kept,
    );
  });
}

test("landmarks with outliers are paired by equal distances, where Z prefers long ones", () => {
  const [a, b] = distances();
  const [learnt, byEdges, byLambda] = [{}, { objective: "edges" }, { lambda: 1 }].map((options) =>
    solve(a, b, options),
  );
  expect(learnt.metrics.accuracy).toBeGreaterThan(0.95);
  expect(learnt.pairs.every(({ target }) => target !== null)).toBe(true);
  expect(learnt.model.join(" ")).toMatch(/about 3\d in each have a partner.*Weights agree/);
  expect(byEdges.metrics.objective).toBeGreaterThan(learnt.metrics.objective);
  expect(byLambda.image).toEqual(byEdges.image);
  // Its confidences still come from the learnt score.
  expect(Math.abs(byEdges.metrics.estimatedAccuracy - byEdges.metrics.correctPairs / 40)).toBeLessThan(0.15);
});

test.each([
  [340, 360],
  [360, 340],
])("nodes that only one graph has are known as such: %i against %i", (first, second) => {
  const whole = barabasiAlbert(400, 6);
  const order = [...random.permutation(400)];
  const { pairs, metrics, converged } = solve(
    among(whole, order.slice(0, first)),
    among(whole, order.slice(400 - second)),
  );
  const [alone, shared] = [pairs.slice(0, 400 - second), pairs.slice(400 - second)];
  expect(metrics.accuracy).toBeGreaterThan(0.95);
  expect(mean(alone.map(({ noPartner }) => noPartner))).toBeGreaterThan(0.85);
  expect(mean(shared.map(({ noPartner }) => noPartner))).toBeLessThan(0.05);
  expect(pairs.every(({ confidence, noPartner }) => confidence + noPartner <= 1 + 1e-9)).toBe(true);
  expect(converged).toBe(true);
});

test("two samples of a clustered graph are no surer than they are right", () => {
  const whole = geometric(400, 14, 3);
  const [a, b] = [1, 2].map((seed) => perturb(whole, { remove: 0.15, seed }));
  const { pairs, metrics, model } = solve(a, b);
  const sure = pairs.filter(({ confidence }) => confidence >= 0.9);
  expect(Math.abs(metrics.estimatedAccuracy - metrics.accuracy)).toBeLessThan(0.1);
  expect(sure.filter(({ correct }) => !correct).length).toBeLessThanOrEqual(0.05 * sure.length);
  expect(model[1]).toMatch(/8\d% of the first graph's edges/);
});

test("a mirror image is reported, with nodes that would settle it, and a seed does", () => {
  const half = edgesOf(erdosRenyi(60, 0.12));
  const mirrored = fromEdges(120, [
    ...half,
    ...half.map(([u, v]) => [u + 60, v + 60]),
    ...range(30).map((u) => [u, u + 60]),
  ]);
  const [a, b] = [1, 2].map((seed) => perturb(mirrored, { remove: 0.08, seed }));
  const torn = match(a, b);
  expect(torn.notes).toEqual([expect.stringMatching(/second, quite different matching.*seed.*"\d+"/)]);
  expect(Math.max(...torn.confidence)).toBeLessThan(0.9);
  const settled = match(a, b, { seeds: range(12).map((u) => [u + 1, u + 1]), truth: "names" });
  expect(settled.notes).toEqual([]);
  expect(settled.metrics.accuracy).toBeGreaterThan(0.95);
});

test("a piece is found in the whole, and one that is not there is said not to be", () => {
  const whole = geometric(800, 8, 5);
  const kept = [edgesOf(whole)[0][0]];
  for (let k = 0; kept.length < 60; k++)
    for (const [u, v] of edgesOf(whole))
      for (const [from, to] of [
        [u, v],
        [v, u],
      ])
        if (from === kept[k] && !kept.includes(to)) kept.push(to);
  const found = solve(among(whole, kept), whole);
  expect([found.metrics.ec, found.metrics.ics, found.notes]).toEqual([1, 1, []]);
  expect(found.metrics.accuracy).toBeGreaterThan(0.7);
  const absent = match(erdosRenyi(60, 0.1), whole);
  expect(absent.notes.join(" ")).toContain("not found whole");
  expect(Math.max(...absent.confidence)).toBeLessThan(0.9);
});

test("a low effort says what it has cost", () => {
  const whole = barabasiAlbert(200, 3);
  expect(solve(whole, perturb(whole, { rewire: 0.1 }), { effort: 0.3 }).notes.join(" ")).toContain("effort below 1");
});

test("unrelated graphs are no better than chance, in a cell, a sweep, a comparison and the command", async () => {
  const { run, folder } = openSession();
  const { outputs } = await run(
    'A = erdosRenyi(80, 0.1, {seed: 1}); B = erdosRenyi(80, 0.1, {seed: 2}); save("a.csv", A); save("b.csv", B); match(A, B)',
  );
  const chance = "no better than chance";
  for (const shown of [outputs[0][VIEW_MIME_TYPE].notes[0], outputs[0]["text/plain"], outputs[0]["image/svg+xml"]])
    expect(shown).toContain(chance);
  expect((await run("sweep(match(A, B), {seed: [1]}, {workers: 0});")).warnings[0]).toContain(chance);
  const compared = await run('compareMethods(A, B, {methods: ["auto"]})');
  expect(JSON.stringify(compared.outputs)).toContain(chance);
  const command = (...flags) => softassign(folder, ["match", "a.csv", "b.csv", ...flags]);
  expect((await command()).stdout).toContain(chance);
  expect((await command("--out", "-")).stderr).toContain(chance);
  expect(JSON.parse((await command("--json", "--objective", "edges")).stdout).notes[0]).toContain(chance);
});

test("in a matching that is mostly guesswork no pair is sure, and the note names the cause", () => {
  const [a, b] = [1, 2].map((seed) => barabasiAlbert(150, 4, { seed }));
  for (const [options, note] of [
    [{}, /may be unrelated/],
    [{ seeds: [["150", "150"]] }, /in spite of what was given/],
  ]) {
    const { confidence, notes } = match(a, b, options);
    expect(notes.join()).toMatch(note);
    expect(Math.max(...confidence.subarray(0, 149))).toBeLessThan(0.9);
  }
  // A chance overlap grows from one seed as well as from none.
  for (let seed = 0; seed < 6; seed++) {
    const unrelated = [0, 10].map((shift) => erdosRenyi(150, 0.04, { seed: seed + shift }));
    expect(match(...unrelated, { seeds: [["150", "150"]] }).notes.join()).toMatch(/no better than chance/);
  }
  const star = fromEdges(
    40,
    range(39).map((u) => [0, u + 1]),
  );
  const { confidence, notes } = match(star, shuffle(star));
  expect([confidence[0] > 0.99, notes.join()]).toEqual([
    true,
    expect.stringMatching(/many matchings fit equally well/),
  ]);
});

test("small counts that often agree by luck do not make the model lose its pairs", () => {
  const whole = edgesOf(erdosRenyi(150, 0.05, { directed: true }));
  const rates = whole.map(() => Math.exp(random.normal()));
  const reading = () => whole.map(([u, v], k) => [u, v, Math.round(rates[k] * Math.exp(0.6 * random.normal()))]);
  const [a, b] = [0, 1].map(() =>
    fromEdges(
      150,
      reading().filter((edge) => edge[2] > 0),
      true,
    ),
  );
  const { metrics, pairs } = solve(a, b);
  expect(Math.abs(metrics.estimatedAccuracy - metrics.accuracy)).toBeLessThan(0.04);
  expect(mean(pairs.map(({ noPartner }) => noPartner))).toBeLessThan(0.02);
});
