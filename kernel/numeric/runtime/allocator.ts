const LARGE_BYTES = 2 ** 20;
/** Just under the most to which glibc raises its threshold. */
const HINT_BYTES = 31 * 2 ** 20;
let hinted = false;

/**
 * glibc hands freed memory back to the system once it has twice the largest block that it has seen freed, so a loop that
 * makes large matrices would fault every page in anew. Dropping one larger block, never touched, makes it keep more.
 */
export function expectLargeArrays(bytes: number): void {
  if (hinted || bytes < LARGE_BYTES) return;
  hinted = true;
  Buffer.allocUnsafeSlow(HINT_BYTES);
}
