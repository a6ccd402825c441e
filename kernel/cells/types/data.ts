import type { Fields, ResultTypes } from "./resultType.ts";

const SIZE: Fields = {
  rows: ["number", "The number of rows."],
  cols: ["number", "The number of columns."],
  shape: ["string", 'Both as text, such as "3×4".'],
};

const GET: Fields = { get: ["(row: number, col: number) => number", "One entry. Rows and columns count from 0."] };

export const DATA_TYPES: ResultTypes = {
  Matrix: {
    summary: "A dense matrix.",
    fields: SIZE,
    inTypeScript: {
      data: ["Float64Array", "The entries, row by row."],
      ...GET,
      set: ["(row: number, col: number, value: number) => void", "Changes one entry in place."],
      row: ["(index: number) => Float64Array", "A view of one row, not a copy."],
      map: [
        "(change: (value: number, row: number, col: number) => number) => Matrix",
        "A copy with each entry changed.",
      ],
      clone: ["() => Matrix", "A copy."],
      toArray: ["() => number[][]", "A list of its rows."],
    },
  },
  SparseMatrix: {
    summary: "A matrix that stores only the entries that are not 0.",
    fields: SIZE,
    inTypeScript: {
      entryCount: ["number", "How many entries it stores."],
      ...GET,
      forEachEntry: [
        "(visit: (row: number, col: number, value: number) => void) => void",
        "Visits the stored entries.",
      ],
      toDense: ["() => Matrix", "A dense copy."],
    },
  },
  Graph: {
    summary: "A graph with named nodes.",
    fields: {
      nodes: ["number", "The number of nodes."],
      edges: ["number", "The number of edges, loops included."],
      names: ["readonly string[]", "Each node's name."],
      adjacency: ["SparseMatrix", "Entry (i, j) is the weight of the edge from i to j."],
      directed: ["boolean", "Whether an edge has a direction."],
      weighted: ["boolean", "Whether any edge has a weight other than 1."],
      attributes: ["ReadonlyMap<string, Float64Array | readonly string[]>", "By name, a value for each node."],
      "features?": ["Matrix", "The paper's F, with a row for each node."],
      "layers?": ["ReadonlyMap<string, SparseMatrix>", "Where edges have types: an adjacency matrix for each."],
      "source?": ["GraphSource", "How it was read from its file."],
    },
    inTypeScript: {
      nodeNamed: ["(name: string) => number | undefined", "A node's number, from 0."],
      forEachEdge: ["(visit: (from: number, to: number, weight: number) => void) => void", "Visits each edge once."],
    },
    internal: ["edgeAttributes", "picture", "lineage"],
  },
  GraphSource: {
    summary: "How a graph was read.",
    fields: {
      path: ["string", "Its file."],
      format: ["string", "The format that the file was read as."],
      notes: ["readonly string[]", "What was assumed, merged or dropped."],
    },
    internal: ["lines", "layer"],
  },
  QapInstance: {
    summary: "A quadratic assignment problem, for `qap`.",
    fields: {
      flow: ["Matrix", "The flow between each two facilities."],
      distance: ["Matrix", "The distance between each two places."],
    },
  },
  Svd: {
    summary: "The singular value decomposition X = U S Vᵀ.",
    fields: {
      U: ["Matrix", "The left singular vectors, as columns."],
      S: ["Matrix", "The singular values, on a diagonal."],
      V: ["Matrix", "The right singular vectors, as columns."],
      values: ["number[]", "The singular values, the largest first."],
    },
  },
  Eigensystem: {
    summary: "What `eigs` returns.",
    fields: {
      values: ["any", "The eigenvalues, the least in magnitude first."],
      "eigenvectors?": ["Eigenpair[]", "Each eigenvalue with its vector."],
      "vectors?": ["Matrix", "The eigenvectors as columns, if all are real."],
    },
  },
  Eigenpair: {
    summary: "An eigenvalue with its vector.",
    fields: { value: ["any", "A real or complex number λ."], vector: ["any", "A vector v with X v = λ v."] },
  },
};
