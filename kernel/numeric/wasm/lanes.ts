// Vector helpers, generic over f32 and f64. Call the larger ones through `inline.always` in a hot loop.

export function lanes<T>(): i32 {
  return 16 / sizeof<T>();
}

/** The address of element `index` of an array of T. */
export function at<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

export function all<T>(value: f64): v128 {
  return v128.splat<T>(<T>value);
}

export function sumLanes<T>(x: v128): f64 {
  if (sizeof<T>() === 8) return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
  return <f64>(
    (f32x4.extract_lane(x, 0) + f32x4.extract_lane(x, 1) + (f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3)))
  );
}

export function maxLanes<T>(x: v128): f64 {
  if (sizeof<T>() === 8) return max(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1));
  return <f64>(
    max(
      max(f32x4.extract_lane(x, 0), f32x4.extract_lane(x, 1)),
      max(f32x4.extract_lane(x, 2), f32x4.extract_lane(x, 3)),
    )
  );
}

/** sum · x + term: one step of Horner's rule. */
function horner<T>(sum: v128, x: v128, term: f64): v128 {
  return v128.add<T>(v128.mul<T>(sum, x), all<T>(term));
}

// The engine builds a constant vector anew at each use, which takes longer than the arithmetic. Reading a table does not.
const EXP_TERMS = memory.data<f64>([
  1.0 / 6227020800,
  1.0 / 479001600,
  1.0 / 39916800,
  1.0 / 3628800,
  1.0 / 362880,
  1.0 / 40320,
  1.0 / 5040,
  1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  1.0 / 6,
  1.0 / 2,
  1,
]);
const LOG_TERMS = memory.data<f64>([
  2.0 / 19,
  2.0 / 17,
  2.0 / 15,
  2.0 / 13,
  2.0 / 11,
  2.0 / 9,
  2.0 / 7,
  2.0 / 5,
  2.0 / 3,
]);

export function termAt(table: usize, index: i32): v128 {
  return v128.load64_splat(at<f64>(table, index));
}

/** sum · x⁴ plus the cubic of the four terms from `first` on, the highest first. The cubic need not wait for the sum. */
function hornerFour(sum: v128, x: v128, table: usize, first: i32): v128 {
  const square = f64x2.mul(x, x);
  const high = f64x2.add(f64x2.mul(termAt(table, first), x), termAt(table, first + 1));
  const low = f64x2.add(f64x2.mul(termAt(table, first + 2), x), termAt(table, first + 3));
  return f64x2.add(f64x2.mul(sum, f64x2.mul(square, square)), f64x2.add(f64x2.mul(high, square), low));
}

/** Below this, `expLanes` gives 0. It stays clear of subnormal numbers, which are very slow. */
export function smallestExponent<T>(): f64 {
  return sizeof<T>() === 8 ? -700 : -80;
}

/** eˣ = 2ᵏ · eʳ with |r| ≤ ln 2 / 2. Needs x ≤ 709 (f64) or 88 (f32). */
export function expLanes<T>(x: v128): v128 {
  const double = sizeof<T>() === 8;
  const floor = all<T>(smallestExponent<T>());
  const clamped = v128.pmax<T>(x, floor);
  // Adding this rounds to a whole number, and leaves k plus the exponent bias in the lowest bits.
  const rounder = all<T>(double ? 6755399441055744.0 + 1023 : 12582912.0 + 127);
  const biased = v128.add<T>(v128.mul<T>(clamped, all<T>(Math.LOG2E)), rounder);
  const k = v128.sub<T>(biased, rounder);
  // ln 2 in two parts, the first so short that its product with k is exact.
  const coarse = v128.sub<T>(clamped, v128.mul<T>(k, all<T>(double ? 0.6931471803691238 : 0.693359375)));
  const r = v128.sub<T>(coarse, v128.mul<T>(k, all<T>(double ? 1.9082149292705877e-10 : -2.1219444e-4)));
  let sum = all<T>(1.0 / 720);
  if (double) {
    sum = inline.always(hornerFour(termAt(EXP_TERMS, 0), r, EXP_TERMS, 1));
    sum = inline.always(hornerFour(sum, r, EXP_TERMS, 5));
    sum = inline.always(hornerFour(sum, r, EXP_TERMS, 9));
  } else {
    sum = horner<T>(horner<T>(horner<T>(sum, r, 1.0 / 120), r, 1.0 / 24), r, 1.0 / 6);
    sum = horner<T>(horner<T>(sum, r, 0.5), r, 1);
  }
  sum = horner<T>(sum, r, 1);
  const twoToK = double ? i64x2.shl(biased, 52) : i32x4.shl(biased, 23);
  return v128.andnot(v128.mul<T>(sum, twoToK), v128.lt<T>(x, floor));
}

/** ln x = k ln 2 + 2 atanh((m − 1) / (m + 1)), where x = 2ᵏ m and √½ ≤ m < √2. Needs a positive, normal x. */
export function logLanes<T>(x: v128): v128 {
  const double = sizeof<T>() === 8;
  const one = all<T>(1);
  const rootHalf = all<T>(Math.SQRT1_2);
  let k: v128;
  let m: v128;
  if (double) {
    const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, rootHalf)), 52);
    k = f64x2.sub(v128.or(biased, f64x2.splat(4503599627370496.0)), f64x2.splat(4503599627370496.0 + 1023));
    m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one);
  } else {
    const exponent = i32x4.shr_s(i32x4.sub(x, rootHalf), 23);
    k = f32x4.convert_i32x4_s(exponent);
    m = i32x4.sub(x, i32x4.shl(exponent, 23));
  }
  const s = v128.div<T>(v128.sub<T>(m, one), v128.add<T>(m, one));
  const z = v128.mul<T>(s, s);
  let sum = all<T>(2.0 / 7);
  if (double) {
    sum = inline.always(hornerFour(termAt(LOG_TERMS, 0), z, LOG_TERMS, 1));
    sum = inline.always(hornerFour(sum, z, LOG_TERMS, 5));
  } else {
    sum = horner<T>(horner<T>(sum, z, 2.0 / 5), z, 2.0 / 3);
  }
  sum = horner<T>(sum, z, 2);
  return v128.add<T>(v128.mul<T>(k, all<T>(Math.LN2)), v128.mul<T>(sum, s));
}
