import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { unpack } from "../../../kernel/protocol/packed.ts";
import { VIEW_MIME_TYPE } from "../../../kernel/protocol/session.ts";
import { openSession } from "../support.ts";

const leaves = (view) => (view.kind === "group" ? view.items.flatMap(leaves) : [view]);
const viewsOf = ({ outputs }) => outputs.flatMap((output) => leaves(output[VIEW_MIME_TYPE]));

test("a sweep covers its grid in order, and gives a table to index and save", async () => {
  const { value, folder } = openSession();
  expect(await value('k = 10; f(x) = k * x; t = sweep(f(a) + size(b)[1], {a: 1:2, b: ["x", "yy"]})')).toEqual([
    { a: 1, b: "x", value: 11 },
    { a: 1, b: "yy", value: 12 },
    { a: 2, b: "x", value: 21 },
    { a: 2, b: "yy", value: 22 },
  ]);
  expect(await value('save("t.csv", t); [t[end].value, max(t.value), filter(t, r.a == 2).length]')).toEqual([
    22, 22, 2,
  ]);
  expect(readFileSync(join(folder, "t.csv"), "utf8")).toMatch(/^\W?a,b,value\r?\n1,x,11/);
});

test("results do not depend on the workers, and each repeat's seed reaches whatever is random", async () => {
  const { value } = openSession();
  await value("firstEdges(H) = H.adjacency[1:3, :] * (1:30); G = barabasiAlbert(30, 2)");
  const code = (workers) => `sweep({
    shuffled: firstEdges(shuffle(G)), noisy: firstEdges(perturb(G, {add: p})), drawn: sum(rand(70) * rand(70)) + random(),
    fixed: firstEdges(shuffle(G, {seed: 9})), byHand: firstEdges(shuffle(G, {seed: seed}))
  }, {p: [1, 2]}, {repeats: 3, seed: 5, workers: ${workers}})`;
  const table = await value(code(0));
  for (const workers of [1, 2]) expect(await value(code(workers))).toEqual(table);
  const distinct = (column) => new Set(table.slice(0, 3).map((row) => String(row[column]))).size;
  expect(["shuffled", "noisy", "drawn", "fixed"].map(distinct)).toEqual([3, 3, 3, 1]);
  expect(table.map(({ seed }) => seed)).toEqual([5, 6, 7, 5, 6, 7]);
  expect(table.map(({ byHand }) => byHand)).toEqual(table.map(({ shuffled }) => shuffled));
});

test("a matching becomes its metrics, and a graph keeps its true pairs on the way", async () => {
  const { value } = openSession();
  await value("A = barabasiAlbert(25, 3); B = shuffle(A)");
  const [row] = await value("sweep(asm(A, B), {})");
  expect(row).toMatchObject(await value("asm(A, B).metrics"));
  expect(row.accuracy).toBeGreaterThan(0.5);
});

test("a failed or unconverged point is recorded, and the rest go on", async () => {
  const { run, value } = openSession();
  const { status, warnings } = await run(
    "t = sweep(softassign(rand(5), 200, {maxIterations: n})[1, 1], {n: [0, 1, 1e5]})",
  );
  expect(status).toBe("ok");
  expect(warnings).toEqual([
    expect.stringContaining("1 of 3 points failed"),
    expect.stringContaining("1 of 3 points gave a warning"),
  ]);
  expect(await value("t")).toEqual([
    { n: 0, value: null, warning: null, error: expect.stringContaining("maxIterations") },
    { n: 1, value: expect.any(Number), warning: expect.stringMatching(/converge/), error: null },
    { n: 1e5, value: expect.any(Number), warning: null, error: null },
  ]);
});

test("a worker that dies fails its point alone", async () => {
  const { ts, value } = openSession();
  await ts("const t = sweep(({ a }) => (a === 2 ? process.exit(3) : a), { a: [1, 2, 3] }, { workers: 1 })");
  expect(await value("t.value")).toEqual([1, null, 3]);
  expect(await value("t[2].error")).toContain("status 3");
});

