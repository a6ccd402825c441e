// Over a small part of a scene, a change of view is close to an affine map. RANSAC (Fischler and Bolles, 1981) finds it.
import type { Random } from "../common/random.ts";
import { type Point, squaredDistance } from "./points.ts";

/** A point of one image, and the point of the other that is thought to show the same thing. */
export interface Correspondence {
  readonly from: Point;
  readonly to: Point;
}

export interface Prediction extends Point {
  /** The error to be expected along each axis, squared. */
  readonly variance: number;
}

/** Any three agree with some affine map, so the others are the evidence. */
const LEAST_AGREEING = 7;
const MOST_TRIALS = 120;
/** No change of view that SIFT survives stretches one direction this many times more than another. */
const LARGEST_STRETCH = 5;

/** The least-squares affine map of some correspondences. */
class AffineMap {
  private readonly count: number;
  private readonly centre = { x: 0, y: 0 };
  private readonly mappedCentre = { x: 0, y: 0 };
  /** The inverse of the scatter matrix of the `from` points, and the map's linear part; both row by row. */
  private readonly precision: readonly number[];
  private readonly linear: readonly number[];

  constructor(pairs: readonly Correspondence[]) {
    const { centre, mappedCentre } = this;
    this.count = pairs.length;
    for (const { from, to } of pairs) {
      centre.x += from.x / pairs.length;
      centre.y += from.y / pairs.length;
      mappedCentre.x += to.x / pairs.length;
      mappedCentre.y += to.y / pairs.length;
    }
    let [xx, xy, yy, ux, uy, vx, vy] = [0, 0, 0, 0, 0, 0, 0];
    for (const { from, to } of pairs) {
      const x = from.x - centre.x;
      const y = from.y - centre.y;
      xx += x * x;
      xy += x * y;
      yy += y * y;
      ux += (to.x - mappedCentre.x) * x;
      uy += (to.x - mappedCentre.x) * y;
      vx += (to.y - mappedCentre.y) * x;
      vy += (to.y - mappedCentre.y) * y;
    }
    const determinant = xx * yy - xy * xy;
    const [p, q, r] = [yy / determinant, -xy / determinant, xx / determinant];
    this.precision = [p, q, q, r];
    this.linear = [ux * p + uy * q, ux * q + uy * r, vx * p + vy * q, vx * q + vy * r];
  }

  /** False too for points on one line, which give no map. */
  get isPlausible(): boolean {
    const [a, b, c, d] = this.linear;
    return a * a + b * b + c * c + d * d < (LARGEST_STRETCH + 1 / LARGEST_STRETCH) * Math.abs(a * d - b * c);
  }

  apply(point: Point): Point {
    const { linear, centre, mappedCentre } = this;
    const x = point.x - centre.x;
    const y = point.y - centre.y;
    return { x: mappedCentre.x + linear[0] * x + linear[1] * y, y: mappedCentre.y + linear[2] * x + linear[3] * y };
  }

  /** The variance of the map at a point, over that of one correspondence. It grows away from them. */
  leverage(point: Point): number {
    const { precision, centre } = this;
    const x = point.x - centre.x;
    const y = point.y - centre.y;
    return 1 / this.count + precision[0] * x * x + 2 * precision[1] * x * y + precision[3] * y * y;
  }
}

const squaredError = (map: AffineMap, { from, to }: Correspondence): number => squaredDistance(map.apply(from), to);

function agreeingWith(map: AffineMap, pairs: readonly Correspondence[], tolerance: number): Correspondence[] {
  return map.isPlausible ? pairs.filter((pair) => squaredError(map, pair) <= tolerance ** 2) : [];
}

function largestConsensus(pairs: readonly Correspondence[], tolerance: number, random: Random): Correspondence[] {
  const any = (): Correspondence => pairs[random.below(pairs.length)];
  let best: Correspondence[] = [];
  // It stops once it has probably drawn several triples from a consensus as large as the best.
  for (let trial = 0; trial < Math.min(MOST_TRIALS, 4 * (pairs.length / best.length) ** 3); trial++) {
    const agreeing = agreeingWith(new AffineMap([any(), any(), any()]), pairs, tolerance);
    if (agreeing.length > best.length) best = agreeing;
  }
  return best.length > 3 ? agreeingWith(new AffineMap(best), pairs, tolerance) : [];
}

/** Where `point` is in the other image, if enough of the correspondences around it agree to within `tolerance`. */
export function predict(
  point: Point,
  around: readonly Correspondence[],
  tolerance: number,
  random: Random,
): Prediction | undefined {
  const agreeing = around.length < LEAST_AGREEING ? [] : largestConsensus(around, tolerance, random);
  if (agreeing.length < LEAST_AGREEING) return undefined;
  const map = new AffineMap(agreeing);
  if (!map.isPlausible) return undefined;
  // One imagined error of half the tolerance keeps a few lucky pairs from claiming to be exact.
  const squares = agreeing.reduce((sum, pair) => sum + squaredError(map, pair), (tolerance / 2) ** 2);
  return { ...map.apply(point), variance: (squares / (2 * (agreeing.length - 3))) * (1 + map.leverage(point)) };
}
