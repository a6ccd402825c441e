// The elementary functions of two doubles at once, to a few units in the last place (erf and gamma to 13 digits). Each gives NaN where its formula
// does not hold, and the caller then takes the scalar function.
import { expLanes, logLanes, termAt } from "./lanes";

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

function square(x: v128): v128 {
  return f64x2.mul(x, x);
}

export function withSignOf(x: v128, magnitude: v128): v128 {
  return v128.bitselect(x, magnitude, i64x2.shl(i64x2.splat(1), 63));
}

/** All bits set are a NaN. */
function onlyWhere(holds: v128, x: v128): v128 {
  return v128.or(x, v128.not(holds));
}

/** (eᶻ − 1 − z) / z², for |z| ≤ 0.3 */
const EXPM1 = memory.data<f64>([
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
  1.0 / 6227020800,
]);
/** (sin r − r) / r³ in z = r², for |r| ≤ π / 4 */
const SIN = memory.data<f64>([
  -1.0 / 6,
  1.0 / 120,
  -1.0 / 5040,
  1.0 / 362880,
  -1.0 / 39916800,
  1.0 / 6227020800,
  -1.0 / 1307674368000,
  1.0 / 355687428096000,
]);
/** (cos r − 1) / r², likewise */
const COS = memory.data<f64>([
  -1.0 / 2,
  1.0 / 24,
  -1.0 / 720,
  1.0 / 40320,
  -1.0 / 3628800,
  1.0 / 479001600,
  -1.0 / 87178291200,
  1.0 / 20922789888000,
]);
/** (atan t − t) / t³ in z = t², for |t| ≤ tan(π / 8) */
const ATAN = memory.data<f64>([
  -1.0 / 3,
  1.0 / 5,
  -1.0 / 7,
  1.0 / 9,
  -1.0 / 11,
  1.0 / 13,
  -1.0 / 15,
  1.0 / 17,
  -1.0 / 19,
  1.0 / 21,
  -1.0 / 23,
  1.0 / 25,
  -1.0 / 27,
  1.0 / 29,
  -1.0 / 31,
  1.0 / 33,
  -1.0 / 35,
  1.0 / 37,
  -1.0 / 39,
  1.0 / 41,
]);
/** Stirling's series in 1 / x², times x */
const STIRLING = memory.data<f64>([
  1.0 / 12,
  -1.0 / 360,
  1.0 / 1260,
  -1.0 / 1680,
  1.0 / 1188,
  -691.0 / 360360,
  1.0 / 156,
  0,
]);

function cubic(z: v128, terms: usize, first: i32): v128 {
  const low = f64x2.add(termAt(terms, first), f64x2.mul(z, termAt(terms, first + 1)));
  const high = f64x2.add(termAt(terms, first + 2), f64x2.mul(z, termAt(terms, first + 3)));
  return f64x2.add(low, f64x2.mul(square(z), high));
}

/** Of 8, 12, 16 or 20 terms, in groups of four that do not wait for each other. */
function polynomial(z: v128, terms: usize, count: i32): v128 {
  const z4 = square(square(z));
  let sum = inline.always(cubic(z, terms, count - 4));
  if (count > 16) sum = f64x2.add(f64x2.mul(sum, z4), inline.always(cubic(z, terms, 12)));
  if (count > 12) sum = f64x2.add(f64x2.mul(sum, z4), inline.always(cubic(z, terms, 8)));
  if (count > 8) sum = f64x2.add(f64x2.mul(sum, z4), inline.always(cubic(z, terms, 4)));
  return f64x2.add(f64x2.mul(sum, z4), inline.always(cubic(z, terms, 0)));
}

export function exp(x: v128): v128 {
  return onlyWhere(f64x2.lt(f64x2.abs(x), both(700)), inline.always(expLanes<f64>(x)));
}

function isNormal(x: v128): v128 {
  return v128.and(f64x2.gt(x, both(1e-300)), f64x2.lt(x, both(1e300)));
}

export function log(x: v128): v128 {
  return onlyWhere(isNormal(x), inline.always(logLanes<f64>(x)));
}

