import { isPlainObject } from "../../common/options.ts";
import { loadGraph, loadMatrix, loadPairs, loadQap, loadSimilarity, loadTable, loadTruth } from "../../formats/load.ts";
import { loadBetween } from "../../formats/loadForGraphs.ts";
import {
  LOAD_GRAPH_OPTIONS,
  LOAD_MATRIX_OPTIONS,
  LOAD_PAIRS_OPTIONS,
  LOAD_TABLE_OPTIONS,
} from "../../formats/options.ts";
import { asGraph } from "../../graph/fromMatrix.ts";
import { PICTURE_OPTIONS } from "../../outputs/files/options.ts";
import { save } from "../../outputs/files/save.ts";
import type { CellContext, CellFunction } from "../cellFunction.ts";
import { LOAD_GROUPS } from "./many.ts";

const PATH = { name: "path", type: "Path", summary: "A file, relative to the notebook." };

const GRAPHS = [
  { name: "A", type: "Graph", summary: "The first graph." },
  { name: "B", type: "Graph", summary: "The second. Pairs that name no nodes of these are left out." },
];

/** Side files are relative to the notebook too. */
function withSideFiles<Given>(context: CellContext, options: Given): Given {
  if (!isPlainObject(options)) return options;
  const sideFiles = ["nodeTable", "featureTable", "font"].filter((name) => typeof options[name] === "string");
  return { ...options, ...Object.fromEntries(sideFiles.map((name) => [name, context.resolvePath(options[name])])) };
}

export const FILE_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "loadGraph",
    summary:
      "Reads a graph: an edge list, a matrix, a spreadsheet, GraphML, GEXF, GML, Pajek, DOT, LEDA, METIS, CX, JSON and more.",
    parameters: [PATH],
    options: LOAD_GRAPH_OPTIONS,
    returns: "Graph",
    example: 'save("random.graphml", erdosRenyi(20, 0.2));\nloadGraph("random.graphml")',
    run: (context, path, options) => loadGraph(context.resolvePath(path), withSideFiles(context, options)),
  },
  {
    name: "loadMatrix",
    summary: "Reads a matrix from text, a spreadsheet, .mtx, .npy, .npz or .mat. A graph gives its adjacency matrix.",
    parameters: [PATH],
    options: LOAD_MATRIX_OPTIONS,
    returns: "Matrix",
    example: 'save("X.npy", [1, 2; 3, 4]);\nloadMatrix("X.npy")',
    run: (context, path, options) => loadMatrix(context.resolvePath(path), options),
  },
  {
    name: "loadPairs",
    summary: "Reads pairs of names, for the seeds or the start of a matching.",
    parameters: [PATH],
    options: LOAD_PAIRS_OPTIONS,
    returns: "Pairs",
    example: 'save("seeds.csv", [{source: "1", target: "5"}, {source: "2", target: "7"}]);\nloadPairs("seeds.csv")',
    run: (context, path, options) => loadPairs(context.resolvePath(path), options),
  },
  {
    name: "loadTruth",
    summary: "Reads the true pairs of two graphs, for scoring a matching.",
    parameters: [PATH, ...GRAPHS],
    options: LOAD_PAIRS_OPTIONS,
    returns: "Pairs",
    example: 'A = erdosRenyi(10, 0.3);\nsave("truth.csv", [1, 1; 2, 2]);\nloadTruth("truth.csv", A, A)',
    run: (context, path, A, B, options) =>
      loadTruth(context.resolvePath(path), options, [asGraph(A, "loadTruth: A"), asGraph(B, "loadTruth: B")]),
  },
  {
    name: "loadSimilarity",
    summary: "Reads the similarity of two graphs' nodes: a list of scores, BLAST's tabular output or a matrix.",
    parameters: [PATH, ...GRAPHS],
    options: LOAD_PAIRS_OPTIONS,
    returns: "Pairs | Matrix",
    example: 'A = erdosRenyi(10, 0.3);\nsave("scores.csv", [1, 1, 80; 2, 2, 55]);\nloadSimilarity("scores.csv", A, A)',
    run: (context, path, A, B, options) =>
      loadSimilarity(context.resolvePath(path), options, [
        asGraph(A, "loadSimilarity: A"),
        asGraph(B, "loadSimilarity: B"),
      ]),
  },
  LOAD_GROUPS,
  {
    name: "loadBetween",
    summary: "Reads the edges from one graph to the other, for `between`, with the direction that the two graphs have.",
    parameters: [PATH, ...GRAPHS],
    options: LOAD_MATRIX_OPTIONS,
    returns: "Graph | Pairs",
    example:
      'L = graph([0, 1; 1, 0], {names: ["l1", "l2"]}); R = graph(L, {names: ["r1", "r2"]});\nsave("across.csv", [{source: "l1", target: "r2"}, {source: "r1", target: "l2"}]);\nloadBetween("across.csv", L, R)',
    run: (context, path, A, B, options) => loadBetween(context.resolvePath(path), A, B, options),
  },
  {
    name: "loadTable",
    summary: "Reads a table with headings, such as a saved sweep, as a list of records.",
    parameters: [PATH],
    options: LOAD_TABLE_OPTIONS,
    returns: "Record<string, string | number | boolean | null>[]",
    example: 'save("runs.csv", [{beta: 5, error: 0.2}, {beta: 50, error: 0.01}]);\nloadTable("runs.csv")',
    run: (context, path, options) => loadTable(context.resolvePath(path), options),
  },
  {
    name: "loadQap",
    summary: "Reads the two matrices of a QAPLIB file, for qap(flow, distance).",
    parameters: [PATH],
    returns: "QapInstance",
    example: 'save("tiny.txt", [2, 0, 5, 5, 0, 0, 3, 3, 0]);\nproblem = loadQap("tiny.txt");\nproblem.distance',
    run: (context, path) => loadQap(context.resolvePath(path)),
  },
  {
    name: "save",
    summary:
      "Writes a graph, a matrix, a matching or a table in the format of the file's extension, or any view as .svg or .png.",
    parameters: [
      PATH,
      { name: "value", type: "unknown", summary: "A graph, a matrix, a matching, a list of records or a figure." },
    ],
    options: PICTURE_OPTIONS,
    returns: "void",
    example: 'G = barabasiAlbert(30, 2);\nsave("pairs.csv", asm(G, shuffle(G)))',
    run: (context, path, value, options) => save(context.resolvePath(path), value, withSideFiles(context, options)),
  },
];
