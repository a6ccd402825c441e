// What is in scope in a TypeScript cell. Written by "npm run reference" from the registry in kernel/cells.
// biome-ignore-all format: generated
// biome-ignore-all lint: generated

/** A dense matrix. */
declare class Matrix {
  constructor(rows: number, cols: number, data?: Float64Array);
  static filled(rows: number, cols: number, value: number): Matrix;
  static build(rows: number, cols: number, entry: (row: number, col: number) => number): Matrix;
  static identity(size: number): Matrix;
  static fromRows(rows: readonly ArrayLike<number>[]): Matrix;
  /** The number of rows. */
  readonly rows: number;
  /** The number of columns. */
  readonly cols: number;
  /** Both as text, such as "3×4". */
  readonly shape: string;
  /** The entries, row by row. */
  readonly data: Float64Array;
  /** One entry. Rows and columns count from 0. */
  get(row: number, col: number): number;
  /** Changes one entry in place. */
  set(row: number, col: number, value: number): void;
  /** A view of one row, not a copy. */
  row(index: number): Float64Array;
  /** A copy with each entry changed. */
  map(change: (value: number, row: number, col: number) => number): Matrix;
  /** A copy. */
  clone(): Matrix;
  /** A list of its rows. */
  toArray(): number[][];
}

/** A matrix that stores only the entries that are not 0. */
declare class SparseMatrix {
  static fromDense(matrix: Matrix): SparseMatrix;
  /** The number of rows. */
  readonly rows: number;
  /** The number of columns. */
  readonly cols: number;
  /** Both as text, such as "3×4". */
  readonly shape: string;
  /** How many entries it stores. */
  readonly entryCount: number;
  /** One entry. Rows and columns count from 0. */
  get(row: number, col: number): number;
  /** Visits the stored entries. */
  forEachEntry(visit: (row: number, col: number, value: number) => void): void;
  /** A dense copy. */
  toDense(): Matrix;
}

/** A graph with named nodes. */
declare class Graph {
  /** The number of nodes. */
  readonly nodes: number;
  /** The number of edges, loops included. */
  readonly edges: number;
  /** Each node's name. */
  readonly names: readonly string[];
  /** Entry (i, j) is the weight of the edge from i to j. */
  readonly adjacency: SparseMatrix;
  /** Whether an edge has a direction. */
  readonly directed: boolean;
  /** Whether any edge has a weight other than 1. */
  readonly weighted: boolean;
  /** By name, a value for each node. */
  readonly attributes: ReadonlyMap<string, Float64Array | readonly string[]>;
  /** The paper's F, with a row for each node. */
  readonly features?: Matrix;
  /** Where edges have types: an adjacency matrix for each. */
  readonly layers?: ReadonlyMap<string, SparseMatrix>;
  /** How it was read from its file. */
  readonly source?: GraphSource;
  /** A node's number, from 0. */
  nodeNamed(name: string): number | undefined;
  /** Visits each edge once. */
  forEachEdge(visit: (from: number, to: number, weight: number) => void): void;
}

/** How a graph was read. */
interface GraphSource {
  /** Its file. */
  readonly path: string;
  /** The format that the file was read as. */
  readonly format: string;
  /** What was assumed, merged or dropped. */
  readonly notes: readonly string[];
}

/** A quadratic assignment problem, for `qap`. */
interface QapInstance {
  /** The flow between each two facilities. */
  readonly flow: Matrix;
  /** The distance between each two places. */
  readonly distance: Matrix;
}

/** The singular value decomposition X = U S Vᵀ. */
interface Svd {
  /** The left singular vectors, as columns. */
  readonly U: Matrix;
  /** The singular values, on a diagonal. */
  readonly S: Matrix;
  /** The right singular vectors, as columns. */
  readonly V: Matrix;
  /** The singular values, the largest first. */
  readonly values: number[];
}

/** What `eigs` returns. */
interface Eigensystem {
  /** The eigenvalues, the least in magnitude first. */
  readonly values: any;
  /** Each eigenvalue with its vector. */
  readonly eigenvectors?: Eigenpair[];
  /** The eigenvectors as columns, if all are real. */
  readonly vectors?: Matrix;
}

/** An eigenvalue with its vector. */
interface Eigenpair {
  /** A real or complex number λ. */
  readonly value: any;
  /** A vector v with X v = λ v. */
  readonly vector: any;
}

/** How a solver's result came about. */
interface SolverReport {
  /** Whether the solver met its tolerance. */
  readonly converged: boolean;
  /** How many iterations it took. */
  readonly iterations: number;
  /** The largest error of a row or column sum, as a share of the largest wanted sum. */
  readonly residual: number;
  /** The β of the result; 1 for a function that has none. */
  readonly beta: number;
  /** The time of the solve. */
  readonly seconds: number;
  /** The measures of each iteration. */
  readonly history: HistoryEntry[];
  /** ⟨T, C⟩, of a transport plan. */
  readonly cost?: number;
  /** The dual variables, which the option `start` takes. */
  readonly potentials?: DualPotentials;
  /** What else was warned of, such as that the result is a limit. */
  readonly note?: string;
  /** Why it did not converge. */
  readonly failure?: string;
}

/** One iteration. Each solver records the measures that it has. */
interface HistoryEntry {
  /** Its number. */
  readonly iteration: number;
  /** What the stopping rule measured. */
  readonly residual?: number;
  /** The objective after it. */
  readonly objective?: number;
  /** The β that it used. */
  readonly beta?: number;
  /** The size of its step. */
  readonly alpha?: number;
}

/** In the units of the costs: T = exp(β (f + g − C)), and in an exact plan f + g ≤ C. */
interface DualPotentials {
  /** One for each row. */
  readonly f: number[];
  /** One for each column. */
  readonly g: number[];
}

/** The factors in P(X) = D(r) X D(c). */
interface Scalings {
  /** The factor of each row. */
  readonly r: number[];
  /** The factor of each column. */
  readonly c: number[];
  /** r ⊗ cᵀ, so that P(X) = X ∘ SK. */
  readonly SK: Matrix;
}

/** Two sides compared. */
interface CheckResult {
  /** Whether the two sides are equal, within the tolerance. */
  readonly holds: boolean;
  /** The largest difference between two entries in the same place. */
  readonly difference: number;
}

/** A claim tried on random matrices. */
interface ForallResult {
  /** Whether it held in every case. */
  readonly holds: boolean;
  /** The cases tried, up to the first that failed. */
  readonly trials: number;
  /** The claim's arguments in the simplest case found to fail. */
  readonly counterexample?: any[];
  /** What the claim gave there. */
  readonly check?: any;
}

/** The paper's laws, tried on one matrix. */
interface LawsResult {
  /** Whether all of them hold. */
  readonly holds: boolean;
  /** The β that they were tried at. */
  readonly beta: number;
  /** A row for each. */
  readonly laws: LawResult[];
  /** Present if some were tried on a changed matrix. */
  readonly note?: string;
}

/** One law, tried. */
interface LawResult {
  /** Its name in the paper. */
  readonly law: string;
  /** Its formula. */
  readonly statement: string;
  /** Whether the two sides are equal, within the tolerance. */
  readonly holds: boolean;
  /** The largest difference between two entries in the same place. */
  readonly difference: number;
}

/** How the softassign nears its limit. */
interface Decay {
  /** The least c for which both bounds hold at these points. */
  readonly c: number;
  /** The rate μ, fitted to the later half of the errors. */
  readonly mu: number;
  /** Δβ */
  readonly step: number;
  /** The β of each point. */
  readonly beta: number[];
  /** ‖S^β − S^∞‖ at each point, in the Frobenius norm. */
  readonly error: number[];
  /** ‖S^β − S^(β + Δβ)‖ at each point. */
  readonly change: number[];
  /** S^∞ */
  readonly limit: Matrix;
}

/** A partner in the second graph for the nodes of the first. */
interface Matching {
  /** One for each node of the first graph, in its order. */
  readonly pairs: readonly MatchedPair[];
  /** How good it is. */
  readonly metrics: MatchingMetrics;
  /** The 0/1 matrix M. */
  readonly matrix: Matrix | SparseMatrix;
  /** The chance of each pair, or the relaxed plan N. */
  readonly soft: Matrix | SparseMatrix;
  /** The confidence of each pair. */
  readonly confidence: Float64Array;
  /** For each node of the first graph, a node of the second, from 0, or -1. */
  readonly image: Int32Array;
  /** The first graph. */
  readonly source: Graph;
  /** The second graph. */
  readonly target: Graph;
  /** The method that found it. */
  readonly method: string;
  /** The measures of each iteration. */
  readonly history: readonly HistoryEntry[];
  /** Whether the method met its stopping rule. */
  readonly converged: boolean;
  /** What the method learnt of the two graphs. */
  readonly model: readonly string[];
  /** What you must know of the result. */
  readonly notes: readonly string[];
  /** The time of the solve alone. */
  readonly seconds: number;
}

/** A node of the first graph, with its partner. */
interface MatchedPair {
  /** Its name. */
  readonly source: string;
  /** Its partner's name; null for a node left over. */
  readonly target: string | null;
  /** The chance that the pair is right, or its entry in the relaxed plan. */
  readonly confidence: number;
  /** The next likeliest partners, best first. */
  readonly runnersUp: readonly RunnerUp[];
  /** The chance that it has no partner at all, from a method that weighs this. */
  readonly noPartner?: number;
  /** With the truth: whether the pair is right. */
  readonly correct?: boolean;
}