describe("in TypeScript", () => {
  test("a function goes to the workers with what it uses, of both languages", async () => {
    const { run, ts, value } = openSession();
    await run("X = [1, 2; 3, 4]; g(x) = x * X[2, 2]");
    const { warnings, printed } = await ts(`function twice(x: number): number { return 2 * g(x) }
      const t = sweep(({ a }) => { console.log(a); return { y: twice(a), thread: require("node:worker_threads").threadId } }, { a: [3] })
      const named = sweep((b, a) => a - b, { a: [5], b: [1] })`);
    expect([warnings, printed]).toEqual([[], "3\n"]);
    expect(await value("[t[1].y, t[1].thread > 0, named[1].value]")).toEqual([24, true, 4]);
  });

  test.each([
    ["const t = [7].map((k) => sweep(({ a }) => a * k, { a: [1, 2] }))[0]; t.map((row) => row.value)", "uses k"],
    ["const seen = []; sweep(({ a }) => seen.push(7 * a), { a: [1, 2] }); seen", "changes seen"],
    [
      "const d = new Date(7); sweep(({ a }) => a * d.getTime(), { a: [1, 2] }).map((row) => row.value)",
      "uses d, which holds a Date",
    ],
  ])("one that cannot leave runs here, and says why: %s", async (code, reason) => {
    const { shown, warnings } = await openSession().ts(code);
    expect([shown.at(-1), warnings]).toEqual(["[7, 14]", [expect.stringContaining(reason)]]);
  });
});

describe("a sweep draws", () => {
  const drawn = async (code) => viewsOf(await openSession().run(code));

  test("a curve with a band of one standard deviation", async () => {
    const [plot, table] = await drawn("sweep(a + seed, {a: [100, 1, 10]}, {repeats: 3, workers: 0})");
    expect([plot.x, table.total]).toEqual([{ label: "a", log: true }, 9]);
    const [x, y, low] = ["x", "y", "low"].map((key) => [...unpack(plot.series[0][key])]);
    expect({ x, y, low }).toEqual({ x: [1, 10, 100], y: [2, 11, 101], low: [1, 10, 100] });
  });

  test("a curve for each value of a second parameter", async () => {
    const [{ series, x }] = await drawn('sweep(a * size(m)[1], {m: ["p", "qq", "rrr"], a: 1:2}, {workers: 0})');
    expect([x.label, series.map(({ name }) => name)]).toEqual(["a", ["m = p", "m = qq", "m = rrr"]]);
    expect([...unpack(series[2].y)]).toEqual([3, 6]);
  });

  test.each([
    ["a * b, {a: 1:8, b: 1:7}", "", ["matrix", "table"]],
    ["a * b, {a: 1:8, b: 1:7}", ', view: "curves"', ["plot", "table"]],
    ["{p: a, q: -a}, {a: 1:3}", "", ["plot", "plot", "table"]],
    ["a * b * c, {a: 1:2, b: 1:2, c: 1:2}", "", ["table"]],
  ])("for %s%s: %j", async (args, option, kinds) => {
    expect((await drawn(`sweep(${args}, {workers: 0${option}})`)).map(({ kind }) => kind)).toEqual(kinds);
  });

  test("nothing before a semicolon", async () => {
    expect(await drawn("sweep(a, {a: 1:2}, {workers: 0});")).toEqual([]);
  });
});

test.each([0, 2])(
  "with %i workers it draws as it fills, and an interrupt keeps the finished points",
  async (workers) => {
    const { run, ts, value, session } = openSession();
    await ts("function slow(a) { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40); return a }");
    const onEvent = ({ kind }) => kind === "display" && session.interrupt();
    const result = await run(`t = sweep(slow(a), {a: 1:5000}, {workers: ${workers}})\nlater = 1`, { onEvent });
    const table = await value("t");
    expect(result.status).toBe("interrupted");
    expect(table.length).toBeGreaterThan(0);
    expect(table.every(({ a, value }) => a === value)).toBe(true);
    expect(result.shown).toEqual([expect.stringContaining(`${table.length} of 5000 points are finished.`)]);
    expect((await run("later")).status).toBe("error");
  },
);

