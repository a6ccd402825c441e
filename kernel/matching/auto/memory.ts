// A bound on the workspace of the default matcher. It is fullest when a chain that has failed is solved again: the search's
// graphs, the model, the chains, and a trial's graphs and signatures are then all there.
import type { Problem } from "../method.ts";

/** Lists of neighbours and hash tables, twice; the model's gains, tolls and kinds; a noisy copy. */
const BYTES_PER_LINK = { plain: 72, weighted: 108 };
/** Signatures, candidates and six chains. */
const BYTES_PER_NODE = 700;
/** In the search, in a trial and in the model. */
const BYTES_PER_FEATURE = 12;
/** Tables of agreement, and the smallest useful plan. A larger plan takes what room is left. */
const FIXED_BYTES = 2 ** 22;

export function workspaceBytes({ a, b, between, similarity }: Problem): number {
  const isPlain = !(a.directed || a.weighted || b.weighted || a.layers);
  const links = 2 * (a.edges + b.edges + (between?.edges ?? 0));
  const features = (similarity?.features?.[0].cols ?? 0) + (similarity?.attributes?.[0].cols ?? 0);
  // With edges between them, both graphs are also searched as one, against itself.
  return (
    (between ? 3 : 1) *
      (BYTES_PER_LINK[isPlain ? "plain" : "weighted"] * links +
        (BYTES_PER_NODE + BYTES_PER_FEATURE * features) * (a.nodes + b.nodes)) +
    FIXED_BYTES
  );
}
