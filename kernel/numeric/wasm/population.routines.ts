// A genetic search's population: permutations of 16-bit numbers, one to a slot of `size` entries.
import { at } from "./lanes";
import { ownScratch } from "./thread";

const VISITED: u16 = 0xffff;

function entry(permutation: usize, i: i32): i32 {
  return <i32>load<u16>(at<u16>(permutation, i));
}

function member(population: usize, size: i32, slots: usize, k: i32): usize {
  return population + <usize>load<i32>(at<i32>(slots, k)) * <usize>size * 2;
}

/** Marsaglia's xorshift. */
function nextRandom(state: u32): u32 {
  let bits = state ^ (state << 13);
  bits ^= bits >> 17;
  return bits ^ (bits << 5);
}

function invertInto(inverse: usize, permutation: usize, size: i32): void {
  for (let i = 0; i < size; i++) store<u16>(at<u16>(inverse, entry(permutation, i)), <u16>i);
}

/** In each cycle of mother⁻¹ · father, a run of half the swaps that lead from mother to father, from a random place. */
function midpoint(mother: usize, father: usize, size: i32, seed: u32, child: usize, scratch: usize): void {
  const next = scratch;
  const cycle = at<u16>(scratch, size);
  invertInto(cycle, mother, size);
  for (let i = 0; i < size; i++) store<u16>(at<u16>(next, i), <u16>entry(cycle, entry(father, i)));
  memory.copy(child, mother, <usize>size * 2);
  let random = seed | 1;
  for (let first = 0; first < size; first++) {
    let following = entry(next, first);
    if (following === first || following === <i32>VISITED) continue;
    let length = 0;
    for (let i = first; following !== <i32>VISITED; following = entry(next, i)) {
      store<u16>(at<u16>(cycle, length++), <u16>i);
      store<u16>(at<u16>(next, i), VISITED);
      i = following;
    }
    random = nextRandom(random);
    let place = <i32>((random >> 1) % <u32>length);
    const displaced = entry(mother, entry(cycle, place));
    for (let swaps = (length - 1 + <i32>(random & 1)) >> 1; swaps > 0; swaps--) {
      const i = entry(cycle, place);
      store<u16>(at<u16>(child, i), <u16>entry(father, i));
      if (++place === length) place = 0;
    }
    store<u16>(at<u16>(child, entry(cycle, place)), <u16>displaced);
  }
}

/** `families` has four numbers for each child: its slot, its parents' slots, and a seed. */
export function populationBreed(
  from: i32,
  to: i32,
  population: usize,
  size: i32,
  families: usize,
  scratch: usize,
): void {
  for (let k = from; k < to; k++) {
    midpoint(
      member(population, size, families, 4 * k + 1),
      member(population, size, families, 4 * k + 2),
      size,
      load<u32>(at<u32>(families, 4 * k + 3)),
      member(population, size, families, 4 * k),
      ownScratch(scratch, <usize>size * 4),
    );
  }
}

/** For each of the `slots`, how many of the edges, each two 16-bit ends, it maps to a 1 of the bit matrix. */
export function populationConserved(
  from: i32,
  to: i32,
  population: usize,
  size: i32,
  slots: usize,
  edges: usize,
  edgeCount: i32,
  bits: usize,
  out: usize,
): void {
  const end = edges + <usize>edgeCount * 4;
  for (let k = from; k < to; k++) {
    const pairing = member(population, size, slots, k);
    let conserved = 0;
    for (let edge = edges; edge < end; edge += 4) {
      const bit = <u32>entry(pairing, load<u16>(edge)) * <u32>size + <u32>entry(pairing, load<u16>(edge, 2));
      conserved += (load<u32>(bits + <usize>(bit >> 5) * 4) >> (bit & 31)) & 1;
    }
    store<i32>(at<i32>(out, k), conserved);
  }
}

/** For each of the `slots`, how many of the edges have both ends among its first `matched` entries. */
export function populationInduced(
  from: i32,
  to: i32,
  population: usize,
  size: i32,
  slots: usize,
  edges: usize,
  edgeCount: i32,
  matched: i32,
  scratch: usize,
  out: usize,
): void {
  const inverse = ownScratch(scratch, <usize>size * 4);
  const end = edges + <usize>edgeCount * 4;
  for (let k = from; k < to; k++) {
    invertInto(inverse, member(population, size, slots, k), size);
    let induced = 0;
    for (let edge = edges; edge < end; edge += 4) {
      induced += i32(entry(inverse, load<u16>(edge)) < matched) & i32(entry(inverse, load<u16>(edge, 2)) < matched);
    }
    store<i32>(at<i32>(out, k), induced);
  }
}
