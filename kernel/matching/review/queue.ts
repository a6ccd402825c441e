// The order in which doubtful pairs are worth a person's time.
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Paired } from "./evidence.ts";

/**
 * How much doubt an answer on each source would remove: its own, and a share of each neighbour's. A neighbour with few
 * edges gains most, since the edge to a known pair is then much of what places it.
 */
export function informativeness({ source, image, pairs }: Paired): Float64Array {
  const doubt = Float64Array.from(pairs, ({ confidence, noPartner = 0 }, u) =>
    image[u] === UNMATCHED ? 1 - noPartner : 1 - confidence,
  );
  const degrees = new Int32Array(source.nodes);
  source.forEachEdge((u, v) => {
    degrees[u]++;
    degrees[v]++;
  });
  const reach = new Float64Array(source.nodes).fill(1);
  source.forEachEdge((u, v) => {
    reach[u] += doubt[v] / Math.sqrt(degrees[v]);
    reach[v] += doubt[u] / Math.sqrt(degrees[u]);
  });
  return doubt.map((own, u) => own * reach[u]);
}