/** Another partner that a node may have. */
interface RunnerUp {
  /** Its name. */
  readonly target: string;
  /** The confidence of that pair. */
  readonly confidence: number;
}

/** How good a matching is. */
interface MatchingMetrics {
  /** With the truth: the share of nodes that have their true partner. */
  readonly accuracy?: number;
  /** The mean confidence, where confidences are chances. It needs no truth. */
  readonly estimatedAccuracy?: number;
  /** The edges of the first graph that land on an edge of the second. */
  readonly conservedEdges: number;
  /** Edge correctness: conserved edges over the edges of the graph with fewer nodes. */
  readonly ec: number;
  /** Induced conserved structure: conserved edges over the edges among the other graph's matched nodes. */
  readonly ics: number;
  /** Symmetric substructure score: conserved edges over the union of the edges that `ec` and `ics` divide by. */
  readonly s3: number;
  /** Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K) */
  readonly objective: number;
  /** With the truth: how many pairs are right. */
  readonly correctPairs?: number;
  /** With the truth and `candidates`: the share of true partners among the ten likeliest. */
  readonly hitsAt10?: number;
  /** With the truth and `candidates`: the mean of 1 / the true partner's rank. */
  readonly mrr?: number;
  /** Σ min(w, w̃) over the conserved edges, where that was the objective. */
  readonly overlap?: number;
  /** What `qap` minimises. */
  readonly cost?: number;
}

/** A row of `compareMethods`. A method that refused the graphs has only its name and a note. */
interface MethodResult {
  /** Its name, or its label. */
  readonly method: string;
  /** With the truth: the share of nodes that have their true partner. */
  readonly accuracy?: number;
  /** Edge correctness: conserved edges over the edges of the graph with fewer nodes. */
  readonly ec?: number;
  /** Symmetric substructure score: conserved edges over the union of the edges that `ec` and `ics` divide by. */
  readonly s3?: number;
  /** Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K) */
  readonly objective?: number;
  /** The time of the solve alone. */
  readonly seconds?: number;
  /** How many iterations it took. */
  readonly iterations?: number;
  /** Whether it met its stopping rule. */
  readonly converged?: boolean;
  /** Its warnings and notes, or why it refused. */
  readonly note?: string;
}

/** The nodes of several graphs, in groups. */
interface Grouping {
  /** The largest first, and among those the surest. */
  readonly groups: readonly NodeGroup[];
  /** How good it is. */
  readonly metrics: GroupingMetrics;
  /** A node for each group, and the edges that most graphs have. */
  readonly consensus: Graph;
  /** The graphs that were matched. */
  readonly graphs: readonly Graph[];
  /** What you must know of the result. */
  readonly notes: readonly string[];
  /** The time of the solve alone. */
  readonly seconds: number;
}

/** Nodes that belong together. Its lists have an entry for each graph, which is null where it has no node. */
interface NodeGroup {
  /** Its number, from 1, which is also its name in the consensus graph. */
  readonly group: number;
  /** Its node in each graph. */
  readonly nodes: readonly (string | null)[];
  /** For each node, the chance that it belongs here. */
  readonly confidence: readonly (number | null)[];
  /** With the truth: whether all its nodes belong together. */
  readonly correct?: boolean;
}

/** How good a grouping is. */
interface GroupingMetrics {
  /** The number of groups. */
  readonly groups: number;
  /** How many have a node of every graph. */
  readonly completeGroups: number;
  /** How often an edge of one graph is in another that has both its groups. */
  readonly edgeAgreement: number;
  /** The mean chance of the pairs of nodes that share a group. It needs no truth. */
  readonly estimatedAccuracy: number;
  /** With the truth: the share of its pairs that are made. */
  readonly accuracy?: number;
  /** With the truth: the share of the pairs made that are true. */
  readonly precision?: number;
  /** With the truth: how many pairs are right. */
  readonly correctPairs?: number;
}

/** What differs between two graphs. Each list has its surest entries first. */
interface Differences {
  /** The edges that only the first graph has. */
  readonly lost: readonly DifferingEdge[];
  /** The edges that only the second graph has. */
  readonly gained: readonly DifferingEdge[];
  /** The edges that both have, with different weights. */
  readonly changed: readonly DifferingEdge[];
  /** The nodes of the first graph that have no partner. */
  readonly onlyInA: readonly LoneNode[];
  /** The nodes of the second graph that have no partner. */
  readonly onlyInB: readonly LoneNode[];
  /** How many edges both graphs have with one weight. */
  readonly conserved: number;
  /** Where both have weights: Σ min / Σ max over the shared edges, so 1 if all are equal. */
  readonly weightAgreement?: number;
  /** The counts of lost, gained and changed edges, in a line. */
  readonly summary: string;
  /** The pairs under which the graphs were compared. */
  readonly matching: Matching;
  /** What you must know of the result. */
  readonly notes: readonly string[];
}

/** An edge that is lost, gained or changed. It is named as in the graph that has it, or in the first if both do. */
interface DifferingEdge {
  /** The node that it starts at. */
  readonly source: string;
  /** The node that it ends at. */
  readonly target: string;
  /** Its start in the other graph; null if that has no partner. */
  readonly sourcePartner: string | null;
  /** Its end in the other graph; null if that has no partner. */
  readonly targetPartner: string | null;
  /** Its type, where edges have types. */
  readonly layer?: string;
  /** Its weight in the first graph; null if that lacks it. */
  readonly weightA: number | null;
  /** Its weight in the second graph; null if that lacks it. */
  readonly weightB: number | null;
  /** The chance that its start has the right partner, or rightly none. */
  readonly sourceConfidence: number;
  /** The chance that its end has the right partner, or rightly none. */
  readonly targetConfidence: number;
  /** The lesser of those two chances. */
  readonly confidence: number;
}

/** A node with no partner. */
interface LoneNode {
  /** Its name. */
  readonly node: string;
  /** The chance that it has none indeed. */
  readonly confidence: number;
}

/** A solver's result. Any copy of it is a plain matrix. */
declare class Plan extends Matrix {
  private constructor();
  readonly marginals: { readonly a: Float64Array; readonly b: Float64Array } | undefined;
}

interface Figure {
  text(): string;
}

/** Relative to the notebook. */
type Path = string;
type MatrixLike = Matrix | SparseMatrix | readonly ArrayLike<number>[];
type Vector = Matrix | ArrayLike<number>;
type Groups = readonly (object | string | number | null)[] | Matrix | Grouping;
type Pairs = readonly (object | readonly (string | number)[])[] | Matrix | Record<string, string | number> | Matching;

/** Shows a value, as the last expression of a cell is shown. */
declare function display(value: unknown): void;

/**
 * Reads a graph: an edge list, a matrix, a spreadsheet, GraphML, GEXF, GML, Pajek, DOT, LEDA, METIS, CX, JSON and more.
 * @param path A file, relative to the notebook.
 */
declare function loadGraph(path: Path, options?: {
  /** By default, told from the contents and the extension. */
  format?: "edgelist" | "adjlist" | "matrix" | "graphml" | "gexf" | "gml" | "pajek" | "dot" | "sif" | "leda" | "dimacs" | "metis" | "lgf" | "xgmml" | "cx" | "json" | "mtx" | "npy" | "npz" | "mat" | "qaplib";
  /** By default, what the file says; a list that says nothing is undirected. */
  directed?: boolean;
  /** False gives every edge the weight 1; true insists on weights. */
  weighted?: boolean;
  /** The column or edge attribute that holds the weights. */
  weight?: string;
  /** A repeated edge's weight; by default the largest. */
  repeats?: "max" | "min" | "sum" | "first" | "last";
  /** The matrix to take from a .mat or .npz file; "flow" or "distance" in a QAPLIB file. */
  variable?: string;
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
  /** Leaves out the edges with a smaller weight, while the file is being read. */
  minWeight?: number;
  /** The column or edge attribute that holds each edge's type. Each type becomes a layer. */
  layer?: string | number;
  /** What names the nodes where they have both ids and labels: "id", "label" or another attribute. */
  nameBy?: string;
  /** A file of node attributes: a column of names, and a column for each attribute. */
  nodeTable?: string;
  /** A file of numeric node features, the paper's F: one row per node, with or without names. */
  featureTable?: string;
}): Graph;

/**
 * Reads a matrix from text, a spreadsheet, .mtx, .npy, .npz or .mat. A graph gives its adjacency matrix.
 * @param path A file, relative to the notebook.
 */
