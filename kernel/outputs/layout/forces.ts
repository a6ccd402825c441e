// The forces of Jacomy et al., "ForceAtlas2", PLoS ONE 2014: edges pull like springs, and nodes repel by their degrees.
// Solved from coarse to fine as in Walshaw, "A multilevel algorithm for force-directed graph drawing", 2003.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { coarsen, type Level, type Places } from "./level.ts";
import { repulsion } from "./repulsion.ts";

const COARSEST = 3;
const MOMENTUM = 0.8;
/** Steps times nodes, at each level. */
const WORK = 40_000;

/** Scales and centres the places so that the springs and the repulsion balance. An edge's length is then about 1. */
function balance({ links, mass }: Level, { x, y }: Places, strength: number): void {
  const { starts, indices, values } = links;
  let tension = 0;
  for (let node = 0; node < mass.length; node++) {
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      tension += values[k] * ((x[node] - x[indices[k]]) ** 2 + (y[node] - y[indices[k]]) ** 2);
    }
  }
  const pressure = strength * (total(mass) ** 2 - total(mass.map((one) => one * one)));
  const scale = Math.sqrt(pressure / tension);
  for (const along of [x, y]) for (let node = 0; node < along.length; node++) along[node] *= scale;
}

function relax(level: Level, places: Places, strength: number, steps: number): void {
  const { starts, indices, values } = level.links;
  const { mass } = level;
  const { x, y } = places;
  const velocity = { x: new Float64Array(mass.length), y: new Float64Array(mass.length) };
  for (let step = 0; step < steps; step++) {
    throwIfInterrupted();
    if (step % 20 === 0) balance(level, places, strength);
    const push = repulsion(places, mass, 1e-4);
    const longest = 0.5 * (1 - step / steps) ** 2 + 0.005;
    for (let node = 0; node < mass.length; node++) {
      let forceX = strength * mass[node] * push.x[node];
      let forceY = strength * mass[node] * push.y[node];
      let stiffness = 0;
      for (let k = starts[node]; k < starts[node + 1]; k++) {
        forceX += values[k] * (x[indices[k]] - x[node]);
        forceY += values[k] * (y[indices[k]] - y[node]);
        stiffness += values[k];
      }
      const dx = MOMENTUM * velocity.x[node] + (0.5 * forceX) / stiffness;
      const dy = MOMENTUM * velocity.y[node] + (0.5 * forceY) / stiffness;
      const brake = Math.min(longest / Math.sqrt(dx * dx + dy * dy), 1);
      velocity.x[node] = brake * dx;
      velocity.y[node] = brake * dy;
      x[node] += brake * dx;
      y[node] += brake * dy;
    }
  }
}

function solve(level: Level, strength: number, random: Random): Places {
  const nodes = level.mass.length;
  const jitter = (): number => random.uniform() - 0.5;
  let places: Places = { x: level.mass.map(jitter), y: level.mass.map(jitter) };
  if (nodes > COARSEST) {
    const { coarse, groupOf } = coarsen(level);
    const above = solve(coarse, strength, random);
    const spread = coarse.mass.length > 1 ? 0.3 : 1;
    const inherit = (along: "x" | "y"): Float64Array =>
      places[along].map((own, node) => above[along][groupOf[node]] + spread * own);
    places = { x: inherit("x"), y: inherit("y") };
  }
  if (nodes > 1) relax(level, places, strength, Math.min(Math.max(Math.round(WORK / nodes), 14), 10 * nodes, 200));
  return places;
}

/** Places for the nodes of a connected graph. `links` is symmetric, with no loops. */
export function forceLayout(links: SparseMatrix, random: Random): Places {
  const mass = Float64Array.from({ length: links.rows }, (_, node) => links.rowLength(node) + 1);
  return solve({ links, mass }, links.entryCount / total(mass) ** 2, random);
}
