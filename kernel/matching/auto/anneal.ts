// Local search by swaps, on two chains whatever the thread count, so that the result does not depend on it.

import { unmatchedSources } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { crossover } from "./crossover.ts";
import type { Search } from "./search.ts";
import { SwapChains } from "./swapChains.ts";
import { ANNEAL } from "./tuning.ts";

const STEPS = 10;
const QUENCH_PASSES = 6;

/** Few nodes get more passes each, since they cost so little. */
function passesFor({ pair, effort }: Search, nodes: Int32Array): number {
  const size = nodes.reduce((sum, node) => sum + pair.a.matrix.rowLength(node), nodes.length);
  return Math.ceil(effort * Math.min(Math.max(8000 / size ** 0.4, STEPS), 600));
}

function improved(search: Search, pairing: Int32Array, run: (chains: SwapChains) => void): Int32Array {
  const { pair, seeds, random } = search;
  // In a large complete graph a swap costs as much as there are nodes, and next to none that is proposed is any good.
  if (search.instance.isDense) return pairing;
  return withWorkspace((workspace) => {
    const chains = new SwapChains(workspace, pair, [pairing, pairing], seeds, random);
    run(chains);
    const free = unmatchedSources(seeds);
    chains.run(free, Math.min(Math.ceil(passesFor({ ...search, effort: 1 }, free) / 5), QUENCH_PASSES), 0);
    return chains.pairings.reduce((best, rival) => crossover(pair, best, rival), pairing);
  });
}

/** A complete pairing that scores no less, after heating and cooling `nodes`. */
export function anneal(search: Search, pairing: Int32Array, nodes: Int32Array, hottest = 2): Int32Array {
  const all = passesFor(search, nodes);
  const [steps, passes] = [Math.min(Math.max(all, 2), STEPS), all < 1.5 * STEPS ? 1 : Math.ceil(all / STEPS)];
  return improved(search, pairing, (chains) => {
    for (let step = 0; step < steps; step++) {
      const temperatures = [hottest, ANNEAL.mild].map(
        (heat) => search.instance.temperature * heat * (ANNEAL.cold / heat) ** (step / (steps - 1)),
      );
      chains.run(nodes, passes, temperatures);
    }
  });
}

/** Takes only the swaps that gain. */
export function quench(search: Search, pairing: Int32Array): Int32Array {
  return improved(search, pairing, () => {});
}
