// Numbers that describe each node's surroundings. A quartet is an array with four float32 numbers for each node.
import { all, at, logLanes } from "./lanes";
import { float, int, Links, set } from "./links";

function store4(quartet: usize, node: i32, first: f32, second: f32, third: f32, fourth: f32): void {
  v128.store(at<v128>(quartet, node), f32x4(first, second, third, fourth));
}

/** The degree d, as ln(1 + d), its square, 1 / d and whether it is 2; and in `walks`, as it is. */
export function describeDegrees(from: i32, to: i32, address: usize, out: usize, walks: usize): void {
  const starts = changetype<Links>(address).starts;
  for (let node = from; node < to; node++) {
    const degree = <f32>(int(starts, node + 1) - int(starts, node));
    const logarithm = Mathf.log1p(degree);
    store4(out, node, logarithm, logarithm * logarithm, 1 / max<f32>(degree, 1), f32(degree === 2));
    store4(walks, node, degree, 0, 0, 0);
  }
}

/** Of the links that are in a triangle: ln(1 + their number), ln(1 + the triangles), the clustering, and the root of their number. */
export function describeTriangles(from: i32, to: i32, address: usize, counts: usize, out: usize): void {
  const starts = changetype<Links>(address).starts;
  for (let node = from; node < to; node++) {
    let degree: f32 = 0;
    let triangles: f32 = 0;
    for (let link = int(starts, node), end = int(starts, node + 1); link < end; link++) {
      degree += f32(float(counts, link) > 0);
      triangles += float(counts, link);
    }
    store4(
      out,
      node,
      Mathf.log1p(degree),
      Mathf.log1p(triangles),
      triangles / (degree * (degree - 1) + 1),
      sqrt(degree),
    );
  }
}

/** asinh of the sums of the weights, of their squares and of their roots. */
export function describeWeights(from: i32, to: i32, address: usize, weights: usize, out: usize): void {
  const starts = changetype<Links>(address).starts;
  for (let node = from; node < to; node++) {
    let sum: f64 = 0;
    let squares: f64 = 0;
    let roots: f64 = 0;
    for (let link = int(starts, node), end = int(starts, node + 1); link < end; link++) {
      const weight = <f64>float(weights, link);
      sum += weight;
      squares += weight * weight;
      roots += sqrt(abs(weight));
    }
    store4(out, node, <f32>Math.asinh(sum), <f32>Math.asinh(squares), <f32>Math.asinh(roots), 0);
  }
}

/** The mean over each node's neighbours. Each counts by the size of its link's weight up to `cap`, or with no `weights` alike. */
export function spreadQuartet(
  from: i32,
  to: i32,
  address: usize,
  weights: usize,
  cap: f32,
  x: usize,
  out: usize,
): void {
  const starts = changetype<Links>(address).starts;
  const neighbours = changetype<Links>(address).neighbours;
  for (let node = from; node < to; node++) {
    let sum = all<f32>(0);
    let total: f32 = 0;
    for (let link = int(starts, node), end = int(starts, node + 1); link < end; link++) {
      const weight: f32 = weights ? abs(float(weights, link)) : 1;
      if (weight === 0) continue;
      const share = weight < cap ? weight : cap;
      sum = f32x4.add(sum, f32x4.mul(f32x4.splat(share), v128.load(at<v128>(x, int(neighbours, link)))));
      total += share;
    }
    v128.store(at<v128>(out, node), total > 0 ? f32x4.div(sum, f32x4.splat(total)) : sum);
  }
}

/** The first number becomes that of the walks that are one step longer, and the others move along. */
export function extendWalks(from: i32, to: i32, address: usize, x: usize, out: usize): void {
  const links = changetype<Links>(address);
  for (let node = from; node < to; node++) {
    let sum: f32 = 0;
    for (let link = int(links.starts, node), end = int(links.starts, node + 1); link < end; link++)
      sum += load<f32>(at<v128>(x, int(links.neighbours, link)));
    v128.store(at<v128>(out, node), v128.shuffle<f32>(f32x4.splat(sum), v128.load(at<v128>(x, node)), 0, 4, 5, 6));
  }
}

/** ln(1 + x), or with `roots` √x. */
export function flattenQuartet(from: i32, to: i32, x: usize, roots: i32, out: usize): void {
  for (let node = from; node < to; node++) {
    const value = v128.load(at<v128>(x, node));
    v128.store(at<v128>(out, node), roots ? f32x4.sqrt(value) : logLanes<f32>(f32x4.add(value, all<f32>(1))));
  }
}

/** Writes one of a quartet's numbers to a column of the table, in standard deviations from its mean; 0 if it hardly varies. */
export function standardiseInto(nodes: i32, x: usize, column: usize, columns: i32): void {
  const first = <f64>load<f32>(x);
  let sum: f64 = 0;
  let squares: f64 = 0;
  for (let node = 0; node < nodes; node++) {
    const excess = <f64>load<f32>(at<v128>(x, node)) - first;
    sum += excess;
    squares += excess * excess;
  }
  const mean = first + sum / nodes;
  const deviation = sqrt(max(squares / nodes - (sum / nodes) * (sum / nodes), 0));
  const scale = deviation > 1e-5 * abs(mean) + 1e-9 ? 1 / deviation : 0;
  for (let node = 0; node < nodes; node++)
    set(column, node * columns, <f32>((<f64>load<f32>(at<v128>(x, node)) - mean) * scale));
}
