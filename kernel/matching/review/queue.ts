// The order in which doubtful pairs are worth a person's time.
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Paired } from "./evidence.ts";

/** Each source's doubt, times the doubt that an answer on it bears on: its own pair's, and its neighbours'. */
export function informativeness({ source, image, pairs }: Paired): Float64Array {
  const doubt = Float64Array.from(pairs, ({ confidence, noPartner = 0 }, u) =>
    image[u] === UNMATCHED ? 1 - noPartner : 1 - confidence,
  );
  const reach = new Float64Array(source.nodes).fill(1);
  source.forEachEdge((u, v) => {
    reach[u] += doubt[v];
    reach[v] += doubt[u];
  });
  return doubt.map((own, u) => own * reach[u]);
}
