/** So many entries pass through WebAssembly memory at a time. They then stay in the cache between copy and use. */
const TILE_ENTRIES = 16_384;

export function rowsPerTile(rows: number, cols: number): number {
  return Math.min(Math.ceil(TILE_ENTRIES / Math.max(cols, 1)), rows);
}
