// How much searching a problem gets. It is counted in swaps, not in seconds, so that every machine gives one result.
import { type AssignmentCosts, gradientTerms } from "./swapSearch.ts";

export interface Budget {
  readonly population: number;
  readonly generations: number;
  /** The swaps of one tabu search. */
  readonly steps: number;
  /** How many of the first generation come from the relaxation, and not from chance. */
  readonly relaxed: number;
  readonly relaxationSteps: number;
}

/** Matrix entries updated, for 100 facilities at an effort of 1. */
const USUAL_WORK = 1e10;
/** What a swap costs beyond its n² updates, in entries per facility. */
const SWAP_OVERHEAD = 60;
const LARGEST_POPULATION = 64;
const RELAXATION_STEPS = 60;

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export function budgetFor(costs: AssignmentCosts, effort: number): Budget {
  const { size, precision } = costs;
  // Small problems are solved long before the usual work is done, and large ones need more to get anywhere.
  const work = USUAL_WORK * Math.max(Math.min(size / 100, 1), size / 400);
  const passes = gradientTerms(costs).length * (precision / 32);
  const workPerSwap = size * (passes * size + SWAP_OVERHEAD);
  const swaps = effort * Math.min(work / workPerSwap, 40 * size ** 3);
  const steps = 3 * size;
  // Setting a search up costs about as much as half a swap per facility.
  const searches = swaps / (steps + size / 2);
  // An even number keeps two threads busy.
  const population = clamp(2 * Math.round(Math.sqrt(searches) / 4), 2, LARGEST_POPULATION);
  const relaxationSteps = Math.round(RELAXATION_STEPS * clamp(Math.cbrt(effort), 1 / 3, 3));
  const affordableRelaxations = Math.floor((effort * work) / (4 * relaxationSteps * size ** 3));
  return {
    population,
    generations: Math.max(Math.round(searches / population), 1),
    steps,
    relaxed: clamp(affordableRelaxations, 1, Math.min(population / 2, 4)),
    relaxationSteps,
  };
}
