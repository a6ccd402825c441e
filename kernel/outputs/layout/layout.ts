import { Random } from "../../common/random.ts";
import { adjacencyOf } from "../../graph/graph.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { forceLayout } from "./forces.ts";
import type { Places } from "./level.ts";
import { spread } from "./spread.ts";

interface Island extends Places {
  readonly nodes: readonly number[];
  readonly width: number;
  readonly height: number;
}

const ASPECT = 1.2;

/** Largest first. */
function components({ rows, starts, indices }: SparseMatrix): number[][] {
  const isSeen = new Uint8Array(rows);
  const found: number[][] = [];
  for (let root = 0; root < rows; root++) {
    if (isSeen[root]) continue;
    const nodes = [root];
    isSeen[root] = 1;
    for (const node of nodes) {
      for (let k = starts[node]; k < starts[node + 1]; k++) {
        if (!isSeen[indices[k]]) nodes.push(indices[k]);
        isSeen[indices[k]] = 1;
      }
    }
    found.push(nodes.sort((a, b) => a - b));
  }
  return found.sort((a, b) => b.length - a.length);
}

/** The links of one component, without loops. Its `nodes` ascend; `local` is room for their new numbers. */
function linksAmong(nodes: readonly number[], all: SparseMatrix, local: Int32Array): SparseMatrix {
  for (const [index, node] of nodes.entries()) local[node] = index;
  const starts = new Int32Array(nodes.length + 1);
  const indices = new Int32Array(total(nodes.map((node) => all.rowLength(node))));
  let count = 0;
  for (const node of nodes) {
    for (let k = all.starts[node]; k < all.starts[node + 1]; k++) {
      if (all.indices[k] !== node) indices[count++] = local[all.indices[k]];
    }
    starts[local[node] + 1] = count;
  }
  return new SparseMatrix(
    nodes.length,
    nodes.length,
    starts,
    indices.subarray(0, count),
    new Float64Array(count).fill(1),
  );
}

/** Centres the places, turns their long axis level, and draws in the far strays that would shrink all the rest. */
function tidy(places: Places): Places {
  const [x, y] = [places.x, places.y].map((along) => {
    const mean = total(along) / along.length;
    return along.map((value) => value - mean);
  });
  const turn = Math.atan2(2 * total(x.map((v, k) => v * y[k])), total(x.map((v, k) => v * v - y[k] * y[k]))) / 2;
  const radii = x.map((v, k) => Math.hypot(v, y[k]));
  const usual = radii.toSorted()[Math.floor(0.85 * radii.length)] || 1;
  const scales = radii.map((radius) =>
    radius > usual ? (1 + 0.4 * Math.log1p((radius / usual - 1) / 0.4)) / radius : 1 / usual,
  );
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return {
    x: x.map((v, k) => scales[k] * (cos * v + sin * y[k])),
    y: x.map((v, k) => scales[k] * (cos * y[k] - sin * v)),
  };
}

/** A component with its corner at the origin, and an area in step with its size. */
function islandOf(nodes: readonly number[], links: SparseMatrix, random: Random): Island {
  const places = tidy(forceLayout(links, random));
  spread(places);
  const radius = 0.46 * Math.sqrt(nodes.length - 1);
  const [x, y] = [places.x, places.y].map((along) => {
    const least = along.reduce((a, b) => Math.min(a, b));
    return along.map((value) => radius * (value - least));
  });
  const [width, height] = [x, y].map((along) => along.reduce((a, b) => Math.max(a, b)) + 1);
  return { nodes, x, y, width, height };
}

/** Places for `count` nodes, from the origin, the same on every run. Components stand in rows, largest first. */
export function layout(count: number, from: readonly number[], to: readonly number[]): Places {
  const links = adjacencyOf(count, { rows: from, cols: to }, false);
  const random = new Random(0, "layout");
  const local = new Int32Array(count);
  const islands = components(links).map((nodes) => islandOf(nodes, linksAmong(nodes, links, local), random));
  const area = total(islands.map(({ width, height }) => width * height));
  const limit = Math.max(Math.sqrt(ASPECT * area), islands[0]?.width ?? 0);
  const places = { x: new Float64Array(count), y: new Float64Array(count) };
  let [left, top, bottom] = [0, 0, 0];
  for (const { nodes, x, y, width, height } of islands) {
    if (left > 0 && left + width > limit + 0.5) [left, top] = [0, bottom];
    for (const [k, node] of nodes.entries()) [places.x[node], places.y[node]] = [left + x[k], top + y[k]];
    left += width;
    bottom = Math.max(bottom, top + height);
  }
  return places;
}
