// A list is neither a row nor a column, and entry by entry it acts as a row. Whoever thinks of one as a column gets a
// result of the right size and the wrong meaning. So this notes how a list came about, and warns where that matters.
// It changes no result.
import { warn } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";

/**
 * "perRow" has an entry for each row of a matrix, and "perTurnedRow" for each row of a transposed one. With ' either
 * becomes a "row". Anything else that ' is applied to becomes "turned".
 */
type Origin = "perRow" | "perTurnedRow" | "row" | "turned";

const origins = new WeakMap<object, Origin>();

const originOf = (value: unknown): Origin | undefined => origins.get(value as object);

function noted<Value>(value: Value, origin: Origin | undefined): Value {
  if (origin && typeof value === "object" && value !== null) origins.set(value, origin);
  return value;
}

/** For a list or column with an entry for each row of `source`. */
export function perRow<Value>(value: Value, source?: unknown): Value {
  return noted(value, originOf(source) === "turned" ? "perTurnedRow" : "perRow");
}

/** For X' * v. */
export function perColumn<Value>(value: Value, source: unknown): Value {
  return noted(value, originOf(source) === "turned" ? "perRow" : "perTurnedRow");
}

const isPerRow = (origin?: Origin): boolean => origin === "perRow" || origin === "perTurnedRow";

export function turned<Value>(result: Value, source: unknown): Value {
  const origin = originOf(source);
  return noted(result, origin === undefined ? "turned" : isPerRow(origin) ? "row" : undefined);
}

/** The result of an entrywise operation stands as its operands of the same kind do. */
export function inheriting<Value>(result: Value, x: unknown, y: unknown): Value {
  const isAlike = (operand: unknown): boolean =>
    isMatrix(result) ? isMatrix(operand) && result.cols === 1 : isList(operand);
  return noted(result, (isAlike(x) ? originOf(x) : undefined) ?? (isAlike(y) ? originOf(y) : undefined));
}

const LIST_AS_ROW =
  "A list acts as a row here, so its entries go to the columns of the matrix. To give one to each row, write rowSums(X) for sum(X, 2), or [v]' for any list v. To keep it a row, write [v].";
const TWO_LISTS =
  "' does not turn a list into a column, so these two lists are paired entry by entry. For all pairs, write [x]' - x. To pair them as now, leave out the '.";
const COLUMN_AND_LIST =
  "A column meets a list here, which acts as a row, so the result has every pair. To pair them entry by entry, write [v]' for the list v. For every pair, write [v].";
const INNER_PRODUCT =
  "' does not turn a list, so this product of two lists is one number. Write outer(u, v) for the matrix, or dot(u, v) for the number.";

function doubtAbout(list: ArrayLike<unknown>, other: unknown): string | undefined {
  const [own, others] = [originOf(list), originOf(other)];
  if (list.length < 2) return undefined;
  if (isList(other))
    return (own === "turned" && others !== own) || (own === "row" && isPerRow(others)) ? TWO_LISTS : undefined;
  if (!isMatrix(other)) return undefined;
  const isUpright = own === "perRow" || own === "turned";
  if (other.rows === 1) return isUpright ? LIST_AS_ROW : undefined;
  if (other.rows !== list.length) return undefined;
  if (other.cols === 1) return others === "perRow" || isUpright ? COLUMN_AND_LIST : undefined;
  // The row sums of X do belong to the columns of X'.
  return own === "turned" || own === (others === "turned" ? "perTurnedRow" : "perRow") ? LIST_AS_ROW : undefined;
}

export function warnIfMisread(x: unknown, y: unknown): void {
  const doubt = (isList(x) && doubtAbout(x, y)) || (isList(y) && doubtAbout(y, x));
  if (doubt) warn(doubt);
}

/** A turned list times one with an entry for each row can only be meant as one number. */
export function warnIfOuterWasMeant(x: ArrayLike<unknown>, y: unknown): void {
  const [left, right] = [originOf(x), originOf(y)];
  if (x.length > 1 && (right === "turned" || right === "row" || (left === "turned" && !right))) warn(INNER_PRODUCT);
}
