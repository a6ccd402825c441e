// É. Taillard, "Robust taboo search for the quadratic assignment problem", Parallel Computing 17, 1991.
import { all, at, lanes } from "./lanes";
import { applySwap, entry, priceFacility, refreshDeltas, Search } from "./qapState";

const NO_SWAP = -1;

/** Where `tabuUntil` says when facility u may go to the place of facility v. */
function tabuSlot(search: Search, u: i32, v: i32): usize {
  const locationKind = entry(search.locationKinds, entry(search.places, v));
  return at<i32>(search.tabuUntil, entry(search.facilityKinds, u) * search.size + locationKind);
}

/** A swap is tabu if it takes both facilities back to places that they have just left. */
function isTabu(search: Search, swap: i32, step: i32): bool {
  const u = swap >>> 16;
  const v = swap & 0xffff;
  return load<i32>(tabuSlot(search, u, v)) > step && load<i32>(tabuSlot(search, v, u)) > step;
}

/** The number of the best swap that is not tabu, or that leads to a cost below any so far. */
function bestSwap<T>(search: Search, step: i32): i32 {
  const deltas = search.deltas;
  const count = entry(search.rowStarts, search.size);
  let best = NO_SWAP;
  let least = <T>Infinity;
  let bound = all<T>(Infinity);
  for (let first = 0; first < count; first += 4 * lanes<T>()) {
    const group = at<T>(deltas, first);
    const low = v128.pmin<T>(v128.load(group), v128.load(group, 16));
    const high = v128.pmin<T>(v128.load(group, 32), v128.load(group, 48));
    if (!v128.any_true(v128.lt<T>(v128.pmin<T>(low, high), bound))) continue;
    for (let k = first; k < first + 4 * lanes<T>(); k++) {
      const delta = load<T>(at<T>(deltas, k));
      if (delta >= least) continue;
      if (search.aboveBest + <f64>delta >= 0 && isTabu(search, entry(search.swaps, k), step)) continue;
      best = k;
      least = delta;
    }
    bound = v128.splat<T>(least);
  }
  return best;
}

/** Keeps a facility from returning to its place for up to `tenure` steps. A random span breaks cycles. */
function forbidReturn(search: Search, facility: i32, step: i32): void {
  search.random = search.random * 1664525 + 1013904223;
  store<i32>(tabuSlot(search, facility, facility), step + 2 + <i32>((<u64>search.random * <u64>search.tenure) >> 32));
}

function takeStep<T>(search: Search, step: i32): void {
  const best = bestSwap<T>(search, step);
  if (best === NO_SWAP) return;
  const u = entry(search.swaps, best) >>> 16;
  const v = entry(search.swaps, best) & 0xffff;
  search.aboveBest += <f64>load<T>(at<T>(search.deltas, best));
  forbidReturn(search, u, step);
  forbidReturn(search, v, step);
  applySwap<T>(search, u, v);
  if (search.aboveBest >= 0) return;
  search.aboveBest = 0;
  memory.copy(search.bestPlaces, search.places, <usize>search.size * 4);
}

/** The first `size` steps work out the prices, one facility each, so that the caller can stop between any two. */
function advance<T>(search: Search, firstStep: i32, endStep: i32): void {
  for (let step = firstStep; step < endStep; step++) {
    if (step === search.size) for (let u = 0; u < search.size; u++) refreshDeltas<T>(search, u);
    if (step < search.size) priceFacility<T>(search, step);
    else takeStep<T>(search, step);
  }
}

/** Takes steps [firstStep, endStep) of the searches [from, to), whose addresses `searches` holds. */
export function tabuSteps(from: i32, to: i32, precision: i32, searches: usize, firstStep: i32, endStep: i32): void {
  for (let k = from; k < to; k++) {
    const search = changetype<Search>(entry(searches, k));
    if (precision === 32) advance<f32>(search, firstStep, endStep);
    else advance<f64>(search, firstStep, endStep);
  }
}
