// What the rows of a table with no telling labels are, by their widths and their values. Where they could be two
// things, the user is asked.

import { counted } from "../../common/wording.ts";
import { isWhole } from "../input/numbers.ts";
import { setting } from "../input/wording.ts";
import type { Layout } from "../options.ts";
import { hasColon } from "./adjacencyList.ts";
import { declarationsOf } from "./comments.ts";
import { isTime } from "./edgeColumns.ts";
import type { Header } from "./header.ts";
import { findWeight } from "./headings.ts";
import { isEntry } from "./matrixFrame.ts";
import { areDistinct, columnOf, commonest, type Row, widest } from "./row.ts";
import { isRelation } from "./sif.ts";
import type { Table } from "./table.ts";
import { isNumeric } from "./tableNumbers.ts";

type Kind = Layout | "sif";

const READINGS = { edgelist: "an edge list", adjlist: "an adjacency list", matrix: "an adjacency matrix" };

function ambiguous({ file }: Table, { body }: Header, what: string, ...kinds: (keyof typeof READINGS)[]): never {
  const choices = kinds.map((kind) => `${setting("format", kind)} for ${READINGS[kind]}`).join(", or ");
  return file.fail(`${what}. Use ${choices}.`, body[0].line);
}

/** Whether the name, the comments or the settings say that this is a list of edges. */
export function claimsEdges(table: Table): boolean {
  const { extension, name, settings } = table.file;
  const { direction, edges } = declarationsOf(table);
  const isNamed = /^(edges?|edgelist|el|ncol|links)$/.test(extension) || name.startsWith("out.");
  return isNamed || direction !== undefined || edges !== undefined || settings.weight !== undefined;
}

export const claimsNeighbours = ({ file, source }: Table): boolean =>
  file.extension === "adjlist" || source.comments.some((comment) => comment.startsWith("# GMT "));

/** Whether every row has a node of its own, and every neighbour has a row. */
function isClosedAdjacency(table: Table, { skipped, body }: Header): boolean {
  if (!areDistinct(columnOf(body, 0)) || !body.every(({ cells }) => areDistinct(cells.slice(1).filter(Boolean))))
    return false;
  const [heads, neighbours] = [new Set<string>(), new Set<string>()];
  let rows = 0;
  table.forEach(skipped, ({ cells }) => {
    // One repeated head settles it, and the rest need not be kept.
    if (heads.size < rows++) return;
    heads.add(cells[0]);
    for (const name of cells.slice(1)) if (name !== "") neighbours.add(name);
  });
  return heads.size === rows && [...neighbours].every((name) => heads.has(name));
}

/** Whether each row's neighbours list it in turn, which weights would not do by chance. */
function isMutual(body: readonly Row[]): boolean {
  const neighbours = new Map(body.map(({ cells }) => [cells[0], cells.slice(1)]));
  return body.every(({ cells: [head, ...rest] }) =>
    rest.every((name) => name !== head && neighbours.get(name)?.includes(head)),
  );
}

export const hasZeroDiagonal = (rows: readonly Row[]): boolean =>
  rows.length > 1 && rows.slice(0, widest(rows)).every(({ cells }, k) => Number(cells[k] ?? 0) === 0);

/** In a list of edges with one bad line, few rows are wide. */
const isOftenWide = (body: readonly Row[]): boolean => columnOf(body, 2).length >= 0.4 * columnOf(body, 1).length;

function unclearRow(table: Table, header: Header): never {
  const odd = header.body.find(({ cells }) => cells.length > 2) as Row;
  const cause = `this row has ${counted(odd.cells.length, "column")}, and it is not clear what they are (a name with a separator in it needs quotes)`;
  return ambiguous(table, { ...header, body: [odd] }, cause, "edgelist", "adjlist");
}

function looksLikeSif(body: readonly Row[]): boolean {
  if (body.some(({ cells }) => cells.length === 2) || widest(body) < 3) return false;
  const relations = new Set(columnOf(body, 1));
  const [sources, targets] = [new Set(columnOf(body, 0)), columnOf(body, 2)];
  if (
    [...relations].some((cell) => isNumeric(cell) || sources.has(cell)) ||
    targets.some((cell) => relations.has(cell))
  )
    return false;
  return [...relations].every(isRelation) || targets.some((cell) => sources.has(cell) && !isNumeric(cell));
}

