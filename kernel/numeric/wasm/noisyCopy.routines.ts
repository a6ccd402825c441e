// A copy of a graph that has lost some edges, and has others moved to random places.
import { add, float, int, Links, put, set } from "./links";
import { below, mixed } from "./random";

function write(links: Links, slot: i32, to: i32, forward: f32, backward: f32): void {
  put(links.neighbours, slot, to);
  if (!links.forward) return;
  set(links.forward, slot, forward);
  set(links.backward, slot, backward);
}

function append(links: Links, cursors: usize, from: i32, to: i32, forward: f32, backward: f32): void {
  write(links, int(cursors, from), to, forward, backward);
  put(cursors, from, int(cursors, from) + 1);
}

/**
 * Keeps the share `keep` of the edges, and moves the share `move` of those. Counts each node's links in `cursors`; or, given
 * the address of a `draft`, puts them there. The draws depend on the seed and the link alone.
 */
export function scatterLinks(
  from: i32,
  to: i32,
  address: usize,
  draft: usize,
  cursors: usize,
  seed: u32,
  keep: f32,
  move: f32,
): void {
  const given = changetype<Links>(address);
  const copy = changetype<Links>(draft);
  for (let node = from; node < to; node++) {
    for (let link = int(given.starts, node), end = int(given.starts, node + 1); link < end; link++) {
      if (int(given.neighbours, link) > node) break;
      const bits = mixed(((<u64>seed) << 32) + <u64>link);
      const chance = <f32>(bits >> 48) / 65536;
      const u = chance < keep * move ? below(bits, given.nodes) : node;
      const v = chance < keep * move ? below(bits >> 24, given.nodes) : int(given.neighbours, link);
      if (chance >= keep || u === v) continue;
      if (draft) {
        const forward: f32 = given.forward ? float(given.forward, link) : 0;
        const backward: f32 = given.forward ? float(given.backward, link) : 0;
        append(copy, cursors, u, v, forward, backward);
        append(copy, cursors, v, u, backward, forward);
      } else {
        put(cursors, u, int(cursors, u) + 1);
        put(cursors, v, int(cursors, v) + 1);
      }
    }
  }
}

/** Edges that have landed on each other become one, with the sum of their weights. */
export function mergeRepeats(address: usize, ends: usize): void {
  const links = changetype<Links>(address);
  let kept = 0;
  for (let node = 0, link = 0; node < links.nodes; node++) {
    put(links.starts, node, kept);
    for (let last = -1; link < int(ends, node); link++) {
      const neighbour = int(links.neighbours, link);
      const forward: f32 = links.forward ? float(links.forward, link) : 0;
      const backward: f32 = links.forward ? float(links.backward, link) : 0;
      if (neighbour !== last) write(links, kept++, neighbour, forward, backward);
      else if (links.forward) {
        add(links.forward, kept - 1, forward);
        add(links.backward, kept - 1, backward);
      }
      last = neighbour;
    }
  }
  put(links.starts, links.nodes, kept);
}

/** Turning every link round, node by node, sorts each node's list. */
export function turnLinks(from: i32, to: i32, address: usize, out: usize, cursors: usize): void {
  const draft = changetype<Links>(address);
  for (let node = from; node < to; node++)
    for (let link = int(draft.starts, node), end = int(draft.starts, node + 1); link < end; link++) {
      const forward: f32 = draft.forward ? float(draft.backward, link) : 0;
      const backward: f32 = draft.forward ? float(draft.forward, link) : 0;
      append(changetype<Links>(out), cursors, int(draft.neighbours, link), node, forward, backward);
    }
}