describe("a checkpoint", () => {
  const code = (grid = "1:4") => `sweep(k * [a, 1 / 0; 0, 1], {a: ${grid}}, {checkpoint: "c.jsonl", workers: 0})`;

  test("resumes where it stopped, even in the middle of a line", async () => {
    const { value, folder } = openSession();
    const path = join(folder, "c.jsonl");
    const whole = await value(`k = 2; ${code()}`);
    const [header, , second] = readFileSync(path, "utf8").split("\n");
    expect(JSON.parse(header)).toMatchObject({ format: "softassign-sweep", version: 1, points: 4 });
    writeFileSync(path, `${header}\n{"index":0,"value":"from the file"}\n${second}\n{"index":2,"val`);
    const again = () => openSession({ folder }).value(`# moved\nk = 2; ${code()}`);
    for (const _ of [1, 2]) expect(await again()).toEqual([{ a: 1, value: "from the file" }, ...whole.slice(1)]);
    expect(readFileSync(path, "utf8").trim().split("\n")).toHaveLength(5);
  });

  describe("of the first release, whose results differ in their last digits,", () => {
    const resume = async (cell) => {
      const { run, value, folder } = openSession();
      copyFileSync(new URL("fixtures/first-release.jsonl", import.meta.url), join(folder, "c.jsonl"));
      return { ...(await run(cell)), value };
    };
    const cell = `X = rand(30, {seed: 1}); S = sinkhorn(sparse(X .* (X > 0.5) + identity(30))); P = softassign(X, 20);
      t = sweep({entry: S[k, k], row: P[k, 1:2]}, {k: 1:5}, {checkpoint: "c.jsonl", workers: 0});`;

    test("resumes, and says that it is not certain", async () => {
      const { status, warnings, value } = await resume(cell);
      expect([status, warnings]).toEqual(["ok", [expect.stringContaining("3 of its 4 points")]]);
      expect(await value("max(abs(t.entry - diag(S)[1:5]))")).toBeLessThan(1e-9);
    });

    test.each([
      ["20)", "21)"],
      ["1:5", "1:6"],
      ["1:5", "[1, 2, 3, 9, 5]"],
      ["1:2", "1:3"],
      ["S[k, k]", "S[k, 99]"],
    ])("is refused with %s changed to %s", async (from, to) => {
      expect((await resume(cell.replace(from, to))).error.message).toContain("a different sweep");
    });
  });

  test("tells apart two equal plans whose costs differ", async () => {
    const { run } = openSession();
    const costing = (cost) =>
      run(`T = exactTransport([1], [1], [${cost}]); sweep(report(T).cost, {}, {checkpoint: "c.jsonl", workers: 0})`);
    for (const _ of [1, 2]) expect((await costing(1)).status).toBe("ok");
    expect((await costing(2)).error.message).toContain("a different sweep");
  });

  test("tries a failed point again", async () => {
    const { value, folder } = openSession();
    const loading = 'sweep(loadGraph(f).nodes, {f: ["g.txt"]}, {checkpoint: "c.jsonl"}).value';
    expect(await value(loading)).toEqual([null]);
    writeFileSync(join(folder, "g.txt"), "a b\nb c\n");
    expect(await value(loading)).toEqual([3]);
  });

  test("refuses another sweep's file, or any other, and leaves it whole", async () => {
    const { run, folder } = openSession();
    const path = join(folder, "c.jsonl");
    const refuses = async (cell, message) => {
      const before = readFileSync(path, "utf8");
      expect((await run(cell)).error.message).toContain(message);
      expect(readFileSync(path, "utf8")).toBe(before);
    };
    await run(`k = 2; ${code()}`);
    for (const other of [code("1:5"), code().replace("k *", "k +"), `k = 3; ${code()}`])
      await refuses(other, "a different sweep");
    appendFileSync(path, "nonsense\n");
    await refuses(`k = 2; ${code()}`, "damaged at line 6");
    writeFileSync(path, '{"format":"softassign-sweep","version":2}\n');
    await refuses(code(), "has version 2");
    writeFileSync(path, "my notes");
    await refuses(code(), "is not a sweep's checkpoint");
  });
});

test.each([
  ["sweep(2 * bta, {beta: 1:2})", 'Did you mean "beta"?'],
  ["sweep(a, [1, 2])", "the grid must be an object"],
  ["sweep(a, {a: []})", "a has no values"],
  ["sweep(a, {a: 1:2000, b: 1:2000})", "the limit is 1000000"],
  ["sweep(a, {a: 1:2}, {repeat: 2})", 'Did you mean "repeats"?'],
  ['sweep(a, {a: 1:2}, {checkpoint: "absent/c.jsonl"})', "its folder does not exist"],
  ['%%ts\n[1].map((k) => sweep(() => k, {}, {checkpoint: "c"}))', "could not tell this sweep from another"],
  ["%%ts\nsweep(3, {a: [1]})", "pass a function"],
  ["%%ts\nsweep(async () => 1, {a: [1]})", "cannot be async"],
])("%j is refused", async (code, message) => {
  expect((await openSession().run(code)).error.message).toContain(message);
});

test("as text, a sweep is its table, once", async () => {
  const { shown } = await openSession().run("sweep(7 * a, {a: 1:2})");
  expect(shown.at(-1).match(/14/g)).toHaveLength(1);
});
