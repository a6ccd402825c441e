// A graph with each edge listed from both ends, as matching/auto/linkBlock.ts lays it out; and arrays by their addresses.
import { at } from "./lanes";

@unmanaged
export class Links {
  nodes: i32;
  starts: usize;
  /** Ascending for each node. */
  neighbours: usize;
  /** Weights by link; 0 if both graphs are undirected and unweighted. */
  forward: usize;
  backward: usize;
}

export function int(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function float(array: usize, index: i32): f32 {
  return load<f32>(array + ((<usize>index) << 2));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(at<i32>(array, index), value);
}

export function set(array: usize, index: i32, value: f32): void {
  store<f32>(at<f32>(array, index), value);
}

export function add(array: usize, index: i32, value: f32): void {
  set(array, index, float(array, index) + value);
}
