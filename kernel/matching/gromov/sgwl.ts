// S-GWL: Xu, Luo and Carin, "Scalable Gromov-Wasserstein Learning for Graph Partitioning and Matching", NeurIPS 2019.

import { type HistoryEntry, progress } from "../../common/monitor.ts";
import { count, type Settings, whole } from "../../common/options.ts";
import { combine, multiply, transpose } from "../../numeric/algebra/dense.ts";
import { submatrix } from "../../numeric/algebra/sparse.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { pairingMatrix, UNMATCHED, unmatchedSources, unmatchedTargets } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Method, Problem, Solution } from "../method.ts";
import { couple, couplingBytes, GROMOV_OPTIONS, normalised, type Space, spaceOf } from "./gromovWasserstein.ts";

const OPTIONS = {
  ...GROMOV_OPTIONS,
  parts: count(2, "How many parts each partition makes."),
  levels: whole(3, "The most times over that the graphs are partitioned."),
  partSize: count(1000, "Parts of at most this many nodes are not partitioned further."),
  barycentreIterations: count(4, "Updates of the barycentre in each partition."),
};

type SgwlSettings = Settings<typeof OPTIONS>;

/** Some nodes of the first graph, and the nodes of the second that they may be matched to. */
type Group = readonly Int32Array[];

/** A partition runs one iteration for each node, but no fewer than this. */
const FEWEST_PARTITION_ITERATIONS = 200;

function restricted({ edges, mass }: Space, nodes: Int32Array): Space {
  return { edges: submatrix(edges, nodes), mass: normalised(Float64Array.from(nodes, (node) => mass[node])) };
}

/** The graphs' sorted masses, read off at evenly spaced ranks. */
function barycentreMass(spaces: readonly Space[], parts: number): Float64Array {
  const sums = new Float64Array(parts);
  for (const { mass } of spaces) {
    const sorted = mass.toSorted().reverse();
    for (let part = 0; part < parts; part++)
      sums[part] += sorted[Math.round((part * (sorted.length - 1)) / Math.max(parts - 1, 1))];
  }
  return normalised(sums);
}

/** Each node's part: the node of the graphs' common barycentre that it is most drawn to. */
export function partition(spaces: readonly Space[], directed: boolean, settings: SgwlSettings): Int32Array[] {
  const { parts } = settings;
  const mass = barycentreMass(spaces, parts);
  const maxIterations = Math.max(FEWEST_PARTITION_ITERATIONS, ...spaces.map((space) => space.mass.length));
  // Against a barycentre's few heavy nodes, the prior would outweigh the edges and sort the nodes by degree.
  const limits = { ...settings, prior: 0, tolerance: settings.tolerance / 100, maxIterations };
  let barycentre = Matrix.build(parts, parts, (i, j) => (i === j ? mass[i] : 0));
  let plans: Matrix[] = [];
  for (let update = 0; update < settings.barycentreIterations; update++) {
    progress({ task: "sgwl: partitioning" });
    const centre = { edges: SparseMatrix.fromDense(barycentre), mass };
    plans = spaces.map((space, k) => couple(space, centre, limits, { directed, start: plans[k] }).plan);
    const [first, second] = plans.map((T, k) => multiply(transpose(T), multiply(spaces[k].edges, T)));
    barycentre = combine(0.5, first, 0.5, second).map((weight, i, j) => weight / (mass[i] * mass[j]));
  }
  return plans.map((T) =>
    Int32Array.from({ length: T.rows }, (_, node) => {
      const pulls = T.row(node).map((sent, part) => sent / mass[part]);
      return pulls.indexOf(Math.max(...pulls));
    }),
  );
}

function solve({ a, b }: Problem, settings: SgwlSettings): Solution {
  const whole = [a, b].map((graph) => spaceOf(graph, settings.degreePower));
  const spacesOf = (group: Group): Space[] => group.map((nodes, k) => restricted(whole[k], nodes));
  const pairing = new Int32Array(a.nodes).fill(UNMATCHED);
  const confidence = new Float64Array(a.nodes);
  const history: HistoryEntry[] = [];
  let converged = true;
  let isSplit = false;

  function matchDirectly(group: Group): void {
    const [first, second] = spacesOf(group);
    const coupling = couple(first, second, settings, {
      directed: a.directed,
      report(own) {
        history.push({ iteration: history.length + 1, residual: own[own.length - 1].residual });
        progress({ task: "sgwl: matching the parts", history });
      },
    });
    converged &&= coupling.converged;
    bestAssignment(coupling.plan).forEach((column, row) => {
      if (column === UNMATCHED) return;
      pairing[group[0][row]] = group[1][column];
      confidence[group[0][row]] = coupling.plan.get(row, column) / first.mass[row];
    });
  }

  function matchGroup(group: Group, levels: number): void {
    const [fewest, most] = group.map((nodes) => nodes.length).sort((x, y) => x - y);
    if (levels > 0 && fewest > settings.parts && most > settings.partSize) {
      isSplit = true;
      const labels = partition(spacesOf(group), a.directed, settings);
      for (let part = 0; part < settings.parts; part++) {
        const members = group.map((nodes, k) => nodes.filter((_, place) => labels[k][place] === part));
        matchGroup(members, levels - 1);
      }
    } else if (fewest > 0) matchDirectly(group);
  }

  const leftOver = (): Group => [unmatchedSources(pairing), unmatchedTargets(pairing, b.nodes)];
  matchGroup(leftOver(), settings.levels);
  // Parts of unequal sizes leave nodes over on both sides.
  matchGroup(leftOver(), 0);
  const sameAsGwl = `This is the same as gwl: sgwl splits only graphs of more than ${settings.partSize.toLocaleString("en")} nodes (partSize).`;
  const notes = isSplit ? [] : [sameAsGwl];
  return { pairing, soft: pairingMatrix(pairing, b.nodes, confidence), history, converged, notes };
}

export const SGWL: Method<typeof OPTIONS> = {
  name: "sgwl",
  summary: "Scalable GWL: partitions both graphs alike, again and again, then runs GWL on each pair of parts.",
  options: OPTIONS,
  uses: ["direction", "weights"],
  // One part may hold nearly every node.
  memory: couplingBytes,
  solve,
};