/** A result that should be a whole number must be one exactly, which only the scalar function promises. */
export function unlessWhole(x: v128): v128 {
  const offset = f64x2.abs(f64x2.sub(x, f64x2.nearest(x)));
  return onlyWhere(f64x2.gt(offset, f64x2.mul(f64x2.abs(x), both(1e-13))), x);
}

export function expm1(x: v128): v128 {
  const near = f64x2.add(x, f64x2.mul(square(x), inline.always(polynomial(x, EXPM1, 12))));
  return v128.bitselect(near, f64x2.sub(inline.always(exp(x)), both(1)), f64x2.lt(f64x2.abs(x), both(0.3)));
}

/** The second term restores what 1 + x rounds away. */
export function log1p(x: v128): v128 {
  const sum = f64x2.add(x, both(1));
  return f64x2.add(inline.always(log(sum)), f64x2.div(f64x2.sub(x, f64x2.sub(sum, both(1))), sum));
}

/** A third of the bits is a third of the logarithm, to 6%. Two of Halley's steps and one of Newton's do the rest. */
export function cbrt(x: v128): v128 {
  const size = f64x2.abs(x);
  let third = i64x2.add(i64x2.shr_u(size, 2), i64x2.shr_u(size, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 8));
  third = i64x2.add(third, i64x2.shr_u(third, 16));
  let root = i64x2.add(third, i64x2.shl(i64x2.splat(682), 52));
  for (let step = 0; step < 2; step++) {
    const cube = f64x2.mul(square(root), root);
    const sum = f64x2.add(cube, size);
    root = f64x2.mul(root, f64x2.div(f64x2.add(sum, size), f64x2.add(sum, cube)));
  }
  const excess = f64x2.sub(root, f64x2.div(size, square(root)));
  return onlyWhere(isNormal(size), withSignOf(x, f64x2.sub(root, f64x2.mul(excess, both(1.0 / 3)))));
}

/** sin(x + quarters · π / 2), or with `tangent` that over the cosine. */
export function circular(x: v128, quarters: i64, tangent: bool): v128 {
  // Adding this rounds to a whole number, and leaves it in the lowest bits.
  const rounder = both(6755399441055744.0);
  const biased = f64x2.add(f64x2.mul(x, both(2 / Math.PI)), rounder);
  const k = f64x2.sub(biased, rounder);
  // π / 2 in three parts, the first two so short that their products with k are exact.
  let r = f64x2.sub(x, f64x2.mul(k, both(1.5707963267341256)));
  r = f64x2.sub(f64x2.sub(r, f64x2.mul(k, both(6.077100506303966e-11))), f64x2.mul(k, both(2.0222662487959506e-21)));
  const z = square(r);
  const sin = f64x2.add(r, f64x2.mul(f64x2.mul(r, z), inline.always(polynomial(z, SIN, 8))));
  const cos = f64x2.add(both(1), f64x2.mul(z, inline.always(polynomial(z, COS, 8))));
  const turn = i64x2.add(biased, i64x2.splat(quarters));
  const isOdd = i64x2.sub(i64x2.splat(0), v128.and(turn, i64x2.splat(1)));
  const sine = v128.bitselect(cos, sin, isOdd);
  const result = tangent
    ? f64x2.div(sine, v128.bitselect(f64x2.neg(sin), cos, isOdd))
    : v128.xor(sine, i64x2.shl(i64x2.shr_u(turn, 1), 63));
  return onlyWhere(f64x2.lt(f64x2.abs(x), both(1e5)), result);
}

/** The angle is measured from the nearest multiple of π / 4. */
export function atan2(y: v128, x: v128): v128 {
  const up = f64x2.abs(y);
  const along = f64x2.abs(x);
  const isFlat = f64x2.lt(up, f64x2.mul(along, both(Math.SQRT2 - 1)));
  const isSteep = f64x2.lt(along, f64x2.mul(up, both(Math.SQRT2 - 1)));
  const sum = f64x2.add(up, along);
  const t = f64x2.div(
    v128.bitselect(up, v128.bitselect(f64x2.neg(along), f64x2.sub(up, along), isSteep), isFlat),
    v128.bitselect(along, v128.bitselect(up, sum, isSteep), isFlat),
  );
  const base = v128.andnot(v128.bitselect(both(Math.PI / 2), both(Math.PI / 4), isSteep), isFlat);
  const z = square(t);
  const acute = f64x2.add(base, f64x2.add(t, f64x2.mul(f64x2.mul(t, z), inline.always(polynomial(z, ATAN, 20)))));
  const angle = v128.bitselect(f64x2.sub(both(Math.PI), acute), acute, f64x2.lt(x, both(0)));
  return onlyWhere(f64x2.lt(sum, both(Infinity)), withSignOf(y, angle));
}

