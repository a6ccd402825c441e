/** Below this many entries, making the two views costs more than it saves. */
const LONG = 2048;

const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** `target.set(source, offset)`. To or from shared memory that goes word by word, and `fill` is twice as quick. */
export function copyFloats(target: Float64Array, source: Float64Array, offset = 0): void {
  if (source.length < LONG) target.set(source, offset);
  else bytesOf(target.subarray(offset, offset + source.length)).fill(bytesOf(source));
}
