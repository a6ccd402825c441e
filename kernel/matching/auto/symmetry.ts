// What colour refinement tells: which nodes no structure can tell apart, and whether one graph is a copy of the other.

import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { type Colours, classSizes, refinedColours } from "./colours.ts";
import type { Links } from "./graphPair.ts";
import { Partition } from "./partition.ts";
import type { Search } from "./search.ts";

/** The search for a copy gives up after looking at this many links, plus this many per link that there is. */
const BASE_WORK = 2e7;
const WORK_PER_LINK = 200;
/** Copies are drawn at random, this often at most, until one has no forbidden pair. */
const DRAWS = 12;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** Rounding to float32 hides the last bits, which depend on the order in which weights were summed. */
function mixed(hash: number, value: number): number {
  asFloat[0] = value + 0;
  const bits = Math.imul(hash ^ asBits[0] ^ (asBits[0] >>> 15), 0x2c1b3c6d);
  return Math.imul(bits ^ (bits >>> 13), 0x297a2d39) + 1;
}

/** The colours of some graphs, from their features and attributes, and from each node's `marks`: whole numbers, 0 for none. */
function coloursOf({ pair }: Search, sides: readonly (0 | 1)[], marks: readonly Int32Array[]): Colours {
  return refinedColours(
    sides.map((side, k) => {
      const { features, attributes } = side === 0 ? pair.a : pair.b;
      return {
        links: pair.links[side],
        labels: [features, attributes, new Matrix(marks[k].length, 1, new Float64Array(marks[k]))],
      };
    }),
  );
}

/** The union of the graphs, with a cell for each colour. */
function partitionOf(graphs: readonly Links[], { classes }: Colours): Partition {
  const linkCount = graphs.reduce((sum, { matrix }) => sum + matrix.entryCount, 0);
  const links = {
    starts: new Int32Array(classes.length + 1),
    neighbours: new Int32Array(linkCount),
    labels: new Int32Array(linkCount),
  };
  let offset = 0;
  for (const { matrix, backward } of graphs) {
    const firstLink = links.starts[offset];
    for (let node = 0; node < matrix.rows; node++)
      links.starts[offset + node + 1] = firstLink + matrix.starts[node + 1];
    for (let link = 0; link < matrix.entryCount; link++) {
      links.neighbours[firstLink + link] = offset + matrix.indices[link];
      links.labels[firstLink + link] = (mixed(mixed(1, matrix.values[link]), backward[link]) >>> 2) + 1;
    }
    offset += matrix.rows;
  }
  return new Partition(
    links,
    new Float64Array(classes).map((first) => first + 1),
  );
}

/** For each node of a graph: the class of those that structure and attributes cannot tell from it, and its size. */
export interface Lookalikes {
  readonly classes: Int32Array;
  readonly counts: Int32Array;
}

export function lookalikesOf(search: Search): Lookalikes[] {
  const { instance, seeds } = search;
  const { a, b, scores } = instance;
  const sides = [
    { side: 0, links: a, partners: seeds, listed: scores },
    { side: 1, links: b, partners: invert(seeds, b.matrix.rows), listed: scores?.transpose() },
  ] as const;
  return sides.map(({ side, links, partners, listed }) => {
    const marks = partners.map((partner, node) => (partner !== UNMATCHED || listed?.rowLength(node) ? node + 1 : 0));
    const colours = coloursOf(search, [side], [marks]);
    const partition = colours.isStable ? undefined : partitionOf([links], colours);
    partition?.refine();
    const classes = partition?.cellOf ?? colours.classes;
    return { classes, counts: classSizes(classes) };
  });
}

export interface Copy {
  readonly pairing: Int32Array;
  /** False if a guess failed, which shows that nodes which look alike are not all interchangeable. */
  readonly symmetric: boolean;
}

/** One level of the search: `source` is tried on each target of its cell in turn. */
interface Guess {
  readonly mark: number;
  readonly cell: number;
  readonly source: number;
  readonly firstTarget: number;
  others?: number[];
}

/** An isomorphism that keeps the seeds, found by fixing one pair at a time and refining; `undefined` if there is none in reach. */
function anyCopy(search: Search): Copy | undefined {
  const { instance, pair, seeds, random } = search;
  const { a, b, given } = instance;
  const n = a.matrix.rows;
  if (given.scores || n !== b.matrix.rows || a.matrix.entryCount !== b.matrix.entryCount) return undefined;
  const marks = [
    seeds.map((target, source) => (target === UNMATCHED ? 0 : source + 1)),
    invert(seeds, n).map((source) => source + 1),
  ];
  const colours = coloursOf(search, [0, 1], marks);
  // A class whose first node is in the second graph has none in the first.
  if (colours.classes.some((first) => first >= n)) return undefined;
  const partition = partitionOf([a, b], colours);
  const { order, end } = partition;
  const members = (cell: number): Int32Array => order.subarray(cell, end[cell]);
  const isBalanced = (cell: number): boolean =>
    members(cell).reduce((excess, node) => excess + (node < n ? 1 : -1), 0) === 0;
  const pick = (cell: number, fromFirst: boolean): number => {
    for (;;) {
      const node = order[cell + random.below(partition.sizeOf(cell))];
      if (node < n === fromFirst) return node;
    }
  };
  const attempt = ({ mark, source }: Guess, target: number): boolean => {
    partition.undoTo(mark);
    partition.isolate([source, target]);
    return partition.refine(isBalanced, mark);
  };

  if (!partition.refine(isBalanced)) return undefined;
  const budget = BASE_WORK + WORK_PER_LINK * (a.matrix.entryCount + n);
  const guesses: Guess[] = [];
  let symmetric = true;
  for (let cell = 0; cell < 2 * n; ) {
    if (partition.sizeOf(cell) === 2) {
      cell += 2;
      continue;
    }
    let guess: Guess | undefined = {
      mark: partition.mark,
      cell,
      source: pick(cell, true),
      firstTarget: pick(cell, false),
    };
    for (
      let target: number | undefined = guess.firstTarget;
      target === undefined || !attempt(guess, target);
      target = guess.others.pop()
    ) {
      symmetric &&= guesses.length > 0;
      if (target === undefined) guess = guesses.pop();
      if (guess === undefined || partition.work > budget) return undefined;
      const { firstTarget } = guess;
      partition.undoTo(guess.mark);
      guess.others ??= [...members(guess.cell)].filter((node) => node >= n && node !== firstTarget);
    }
    guesses.push(guess);
    cell = guess.cell;
  }

  const pairing = new Int32Array(n);
  for (let k = 0; k < 2 * n; k += 2) pairing[Math.min(order[k], order[k + 1])] = Math.max(order[k], order[k + 1]) - n;
  // Labels are hashes, so make sure.
  const whole = pair.support(pairing).every((support, node) => support >= pair.strengthA[node] * (1 - 1e-3));
  return whole ? { pairing, symmetric } : undefined;
}

/** An isomorphism that keeps the seeds and makes no forbidden pair, if one is in reach. */
export function findCopy(search: Search): Copy | undefined {
  const { forbidden } = search.instance;
  for (let draw = 0; draw < DRAWS; draw++) {
    const copy = anyCopy(search);
    if (!copy?.pairing.some((x, u) => forbidden?.get(u, x))) return copy;
  }
  return undefined;
}
