// A memetic search: solutions breed, and tabu search improves each child. The distance that survivors must keep from
// each other shrinks as the budget is spent, so the search explores first and converges just as it ends.
import type { Random } from "../../common/random.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Budget } from "./budget.ts";
import { crossover, type Member, memberOf, survivors } from "./population.ts";
import { relaxedPlaces } from "./relax.ts";
import { type AssignmentCosts, type SearchStart, SwapSearch } from "./swapSearch.ts";

/** The share of the facilities in which the survivors of the first generation must differ. */
const FIRST_SPACING = 0.6;
const ELITE_SIZE = 32;
/** Per facility. Random matrices favour short tenures and sparse ones long, so each search draws its own. */
const TENURES = [0.08, 0.15, 0.3, 0.6, 1.5];

export interface Course {
  readonly budget: Budget;
  readonly random: Random;
  /** A solution to count among the first generation. */
  readonly start?: Int32Array;
  onGeneration(best: Member, fraction: number): void;
}

function founders(costs: AssignmentCosts, { budget, random, start }: Course): Int32Array[] {
  return Array.from({ length: budget.population }, (_, k) => {
    if (k < budget.relaxed) return relaxedPlaces(costs, budget.relaxationSteps, random);
    return start && k === budget.relaxed ? start : random.permutation(costs.size);
  });
}

/** Each member has one child, with any of the others. */
function offspring(population: readonly Member[], random: Random): Int32Array[] {
  const mateOf = (k: number): Member => population[(k + 1 + random.below(population.length - 1)) % population.length];
  return population.map((member, k) => crossover(member, mateOf(k), random));
}

function searchFrom(places: Int32Array, random: Random): SearchStart {
  return { places, tenure: 3 + Math.ceil(places.length * TENURES[random.below(TENURES.length)]), seed: random.bits() };
}

/** The cheapest solutions found, cheapest first. They differ in more than the order of two of a kind, if they can. */
export function memeticSearch(costs: AssignmentCosts, course: Course): Member[] {
  const { budget, random, start } = course;
  const firstGeneration = founders(costs, course);
  return withWorkspace((workspace) => {
    const tabuSearch = new SwapSearch(workspace, costs);
    let population: Member[] = [];
    let elite = start ? [memberOf(costs, start)] : [];
    for (let generation = 1; generation <= budget.generations; generation++) {
      const newborn = generation === 1 ? firstGeneration : offspring(population, random);
      const searches = newborn.map((places) => searchFrom(places, random));
      const children = tabuSearch.run(searches, budget.steps).map((places) => memberOf(costs, places));
      const spent = generation / budget.generations;
      const spacing = Math.max(FIRST_SPACING * costs.size * (1 - spent), 1);
      population = survivors([...population, ...children], budget.population, spacing);
      elite = survivors([...elite, ...children], ELITE_SIZE, 1);
      course.onGeneration(elite[0], spent);
    }
    return elite;
  });
}
