// The fixture is never changed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openSession } from "../support.ts";

const CELL = `X = [1, 2; 3, 4]; G = graph([0, 1; 1, 0]);
function y = scaled(k)
  y = k * X;
end
t = sweep({matrix: scaled(k), edges: G.edges, label: "k"}, {k: 1:3}, {repeats: 2, checkpoint: "c.jsonl", workers: 0})`;

test("a checkpoint of release 0.2.0 gives all its points, and none is computed again", async () => {
  const stored = readFileSync(new URL("fixtures/checkpoint-0.2.0.jsonl", import.meta.url), "utf8");
  const { run, value, folder } = openSession({ files: { "c.jsonl": stored } });
  expect(await run(CELL)).toMatchObject({ status: "ok", warnings: [] });
  const rowAt = (k, seed) => ({
    k,
    seed,
    matrix: [
      [k, 2 * k],
      [3 * k, 4 * k],
    ],
    edges: 1,
    label: "k",
  });
  expect(await value("t")).toEqual([1, 2, 3].flatMap((k) => [rowAt(k, 0), rowAt(k, 1)]));
  expect(readFileSync(join(folder, "c.jsonl"), "utf8")).toBe(stored);
});
