// Balances a matrix like those of Hi-C with the built library, in a process of its own so that its memory can be measured.
import { writeFileSync } from "node:fs";
import { report, SparseMatrix, sinkhorn } from "../../dist/library.js";

const SIZE = 30_000;
/** Contacts thin out with distance, and each bin has a bias of its own. */
const DISTANCES = [...new Set(Array.from({ length: 55 }, (_, k) => Math.round(1.17 ** k)))];
const OFFSETS = [...DISTANCES.map((distance) => -distance).reverse(), ...DISTANCES];
const bias = (bin) => Math.exp(Math.sin(bin * 12.9898) + Math.sin(bin / 700));

const starts = new Int32Array(SIZE + 1);
const [indices, values] = [Int32Array, Float64Array].map((type) => new type(SIZE * OFFSETS.length));
let count = 0;
for (let i = 0; i < SIZE; i++) {
  for (const offset of OFFSETS) {
    const j = i + offset;
    if (j < 0 || j >= SIZE) continue;
    indices[count] = j;
    values[count++] = (bias(i) * bias(j) * (1.5 + Math.sin(i * j))) / Math.sqrt(Math.abs(offset));
  }
  starts[i + 1] = count;
}
const X = new SparseMatrix(SIZE, SIZE, starts, indices.subarray(0, count), values.subarray(0, count));

const [folder, options] = process.argv.slice(2);
const { seconds, iterations, converged } = report(sinkhorn(X, JSON.parse(options)));
console.log(
  JSON.stringify({ seconds, iterations, converged, entries: count, peakMB: process.resourceUsage().maxRSS / 1024 }),
);
for (const name of ["starts", "indices", "values"]) writeFileSync(`${folder}/${name}`, X[name]);
