// Swapping the ends of edges, the usual way to randomise a network, leaves every degree as it was. Conserved edges
// alone do not know that, so it is detected here and handed to the search as an attribute.

import { total } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { PairParts } from "./graphPair.ts";

/** Independent noise shifts the sorted degrees by about one for each distinct degree, or more. This is far below that. */
const SHIFT_PER_DISTINCT_DEGREE = 1 / 8;
const FEWEST_DISTINCT_DEGREES = 12;
/** What a pair of equal degree earns, in conserved edges. */
const EQUAL_DEGREE = 1;

/** Takes nodes in order of degree. The user's own attributes come first, since there is one weight for all. */
export function withDegreesKept<Parts extends PairParts>(parts: Parts): Parts {
  const { a, b } = parts;
  if (a.matrix.rows !== b.matrix.rows || a.attributes.cols > 0) return parts;
  const [own, other] = [a, b].map(({ matrix }) => Matrix.build(matrix.rows, 1, (node) => matrix.rowLength(node)));
  const distinct = new Set(own.data).size;
  const shift = total(own.data.map((degree, node) => Math.abs(degree - other.data[node])));
  if (distinct < FEWEST_DISTINCT_DEGREES || shift > SHIFT_PER_DISTINCT_DEGREE * distinct) return parts;
  return { ...parts, a: { ...a, attributes: own }, b: { ...b, attributes: other }, attributeWeight: EQUAL_DEGREE };
}
