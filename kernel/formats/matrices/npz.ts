// NumPy's .npz, a zip of .npy files; and the sparse matrices that scipy.sparse.save_npz keeps in one.
import { Matrix } from "../../numeric/matrix.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { EntryList } from "../graphs/entryList.ts";
import type { InputFile } from "../input/inputFile.ts";
import { quote } from "../input/wording.ts";
import type { Zip } from "../input/zip.ts";
import { expandStarts, isNumberType, matrixShape, sparseMatrix } from "./binaryArrays.ts";
import { NpyArray, npyBytes } from "./npy.ts";
import { chooseVariable, type StoredMatrix, type Variable } from "./storedMatrix.ts";

type Parts = (name: string) => NpyArray;

/** Row k of the data is the diagonal at `offsets[k]`, entry by column. */
function fromDiagonals(file: InputFile, part: Parts, rows: number, cols: number): SparseMatrix {
  const [data, offsets] = [part("data").matrix(), part("offsets").numbers()];
  const entries = new EntryList();
  for (let k = 0; k < data.rows; k++) {
    for (let col = 0; col < Math.min(cols, data.cols); col++) {
      const row = col - offsets[k];
      if (row >= 0 && row < rows && data.get(k, col) !== 0) entries.add(row, col, data.get(k, col));
    }
  }
  const { triplets } = entries;
  return sparseMatrix(file, rows, cols, {
    ...triplets,
    values: triplets.values ?? new Float64Array(entries.length).fill(1),
  });
}

function readSparse(file: InputFile, part: Parts, layout: string, hasCoords: boolean): SparseMatrix {
  const shape = [...part("shape").numbers().subarray(0, 8)];
  if (!shape.every((length) => Number.isInteger(length) && length >= 0))
    file.fail("the shape of the sparse matrix is damaged.");
  const [rows, cols] = matrixShape(file, shape);
  if (layout === "dia") return fromDiagonals(file, part, rows, cols);
  const values = part("data").numbers();
  if (layout === "coo") {
    const coords = hasCoords ? part("coords").matrix() : undefined;
    return sparseMatrix(file, rows, cols, {
      rows: coords?.row(0) ?? part("row").numbers(),
      cols: coords?.row(1) ?? part("col").numbers(),
      values,
    });
  }
  if (layout !== "csr" && layout !== "csc")
    file.fail(`the sparse layout ${quote(layout)} is not supported. Save the matrix after .tocsr().`);
  const runOfEntry = expandStarts(file, part("indptr").numbers(), layout === "csr" ? rows : cols, values.length);
  const indices = part("indices").numbers().subarray(0, runOfEntry.length);
  return sparseMatrix(
    file,
    rows,
    cols,
    layout === "csr" ? { rows: runOfEntry, cols: indices, values } : { rows: indices, cols: runOfEntry, values },
  );
}

export function readNpz(file: InputFile, zip: Zip, wantSquare: boolean): StoredMatrix {
  const part: Parts = (name) => new NpyArray(file, zip.read(`${name}.npy`));
  if (zip.has("format.npy") && zip.has("shape.npy")) {
    return { format: "npz", matrix: readSparse(file, part, part("format").word(), zip.has("coords.npy")) };
  }
  const names = zip.names.filter((name) => name.endsWith(".npy")).map((name) => name.slice(0, -4));
  // Graph-learning data sets keep compressed rows under names such as adj_data, adj_indices and adj_indptr.
  const prefixes = names
    .flatMap((name) => /^(|.+[_.])indptr$/.exec(name)?.[1] ?? [])
    .filter((prefix) => zip.has(`${prefix}shape.npy`));
  const sparse = prefixes.map(
    (prefix): Variable => ({
      name: prefix.slice(0, -1) || "sparse",
      shape: [...part(`${prefix}shape`).numbers().subarray(0, 8)],
      read: () => readSparse(file, (name) => part(prefix + name), "csr", false),
    }),
  );
  const isSparsePart = (name: string): boolean => prefixes.includes(name.replace(/(data|indices|indptr|shape)$/, ""));
  const dense = names
    .filter((name) => !isSparsePart(name))
    .map((name): Variable => {
      if (file.settings.variable !== undefined) return { name, shape: [], read: () => part(name).matrix() };
      const array = part(name);
      return { name, shape: isNumberType(array.type) ? array.shape : [], read: () => array.matrix() };
    });
  return { format: "npz", matrix: chooseVariable(file, [...sparse, ...dense], wantSquare) };
}

/** The members of an .npz file, as `numpy.savez` or `scipy.sparse.save_npz` would name them. */
export function npzMembers(matrix: Matrix | SparseMatrix): Record<string, Uint8Array> {
  if (matrix instanceof Matrix) return { "arr_0.npy": npyBytes("<f8", [matrix.rows, matrix.cols], matrix.data) };
  return {
    "format.npy": npyBytes("|S3", [], Buffer.from("csr")),
    "shape.npy": npyBytes("<i4", [2], Int32Array.of(matrix.rows, matrix.cols)),
    "indptr.npy": npyBytes("<i4", [matrix.starts.length], matrix.starts),
    "indices.npy": npyBytes("<i4", [matrix.indices.length], matrix.indices),
    "data.npy": npyBytes("<f8", [matrix.values.length], matrix.values),
  };
}
