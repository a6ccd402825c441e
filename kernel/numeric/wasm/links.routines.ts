// Walks over the links of one graph, whose nodes are in the order of falling degree.
import { at } from "./lanes";
import { add, float, int, Links, put, set } from "./links";

const POWER_STEPS = 8;

/** The steps that `countTriangles` would take. */
export function triangleWork(address: usize): f64 {
  const links = changetype<Links>(address);
  let work: f64 = 0;
  for (let node = 0; node < links.nodes; node++) {
    const first = int(links.starts, node);
    const end = int(links.starts, node + 1);
    let link = first;
    while (link < end && int(links.neighbours, link) < node) link++;
    work += <f64>(link - first) * <f64>(end - link);
  }
  return work;
}

/** Adds each triangle to its three links that lead to a higher degree, which keeps hubs cheap. `linkTo` starts as -1. */
export function countTriangles(from: i32, to: i32, address: usize, linkTo: usize, counts: usize): void {
  const starts = changetype<Links>(address).starts;
  const neighbours = changetype<Links>(address).neighbours;
  for (let u = from; u < to; u++) {
    const first = int(starts, u);
    let end = first;
    for (; end < int(starts, u + 1) && int(neighbours, end) < u; end++) put(linkTo, int(neighbours, end), end);
    for (let uv = first; uv < end; uv++) {
      const v = int(neighbours, uv);
      let found: f32 = 0;
      for (let vw = int(starts, v), last = int(starts, v + 1); vw < last && int(neighbours, vw) < v; vw++) {
        const uw = int(linkTo, int(neighbours, vw));
        if (uw < first) continue;
        found++;
        add(counts, vw, 1);
        add(counts, uw, 1);
      }
      add(counts, uv, found);
    }
  }
}

/** Gives each link to a later node the value of the link that comes back. `cursors` is scratch, by node. */
export function mirrorValues(from: i32, to: i32, address: usize, cursors: usize, values: usize): void {
  const links = changetype<Links>(address);
  for (let u = from; u < to; u++) {
    let link = int(links.starts, u);
    for (; link < int(links.starts, u + 1) && int(links.neighbours, link) < u; link++) {
      const back = int(cursors, int(links.neighbours, link));
      put(cursors, int(links.neighbours, link), back + 1);
      set(values, back, float(values, link));
    }
    put(cursors, u, link);
  }
}

/** Each node's mean of float64 `values` over itself and its neighbours. */
export function neighbourMeans(from: i32, to: i32, address: usize, values: usize, out: usize): void {
  const links = changetype<Links>(address);
  for (let node = from; node < to; node++) {
    const first = int(links.starts, node);
    const end = int(links.starts, node + 1);
    let sum = load<f64>(at<f64>(values, node));
    for (let link = first; link < end; link++) sum += load<f64>(at<f64>(values, int(links.neighbours, link)));
    store<f64>(at<f64>(out, node), sum / <f64>(end - first + 1));
  }
}

/**
 * The compressed rows of the links among `nodes`, which ascend; `placeOf` leads back from a node, or is -1. A link weighs
 * ahead · forward + behind · backward, and is left out if that is 0. Returns their number.
 */
export function linksAmong(
  address: usize,
  nodes: usize,
  count: i32,
  placeOf: usize,
  ahead: f32,
  behind: f32,
  starts: usize,
  indices: usize,
  values: usize,
): i32 {
  const links = changetype<Links>(address);
  let kept = 0;
  for (let row = 0; row < count; row++) {
    put(starts, row, kept);
    const node = int(nodes, row);
    for (let link = int(links.starts, node), end = int(links.starts, node + 1); link < end; link++) {
      const place = int(placeOf, int(links.neighbours, link));
      if (place < 0) continue;
      const weight: f32 = values ? ahead * float(links.forward, link) + behind * float(links.backward, link) : 1;
      put(indices, kept, place);
      if (values) set(values, kept, weight);
      kept += i32(weight !== 0);
    }
  }
  put(starts, count, kept);
  return kept;
}

/** Makes a vector's mean 0 and its length 1, and returns the length that it had once centred. */
function normalise(vector: usize, length: i32): f32 {
  let sum: f64 = 0;
  let squares: f64 = 0;
  for (let k = 0; k < length; k++) sum += float(vector, k);
  const mean = <f32>(sum / length);
  for (let k = 0; k < length; k++) squares += <f64>(float(vector, k) - mean) * <f64>(float(vector, k) - mean);
  const norm = <f32>sqrt(squares);
  for (let k = 0; k < length; k++) set(vector, k, norm > 0 ? (float(vector, k) - mean) / norm : 0);
  return norm;
}

/** The largest eigenvalue, in magnitude, once the constant direction is taken out. `scratch` holds two vectors. */
export function spectralRadius(rows: i32, starts: usize, indices: usize, values: usize, scratch: usize): f32 {
  const product = at<f32>(scratch, rows);
  for (let node = 0; node < rows; node++) set(scratch, node, <f32>(Math.cos(<f64>node * node) + 1 / <f64>(1 + node)));
  for (let step = 1; step < POWER_STEPS; step++) {
    normalise(scratch, rows);
    for (let node = 0; node < rows; node++) {
      let sum: f32 = 0;
      for (let k = int(starts, node), end = int(starts, node + 1); k < end; k++)
        sum += (values ? float(values, k) : 1) * float(scratch, int(indices, k));
      set(product, node, sum);
    }
    memory.copy(scratch, product, <usize>rows * 4);
  }
  return normalise(scratch, rows);
}
