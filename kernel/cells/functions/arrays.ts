import { type CellFunction, type Parameter, plain } from "../cellFunction.ts";
import {
  CDIST_OPTIONS,
  cdist,
  columnSums,
  entryByEntry,
  find,
  holds,
  logsumexp,
  outer,
  placeOf,
  rowSums,
  svd,
} from "../math/arrays.ts";
import { largest, type Reducer, smallest } from "../math/reducers.ts";
import { MAXIMUM, MINIMUM } from "../math/rules.ts";
import { identity } from "../math/shapes.ts";

const X: Parameter = { name: "X", type: "Matrix", summary: "A matrix." };
const ENTRIES: Parameter = { name: "X", type: "Matrix | ArrayLike<number | boolean>", summary: "A matrix or a list." };
const ALONG: readonly Parameter[] = [
  ENTRIES,
  { name: "dimension", type: "number", summary: "1 for each column, or 2 for each row.", optional: true },
];
const vector = (name: string): Parameter => ({ name, type: "Vector", summary: "A list, a row or a column." });
const points = (name: string): Parameter => ({
  name,
  type: "Matrix | number[]",
  summary: "A point in each row, or a list of points on a line.",
});
const SIDES = ["X", "Y"].map((name) => ({
  name,
  type: "Matrix | number[] | number",
  summary: "A matrix, a list or a number.",
}));

function place(name: string, extreme: string, reduce: Reducer): CellFunction {
  return {
    name,
    summary: `Where the first ${extreme} entry is, counted from 1. For a whole matrix that is [row, column].`,
    parameters: ALONG,
    returns: "any",
    example: `${name}([1, 5, 2; 7, 0, 3], 2)`,
    run: plain((x, dimension) => placeOf(name, reduce, x, dimension)),
  };
}

function quantifier(name: "any" | "all", summary: string): CellFunction {
  const run = plain((x, dimension) => holds(name, x, dimension));
  return { name, summary, parameters: ALONG, returns: "any", example: `${name}([1, 5; 7, 0] > 0)`, run };
}

export const ARRAY_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "eye",
    summary: "The identity matrix.",
    parameters: [
      { name: "rows", type: "number", summary: "The number of rows." },
      { name: "cols", type: "number", summary: "The number of columns; by default as many as rows.", optional: true },
    ],
    returns: "Matrix",
    example: "eye(2)",
    run: plain((...sizes) => identity("eye", ...sizes)),
  },
  {
    name: "rowSums",
    summary: "The sum of each row, as a column, so that `X ./ rowSums(X)` normalises the rows.",
    parameters: [X],
    returns: "Matrix",
    example: "X = [1, 3; 2, 2];\nX ./ rowSums(X)",
    run: plain(rowSums),
  },
  {
    name: "columnSums",
    summary: "The sum of each column, as a row.",
    parameters: [X],
    returns: "Matrix",
    example: "columnSums([1, 3; 2, 2])",
    run: plain(columnSums),
  },
  {
    name: "outer",
    summary: "The product of each entry of u with each of v.",
    formula: "u vᵀ",
    parameters: [vector("u"), vector("v")],
    returns: "Matrix",
    example: "outer([1, 2], [1, 10, 100])",
    run: plain(outer),
  },
  {
    name: "maximum",
    summary: "The larger of two, entry by entry.",
    parameters: SIDES,
    returns: "any",
    example: "maximum([1, -2; 3, 4], 0)",
    run: plain((x, y) => entryByEntry("maximum", MAXIMUM, x, y)),
  },
  {
    name: "minimum",
    summary: "The smaller of two, entry by entry.",
    parameters: SIDES,
    returns: "any",
    example: "minimum([1, -2; 3, 4], 2)",
    run: plain((x, y) => entryByEntry("minimum", MINIMUM, x, y)),
  },
  place("argmax", "largest", largest),
  place("argmin", "smallest", smallest),
  {
    name: "find",
    summary: "Where the entries are true or not 0, counted from 1. For a matrix, each is a row: [row, column].",
    parameters: [ENTRIES],
    returns: "any",
    example: "find([10, 20, 30] > 15)",
    run: plain(find),
  },
  quantifier("any", "Whether some entry is true, or not 0."),
  quantifier("all", "Whether every entry is true, or not 0."),
  {
    name: "logsumexp",
    summary: "The logarithm of a sum of exponentials, with no overflow.",
    formula: "ln Σ exp(X)",
    parameters: ALONG,
    returns: "any",
    example: "logsumexp([1000, 1000; 0, -Inf], 2)",
    run: plain(logsumexp),
  },
  {
    name: "cdist",
    summary: "The distance from each point of X to each point of Y.",
    parameters: [points("X"), points("Y")],
    options: CDIST_OPTIONS,
    returns: "Matrix",
    example: "cdist([0, 0; 3, 4], [0, 0; 6, 8])",
    run: plain(cdist),
  },
  {
    name: "svd",
    summary: "The thin singular value decomposition. `values` is the diagonal of S, the largest first.",
    formula: "X = U S Vᵀ",
    parameters: [X],
    returns: "Svd",
    example: "svd([3, 0; 4, 5]).values",
    run: plain(svd),
  },
];