/** √(1 − x²) */
export function otherLeg(x: v128): v128 {
  return f64x2.sqrt(f64x2.mul(f64x2.sub(both(1), x), f64x2.add(both(1), x)));
}

export function sinh(x: v128): v128 {
  const e = inline.always(expm1(f64x2.abs(x)));
  return withSignOf(x, f64x2.mul(f64x2.add(e, f64x2.div(e, f64x2.add(e, both(1)))), both(0.5)));
}

export function cosh(x: v128): v128 {
  const e = inline.always(exp(x));
  return f64x2.add(f64x2.mul(e, both(0.5)), f64x2.div(both(0.5), e));
}

export function tanh(x: v128): v128 {
  const e = inline.always(expm1(f64x2.mul(f64x2.pmin(f64x2.abs(x), both(20)), both(2))));
  return withSignOf(x, f64x2.div(e, f64x2.add(e, both(2))));
}

export function asinh(x: v128): v128 {
  const beyond = f64x2.div(square(x), f64x2.add(both(1), f64x2.sqrt(f64x2.add(both(1), square(x)))));
  return withSignOf(x, inline.always(log1p(f64x2.add(f64x2.abs(x), beyond))));
}

export function acosh(x: v128): v128 {
  const t = f64x2.sub(x, both(1));
  const root = f64x2.sqrt(f64x2.mul(t, f64x2.add(t, both(2))));
  return onlyWhere(f64x2.ge(t, both(0)), inline.always(log1p(f64x2.add(t, root))));
}

export function atanh(x: v128): v128 {
  const size = f64x2.abs(x);
  const odds = f64x2.div(f64x2.add(size, size), f64x2.sub(both(1), size));
  return withSignOf(x, f64x2.mul(inline.always(log1p(odds)), both(0.5)));
}

/** 2 / √π · exp(−x²) · Σ x (2x²)ⁿ / (1 · 3 ⋯ (2n + 1)). From 6 on it is 1. */
export function erf(x: v128): v128 {
  const size = f64x2.pmin(f64x2.abs(x), both(6));
  const z = square(size);
  let term = size;
  let sum = size;
  for (let half = 1.5; v128.any_true(f64x2.gt(term, f64x2.mul(sum, both(1e-17)))); half += 1) {
    term = f64x2.mul(term, f64x2.mul(z, both(1 / half)));
    sum = f64x2.add(sum, term);
  }
  const value = f64x2.mul(f64x2.mul(sum, inline.always(exp(f64x2.neg(z)))), both(1.1283791670955126));
  return withSignOf(x, v128.bitselect(both(1), f64x2.pmin(value, both(1)), f64x2.eq(size, both(6))));
}

/** Γ(x) = Γ(x + 16) / (x (x + 1) ⋯ (x + 15)), with Stirling's series for Γ(x + 16). */
export function gamma(x: v128): v128 {
  let z = x;
  let product = both(1);
  for (let k = 0; k < 16; k++) {
    product = f64x2.mul(product, z);
    z = f64x2.add(z, both(1));
  }
  const inverse = f64x2.div(both(1), z);
  const series = inline.always(polynomial(square(inverse), STIRLING, 8));
  const main = f64x2.sub(f64x2.mul(f64x2.sub(z, both(0.5)), inline.always(log(z))), z);
  const exponent = f64x2.add(main, f64x2.add(f64x2.mul(series, inverse), both(0.9189385332046728)));
  return onlyWhere(isNormal(x), f64x2.div(inline.always(exp(exponent)), product));
}
