import { InputError } from "../common/errors.ts";
import { throwIfInterrupted } from "../common/monitor.ts";
import { flag, type Options, readOptions, seed } from "../common/options.ts";
import { Random } from "../common/random.ts";
import { requireMemory } from "../common/resources.ts";
import { asCount, asNumber } from "../numeric/arguments.ts";
import { adjacencyOf, Graph, numberedNames } from "./graph.ts";

export const ERDOS_RENYI_OPTIONS = { directed: flag(false, "Draw each direction on its own."), seed };
export const BARABASI_ALBERT_OPTIONS = { seed };

/** What building a graph takes at its peak, per node or edge. */
const BYTES_PER_ITEM = 200;

function graphOf(nodes: number, rows: number[], cols: number[], directed: boolean): Graph {
  return new Graph({ names: numberedNames(nodes), adjacency: adjacencyOf(nodes, { rows, cols }, directed), directed });
}

/** G(n, p), in time linear in its size: the gaps between edges are geometric (Batagelj and Brandes, 2005). */
export function erdosRenyi(n: number, p: number, options?: Options<typeof ERDOS_RENYI_OPTIONS>): Graph {
  const settings = readOptions("erdosRenyi", ERDOS_RENYI_OPTIONS, options);
  asCount(n, "erdosRenyi: n");
  if (asNumber(p, "erdosRenyi: p") < 0 || p > 1) throw new InputError(`erdosRenyi: p must be from 0 to 1; got ${p}.`);
  requireMemory(BYTES_PER_ITEM * (n + (p * n * n) / 2), "erdosRenyi: this graph");
  const random = new Random(settings.seed, "erdosRenyi");
  const gap = (): number => 1 + Math.floor(Math.log(1 - random.uniform()) / Math.log1p(-p));
  const rows: number[] = [];
  const cols: number[] = [];
  for (let from = 0; from < n && p > 0; from++) {
    throwIfInterrupted();
    for (let to = gap() - 1; to < (settings.directed ? n : from); to += gap()) {
      if (to === from) continue;
      rows.push(from);
      cols.push(to);
    }
  }
  return graphOf(n, rows, cols, settings.directed);
}

/** Preferential attachment: each new node joins m earlier ones, chosen in proportion to their degrees. */
export function barabasiAlbert(n: number, m: number, options?: Options<typeof BARABASI_ALBERT_OPTIONS>): Graph {
  const settings = readOptions("barabasiAlbert", BARABASI_ALBERT_OPTIONS, options);
  if (asCount(m, "barabasiAlbert: m") < 1 || m >= asCount(n, "barabasiAlbert: n")) {
    throw new InputError(`barabasiAlbert: m must be at least 1 and below n; got m = ${m} and n = ${n}.`);
  }
  requireMemory(BYTES_PER_ITEM * n * (m + 1), "barabasiAlbert: this graph");
  const random = new Random(settings.seed, "barabasiAlbert");
  const rows: number[] = [];
  const cols: number[] = [];
  for (let node = m; node < n; node++) {
    throwIfInterrupted();
    const chosen = new Set<number>();
    // A random end of a random edge is a node in proportion to its degree. The first new node joins all before it.
    while (chosen.size < m)
      chosen.add(node === m ? chosen.size : (random.below(2) ? rows : cols)[random.below(rows.length)]);
    for (const earlier of chosen) {
      rows.push(node);
      cols.push(earlier);
    }
  }
  return graphOf(n, rows, cols, false);
}