function evenNumbers(table: Table, header: Header, width: number): Kind {
  const { body } = header;
  const rows = table.sampleIsWhole ? body.length : undefined;
  const ends = [...columnOf(body, 0), ...columnOf(body, 1)];
  const hasWholeNames = ends.every((cell) => Number.isInteger(Number(cell)) && Number(cell) >= 0);
  if (width <= 4 && (claimsEdges(table) || body.every(({ cells }) => isTime(cells[width - 1])))) return "edgelist";
  const mayBeNeighbours = rows !== width && (width > 3 || (width === 3 && isMutual(body)));
  if (mayBeNeighbours && isClosedAdjacency(table, header)) return "adjlist";
  if (rows === width && (width > 3 || !hasWholeNames)) return "matrix";
  if (rows === 3 && width === 3)
    ambiguous(table, header, "a 3×3 table of numbers could be three weighted edges or a matrix", "edgelist", "matrix");
  const isZeroOrOne = width > 2 && body.length > 1 && ends.every((cell) => Number(cell) === 0 || Number(cell) === 1);

  const isNoList =
    isZeroOrOne ||
    (width > 2 && body.length <= width + 1 && hasZeroDiagonal(body)) ||
    (!hasWholeNames && areDistinct(ends));
  if (width > 4 && claimsEdges(table) && !isNoList) return "edgelist";
  // The reader of matrices says so if it is not square.
  return width > 4 || isNoList ? "matrix" : "edgelist";
}

function raggedNumbers(table: Table, header: Header): Kind {
  const { body } = header;
  const usual = commonest(body.map(({ cells }) => cells.length));
  const hasWholeNumbers = body.every(({ cells }) => cells.every(isWhole));
  if (hasWholeNumbers && !(claimsEdges(table) && widest(body) < 4) && isClosedAdjacency(table, header))
    return "adjlist";
  if (claimsEdges(table) && widest(body) < 5) return "edgelist";
  if (hasZeroDiagonal(body) && Math.abs(body.length - usual) < 2) return "matrix";
  const repeatsInRow = body.filter(({ cells }) => !areDistinct(cells.slice(1))).length > body.length / 4;
  if (
    usual > 4 ? repeatsInRow || !hasWholeNumbers : usual > 2 && columnOf(body, 1).every((cell) => /^[01]$/.test(cell))
  )
    return "matrix";
  if (!hasWholeNumbers || !areDistinct(columnOf(body, 0))) return widest(body) > 4 ? "matrix" : "edgelist";
  if (widest(body) > 3) return isOftenWide(body) ? "adjlist" : unclearRow(table, header);
  return ambiguous(
    table,
    header,
    "rows of two and of three numbers could be edges with some weights, or nodes with their neighbours",
    "edgelist",
    "adjlist",
  );
}

/** Rows with words in them, of which some have more than two cells. */
function wideWords(table: Table, header: Header, isEven: boolean): Kind {
  const { body } = header;
  const thirds = columnOf(body, 2);
  if (looksLikeSif(body)) return "sif";
  if (thirds.some((cell) => cell.startsWith("{"))) return "edgelist";
  if (thirds.some((cell) => isNumeric(cell) || /^nan$/i.test(cell))) {
    return !isEven && isClosedAdjacency(table, header) ? "adjlist" : "edgelist";
  }
  const names = new Set([...columnOf(body, 0), ...columnOf(body, 1)]);
  const namesRecur = names.size < columnOf(body, 0).length + columnOf(body, 1).length;
  const thirdsAreNames = thirds.some((cell) => names.has(cell));
  const isSpaced = table.source.delimiter === " ";
  const suggestsNeighbours = thirdsAreNames || (!isEven && namesRecur && widest(body) > 3);
  if (suggestsNeighbours && areDistinct(columnOf(body, 0)) && (isOftenWide(body) || isClosedAdjacency(table, header)))
    return "adjlist";
  if (claimsEdges(table) && isEven && body.length > 1) return "edgelist";
  if (!thirdsAreNames && (isEven ? namesRecur || !isSpaced : !isSpaced)) return "edgelist";
  return unclearRow(table, header);
}

export function kindOf(table: Table, header: Header): Kind {
  const { body, headings } = header;
  if (body.length === 0) return "edgelist";
  if (claimsNeighbours(table) || body.every(hasColon)) return "adjlist";
  const full = body.filter(({ cells }) => cells.length > 1);
  const width = widest(body);
  const isEven = full.every(({ cells }) => cells.length === width);
  const areNumbers = body.every(({ cells }) => cells.every((cell) => cell === "" || isEntry(cell)));
  if (width < 2) return "edgelist";
  const isSquare = table.sampleIsWhole && body.length === width;
  const mayBeMatrix = (): boolean => columnOf(body, 1).some(isEntry) && table.countRows(header.skipped) === width;
  if (headings && (findWeight(headings) >= 2 || (width <= headings.length && !mayBeMatrix()))) {
    return !areNumbers && looksLikeSif(body) ? "sif" : "edgelist";
  }
  if (areNumbers && body.some(({ cells }) => cells.slice(0, 2).includes(""))) return "matrix";
  if (areNumbers && isEven && full.length === body.length) return evenNumbers(table, header, width);
  if (width === 2) return "edgelist";
  if (areNumbers)
    return isEven && width < 5 && !isClosedAdjacency(table, header) ? "edgelist" : raggedNumbers(table, header);
  // One bad cell does not turn a matrix into a list.
  const entries = body.reduce((sum, { cells }) => sum + cells.filter(isEntry).length, 0);
  if (isSquare && width > 3 && entries >= width * (width - 1)) return "matrix";
  return wideWords(table, header, isEven);
}
