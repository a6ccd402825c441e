// Tells nodes apart by 64-bit hashes, which no two nodes of any graph in reach share by chance.
import { at } from "./lanes";
import { float, int, Links, put } from "./links";
import { mixed } from "./random";

function hashAt(hashes: usize, node: i32): u64 {
  return load<u64>(at<u64>(hashes, node));
}

/** Mixes `width` float32 numbers for each node into its hash. */
export function mixColours(from: i32, to: i32, values: usize, width: i32, hashes: usize): void {
  for (let node = from; node < to; node++) {
    let hash = hashAt(hashes, node);
    for (let k = node * width; k < (node + 1) * width; k++)
      hash = mixed(hash + 1 + reinterpret<u32>(float(values, k) + 0));
    store<u64>(at<u64>(hashes, node), hash);
  }
}

/** One round of colour refinement: a node's hash, with those of its neighbours and the weights that lead to them. */
export function refineColours(from: i32, to: i32, address: usize, hashes: usize, out: usize): void {
  const links = changetype<Links>(address);
  for (let node = from; node < to; node++) {
    let sum = hashAt(hashes, node) * 3 + 1;
    for (let link = int(links.starts, node), end = int(links.starts, node + 1); link < end; link++) {
      const other = hashAt(hashes, int(links.neighbours, link));
      if (!links.forward) sum += inline.always(mixed(other ^ 0x5851f42d4c957f2d));
      else {
        const forward = <u64>reinterpret<u32>(float(links.forward, link) + 0);
        sum += mixed(other ^ ((forward << 32) | reinterpret<u32>(float(links.backward, link) + 0)));
      }
    }
    store<u64>(at<u64>(out, node), mixed(sum * 0x9e3779b97f4a7c15));
  }
}

/** For each of the hashes, the first place that has the same. `table` is scratch, all -1, and its size `mask` + 1. Returns how many differ. */
export function firstEquals(hashes: usize, count: i32, table: usize, mask: i32, out: usize): i32 {
  let distinct = 0;
  for (let k = 0; k < count; k++) {
    let slot = <i32>(mixed(hashAt(hashes, k)) >> 32) & mask;
    while (int(table, slot) >= 0 && hashAt(hashes, int(table, slot)) !== hashAt(hashes, k)) slot = (slot + 1) & mask;
    if (int(table, slot) < 0) {
      put(table, slot, k);
      distinct++;
    }
    put(out, k, int(table, slot));
  }
  return distinct;
}

/** Two hashes for each node: of the set of its neighbours, and of that set with the node itself. */
export function hashNeighbourhoods(from: i32, to: i32, address: usize, out: usize): void {
  const links = changetype<Links>(address);
  for (let node = from; node < to; node++) {
    let sum: u64 = 0;
    for (let link = int(links.starts, node), end = int(links.starts, node + 1); link < end; link++)
      sum += mixed(<u64>int(links.neighbours, link) + 1);
    store<u64>(at<u64>(out, 2 * node), sum);
    store<u64>(at<u64>(out, 2 * node + 1), sum + mixed(<u64>node + 1));
  }
}
