// Seeks the first graph as an exact piece of the second: the same edges among its nodes, and no others.
// Depth-first search with forward checking; restarts begin where failures were (Boussemart and others, ECAI 2004).
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { nodesWhere, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Instance } from "./instance.ts";
import type { Search } from "./search.ts";
import { PIECE } from "./tuning.ts";

/** Each node's neighbours' degrees, largest first. */
function degreesAround(links: SparseMatrix): Int32Array {
  const degrees = links.indices.map((neighbour) => links.rowLength(neighbour));
  for (let node = 0; node < links.rows; node++)
    degrees
      .subarray(links.starts[node], links.starts[node + 1])
      .sort()
      .reverse();
  return degrees;
}

/** A node that has been given a target, with the targets still to try. */
interface Choice {
  readonly node: number;
  readonly untried: number[];
  /** The length of the trail before it. */
  readonly mark: number;
}

class PieceSearch {
  work = 0;
  private readonly a: SparseMatrix;
  private readonly b: SparseMatrix;
  private readonly around: Int32Array[];
  private readonly pairing: Int32Array;
  /** By target: how many of its neighbours are taken, and far more if it is taken itself. */
  private readonly touched: Int32Array;
  /** The targets that each unplaced neighbour of a placed node could still have, and what they were before. */
  private readonly domains = new Map<number, number[]>();
  private readonly trail: [node: number, domain: number[] | undefined][] = [];
  private readonly failures: Float64Array;
  /** Scratch: by target, one more than the link to it from the latest one; and the last count that saw it. */
  private readonly linkTo: Int32Array;
  private readonly seenIn: Int32Array;
  private counts = 0;

  constructor(
    private readonly instance: Instance,
    private readonly seeds: Int32Array,
    private readonly random: Random,
  ) {
    [this.a, this.b] = [instance.a.matrix, instance.b.matrix];
    this.around = [this.a, this.b].map(degreesAround);
    this.pairing = new Int32Array(this.a.rows).fill(UNMATCHED);
    [this.touched, this.linkTo, this.seenIn] = [0, 1, 2].map(() => new Int32Array(this.b.rows));
    this.failures = Float64Array.from(this.pairing, (_, node) => 1 + this.a.rowLength(node));
  }

  /** A piece; or "none", if there is none; or `undefined` after this many failures. */
  attempt(patience: number): Int32Array | "none" | undefined {
    const choices: Choice[] = [];
    let result: Int32Array | "none" | undefined;
    for (let failed = 0, advancing = true; !result && failed < patience; ) {
      throwIfInterrupted();
      if (advancing && choices.length === this.a.rows) result = this.pairing.slice();
      else if (advancing) choices.push(this.nextChoice());
      const choice = choices.at(-1);
      if (!choice) result = "none";
      if (!choice || result) break;
      this.undo(choice);
      const target = choice.untried.pop();
      if (target === undefined) choices.pop();
      advancing = target !== undefined && this.place(choice.node, target);
      if (!advancing) failed++;
    }
    for (const choice of choices.reverse()) this.undo(choice);
    return result;
  }

  /** The node with the fewest targets for its failures, and those targets, the least wasteful last. */
  private nextChoice(): Choice {
    let [node, least] = [UNMATCHED, Number.POSITIVE_INFINITY];
    const consider = (other: number, size: number): void => {
      if (size / this.failures[other] < least) [node, least] = [other, size / this.failures[other]];
    };
    for (const [other, { length }] of this.domains) consider(other, length - 1);
    if (node === UNMATCHED) {
      this.pairing.forEach((target, other) => {
        if (target === UNMATCHED) consider(other, this.seeds[other] === UNMATCHED ? 1 : 0);
      });
      this.work += this.a.rows + this.b.rows;
    }
    const targets = this.domains.get(node) ?? [
      ...nodesWhere(this.b.rows, (x) => this.touched[x] === 0 && this.fits(node, x)),
    ];
    const ranked = targets.map((x) => ({ x, waste: (1 + this.b.rowLength(x)) * (0.2 + this.random.uniform()) }));
    return { node, untried: ranked.sort((p, q) => q.waste - p.waste).map(({ x }) => x), mark: this.trail.length };
  }

