/** How far along Hilbert's curve a point of the 65536×65536 grid lies. Near on the curve means near in the plane. */
export function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0];
  for (let half = 1 << 15; half > 0; half >>= 1) {
    const [isRight, isLow] = [(x & half) > 0, (y & half) > 0];
    index += half * half * ((3 * Number(isRight)) ^ Number(isLow));
    if (!isLow) [x, y] = isRight ? [~y, ~x] : [y, x];
  }
  return index;
}
