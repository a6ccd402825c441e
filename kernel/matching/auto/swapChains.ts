import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { invert } from "../../numeric/assignment/pairing.ts";
import { parallel } from "../../numeric/runtime/parallel.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { GraphPair } from "./graphPair.ts";

// These follow wasm/swapChain.routines.ts.
const PINNED = -2;
const CHAIN_WORDS = 32;
const STRICT_GAIN = 1e-6;

/** Links looked at between two looks at the interrupt flag, at worst. */
const WORK_PER_CHECKPOINT = 4e6;

/** Metropolis chains that swap partners, side by side on the threads. Valid while their workspace is open. */
export class SwapChains {
  /** Where each chain stands. */
  readonly pairings: readonly Int32Array[];
  /** How often each chain has moved each node. */
  readonly moves: readonly Int32Array[];
  private readonly states: Uint32Array;

  /** Each start maps every node. The targets in `pinned` keep their sources. */
  constructor(
    workspace: Workspace,
    private readonly pair: GraphPair,
    starts: readonly Int32Array[],
    pinned: Int32Array,
    random: Random,
  ) {
    this.states = workspace.zeros(Uint32Array, starts.length * CHAIN_WORDS);
    this.pairings = starts.map((start) => workspace.copy(Int32Array, start));
    this.moves = starts.map((start) => workspace.zeros(Int32Array, start.length));
    this.pairings.forEach((pairing, chain) => {
      throwIfInterrupted();
      const sourceOf = workspace.copy(Int32Array, invert(pairing, pair.b.matrix.rows));
      for (const target of pinned) if (target >= 0) sourceOf[target] = PINNED;
      const arrays = [pairing, sourceOf, workspace.copy(Float32Array, pair.support(pairing)), this.moves[chain]];
      this.states.set([random.bits(), random.bits(), ...arrays.map((array) => array.byteOffset)], chain * CHAIN_WORDS);
    });
  }

  /** Offers each of `nodes`, none of them pinned, `passes` moves. At temperature 0 only a strict gain is taken. */
  run(nodes: Int32Array, passes: number, temperatures: number | readonly number[]): void {
    const { entryCount, rows } = this.pair.a.matrix;
    const batch = Math.ceil(WORK_PER_CHECKPOINT / (entryCount + rows));
    const cuts = batch > 1 ? [0, nodes.length] : this.cutsOf(nodes);
    withWorkspace((workspace) => {
      const each = this.pairings.map(
        (_, chain) => (typeof temperatures === "number" ? temperatures : temperatures[chain]) || -STRICT_GAIN,
      );
      const heat = workspace.copy(Float32Array, each).byteOffset;
      const list = workspace.copy(Int32Array, nodes).byteOffset;
      const chains = { items: this.pairings.length, chunk: 1 };
      for (let done = 0; done < passes; done += batch)
        for (let k = 1; k < cuts.length; k++) {
          const part = [list + 4 * cuts[k - 1], cuts[k] - cuts[k - 1]] as const;
          parallel(
            "runSwapChains",
            chains,
            this.pair.address,
            this.states.byteOffset,
            ...part,
            Math.min(batch, passes - done),
            heat,
          );
        }
    });
  }

  /** Where a long list is cut into runs of about equal work. A move looks at many times the links of its node. */
  private cutsOf(nodes: Int32Array): number[] {
    const cuts = [0];
    for (let k = 0, links = 0; k < nodes.length; k++) {
      links += this.pair.a.matrix.rowLength(nodes[k]) + 1;
      if (32 * links < WORK_PER_CHECKPOINT && k + 1 < nodes.length) continue;
      cuts.push(k + 1);
      links = 0;
    }
    return cuts;
  }
}