  /** A piece has only lost edges, so no degree in it exceeds that in the whole. */
  private fits(node: number, target: number): boolean {
    const { a, b, around } = this;
    if (a.rowLength(node) > b.rowLength(target) || (this.seeds[node] !== UNMATCHED && this.seeds[node] !== target))
      return false;
    if (this.instance.forbidden?.get(node, target)) return false;
    for (let k = 0; k < a.rowLength(node); k++)
      if (around[0][a.starts[node] + k] > around[1][b.starts[target] + k]) return false;
    return true;
  }

  private linkFits(link: number, onto: number): boolean {
    const { a, b, plain, triangles, units } = this.instance;
    if ((triangles(0)?.[link] ?? 0) > (triangles(1)?.[onto] ?? Number.POSITIVE_INFINITY)) return false;
    const equal = (own: number, other: number): boolean =>
      Math.abs(own * units[0] - other * units[1]) <= 1e-6 * Math.abs(own * units[0]);
    return plain || (equal(a.matrix.values[link], b.matrix.values[onto]) && equal(a.backward[link], b.backward[onto]));
  }

  private setDomain(node: number, domain: number[] | undefined): void {
    this.trail.push([node, this.domains.get(node)]);
    if (domain) this.domains.set(node, domain);
    else this.domains.delete(node);
  }

  private touch(target: number, sign: number): void {
    const { starts, indices, rows } = this.b;
    this.touched[target] += sign * rows;
    for (let link = starts[target]; link < starts[target + 1]; link++) this.touched[indices[link]] += sign;
  }

  /** False if that leaves some nodes too few targets. */
  private place(node: number, target: number): boolean {
    const { a, b, linkTo, domains, touched } = this;
    this.pairing[node] = target;
    this.setDomain(node, undefined);
    this.touch(target, 1);
    const neighbours = b.indices.subarray(b.starts[target], b.starts[target + 1]);
    neighbours.forEach((y, k) => {
      linkTo[y] = b.starts[target] + k + 1;
    });
    for (const v of a.indices.subarray(a.starts[node], a.starts[node + 1])) {
      if (this.pairing[v] !== UNMATCHED || domains.has(v)) continue;
      this.setDomain(
        v,
        [...neighbours].filter((y) => touched[y] === 1 && this.fits(v, y)),
      );
      this.work += 4 * neighbours.length;
    }
    for (const [v, domain] of domains) {
      const link = a.find(node, v);
      const left = domain.filter(
        (y) => y !== target && (link < 0 ? linkTo[y] === 0 : linkTo[y] > 0 && this.linkFits(link, linkTo[y] - 1)),
      );
      if (left.length < domain.length) this.setDomain(v, left);
      this.work += 16 + domain.length;
    }
    for (const y of neighbours) linkTo[y] = 0;
    const crowded = this.firstCrowded();
    if (crowded === undefined) return true;
    this.failures[crowded]++;
    this.failures[node]++;
    return false;
  }

  /** Counts the targets of the k nodes that have fewest, for each k. Fewer than k cannot serve them all. */
  private firstCrowded(): number | undefined {
    const stamp = ++this.counts;
    let spare = 0;
    for (const [node, domain] of [...this.domains].sort((p, q) => p[1].length - q[1].length)) {
      for (const y of domain) {
        if (this.seenIn[y] !== stamp) spare++;
        this.seenIn[y] = stamp;
      }
      if (--spare < 0) return node;
    }
    return undefined;
  }

  private undo({ node, mark }: Choice): void {
    if (this.pairing[node] === UNMATCHED) return;
    this.touch(this.pairing[node], -1);
    this.pairing[node] = UNMATCHED;
    for (const [other, domain] of this.trail.splice(mark).reverse()) {
      if (domain) this.domains.set(other, domain);
      else this.domains.delete(other);
    }
  }
}

/** Whether the first graph is small enough, and bare enough of other clues, to be sought as a piece. */
export function mayBePiece({ instance: { a, b, hasClues } }: Search): boolean {
  return a.matrix.rows <= PIECE.largestShare * b.matrix.rows && a.matrix.entryCount > 0 && !hasClues;
}

/** Up to `count` places of the piece, each found afresh, so that they show how far it is tied down. */
export function findPieces({ instance, seeds, random, effort }: Search, count: number): Int32Array[] {
  const search = new PieceSearch(instance, seeds, random);
  const pieces: Int32Array[] = [];
  for (let patience = 100; pieces.length < count && search.work < PIECE.work * effort; ) {
    const found = search.attempt(patience);
    if (found === "none") break;
    if (found) pieces.push(found);
    else patience *= 1.2;
  }
  return pieces;
}
