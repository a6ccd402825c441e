// A tally of votes: a float32 for each node, all 0 when not in use, and a list of the nodes that have any.
import { float, int, put, set } from "./links";

/** Returns the new length of the list. A sum of 0 means "not listed yet". */
export function vote(votes: usize, voted: usize, count: i32, node: i32, amount: f32): i32 {
  const before = float(votes, node);
  const after = before + amount;
  put(voted, count, node);
  set(votes, node, after === 0 ? 1e-20 : after);
  return count + i32(before === 0);
}

export function mostVotes(votes: usize, voted: usize, count: i32): f32 {
  let most: f32 = 0;
  for (let k = 0; k < count; k++) if (float(votes, int(voted, k)) > most) most = float(votes, int(voted, k));
  return most;
}

/** Clears the nodes with fewer than `least`, and returns the new length of the list. */
export function dropBelow(votes: usize, voted: usize, listed: i32, least: f32): i32 {
  let count = 0;
  for (let k = 0; k < listed; k++) {
    const node = int(voted, k);
    if (float(votes, node) < least) set(votes, node, 0);
    else put(voted, count++, node);
  }
  return count;
}

/**
 * In a large graph each anchor's list is three trips to memory away. Reading the first entry of all of them, with no branch
 * between, lets those trips overlap. The sum is left at `spare`, so that the reads are not optimised away.
 */
export function fetchAnchors(
  first: i32,
  end: i32,
  neighbours: usize,
  partners: usize,
  starts: usize,
  lists: usize,
  spare: usize,
): void {
  let sum = 0;
  for (let link = first; link < end; link++)
    sum += int(lists, int(starts, max(int(partners, int(neighbours, link)), 0)));
  store<i32>(spare, sum);
}
