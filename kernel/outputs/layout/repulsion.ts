// Barnes and Hut, "A hierarchical O(N log N) force-calculation algorithm", Nature 1986, on a tree of halved boxes.
import type { Places } from "./level.ts";

const LEAF = 16;
/** A box counts as one body beyond about its own diagonal from a leaf. */
const OPENING = 1.2;

/** The nodes `order[first]` up to `order[end]`, seen from afar as one mass. */
interface Cell {
  readonly first: number;
  readonly end: number;
  readonly x: number;
  readonly y: number;
  readonly mass: number;
  readonly radius: number;
  /** The next cell that is no part of this one. The list is in depth-first order. */
  skip: number;
}

function buildCells({ x, y }: Places, masses: Float64Array, order: Int32Array): Cell[] {
  const cells: Cell[] = [];
  const add = (first: number, end: number): void => {
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    let mass = 0;
    let sumX = 0;
    let sumY = 0;
    for (let k = first; k < end; k++) {
      const node = order[k];
      if (x[node] < left) left = x[node];
      if (x[node] > right) right = x[node];
      if (y[node] < top) top = y[node];
      if (y[node] > bottom) bottom = y[node];
      mass += masses[node];
      sumX += masses[node] * x[node];
      sumY += masses[node] * y[node];
    }
    const radius = Math.sqrt((right - left) ** 2 + (bottom - top) ** 2) / 2;
    const cell = { first, end, x: sumX / mass, y: sumY / mass, mass, radius, skip: 0 };
    cells.push(cell);
    if (end - first > LEAF) {
      const isWide = right - left > bottom - top;
      const middle = partition(order, first, end, isWide ? x : y, isWide ? (left + right) / 2 : (top + bottom) / 2);
      add(first, middle);
      add(middle, end);
    }
    cell.skip = cells.length;
  };
  add(0, order.length);
  return cells;
}

/** Moves the nodes below `pivot` to the front, and leaves neither side empty. */
function partition(order: Int32Array, first: number, end: number, along: Float64Array, pivot: number): number {
  let middle = first;
  for (let k = first; k < end; k++) {
    const node = order[k];
    if (along[node] >= pivot) continue;
    order[k] = order[middle];
    order[middle++] = node;
  }
  return middle === first || middle === end ? (first + end) >> 1 : middle;
}

/** On each node, the sum over all others of their mass over their distance, pointing away from them. */
export function repulsion(places: Places, mass: Float64Array, softening: number): Places {
  const { x, y } = places;
  const order = new Int32Array(mass.length);
  for (let node = 0; node < order.length; node++) order[node] = node;
  const cells = buildCells(places, mass, order);
  const push = { x: new Float64Array(mass.length), y: new Float64Array(mass.length) };
  // The bodies that act on one leaf, as x, y and mass. Its nodes share the walk through the tree.
  const bodies = new Float64Array(3 * mass.length);
  for (const leaf of cells) {
    if (leaf.end - leaf.first > LEAF) continue;
    const length = gatherBodies(leaf, cells, order, places, mass, bodies);
    for (let k = leaf.first; k < leaf.end; k++) {
      const node = order[k];
      let sumX = 0;
      let sumY = 0;
      for (let b = 0; b < length; b += 3) {
        const dx = x[node] - bodies[b];
        const dy = y[node] - bodies[b + 1];
        const strength = bodies[b + 2] / (dx * dx + dy * dy + softening);
        sumX += strength * dx;
        sumY += strength * dy;
      }
      push.x[node] = sumX;
      push.y[node] = sumY;
    }
  }
  return push;
}

function gatherBodies(
  leaf: Cell,
  cells: readonly Cell[],
  order: Int32Array,
  { x, y }: Places,
  mass: Float64Array,
  bodies: Float64Array,
): number {
  let length = 0;
  for (let index = 0; index < cells.length; ) {
    const cell = cells[index];
    const isFar = (cell.x - leaf.x) ** 2 + (cell.y - leaf.y) ** 2 > (OPENING * cell.radius + leaf.radius) ** 2;
    if (isFar && (cell.first >= leaf.end || cell.end <= leaf.first)) {
      bodies[length++] = cell.x;
      bodies[length++] = cell.y;
      bodies[length++] = cell.mass;
      index = cell.skip;
      continue;
    }
    for (let k = cell.first; k < cell.end && cell.end - cell.first <= LEAF; k++) {
      bodies[length++] = x[order[k]];
      bodies[length++] = y[order[k]];
      bodies[length++] = mass[order[k]];
    }
    index++;
  }
  return length;
}
