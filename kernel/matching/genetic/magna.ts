// MAGNA++: Vijayan, Saraph and Milenković, "MAGNA++: Maximizing Accuracy in Global Network Alignment via both node and
// edge conservation", Bioinformatics 31, 2015. The crossover is that of Saraph and Milenković, Bioinformatics 30, 2014.
import { InputError } from "../../common/errors.ts";
import { type HistoryEntry, progress, throwIfInterrupted } from "../../common/monitor.ts";
import { choice, count, fraction, positive, type Settings } from "../../common/options.ts";
import { Random } from "../../common/random.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { FreeProblem } from "../fixedPoint/freeProblem.ts";
import type { Method, Problem, Solution } from "../method.ts";
import { graphletSimilarity } from "./graphlets.ts";
import { LONGEST_PERMUTATION, Population } from "./population.ts";

const OPTIONS = {
  measure: choice(["s3", "ec", "ics"], "s3", "The measure of edge conservation to maximise."),
  edgeShare: fraction(0.5, "The weight of that measure against node similarity: K if there is one, else by graphlets."),
  population: count(undefined, "The alignments in each generation. By default 15 for each node, up to 15,000."),
  elite: fraction(0.5, "The share of them that lives on to the next generation."),
  tolerance: positive(1e-4, "Stop once the best fitness has gained less than this in 200 generations."),
  maxIterations: count(2000, "The most generations."),
};

type MagnaSettings = Settings<typeof OPTIONS>;
type Fitness = (slots: Int32Array) => Float64Array;

const PATIENCE = 200;

/** The authors suggest 15,000, for networks of a thousand nodes and more. */
const defaultPopulation = (nodes: number): number => Math.min(15 * nodes, 15_000);

/** What each measure divides the conserved edges by. */
const DENOMINATORS = {
  s3: (conserved: number, own: number, induced: number): number => own + induced - conserved,
  ec: (_conserved: number, own: number): number => own,
  ics: (_conserved: number, _own: number, induced: number): number => induced,
};

/** From 0 to 1, like the edge measures. */
function withinUnitRange({ data }: Matrix): Float32Array {
  const lowest = data.reduce((least, score) => Math.min(least, score), 0);
  const range = data.reduce((most, score) => Math.max(most, score), 0) - lowest || 1;
  return new Float32Array(data.map((score) => (score - lowest) / range));
}

function meanScore(scores: Float32Array, permutation: Uint16Array, rows: number): number {
  const cols = permutation.length;
  let sum = 0;
  for (let row = 0; row < rows; row++) sum += scores[row * cols + permutation[row]];
  return sum / rows;
}

function fitnessOf(free: FreeProblem, population: Population, { measure, edgeShare }: MagnaSettings): Fitness {
  const { a, b } = free.problem;
  const own = a.nodes <= b.nodes ? a.edges : b.edges;
  const scores = edgeShare < 1 ? withinUnitRange(free.linearTerm() ?? graphletSimilarity(free.A, free.B)) : undefined;
  return (slots) => {
    const [conserved, induced] = [population.conservedEdges(slots), population.inducedEdges(slots)];
    return Float64Array.from(slots, (slot, k) => {
      const edges = conserved[k] / (DENOMINATORS[measure](conserved[k], own, induced[k]) || 1);
      if (!scores) return edges;
      return edgeShare * edges + (1 - edgeShare) * meanScore(scores, population.member(slot), free.rows);
    });
  };
}

/** Draws among `slots` in proportion to fitness. */
function rouletteWheel(slots: Int32Array, fitness: Float64Array, random: Random): () => number {
  let sum = 0;
  const bounds = Float64Array.from(slots, (slot) => (sum += fitness[slot] + Number.EPSILON));
  return () => {
    const ball = random.uniform() * sum;
    let [low, high] = [0, slots.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bounds[middle] > ball) high = middle;
      else low = middle + 1;
    }
    return slots[low];
  };
}

/** Swaps entries until the permutation has the pairs of the warm start. */
function impose(start: Int32Array, permutation: Uint16Array): void {
  start.forEach((column, row) => {
    if (column === UNMATCHED) return;
    permutation[permutation.indexOf(column)] = permutation[row];
    permutation[row] = column;
  });
}

function evolve(workspace: Workspace, free: FreeProblem, settings: MagnaSettings): Solution {
  const size = settings.population ?? defaultPopulation(free.cols);
  const children = size - Math.max(Math.round(settings.elite * size), 1);
  const population = new Population(workspace, size + children, free.A, free.B);
  const random = new Random(free.problem.seed, "magna");
  const measure = fitnessOf(free, population, settings);
  const fitness = new Float64Array(size + children);
  // The living come first, fittest first; the children are born into the slots after them.
  const slots = Int32Array.from(fitness.keys());
  const [living, nursery] = [slots.subarray(0, size), slots.subarray(size)];
  const rank = (newcomers: Int32Array): void => {
    measure(newcomers).forEach((value, k) => {
      fitness[newcomers[k]] = value;
    });
    living.sort((x, y) => fitness[y] - fitness[x]);
  };
  for (const slot of living) {
    throwIfInterrupted();
    population.member(slot).set(random.permutation(free.cols));
  }
  impose(free.start(), population.member(0));
  rank(living);

  const history: (HistoryEntry & { objective: number })[] = [];
  let converged = false;
  for (let iteration = 1; iteration <= settings.maxIterations && !converged; iteration++) {
    const parent = rouletteWheel(living, fitness, random);
    const families = new Int32Array(4 * children);
    for (let k = 0; k < children; k++) families.set([nursery[k], parent(), parent(), random.bits()], 4 * k);
    population.breed(families);
    const born = nursery.slice();
    nursery.set(living.subarray(size - children));
    living.set(born, size - children);
    rank(born);
    const objective = fitness[living[0]];
    converged = objective - (history.at(-PATIENCE)?.objective ?? -Infinity) < settings.tolerance;
    history.push({ iteration, objective });
    progress({ task: "magna", fraction: iteration / settings.maxIterations, history });
  }
  const fittest = Int32Array.from(population.member(living[0]).subarray(0, free.rows));
  return { pairing: free.pairingOf(fittest), history, converged };
}

function solve(problem: Problem, settings: MagnaSettings): Solution {
  const free = new FreeProblem(problem);
  if (free.cols > LONGEST_PERMUTATION)
    throw new InputError(`The method "magna" takes at most ${LONGEST_PERMUTATION} nodes. Use "auto" instead.`);
  return withWorkspace((workspace) => evolve(workspace, free, settings));
}

export const MAGNA: Method<typeof OPTIONS> = {
  name: "magna",
  summary: "MAGNA++: a genetic search over alignments, for edge conservation and node similarity.",
  options: OPTIONS,
  uses: ["similarity", "start"],
  // For the default population. A larger one that does not fit is refused when it is allocated, before any search.
  memory({ a, b, similarity }) {
    const nodes = Math.max(a.nodes, b.nodes);
    return 3 * defaultPopulation(nodes) * nodes + nodes ** 2 / 8 + (similarity ? 28 : 20) * a.nodes * b.nodes;
  },
  solve,
};
