// The state of one tabu search for the quadratic assignment problem, and how a swap changes it.
import { at, lanes } from "./lanes";
import { addScaledRow } from "./rows";

/** matching/qap/swapSearch.ts fills in these fields, in this order. Matrices have `stride` entries a row. */
@unmanaged
export class Search {
  size: i32;
  stride: i32;
  terms: i32;
  /** `terms` matrices each, and then the matrix plus its transpose. */
  flows: usize;
  distances: usize;
  facilityKinds: usize;
  locationKinds: usize;
  /** The swap of facilities u > v is number `rowStarts[u] + v`, and `swaps` holds u · 2¹⁶ + v there. */
  rowStarts: usize;
  swaps: usize;

  places: usize;
  bestPlaces: usize;
  /** Entry (i, l): what facility i would cost at location l, with all the others where they are. */
  prices: usize;
  /** What each swap would add to the cost; infinite in the gaps between rows, and for a swap of two of a kind. */
  deltas: usize;
  /** By kind of facility and kind of location: the step from which the one may return to the other. */
  tabuUntil: usize;
  /** Three rows. */
  scratch: usize;
  tenure: i32;
  random: u32;
  /** The cost of `places` less that of `bestPlaces`. */
  aboveBest: f64;
}

export function entry(array: usize, index: i32): i32 {
  return load<i32>(at<i32>(array, index));
}

function valueAt<T>(array: usize, index: i32): T {
  return load<T>(at<T>(array, index));
}

function rowOf<T>(search: Search, matrices: usize, matrix: i32, row: i32): usize {
  return at<T>(matrices, (matrix * search.size + row) * search.stride);
}

/** prices += a bᵀ */
function addToPrices<T>(search: Search, a: usize, b: usize): void {
  const size = search.size;
  const stride = search.stride;
  const prices = search.prices;
  for (let i = 0; i < size; i++) {
    const factor = <f64>valueAt<T>(a, i);
    if (factor !== 0) inline.always(addScaledRow<T>(at<T>(prices, i * stride), factor, b, stride));
  }
}

/** Adds to the prices what the flows to and from one facility cost. */
export function priceFacility<T>(search: Search, facility: i32): void {
  for (let term = 0; term < search.terms; term++) {
    const distances = rowOf<T>(search, search.distances, term, entry(search.places, facility));
    addToPrices<T>(search, rowOf<T>(search, search.flows, term, facility), distances);
  }
}

/** Works out the deltas of all swaps of facility u from the prices. */
export function refreshDeltas<T>(search: Search, u: i32): void {
  const size = search.size;
  const stride = search.stride;
  const places = search.places;
  const prices = search.prices;
  const here = entry(places, u);
  const flows = rowOf<T>(search, search.flows, search.terms, u);
  const distances = rowOf<T>(search, search.distances, search.terms, here);
  const facilityKind = entry(search.facilityKinds, u);
  const locationKind = entry(search.locationKinds, here);
  for (let v = 0; v < size; v++) {
    const there = entry(places, v);
    if (u === v) continue;
    const alike =
      entry(search.facilityKinds, v) === facilityKind || entry(search.locationKinds, there) === locationKind;
    const moveOfU = valueAt<T>(prices, u * stride + there) - valueAt<T>(prices, u * stride + here);
    const moveOfV = valueAt<T>(prices, v * stride + here) - valueAt<T>(prices, v * stride + there);
    // Each price takes the other facility to stay where it is, which leaves out the flow between the two.
    const delta = moveOfU + moveOfV + valueAt<T>(flows, v) * valueAt<T>(distances, there);
    store<T>(at<T>(search.deltas, entry(search.rowStarts, max(u, v)) + min(u, v)), alike ? <T>Infinity : delta);
  }
}

/** The delta of each swap (u, v) falls by (a[u] − a[v]) (b[u] − b[v]). */
function updateDeltas<T>(search: Search, a: usize, b: usize): void {
  const size = search.size;
  for (let u = 1; u < size; u++) {
    const row = at<T>(search.deltas, entry(search.rowStarts, u));
    const aOfU = v128.load_splat<T>(at<T>(a, u));
    const bOfU = v128.load_splat<T>(at<T>(b, u));
    for (let byte: usize = 0; byte < <usize>u * sizeof<T>(); byte += 32) {
      const first = v128.mul<T>(v128.sub<T>(v128.load(a + byte), aOfU), v128.sub<T>(v128.load(b + byte), bOfU));
      const next = v128.mul<T>(v128.sub<T>(v128.load(a + byte, 16), aOfU), v128.sub<T>(v128.load(b + byte, 16), bOfU));
      v128.store(row + byte, v128.sub<T>(v128.load(row + byte), first));
      v128.store(row + byte, v128.sub<T>(v128.load(row + byte, 16), next), 16);
    }
  }
}

function subtractRows<T>(out: usize, x: usize, y: usize, length: i32): void {
  for (let i = 0; i < length; i += lanes<T>()) {
    v128.store(at<T>(out, i), v128.sub<T>(v128.load(at<T>(x, i)), v128.load(at<T>(y, i))));
  }
}

/** Swaps two facilities, and keeps the prices and the deltas true, in O(n²). */
export function applySwap<T>(search: Search, r: i32, s: i32): void {
  const size = search.size;
  const places = search.places;
  const placeOfR = entry(places, r);
  const placeOfS = entry(places, s);
  const flowChange = search.scratch;
  const byLocation = at<T>(flowChange, search.stride);
  const byFacility = at<T>(byLocation, search.stride);
  for (let term = 0; term < search.terms; term++) {
    const flows = rowOf<T>(search, search.flows, term, 0);
    const distances = rowOf<T>(search, search.distances, term, 0);
    subtractRows<T>(flowChange, rowOf<T>(search, flows, 0, r), rowOf<T>(search, flows, 0, s), size);
    subtractRows<T>(
      byLocation,
      rowOf<T>(search, distances, 0, placeOfS),
      rowOf<T>(search, distances, 0, placeOfR),
      size,
    );
    for (let i = 0; i < size; i++) store<T>(at<T>(byFacility, i), valueAt<T>(byLocation, entry(places, i)));
    addToPrices<T>(search, flowChange, byLocation);
    updateDeltas<T>(search, flowChange, byFacility);
  }
  store<i32>(at<i32>(places, r), placeOfS);
  store<i32>(at<i32>(places, s), placeOfR);
  refreshDeltas<T>(search, r);
  refreshDeltas<T>(search, s);
}
