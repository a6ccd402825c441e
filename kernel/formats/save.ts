import { zipSync } from "fflate";
import { type Cell, writeText } from "../common/csv.ts";
import { InputError } from "../common/errors.ts";
import { warn } from "../common/monitor.ts";
import { describeValue, isPlainObject } from "../common/options.ts";
import { Graph } from "../graph/graph.ts";
import { Differences } from "../matching/differences/differences.ts";
import { mergedUnder } from "../matching/differences/merged.ts";
import { Grouping } from "../matching/many/grouping.ts";
import { Matching } from "../matching/result.ts";
import { asMatrix } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { Contents } from "./atomic.ts";
import {
  formatFor,
  type GRAPH_EXTENSIONS,
  isGzipName,
  type MATRIX_EXTENSIONS,
  SAVING,
  type TABLE_EXTENSIONS,
} from "./extensions.ts";
import { writeDot } from "./graphs/dot.ts";
import { writeGexf } from "./graphs/gexf.ts";
import { isGmlKey, writeGml } from "./graphs/gml.ts";
import { writeGraphml } from "./graphs/graphml.ts";
import { writeJsonGraph } from "./graphs/jsonGraph.ts";
import { writeLeda } from "./graphs/leda.ts";
import { writePajek } from "./graphs/pajek.ts";
import { zlib } from "./input/inflate.ts";
import { listed, quote } from "./input/wording.ts";
import { writeMat } from "./matrices/mat5.ts";
import { writeMatrixMarket } from "./matrices/matrixMarket.ts";
import { writeNpy } from "./matrices/npy.ts";
import { npzMembers } from "./matrices/npz.ts";
import { writeResult } from "./rescue.ts";
import { differenceRows } from "./side/differenceRows.ts";
import { groupRows } from "./side/groups.ts";
import { pairRows } from "./side/pairRows.ts";
import { recordRows } from "./tables/records.ts";
import { edgeRows, writeEdgeList } from "./tables/writeEdgeList.ts";
import { writeXlsx } from "./tables/writeXlsx.ts";

type Rows = Iterable<readonly Cell[]>;
type AnyMatrix = Matrix | SparseMatrix;

/** A writer for each extension of a list, and for no other. */
const byExtension = <Extensions extends readonly string[], Writer>(
  writers: Record<Extensions[number], Writer>,
): ReadonlyMap<string, Writer> => new Map(Object.entries<Writer>(writers));

const TABLE_WRITERS = byExtension<typeof TABLE_EXTENSIONS, (rows: Rows) => Contents>({
  csv: (rows) => writeText(rows, ","),
  tsv: (rows) => writeText(rows, "\t"),
  txt: (rows) => writeText(rows, "\t"),
  xlsx: writeXlsx,
});

const MATRIX_WRITERS = byExtension<typeof MATRIX_EXTENSIONS, (matrix: AnyMatrix) => Contents>({
  mtx: writeMatrixMarket,
  npy: (matrix) => writeNpy(asMatrix(matrix, "save: value")),
  npz: (matrix) => zipSync(npzMembers(matrix)),
  mat: writeMat,
});

interface GraphWriter {
  write(graph: Graph): Contents;
  /** Which attributes it has a place for; none by default. */
  keeps?(attribute: string): boolean;
  /** Whether an edge can have nothing but a weight. */
  readonly weightsAlone?: boolean;
  /** Matches a name that it cannot hold. */
  readonly forbids?: RegExp;
}

const NOT_IN_XML = /[^\t\n\r -\ufffd]/;

const GRAPH_WRITERS = byExtension<typeof GRAPH_EXTENSIONS, GraphWriter>({
  graphml: { write: writeGraphml, keeps: () => true, forbids: NOT_IN_XML },
  gexf: { write: writeGexf, keeps: () => true, forbids: NOT_IN_XML },
  gml: { write: writeGml, keeps: isGmlKey },
  json: { write: writeJsonGraph, keeps: (attribute) => attribute !== "id" },
  dot: { write: writeDot, keeps: () => true },
  gv: { write: writeDot, keeps: () => true },
  net: { write: writePajek, weightsAlone: true },
  gw: { write: writeLeda, weightsAlone: true, forbids: /[\n\r]/ },
  edges: { write: writeEdgeList },
  edgelist: { write: writeEdgeList },
  txt: { write: writeEdgeList },
});

const tableContents = (extension: string, rows: Rows): Contents =>
  (TABLE_WRITERS.get(extension) as (rows: Rows) => Contents)(rows);

function graphWriter(extension: string): GraphWriter {
  const write = (graph: Graph): Contents =>
    MATRIX_WRITERS.get(extension)?.(graph.adjacency) ?? tableContents(extension, edgeRows(graph, true));
  return GRAPH_WRITERS.get(extension) ?? { write };
}

