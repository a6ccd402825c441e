const LARGE_BYTES = 2 ** 20;
/** Just under the most to which glibc raises its threshold. */
const HINT_BYTES = 31 * 2 ** 20;
let hinted = false;

/**
 * glibc hands freed memory back to the system once it has twice the largest block that it has seen freed, so a loop that
 * makes large matrices would fault every page in anew. Dropping one larger block, never touched, makes it keep more.
 */
export function keepFreedMemory(): void {
  if (hinted) return;
  hinted = true;
  Buffer.allocUnsafeSlow(HINT_BYTES);
}

const MOST_SPARES = 2;
const spares: Float64Array[] = [];

/** For an array that nothing will read again. Its memory is still in the cache, and the collector need not find it. */
export function recycle(array: Float64Array): void {
  if (array.byteLength < LARGE_BYTES || array.byteLength > HINT_BYTES) return;
  if (spares.push(array) > MOST_SPARES) spares.shift();
}

/** For a caller that writes every entry: clearing a large array takes as long as filling it. */
export function unfilledFloats(length: number): Float64Array {
  const bytes = 8 * length;
  if (bytes < LARGE_BYTES || bytes >= 2 ** 31) return new Float64Array(length);
  const spare = spares.findLastIndex((array) => array.length === length);
  if (spare >= 0) return spares.splice(spare, 1)[0];
  keepFreedMemory();
  return new Float64Array(Buffer.allocUnsafeSlow(bytes).buffer, 0, length);
}