declare function loadMatrix(path: Path, options?: {
  /** By default, told from the contents and the extension. */
  format?: "edgelist" | "adjlist" | "matrix" | "graphml" | "gexf" | "gml" | "pajek" | "dot" | "sif" | "leda" | "dimacs" | "metis" | "lgf" | "xgmml" | "cx" | "json" | "mtx" | "npy" | "npz" | "mat" | "qaplib";
  /** By default, what the file says; a list that says nothing is undirected. */
  directed?: boolean;
  /** False gives every edge the weight 1; true insists on weights. */
  weighted?: boolean;
  /** The column or edge attribute that holds the weights. */
  weight?: string;
  /** A repeated edge's weight; by default the largest. */
  repeats?: "max" | "min" | "sum" | "first" | "last";
  /** The matrix to take from a .mat or .npz file; "flow" or "distance" in a QAPLIB file. */
  variable?: string;
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Matrix;

/**
 * Reads pairs of names, for the seeds or the start of a matching.
 * @param path A file, relative to the notebook.
 */
declare function loadPairs(path: Path, options?: {
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Pairs;

/**
 * Reads the true pairs of two graphs, for scoring a matching.
 * @param path A file, relative to the notebook.
 * @param A The first graph.
 * @param B The second. Pairs that name no nodes of these are left out.
 */
declare function loadTruth(path: Path, A: (Graph | MatrixLike), B: (Graph | MatrixLike), options?: {
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Pairs;

/**
 * Reads the similarity of two graphs' nodes: a list of scores, BLAST's tabular output or a matrix.
 * @param path A file, relative to the notebook.
 * @param A The first graph.
 * @param B The second. Pairs that name no nodes of these are left out.
 */
declare function loadSimilarity(path: Path, A: (Graph | MatrixLike), B: (Graph | MatrixLike), options?: {
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Pairs | Matrix;

/**
 * Reads groups of nodes for `matchMany`: the columns graph, node and group, or a column for each graph.
 * @param path A file, relative to the notebook.
 * @param graphs The graphs that it speaks of.
 */
declare function loadGroups(path: Path, graphs: (Graph | MatrixLike)[], options?: {
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Groups;

/**
 * Reads the edges from one graph to the other, for `between`, with the direction that the two graphs have.
 * @param path A file, relative to the notebook.
 * @param A The first graph.
 * @param B The second. Pairs that name no nodes of these are left out.
 */
declare function loadBetween(path: Path, A: (Graph | MatrixLike), B: (Graph | MatrixLike), options?: {
  /** By default, told from the contents and the extension. */
  format?: "edgelist" | "adjlist" | "matrix" | "graphml" | "gexf" | "gml" | "pajek" | "dot" | "sif" | "leda" | "dimacs" | "metis" | "lgf" | "xgmml" | "cx" | "json" | "mtx" | "npy" | "npz" | "mat" | "qaplib";
  /** By default, what the file says; a list that says nothing is undirected. */
  directed?: boolean;
  /** False gives every edge the weight 1; true insists on weights. */
  weighted?: boolean;
  /** The column or edge attribute that holds the weights. */
  weight?: string;
  /** A repeated edge's weight; by default the largest. */
  repeats?: "max" | "min" | "sum" | "first" | "last";
  /** The matrix to take from a .mat or .npz file; "flow" or "distance" in a QAPLIB file. */
  variable?: string;
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Graph | Pairs;

/**
 * Reads a table with headings, such as a saved sweep, as a list of records.
 * @param path A file, relative to the notebook.
 */
declare function loadTable(path: Path, options?: {
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
}): Record<string, string | number | boolean | null>[];

/**
 * Reads the two matrices of a QAPLIB file, for qap(flow, distance).
 * @param path A file, relative to the notebook.
 */
declare function loadQap(path: Path): QapInstance;

/**
 * Writes a graph, a matrix, a matching or a table in the format of the file's extension, or any view as .svg or .png.
 * @param path A file, relative to the notebook.
 * @param value A graph, a matrix, a matching, a list of records or a figure.
 */
declare function save(path: Path, value: unknown, options?: {
  /** Draw this part of the view alone. */
  part?: "drawing" | "adjacency" | "charts" | "table";
  /** The width of the picture: pixels at 96 to the inch, or a length such as "8.5cm". */
  width?: number | string;
  /** The resolution of a PNG. Default: 300. */
  dpi?: number;
  /** The most rows of a table: 100 by default, and 16 beside a matching's drawing. */
  rows?: number;
  /** Join every likely pair of two images, and not a sample. Default: false. */
  allLines?: boolean;
  /** A file with a font (.ttf, .otf, .ttc) for the characters that a PNG's own lacks. */
  font?: Path;
}): void;

/**
 * Shows the first rows of a table, and the columns that `loadGraph` takes with the same options.
 * @param path A file, relative to the notebook.
 */
declare function previewTable(path: Path, options?: {
  /** By default, told from the contents and the extension. */
  format?: "edgelist" | "adjlist" | "matrix" | "graphml" | "gexf" | "gml" | "pajek" | "dot" | "sif" | "leda" | "dimacs" | "metis" | "lgf" | "xgmml" | "cx" | "json" | "mtx" | "npy" | "npz" | "mat" | "qaplib";
  /** By default, what the file says; a list that says nothing is undirected. */
  directed?: boolean;
  /** False gives every edge the weight 1; true insists on weights. */
  weighted?: boolean;
  /** The column or edge attribute that holds the weights. */
  weight?: string;
  /** A repeated edge's weight; by default the largest. */
  repeats?: "max" | "min" | "sum" | "first" | "last";
  /** The matrix to take from a .mat or .npz file; "flow" or "distance" in a QAPLIB file. */
  variable?: string;
  /** The columns of the source, the target and, if wanted, the weight: headings, or positions from 1. */
  columns?: (string | number)[] | string;
  /** Whether a table's first row holds headings. By default, told from the rows. */
  header?: boolean;
  /** What separates a table's columns: one character, "tab" or "space". */
  delimiter?: string;
  /** The decimal mark in a table. By default, told from the numbers. */
  decimal?: "." | ",";
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Such as "shift_jis" or "windows-1251". By default UTF-8, UTF-16 or Windows-1252, as the bytes show. */
  encoding?: string;
  /** Leaves out the edges with a smaller weight, while the file is being read. */
  minWeight?: number;
  /** The column or edge attribute that holds each edge's type. Each type becomes a layer. */
  layer?: string | number;
  /** What names the nodes where they have both ids and labels: "id", "label" or another attribute. */
  nameBy?: string;
  /** A file of node attributes: a column of names, and a column for each attribute. */
  nodeTable?: string;
  /** A file of numeric node features, the paper's F: one row per node, with or without names. */
  featureTable?: string;
}): Figure;

/**
 * A random matrix with entries uniform in [0, 1).
 * @param rows The number of rows.
 * @param cols The number of columns; by default as many as rows.
 */
declare function rand(rows: number, cols?: (number) | object, options?: {
  /** Fixes the numbers. Without it each call draws new ones, the same at every run of the cell. */
  seed?: number;
}): Matrix;

/**
 * A random matrix with standard normal entries.
 * @param rows The number of rows.
 * @param cols The number of columns; by default as many as rows.
 */
declare function randn(rows: number, cols?: (number) | object, options?: {
  /** Fixes the numbers. Without it each call draws new ones, the same at every run of the cell. */
  seed?: number;
}): Matrix;

/**
 * A list of values in equal steps.
 * @param from The first value.
 * @param to The last value.
 * @param count How many values.
 */
declare function linspace(from: number, to: number, count: number): number[];

/**
 * A list of values in equal ratios, for a sweep on a log scale.
 * @param from The first value.
 * @param to The last value.
 * @param count How many values.
 */
declare function geomspace(from: number, to: number, count: number): number[];

/**
 * The identity matrix.
 * @param rows The number of rows.
 * @param cols The number of columns; by default as many as rows.
 */
declare function eye(rows: number, cols?: number): Matrix;

/**
 * The sum of each row, as a column, so that `X ./ rowSums(X)` normalises the rows.
 * @param X A matrix.
 */
declare function rowSums(X: MatrixLike): Matrix;

/**
 * The sum of each column, as a row.
 * @param X A matrix.
 */
declare function columnSums(X: MatrixLike): Matrix;

/**
 * The product of each entry of u with each of v.
 * u vᵀ
 * @param u A list, a row or a column.
 * @param v A list, a row or a column.
 */
declare function outer(u: Vector, v: Vector): Matrix;

/**
 * The larger of two, entry by entry.
 * @param X A matrix, a list or a number.
 * @param Y A matrix, a list or a number.
 */
declare function maximum(X: MatrixLike | number[] | number, Y: MatrixLike | number[] | number): any;

/**
 * The smaller of two, entry by entry.
 * @param X A matrix, a list or a number.
 * @param Y A matrix, a list or a number.
 */
declare function minimum(X: MatrixLike | number[] | number, Y: MatrixLike | number[] | number): any;

/**
 * Where the first largest entry is, counted from 1. For a whole matrix that is [row, column].
 * @param X A matrix or a list.
 * @param dimension 1 for each column, or 2 for each row.
 */
declare function argmax(X: MatrixLike | ArrayLike<number | boolean>, dimension?: number): any;

/**
 * Where the first smallest entry is, counted from 1. For a whole matrix that is [row, column].
 * @param X A matrix or a list.
 * @param dimension 1 for each column, or 2 for each row.
 */
declare function argmin(X: MatrixLike | ArrayLike<number | boolean>, dimension?: number): any;

/**
 * Where the entries are true or not 0, counted from 1. For a matrix, each is a row: [row, column].
 * @param X A matrix or a list.
 */
declare function find(X: MatrixLike | ArrayLike<number | boolean>): any;

/**
 * Whether some entry is true, or not 0.
 * @param X A matrix or a list.
 * @param dimension 1 for each column, or 2 for each row.
 */
declare function any(X: MatrixLike | ArrayLike<number | boolean>, dimension?: number): any;

/**
 * Whether every entry is true, or not 0.
 * @param X A matrix or a list.
 * @param dimension 1 for each column, or 2 for each row.
 */
declare function all(X: MatrixLike | ArrayLike<number | boolean>, dimension?: number): any;

/**
 * The logarithm of a sum of exponentials, with no overflow.
 * ln Σ exp(X)
 * @param X A matrix or a list.
 * @param dimension 1 for each column, or 2 for each row.
 */
declare function logsumexp(X: MatrixLike | ArrayLike<number | boolean>, dimension?: number): any;

/**
 * The distance from each point of X to each point of Y.
 * @param X A point in each row, or a list of points on a line.
 * @param Y A point in each row, or a list of points on a line.
 */
declare function cdist(X: MatrixLike | number[], Y: MatrixLike | number[], options?: {
  /** POT's `ot.dist` is `"sqeuclidean"`. Default: "euclidean". */
  metric?: "euclidean" | "sqeuclidean" | "cityblock";
}): Matrix;

/**
 * The thin singular value decomposition. `values` is the diagonal of S, the largest first.
 * X = U S Vᵀ
 * @param X A matrix.
 */
declare function svd(X: MatrixLike): Svd;

/**
 * Scales the rows and columns until each sums to 1, or to the marginals `a` and `b`.
 * P(X) = D(r) X D(c)
 * @param X A matrix with no negative entry; square, unless marginals are given.
 */
declare function sinkhorn(X: MatrixLike, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
  /** The row sums, if they are not all 1. */
  a?: Vector;
  /** The column sums, if they are not all 1. */
  b?: Vector;
}): Matrix;

/**
 * The vectors that balance X, and their outer product (Proposition 3).
 * P(X) = D(r) X D(c) = X ∘ SK, where SK = r ⊗ cᵀ
 * @param X A matrix with no negative entry; square, unless marginals are given.
 */
declare function scalings(X: MatrixLike, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** The row sums, if they are not all 1. */
  a?: Vector;
  /** The column sums, if they are not all 1. */
  b?: Vector;
}): Scalings;

/**
 * The entropic assignment: a doubly stochastic matrix that nears the best permutation as β grows.
 * S^β = P(exp(βX)) = argmax ⟨S, X⟩ + H(S) / β
 * @param X A square matrix of scores; higher is better.
 * @param beta β, 0 or more: the larger, the sharper.
 */
declare function softassign(X: MatrixLike, beta: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
  /** An earlier plan, or its potentials, to start from. It changes the time, and not the result. */
  start?: MatrixLike | { f: number[]; g: number[] };
}): Matrix;

/**
 * Takes a softassign or a transport plan to another β, with no need of X (Theorem 1, Algorithm 2).
 * S^β₂ = P((S^β₁)^∘(β₂/β₁))
 * @param S The result at β₁. One from `transport` keeps its marginals.
 * @param beta1 β₁, the β of S.
 * @param beta2 β₂, the β that is wanted.
 */
declare function transition(S: MatrixLike, beta1: number, beta2: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
  /** The row sums, if they are not all 1. */
  a?: Vector;
  /** The column sums, if they are not all 1. */
  b?: Vector;
}): Matrix;

/**
 * Raises β until the softassign settles (Algorithm 1). `report` gives the β that it chose.
 * S^β for the first β = β₀ + kΔβ with ‖S^β − S^(β−Δβ)‖₁ < ε
 * @param X A square matrix of scores; higher is better.
 */
declare function adaptiveSoftassign(X: MatrixLike, options?: {
  /** ε: it stops once a step changes the result by less. Default: 0.05. */
  epsilon?: number;
  /** β₀, the first β; ln n if unset. */
  beta0?: number;
  /** Δβ, by which β grows; ln n if unset. */
  step?: number;
  /** The 1-norm of a change: its largest column sum, or its total. Default: "induced". */
  norm?: "induced" | "entrywise";
  /** With false: each β is solved from the start, not from the last result. Default: true. */
  transition?: boolean;
  /** The steps of β after which it gives up, and warns. Default: 1000. */
  maxSteps?: number;
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
}): Matrix;

/**
 * One step of the proximal point method. From S^β it leads to S^(β + step) (Proposition 4).
 * argmax ⟨X, T⟩ − D(T, S) / step = P(S ∘ exp(step · X))
 * @param X The scores; for transport, −C.
 * @param S The point to start from. One from `transport` keeps its marginals.
 * @param step The length of the step, 0 or more.
 */
declare function proximal(X: MatrixLike, S: MatrixLike, step: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
  /** The row sums, if they are not all 1. */
  a?: Vector;
  /** The column sums, if they are not all 1. */
  b?: Vector;
}): Matrix;

/**
 * The entropy of a matrix: 0 for a permutation, and n ln n for the uniform doubly stochastic one.
 * H(S) = −Σ Sᵢⱼ ln Sᵢⱼ
 * @param S A matrix with no negative entry.
 */
declare function entropy(S: MatrixLike): number;

/**
 * The Bregman divergence of the entropy, which keeps a proximal step near its start.
 * D(S, T) = Σ Sᵢⱼ ln(Sᵢⱼ / Tᵢⱼ) − Σ Sᵢⱼ + Σ Tᵢⱼ
 * @param S A matrix with no negative entry.
 * @param T Another of the same shape.
 */
declare function bregman(S: MatrixLike, T: MatrixLike): number;

/**
 * How a solver's result came about: whether it converged, how closely, at what β, and its history.
 * @param S A result of a solver, such as `softassign` or `transport`.
 */
declare function report(S: MatrixLike): SolverReport;

/**
 * The entropic optimal transport plan, with row sums `a` and column sums `b`.
 * T^β = D(u) exp(−βC) D(v) = argmin ⟨T, C⟩ − H(T) / β
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with the same total as `a`.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 * @param beta β, 0 or more. POT's `reg` is 1 / β.
 */
declare function transport(a: number[], b: number[], C: MatrixLike, beta: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
  /** An earlier plan, or its potentials, to start from. It changes the time, and not the result. */
  start?: MatrixLike | { f: number[]; g: number[] };
}): Matrix;

/**
 * Raises β until the transport plan settles. `report` gives the β that it chose.
 * T^β for the first β = β₀ + kΔβ with ‖T^β − T^(β−Δβ)‖₁ < ε max(b)
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with the same total as `a`.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 */
declare function adaptiveTransport(a: number[], b: number[], C: MatrixLike, options?: {
  /** ε: it stops once a step changes the result by less. Default: 0.05. */
  epsilon?: number;
  /** β₀, the first β; ln n if unset. */
  beta0?: number;
  /** Δβ, by which β grows; ln n if unset. */
  step?: number;
  /** The 1-norm of a change: its largest column sum, or its total. Default: "induced". */
  norm?: "induced" | "entrywise";
  /** With false: each β is solved from the start, not from the last result. Default: true. */
  transition?: boolean;
  /** The steps of β after which it gives up, and warns. Default: 1000. */
  maxSteps?: number;
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** With false: Sinkhorn's passes alone, with no transitions and no Newton steps. Default: true. */
  accelerate?: boolean;
  /** With false: the formula as printed, which can underflow and overflow. Default: true. */
  stable?: boolean;
}): Matrix;

/**
 * The exact optimal transport plan, with no entropy, by the proximal point method.
 * T ← P(T ∘ exp(−step · C)), which tends to argmin ⟨T, C⟩
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with the same total as `a`.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 */
declare function ipot(a: number[], b: number[], C: MatrixLike, options?: {
  /** The first step, by which β grows; if unset, 1 over the spread of the costs. */
  step?: number;
  /** Each step is this many times the last: 2 if unset, and 1 with `sweeps`. */
  growth?: number;
  /** Balance each step with only this many Sinkhorn passes, as IPOT was published; in full if unset. */
  sweeps?: number;
  /** It stops once the cost is optimal and no entry changes by more, as a share of the largest of b. Default: 1e-9. */
  tolerance?: number;
  /** The proximal steps after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
}): Matrix;

/**
 * The exact optimal transport plan, by the network simplex method. `report` gives its cost and potentials.
 * argmin ⟨T, C⟩ over T ≥ 0 with T1 = a and Tᵀ1 = b
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with the same total as `a`.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 */
declare function exactTransport(a: number[], b: number[], C: MatrixLike, options?: {
  /** The pivots after which it gives up, and warns. Default: 100000000. */
  maxIterations?: number;
}): Matrix;

/**
 * The entropic transport plan whose sums may stray from `a` and `b`, at a price.
 * argmin ⟨T, C⟩ + Σ (T ln T − T) / β + ρ D(T1, a) + ρ D(Tᵀ1, b)
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with any total.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 * @param beta β, above 0. POT's `reg` is 1 / β.
 * @param rho ρ, the price of straying: POT's `reg_m`.
 */
declare function unbalancedTransport(a: number[], b: number[], C: MatrixLike, beta: number, rho: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** An earlier plan, or its potentials, to start from. It changes the time, and not the result. */
  start?: MatrixLike | { f: number[]; g: number[] };
}): Matrix;

/**
 * The entropic transport plan that moves only a given mass, and picks the cheapest.
 * argmin ⟨T, C⟩ − H(T) / β over T ≥ 0 with T1 ≤ a, Tᵀ1 ≤ b and Σ T = mass
 * @param a The mass of each row; 0 is allowed.
 * @param b The mass of each column, with any total.
 * @param C The cost of moving a unit of mass from each row to each column; `Inf` forbids it.
 * @param beta β, above 0. POT's `reg` is 1 / β.
 * @param mass How much to move: POT's `m`.
 */
declare function partialTransport(a: number[], b: number[], C: MatrixLike, beta: number, mass: number, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
  /** An earlier plan, or its potentials, to start from. It changes the time, and not the result. */
  start?: MatrixLike | { f: number[]; g: number[] };
}): Matrix;

/**
 * The assignment of greatest total score, as a 0/1 matrix.
 * argmax ⟨M, X⟩ over permutation matrices M
 * @param X Scores of any shape; higher is better.
 */
declare function hungarian(X: MatrixLike): Matrix;

/**
 * The 0/1 matrix that takes the largest score, strikes out its row and column, and repeats.
 * @param X Scores of any shape; higher is better.
 */
declare function greedy(X: MatrixLike): Matrix;

/**
 * The nearest doubly stochastic matrix.
 * argmin ‖S − X‖ = max(0, X + u 1ᵀ + 1 vᵀ)
 * @param X A square matrix.
 */
declare function project(X: MatrixLike, options?: {
  /** The largest error of a row or column sum, as a share of the largest sum. Default: 1e-10. */
  tolerance?: number;
  /** The iterations after which it gives up, and warns. Default: 10000. */
  maxIterations?: number;
}): Matrix;

/**
 * Whether two sides are equal. It shows both, and their difference.
 * difference = max |leftᵢⱼ − rightᵢⱼ|
 * @param left A matrix, a list or a number.
 * @param right One of the same shape, or a number for every entry.
 */
declare function check(left: MatrixLike | number, right: MatrixLike | number, options?: {
  /** The difference that still counts as equal; for entries above 1, as a share of them. Default: 1e-8. */
  tolerance?: number;
}): CheckResult;

/**
 * Tries a claim on seeded random matrices, and gives the smallest counterexample that it finds.
 * @param claim A function of one or more matrices that gives `check(left, right)`, or true or false.
 */
declare function forall(claim: (...matrices: Matrix[]) => unknown, options?: {
  /** How many random cases to try. Default: 100. */
  trials?: number;
  /** The fewest rows of a matrix. Default: 1. */
  minSize?: number;
  /** The most rows of a matrix; 5 more than `minSize` if unset. */
  maxSize?: number;
  /** The numbers to draw. Default: "positive". */
  entries?: "positive" | "real";
  /** What each argument of the claim is; all are square matrices if unset. A vector is a column. */
  kinds?: ("matrix" | "vector" | "number")[];
  /** Fixes every random choice. Default: 0. */
  seed?: number;
  /** The difference that still counts as equal; for entries above 1, as a share of them. Default: 1e-8. */
  tolerance?: number;
}): ForallResult;

/**
 * Tries every law of the paper on X: Propositions 1 to 4, the lemmas, the transition and the error bound.
 * @param X A square matrix.
 */
declare function laws(X: MatrixLike, options?: {
  /** The β at which to try them; if unset, 5 over the spread of the entries. */
  beta?: number;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
  /** The difference that still counts as equal; for entries above 1, as a share of them. Default: 1e-8. */
  tolerance?: number;
}): LawsResult;

/**
 * Plots how the softassign nears its limit as β grows, and fits c and μ (Propositions 1 and 2).
 * ‖S^β − S^∞‖ ≤ (c/μ) e^(−μβ),  ‖S^β − S^(β+Δβ)‖ ≤ (1 − e^(−μΔβ)) (c/μ) e^(−μβ)
 * @param X A square matrix.
 */
declare function decay(X: MatrixLike, options?: {
  /** Δβ, the distance between two points; if unset, they span the whole decay. */
  step?: number;
  /** The number of values of β, which start at 0. Default: 40. */
  points?: number;
}): Decay;

/**
 * The graph with this adjacency matrix. Given a graph, it adds names, features or attributes.
 * @param A A square matrix of edge weights, 0 for no edge; or one for each layer, by name.
 */
declare function graph(A: MatrixLike | Graph | Record<string, MatrixLike | (Graph | MatrixLike)>, options?: {
  /** By default, whether the matrix is asymmetric. */
  directed?: boolean;
  /** One name per node; "1", "2", … by default. */
  names?: string[];
  /** The paper's F: one row of numbers per node. */
  features?: MatrixLike;
  /** Named lists of numbers or categories, one value per node. */
  attributes?: Record<string, string[] | number[]>;
}): Graph;

/**
 * A random graph in which each edge is present with the same chance.
 * @param n The number of nodes.
 * @param p The chance of each edge.
 */
declare function erdosRenyi(n: number, p: number, options?: {
  /** Draw each direction on its own. Default: false. */
  directed?: boolean;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Graph;

/**
 * A random graph with power-law degrees, grown by preferential attachment.
 * @param n The number of nodes.
 * @param m The edges that each new node brings.
 */
declare function barabasiAlbert(n: number, m: number, options?: {
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Graph;

/**
 * A copy with edges added, removed or moved at random. It remembers the true pairs.
 * @param G A graph, or its adjacency matrix.
 */
declare function perturb(G: (Graph | MatrixLike), options?: {
  /** New edges between random nodes, as a share of the edges there are. Default: 0. */
  add?: number;
  /** The share of edges to remove. Default: 0. */
  remove?: number;
  /** The share of edges to move between other nodes. Default: 0. */
  rewire?: number;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Graph;

/**
 * A copy with its nodes renamed and in a random order. It remembers the true pairs.
 * @param G A graph, or its adjacency matrix.
 */
declare function shuffle(G: (Graph | MatrixLike), options?: {
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Graph;

/**
 * The graph of an image's SIFT keypoints, with their descriptors as features, ready for match.
 * @param path A PNG, JPEG, PGM, PPM or PBM image, a table headed x,y,d0,d1,…, or a matrix of grey levels.
 */
declare function imageGraph(path: Path | MatrixLike, options?: {
  /** The most nodes: by default 1000 of an image, and every row of a table. */
  keypoints?: number;
  /** "nearest" joins each keypoint to its neighbours; "complete" is the paper's graph, weighted by distance. Default: "nearest". */
  construction?: "nearest" | "complete";
  /** How many nearest keypoints each one is joined to, in the "nearest" construction. Default: 8. */
  neighbours?: number;
  /** The other image. Keeps the keypoints most similar to its own, as the paper does, and not the strongest. */
  similarTo?: Path;
}): Graph;

/**
 * Finds each node's likeliest partner, by a score that it learns from the two graphs, with a chance for each pair.
 * With {objective: "edges"}: argmax over matchings M of Z = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph. It may have more nodes, or fewer.
 */
declare function match(A: Graph | MatrixLike, B: Graph | MatrixLike, options?: {
  /** The algorithm. Each takes options of its own too. Default: "auto". */
  method?: "auto" | "asm" | "dspfp" | "ga" | "aipfp" | "scg" | "gwl" | "sgwl" | "magna" | "grasp" | "faq";
  /** Known pairs, which are always kept; "names" pairs equal names. */
  seeds?: Pairs | "names";
  /** Pairs to start from, which may change. */
  start?: Pairs;
  /** Pairs that are never made. */
  forbid?: Pairs;
  /** Edges from one graph to the other, as across a brain's midline: i → j′ should agree with i′ → j. */
  between?: Graph | Pairs | MatrixLike | MatrixLike[];
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The right pairs, for scoring alone. */
  truth?: Pairs | "names";
  /** For scoring two images: a pair is right within 3 pixels of where this maps it. */
  homography?: MatrixLike;
  /** Give no partner to a node that is more likely than not to have none. Default: false. */
  partial?: boolean;
  /** List this many likeliest partners for each node: its own, and the runners-up. */
  candidates?: number;
  /** Improve a published method's pairs with the default method's annealed swaps. Default: false. */
  refine?: boolean;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
  /** "learnt" seeks the likeliest pairs, by a score fitted to the two graphs; "edges" maximises Z, "s3" S³, and "overlap" Σ min(w, w′) over the edges. By default "learnt", unless `lambda` is given. */
  objective?: "learnt" | "edges" | "s3" | "overlap";
  /** Trades time for quality: 0.25 for a quick look, 4 or more for a hard pair. Default: 1. */
  effort?: number;
  /** For two images: correct the pairs, and judge them, by where their neighbours go. Default: true. */
  geometry?: boolean;
  [option: string]: unknown;
}): Matching;

/**
 * Solves a matching again, from its pairs and with its options, with some pairs accepted and some rejected.
 * @param result What `match` or a published method returned.
 */
declare function revise(result: Matching, options?: {
  /** Accepted pairs, which are kept. */
  seeds?: Pairs;
  /** Rejected pairs, which are never made. */
  forbid?: Pairs;
}): Matching;

/**
 * Puts the nodes of several graphs into groups, with at most one node of each graph and a chance for each membership.
 * @param graphs Two or more graphs, in one list. They may differ in size.
 */
declare function matchMany(graphs: (Graph | MatrixLike)[], options?: {
  /** Known groups, which are always kept together; "names" groups equal names. */
  seeds?: Groups | "names";
  /** Rows of nodes of which no two may share a group. */
  forbid?: Groups;
  /** Node attributes that should agree. */
  attributes?: string | string[];
  /** Leave a node alone if it is more likely than not to have no partner. Default: false. */
  partial?: boolean;
  /** The right groups, for scoring alone; "names" groups equal names. */
  truth?: Groups | "names";
  /** Trades time for quality: 0.25 for a quick look, 4 or more for hard graphs. Default: 1. */
  effort?: number;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Grouping;

/**
 * The share of nodes that a matching gives their true partner, from 0 to 1.
 * @param result What `match` or `asm` returned, or a matrix of your own.
 * @param truth The true pairs, or "names" if equal names belong together. `shuffle` and `perturb` remember them. After a matrix: the first graph, or the true matrix.
 * @param B After a matrix and the first graph: the second.
 * @param pairs After the two graphs: the true pairs.
 */
declare function accuracy(result: Matching | MatrixLike, truth?: Pairs | "names" | Graph | MatrixLike, B?: (Graph | MatrixLike), pairs?: Pairs | "names"): number;

/**
 * Lists the lost, gained and reweighted edges and the nodes with no partner, each with the confidence of its ends.
 * @param result A matching; or the first of two graphs, which are compared by name if they share most names.
 * @param B After a first graph: the second.
 */
declare function differences(result: Matching | Graph | MatrixLike, B?: (Graph | MatrixLike) | object, options?: {
  /** The pairs to compare by, or "names". By default equal names where most are shared, and else those of `match`. */
  pairs?: Pairs | "names";
}): Differences;

/**
 * Two matched graphs as one, with both names of each node and the status of each edge, to save for Cytoscape or Gephi.
 * @param result What `differences` takes, or what it returns.
 * @param B After a first graph: the second.
 */
declare function merged(result: Matching | Differences | Graph | MatrixLike, B?: (Graph | MatrixLike) | object, options?: {
  /** The pairs to compare by, or "names". By default equal names where most are shared, and else those of `match`. */
  pairs?: Pairs | "names";
}): Graph;

/**
 * Matches two graphs by adaptive softassign matching, the paper's Algorithm 3.
 * N ← (1 − α) N + α · adaptiveSoftassign(X / max |X|), where X = A N Ã + λK
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 */
declare function asm(A: Graph | MatrixLike, B: Graph | MatrixLike, options?: {
  /** ε: β rises in steps of ln n until the softassign changes by less than this. Default: 0.03. */
  epsilon?: number;
  /** The 1-norm for ε: the largest column sum, or the whole sum. Default: "induced". */
  norm?: "induced" | "entrywise";
  /** The first and lowest β₀, as a multiple of ln n. Default: 1. */
  gamma?: number;
  /** Each later β₀ is the last β less this multiple of ln n. Default: 1. */
  backoff?: number;
  /** The step size α, or "optimal" for the best one at each iteration. Default: "optimal". */
  alpha?: number | "optimal";
  /** Stop once no entry of the plan, divided by its largest, moves this much. Default: 0.1. */
  tolerance?: number;
  /** The most iterations. Default: 100. */
  maxIterations?: number;
  /** Each Sinkhorn run stops once every column sum is this close to 1. Default: 0.03. */
  sinkhornTolerance?: number;
  /** The most passes in each Sinkhorn run. Default: 100. */
  maxSweeps?: number;
  /** How the last plan becomes pairs. Default: "hungarian". */
  rounding?: "hungarian" | "greedy";
  /** Known pairs, which are always kept; "names" pairs equal names. */
  seeds?: Pairs | "names";
  /** Pairs to start from, which may change. */
  start?: Pairs;
  /** Pairs that are never made. */
  forbid?: Pairs;
  /** Edges from one graph to the other, as across a brain's midline: i → j′ should agree with i′ → j. */
  between?: Graph | Pairs | MatrixLike | MatrixLike[];
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The right pairs, for scoring alone. */
  truth?: Pairs | "names";
  /** For scoring two images: a pair is right within 3 pixels of where this maps it. */
  homography?: MatrixLike;
  /** Give no partner to a node that is more likely than not to have none. Default: false. */
  partial?: boolean;
  /** List this many likeliest partners for each node: its own, and the runners-up. */
  candidates?: number;
  /** Improve a published method's pairs with the default method's annealed swaps. Default: false. */
  refine?: boolean;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Matching;

/**
 * Matches two graphs by the paper's loop, with a projection and a step of your own.
 * N ← (1 − α) N + α · project(A N Ã + λK)
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 */
declare function fixedPoint(A: Graph | MatrixLike, B: Graph | MatrixLike, options?: {
  /** P: from the square gradient to a doubly stochastic matrix. A second parameter gets {iteration, plan, beta}. */
  project?: (gradient: Matrix, state: { iteration: number; plan: Matrix; beta: number }) => MatrixLike;
  /** α: a number, "optimal", or a function of {iteration, plan, beta, gradient, projection}. Default: "optimal". */
  step?: number | "optimal" | ((state: { iteration: number; plan: Matrix; beta: number; gradient: Matrix; projection: Matrix }) => number);
  /** Stop once no entry of the plan, divided by its largest, moves this much. Default: 0.1. */
  tolerance?: number;
  /** The most iterations. Default: 100. */
  maxIterations?: number;
  /** How the last plan becomes pairs. Default: "hungarian". */
  rounding?: "hungarian" | "greedy";
  /** Known pairs, which are always kept; "names" pairs equal names. */
  seeds?: Pairs | "names";
  /** Pairs to start from, which may change. */
  start?: Pairs;
  /** Pairs that are never made. */
  forbid?: Pairs;
  /** Edges from one graph to the other, as across a brain's midline: i → j′ should agree with i′ → j. */
  between?: Graph | Pairs | MatrixLike | MatrixLike[];
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The right pairs, for scoring alone. */
  truth?: Pairs | "names";
  /** For scoring two images: a pair is right within 3 pixels of where this maps it. */
  homography?: MatrixLike;
  /** Give no partner to a node that is more likely than not to have none. Default: false. */
  partial?: boolean;
  /** List this many likeliest partners for each node: its own, and the runners-up. */
  candidates?: number;
  /** Improve a published method's pairs with the default method's annealed swaps. Default: false. */
  refine?: boolean;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Matching;

/**
 * Runs several methods on one pair of graphs, for a table and a plot of accuracy against time.
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 */
declare function compareMethods(A: Graph | MatrixLike, B: Graph | MatrixLike, options?: {
  /** Names, or objects with a method and its options, or with those of `fixedPoint`. By default all the methods but `magna`, which is slow. */
  methods?: (string | {method?: string, label?: string, [option: string]: unknown})[];
  /** Known pairs, which are always kept; "names" pairs equal names. */
  seeds?: Pairs | "names";
  /** Pairs to start from, which may change. */
  start?: Pairs;
  /** Pairs that are never made. */
  forbid?: Pairs;
  /** Edges from one graph to the other, as across a brain's midline: i → j′ should agree with i′ → j. */
  between?: Graph | Pairs | MatrixLike | MatrixLike[];
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The right pairs, for scoring alone. */
  truth?: Pairs | "names";
  /** For scoring two images: a pair is right within 3 pixels of where this maps it. */
  homography?: MatrixLike;
  /** Give no partner to a node that is more likely than not to have none. Default: false. */
  partial?: boolean;
  /** List this many likeliest partners for each node: its own, and the runners-up. */
  candidates?: number;
  /** Improve a published method's pairs with the default method's annealed swaps. Default: false. */
  refine?: boolean;
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): MethodResult[];

/**
 * The score that the matchers maximise. On plain graphs, a matching scores 1 for each conserved edge.
 * Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 * @param M A matching, or a matrix with a row for each node of A and a column for each of B.
 */
declare function objective(A: Graph | MatrixLike, B: Graph | MatrixLike, M: MatrixLike | Matching, options?: {
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
}): number;

/**
 * The gradient of the objective. For directed graphs, A M Ã becomes ½ (A M Ãᵀ + Aᵀ M Ã).
 * ∇Z(M) = A M Ã + λK
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 * @param M A matching, or a matrix with a row for each node of A and a column for each of B.
 */
declare function gradient(A: Graph | MatrixLike, B: Graph | MatrixLike, M: MatrixLike | Matching, options?: {
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
}): Matrix;

/**
 * The best step size from the plan N towards D.
 * α* = argmax over 0 ≤ α ≤ 1 of Z((1 − α) N + α D)
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 * @param N The current plan.
 * @param D The projected gradient.
 */
declare function optimalStep(A: Graph | MatrixLike, B: Graph | MatrixLike, N: MatrixLike | Matching, D: MatrixLike | Matching, options?: {
  /** λ, the weight of node similarity against one conserved edge in Z; 1 if unset. */
  lambda?: number;
  /** The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1. */
  similarity?: MatrixLike | Pairs | "names";
  /** Node attributes that should agree. Each adds up to 1 to K. */
  attributes?: string | string[];
}): number;

/**
 * How far apart a matching leaves the edges and the node features: the measure of the paper's Table 4.
 * ¼ ‖A − M Ã Mᵀ‖² + ‖F − M F̃‖²
 * @param A The first graph, or its adjacency matrix.
 * @param B The second graph: the paper's Ã.
 * @param M A matching, or a matrix with a row for each node of A and a column for each of B.
 */
declare function matchingError(A: Graph | MatrixLike, B: Graph | MatrixLike, M: MatrixLike | Matching, options?: {
  /** Square both norms, as the paper prints. The figures in its Table 4 fit unsquared ones. Default: true. */
  squared?: boolean;
}): number;

/**
 * Solves a quadratic assignment problem: gives each facility a location. The cost is in metrics.cost.
 * min over permutations p of Σᵢⱼ flow[i, j] · distance[p(i), p(j)]
 * @param flow How much goes from each facility to each other one.
 * @param distance How far each location is from each other one.
 */
declare function qap(flow: MatrixLike | (Graph | MatrixLike), distance: MatrixLike | (Graph | MatrixLike), options?: {
  /** Multiplies the number of swaps tried, and so the time. Default: 1. */
  effort?: number;
  /** Pairs [facility, location] that are fixed, counted from 1. */
  seeds?: Pairs;
  /** A solution to improve on: each facility's location from 1, pairs, or an earlier result. */
  start?: Pairs | number[];
  /** Fixes every random choice. Default: 0. */
  seed?: number;
}): Matching;

/**
 * A control that sets a variable. Moving it runs the cells that depend on that variable again.
 * @param min The low end, or a list of choices.
 * @param max The high end; left out after a list.
 */
declare function slider(min: number | (number | string | boolean)[], max?: (number) | object, options?: {
  /** Where it starts; by default at the minimum, or the first choice. */
  value?: number | string | boolean;
  /** The size of a move. By default 1 between whole numbers at least 5 apart, and otherwise smooth. */
  step?: number;
  /** Equal moves multiply the value by equal factors. Default: false. */
  log?: boolean;
  /** Shown in place of the variable's name. */
  label?: string;
}): number | string | boolean;

/**
 * Evaluates an expression at every point of a grid, in parallel, and gives a table with a row for each.
 * @param expression Uses the grid's names and `seed`. In TypeScript, a function such as `({beta}) => …`.
 * @param grid The values of each parameter, such as {beta: [1, 10]}.
 */
declare function sweep(expression: (point: Record<string, any>) => unknown, grid: Record<string, unknown>, options?: {
  /** How often each point runs, each time with another seed. Default: 1. */
  repeats?: number;
  /** The seed of the first repeat; each further one adds 1. Default: 0. */
  seed?: number;
  /** Threads that compute points; by default one for each core. With 0, the cell's own thread does. */
  workers?: number;
  /** A file that keeps the finished points. The same sweep resumes from it. */
  checkpoint?: string;
  /** The redis:// address of a queue, whose workers then compute the points. */
  queue?: string;
  /** Seconds to wait while a queue has no worker. Default: 10. */
  workerTimeout?: number;
  /** What to draw above the table. Default: "auto". */
  view?: "auto" | "curves" | "heatmap" | "table";
  /** A heading. */
  title?: string;
  /** The name of the horizontal axis. */
  xLabel?: string;
  /** The name of the vertical axis. */
  yLabel?: string;
  /** A logarithmic horizontal axis. By default, for values that crowd at the low end of a wide range. */
  logX?: boolean;
  /** A logarithmic vertical axis. Default: false. */
  logY?: boolean;
  /** The ends of the horizontal axis. An infinite end follows the data. */
  xRange?: Vector;
  /** The ends of the vertical axis. */
  yRange?: Vector;
  /** In pixels, or a length such as "8.5cm". A narrower pane or file makes it less. */
  width?: number | string;
  /** Of the axes with their labels. */
  height?: number | string;
  /** Bars for the repeats' standard deviation, standard error or range. By default, a band of one deviation. */
  errorBars?: "sd" | "se" | "range" | "none";
  /** Draw the errors as a band around the line. */
  band?: boolean;
}): Record<string, any>[];

/**
 * Curves or a scatter plot. Given y alone, x counts from 1.
 * @param x Numbers, or names of categories.
 * @param y A list, a matrix with a series in each column, a function of x, or an object that names several. Each of those may be {x, y}, with options of its own.
 */
declare function plot(x: Vector | MatrixLike | string[] | object, y?: (Vector | MatrixLike | Function | object) | object, options?: {
  /** A heading. */
  title?: string;
  /** The name of the horizontal axis. */
  xLabel?: string;
  /** The name of the vertical axis. */
  yLabel?: string;
  /** A logarithmic horizontal axis. Default: false. */
  logX?: boolean;
  /** A logarithmic vertical axis. Default: false. */
  logY?: boolean;
  /** The ends of the horizontal axis. An infinite end follows the data. */
  xRange?: Vector;
  /** The ends of the vertical axis. */
  yRange?: Vector;
  /** In pixels, or a length such as "8.5cm". A narrower pane or file makes it less. */
  width?: number | string;
  /** Of the axes with their labels. */
  height?: number | string;
  /** One for each series, for the legend. */
  names?: string[];
  /** One for each point, written beside it. */
  labels?: string[];
  /** "none" gives a scatter plot. Default: "solid". */
  line?: "solid" | "dashed" | "none";
  /** Mark the points. By default, where they are few. */
  markers?: boolean;
  /** How far a bar reaches above and below each point. */
  errorBars?: number | Vector | MatrixLike;
  /** How far it reaches below, if that differs. */
  errorBarsBelow?: number | Vector | MatrixLike;
  /** Draw the errors as a band around the line. Default: false. */
  band?: boolean;
}): Figure;

/**
 * How many values fall in each bin.
 * @param values A list, the entries of a matrix, or an object that names several.
 */
declare function histogram(values: Vector | MatrixLike | object, options?: {
  /** How many bins, or their edges. By default, some with round edges. */
  bins?: number | Vector;
  /** Scale each series to an area of 1. Default: false. */
  density?: boolean;
  /** A heading. */
  title?: string;
  /** The name of the horizontal axis. */
  xLabel?: string;
  /** The name of the vertical axis. */
  yLabel?: string;
  /** A logarithmic horizontal axis. Default: false. */
  logX?: boolean;
  /** A logarithmic vertical axis. Default: false. */
  logY?: boolean;
  /** The ends of the horizontal axis. An infinite end follows the data. */
  xRange?: Vector;
  /** The ends of the vertical axis. */
  yRange?: Vector;
  /** In pixels, or a length such as "8.5cm". A narrower pane or file makes it less. */
  width?: number | string;
  /** Of the axes with their labels. */
  height?: number | string;
}): Figure;

/**
 * A matrix in colour, with a title, names or a log scale.
 * @param X A matrix, or a graph for its adjacency matrix.
 */
declare function heatmap(X: MatrixLike | (Graph | MatrixLike), options?: {
  /** A heading. */
  title?: string;
  /** Colour by the logarithm. Default: false. */
  log?: boolean;
  /** The values at the two ends of the colour scale. */
  range?: Vector;
  /** Show the row and column sums. Default: true. */
  sums?: boolean;
  /** In place of the row numbers. */
  rowNames?: string[];
  /** In place of the column numbers. */
  columnNames?: string[];
}): Figure;

/**
 * Small matrices as bar charts on one scale, with a cluster of bars for each row.
 * @param X One for each panel.
 */
declare function bars(...X: ((MatrixLike | Vector) | object)[]): Figure;

/**
 * The residual, the objective, β and α by iteration, with several runs on one plot.
 * @param runs Solvers' results, their reports, or one object that names them.
 */
declare function convergence(...runs: ((MatrixLike | Matching | object) | object)[]): Figure;

/**
 * Sets results next to each other.
 * @param values Any values, or one object that names them.
 */
declare function sideBySide(...values: ((unknown) | object)[]): Figure;

/**
 * What a function does, with its options and an example.
 * @param f A function or its name. Without one, it lists them.
 */
declare function help(f?: Function | string): string;

// From mathjs, as in softassign cells.

declare function abs(...args: unknown[]): any;
declare function acos(...args: unknown[]): any;
declare function acosh(...args: unknown[]): any;
declare function acot(...args: unknown[]): any;
declare function acoth(...args: unknown[]): any;
declare function acsc(...args: unknown[]): any;
declare function acsch(...args: unknown[]): any;
declare function add(...args: unknown[]): any;
declare function addScalar(...args: unknown[]): any;
declare function and(...args: unknown[]): any;
declare function arg(...args: unknown[]): any;
declare function asec(...args: unknown[]): any;
declare function asech(...args: unknown[]): any;
declare function asin(...args: unknown[]): any;
declare function asinh(...args: unknown[]): any;
declare function atan(...args: unknown[]): any;
declare function atan2(...args: unknown[]): any;
declare function atanh(...args: unknown[]): any;
declare function bellNumbers(...args: unknown[]): any;
declare function bernoulli(...args: unknown[]): any;
declare function bigint(...args: unknown[]): any;
declare function bignumber(...args: unknown[]): any;
declare function bin(...args: unknown[]): any;
declare function bitAnd(...args: unknown[]): any;
declare function bitNot(...args: unknown[]): any;
declare function bitOr(...args: unknown[]): any;
declare function bitXor(...args: unknown[]): any;
declare function boolean(...args: unknown[]): any;
declare function catalan(...args: unknown[]): any;
declare function cbrt(...args: unknown[]): any;
declare function ceil(...args: unknown[]): any;
declare function clone(...args: unknown[]): any;
declare function column(...args: unknown[]): any;
declare function combinations(...args: unknown[]): any;
declare function combinationsWithRep(...args: unknown[]): any;
declare function compare(...args: unknown[]): any;
declare function compareNatural(...args: unknown[]): any;
declare function compareText(...args: unknown[]): any;
declare function complex(...args: unknown[]): any;
declare function composition(...args: unknown[]): any;
declare function concat(...args: unknown[]): any;
declare function conj(...args: unknown[]): any;
declare function corr(...args: unknown[]): any;
declare function cos(...args: unknown[]): any;
declare function cosh(...args: unknown[]): any;
declare function cot(...args: unknown[]): any;
declare function coth(...args: unknown[]): any;
declare function count(...args: unknown[]): any;
declare function cross(...args: unknown[]): any;
declare function csc(...args: unknown[]): any;
declare function csch(...args: unknown[]): any;
declare function ctranspose(...args: unknown[]): any;
declare function cube(...args: unknown[]): any;
declare function cumsum(...args: unknown[]): any;
declare function deepEqual(...args: unknown[]): any;
declare function den(...args: unknown[]): any;
declare function derivative(...args: unknown[]): any;
declare function det(...args: unknown[]): any;
declare function diag(...args: unknown[]): any;
declare function diff(...args: unknown[]): any;
declare function distance(...args: unknown[]): any;
declare function divide(...args: unknown[]): any;
declare function divideScalar(...args: unknown[]): any;
declare function dot(...args: unknown[]): any;
declare function dotDivide(...args: unknown[]): any;
declare function dotMultiply(...args: unknown[]): any;
declare function dotPow(...args: unknown[]): any;
declare function eigs(...args: unknown[]): any;
declare function equal(...args: unknown[]): any;
declare function equalScalar(...args: unknown[]): any;
declare function equalText(...args: unknown[]): any;
declare function erf(...args: unknown[]): any;
declare function exp(...args: unknown[]): any;
declare function expm(...args: unknown[]): any;
declare function expm1(...args: unknown[]): any;
declare function factorial(...args: unknown[]): any;
declare function fft(...args: unknown[]): any;
declare function filter(...args: unknown[]): any;
declare function fix(...args: unknown[]): any;
declare function flatten(...args: unknown[]): any;
declare function floor(...args: unknown[]): any;
declare function forEach(...args: unknown[]): any;
declare function format(...args: unknown[]): any;
declare function fraction(...args: unknown[]): any;
declare function freqz(...args: unknown[]): any;
declare function gamma(...args: unknown[]): any;
declare function gcd(...args: unknown[]): any;
declare function getMatrixDataType(...args: unknown[]): any;
declare function hasNumericValue(...args: unknown[]): any;
declare function hex(...args: unknown[]): any;
declare function hypot(...args: unknown[]): any;
declare function identity(...args: unknown[]): any;
declare function ifft(...args: unknown[]): any;
declare function im(...args: unknown[]): any;
declare function index(...args: unknown[]): any;
declare function intersect(...args: unknown[]): any;
declare function inv(...args: unknown[]): any;
declare function invmod(...args: unknown[]): any;
declare function isBounded(...args: unknown[]): any;
declare function isInteger(...args: unknown[]): any;
declare function isNegative(...args: unknown[]): any;
declare function isNumeric(...args: unknown[]): any;
declare function isPositive(...args: unknown[]): any;
declare function isPrime(...args: unknown[]): any;
declare function isZero(...args: unknown[]): any;
declare function kldivergence(...args: unknown[]): any;
declare function kron(...args: unknown[]): any;
declare function larger(...args: unknown[]): any;
declare function largerEq(...args: unknown[]): any;
declare function lcm(...args: unknown[]): any;
declare function leafCount(...args: unknown[]): any;
declare function leftShift(...args: unknown[]): any;
declare function lgamma(...args: unknown[]): any;
declare function log(...args: unknown[]): any;
declare function log10(...args: unknown[]): any;
declare function log1p(...args: unknown[]): any;
declare function log2(...args: unknown[]): any;
declare function lsolve(...args: unknown[]): any;
declare function lsolveAll(...args: unknown[]): any;
declare function lup(...args: unknown[]): any;
declare function lusolve(...args: unknown[]): any;
declare function lyap(...args: unknown[]): any;
declare function mad(...args: unknown[]): any;
declare function map(...args: unknown[]): any;
declare function mapSlices(...args: unknown[]): any;
declare function matrix(...args: unknown[]): any;
declare function matrixFromColumns(...args: unknown[]): any;
declare function matrixFromFunction(...args: unknown[]): any;
declare function matrixFromRows(...args: unknown[]): any;
declare function max(...args: unknown[]): any;
declare function mean(...args: unknown[]): any;
declare function median(...args: unknown[]): any;
declare function min(...args: unknown[]): any;
declare function mod(...args: unknown[]): any;
declare function mode(...args: unknown[]): any;
declare function multinomial(...args: unknown[]): any;
declare function multiply(...args: unknown[]): any;
declare function multiplyScalar(...args: unknown[]): any;
declare function norm(...args: unknown[]): any;
declare function not(...args: unknown[]): any;
declare function nthRoot(...args: unknown[]): any;
declare function nthRoots(...args: unknown[]): any;
declare function nullish(...args: unknown[]): any;
declare function num(...args: unknown[]): any;
declare function number(...args: unknown[]): any;
declare function numeric(...args: unknown[]): any;
declare function oct(...args: unknown[]): any;
declare function ones(...args: unknown[]): any;
declare function or(...args: unknown[]): any;
declare function partitionSelect(...args: unknown[]): any;
declare function permutations(...args: unknown[]): any;
declare function pickRandom(...args: unknown[]): any;
declare function pinv(...args: unknown[]): any;
declare function polynomialRoot(...args: unknown[]): any;
declare function pow(...args: unknown[]): any;
declare function print(...args: unknown[]): any;
declare function prod(...args: unknown[]): any;
declare function qr(...args: unknown[]): any;
declare function quantileSeq(...args: unknown[]): any;
declare function random(...args: unknown[]): any;
declare function randomInt(...args: unknown[]): any;
declare function range(...args: unknown[]): any;
declare function rationalize(...args: unknown[]): any;
declare function re(...args: unknown[]): any;
declare function reshape(...args: unknown[]): any;
declare function resize(...args: unknown[]): any;
declare function resolve(...args: unknown[]): any;
declare function rightArithShift(...args: unknown[]): any;
declare function rightLogShift(...args: unknown[]): any;
declare function rotate(...args: unknown[]): any;
declare function rotationMatrix(...args: unknown[]): any;
declare function round(...args: unknown[]): any;
declare function row(...args: unknown[]): any;
declare function schur(...args: unknown[]): any;
declare function sec(...args: unknown[]): any;
declare function sech(...args: unknown[]): any;
declare function setCartesian(...args: unknown[]): any;
declare function setDifference(...args: unknown[]): any;
declare function setDistinct(...args: unknown[]): any;
declare function setIntersect(...args: unknown[]): any;
declare function setIsSubset(...args: unknown[]): any;
declare function setMultiplicity(...args: unknown[]): any;
declare function setPowerset(...args: unknown[]): any;
declare function setSize(...args: unknown[]): any;
declare function setSymDifference(...args: unknown[]): any;
declare function setUnion(...args: unknown[]): any;
declare function sign(...args: unknown[]): any;
declare function simplify(...args: unknown[]): any;
declare function simplifyConstant(...args: unknown[]): any;
declare function simplifyCore(...args: unknown[]): any;
declare function sin(...args: unknown[]): any;
declare function sinh(...args: unknown[]): any;
declare function size(...args: unknown[]): any;
declare function slu(...args: unknown[]): any;
declare function smaller(...args: unknown[]): any;
declare function smallerEq(...args: unknown[]): any;
declare function solveODE(...args: unknown[]): any;
declare function sort(...args: unknown[]): any;
declare function sparse(...args: unknown[]): any;
declare function sqrt(...args: unknown[]): any;
declare function sqrtm(...args: unknown[]): any;
declare function square(...args: unknown[]): any;
declare function squeeze(...args: unknown[]): any;
declare function std(...args: unknown[]): any;
declare function stirlingS2(...args: unknown[]): any;
declare function string(...args: unknown[]): any;
declare function subset(...args: unknown[]): any;
declare function subtract(...args: unknown[]): any;
declare function subtractScalar(...args: unknown[]): any;
declare function sum(...args: unknown[]): any;
declare function sylvester(...args: unknown[]): any;
declare function symbolicEqual(...args: unknown[]): any;
declare function tan(...args: unknown[]): any;
declare function tanh(...args: unknown[]): any;
declare function trace(...args: unknown[]): any;
declare function transpose(...args: unknown[]): any;
declare function typeOf(...args: unknown[]): any;
declare function unaryMinus(...args: unknown[]): any;
declare function unaryPlus(...args: unknown[]): any;
declare function unequal(...args: unknown[]): any;
declare function usolve(...args: unknown[]): any;
declare function usolveAll(...args: unknown[]): any;
declare function variance(...args: unknown[]): any;
declare function xgcd(...args: unknown[]): any;
declare function xor(...args: unknown[]): any;
declare function zeros(...args: unknown[]): any;
declare function zeta(...args: unknown[]): any;
declare function zpk2tf(...args: unknown[]): any;