function graphContents(path: string, extension: string, graph: Graph): () => Contents {
  const { write, keeps, forbids, weightsAlone } = graphWriter(extension);
  const texts = [graph.names, ...(keeps ? graph.attributes.values() : [])].flatMap((column) =>
    Array.isArray(column) ? column : [],
  );
  const unwritable = forbids && texts.find((text) => forbids.test(text));
  if (unwritable)
    throw new InputError(
      `save: a .${extension} file cannot hold the text ${quote(unwritable)}. Save the graph as .json.`,
    );
  const lostAttributes = [...graph.attributes.keys()].filter((name) => !keeps?.(name));
  const lost = [
    MATRIX_WRITERS.has(extension) && graph.names.some((name, node) => name !== String(node + 1)) && "names",
    lostAttributes.length > 0 && `attributes ${listed(lostAttributes)}`,
    graph.features && "features",
  ].filter(Boolean);
  if (lost.length > 0) warn(`${path}: a .${extension} file has no place for the nodes' ${lost.join(" or ")}.`);
  if ((graph.layers ?? graph.edgeAttributes) && (weightsAlone || MATRIX_WRITERS.has(extension)))
    warn(`${path}: a .${extension} file has no place for the edges' ${graph.layers ? "layers" : "attributes"}.`);
  return () => write(graph);
}

function* matrixRows(matrix: AnyMatrix): Rows {
  for (let row = 0; row < matrix.rows; row++)
    yield Array.from({ length: matrix.cols }, (_, col) => matrix.get(row, col));
}

/** JSON has no infinity, and would write null. */
const jsonOf = (value: unknown): string =>
  `${JSON.stringify(value, (_, item) => (item === Infinity || item === -Infinity ? String(item) : item))}\n`;

function matrixContents(extension: string, matrix: AnyMatrix): Contents {
  if (extension === "json") return jsonOf(matrix);
  return MATRIX_WRITERS.get(extension)?.(matrix) ?? tableContents(extension, matrixRows(matrix));
}

function matchingContents(extension: string, matching: Matching): Contents {
  if (extension === "json") return jsonOf(matching);
  return MATRIX_WRITERS.get(extension)?.(matching.matrix) ?? tableContents(extension, pairRows(matching));
}

function isMatrixLike(value: unknown): boolean {
  const isNumbers = (row: unknown): boolean =>
    ArrayBuffer.isView(row) || (Array.isArray(row) && row.every((entry) => typeof entry === "number"));
  return (
    value instanceof Matrix ||
    typeof value === "number" ||
    isNumbers(value) ||
    (Array.isArray(value) && value.every(isNumbers))
  );
}

function tableRows(value: Record<string, unknown> | unknown[]): Rows {
  if (!Array.isArray(value)) return recordRows([value]);
  return value.every(isPlainObject) ? recordRows(value) : value.map((row) => [row].flat() as Cell[]);
}

/** Checks that the name suits the value, and gives what makes the contents. */
function contentsOf(path: string, value: unknown): () => Contents {
  const extensionFor = (kind: keyof typeof SAVING): string => formatFor(path, SAVING[kind]);
  if (value instanceof Graph) return graphContents(path, extensionFor("graph"), value);
  if (value instanceof Matching) {
    const extension = extensionFor("matching");
    return () => matchingContents(extension, value);
  }
  if (value instanceof Differences) {
    const extension = extensionFor("differences");
    if (extension === "json") return () => jsonOf(value);
    if (TABLE_WRITERS.has(extension)) return () => tableContents(extension, differenceRows(value));
    return graphContents(path, extension, mergedUnder(value.matching));
  }
  if (value instanceof Grouping) {
    const extension = extensionFor("grouping");
    return () => (extension === "json" ? jsonOf(value) : tableContents(extension, groupRows(value)));
  }
  if (value instanceof SparseMatrix || isMatrixLike(value)) {
    const [matrix, extension] = [
      value instanceof SparseMatrix ? value : asMatrix(value, "save: value"),
      extensionFor("matrix"),
    ];
    return () => matrixContents(extension, matrix);
  }
  const data = (value as { toJSON?(): unknown } | null | undefined)?.toJSON?.() ?? value;
  if (!isPlainObject(data) && !Array.isArray(data))
    throw new InputError(`save: expected a graph, a matrix, a matching or a table; got ${describeValue(data)}.`);
  const extension = extensionFor("table");
  return () => (extension === "json" ? jsonOf(data) : tableContents(extension, tableRows(data)));
}

function gzipped(contents: Contents): Uint8Array {
  return zlib().gzipSync(
    typeof contents === "string" || contents instanceof Uint8Array ? contents : [...contents].join(""),
  );
}

/** A last ".gz" in the name compresses the contents. */
export function writeFile(path: string, contents: () => Contents): void {
  writeResult(path, isGzipName(path) ? () => gzipped(contents()) : contents);
}

/** Writes a graph, a matrix, a matching or a table in the format of the extension. */
export function save(path: string, value: unknown): void {
  if (typeof path !== "string")
    throw new InputError(`save: the name of the file comes first; got ${describeValue(path)}.`);
  writeFile(path, contentsOf(path, value));
}
