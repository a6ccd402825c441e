import { InputError } from "../../common/errors.ts";
import type { HistoryEntry } from "../../common/monitor.ts";
import { choice, describeValue, flag, isPlainObject, readOptions } from "../../common/options.ts";
import { Matching } from "../../matching/result.ts";
import { reportOf } from "../../sinkhorn/plan.ts";
import { MEASURE_NAMES, matchingHistory, type Run } from "../convergence.ts";
import { Figure } from "../figure.ts";
import { withWarnings } from "../figureOf.ts";
import { betaName, distinctNames, nameList, namesFor, splitOptions, TITLE } from "./arguments.ts";

export const CONVERGENCE_OPTIONS = {
  title: TITLE,
  names: nameList("One for each run, for the legend. By default, its method or its β."),
  measure: choice(MEASURE_NAMES, undefined, "Draw this measure alone."),
  logX: flag(false, "A logarithmic axis for the iterations."),
  logY: flag(undefined, "Logarithmic vertical axes. By default, for the residual."),
};

function historyOf(value: unknown): readonly HistoryEntry[] | undefined {
  if (value instanceof Matching) return matchingHistory(value);
  const history = reportOf(value)?.history ?? (value as { history?: unknown } | null)?.history ?? value;
  const isHistory = Array.isArray(history) && history.every((entry) => typeof entry?.iteration === "number");
  return isHistory ? history : undefined;
}

const ownName = (value: unknown): string | undefined => (value instanceof Matching ? value.method : betaName(value));

/** The runs may also come as one list, or as one object that names them. */
function unwrap(values: readonly unknown[]): { results: readonly unknown[]; keys?: string[] } {
  const [only] = values;
  if (values.length !== 1 || historyOf(only)) return { results: values };
  if (isPlainObject(only)) return { results: Object.values(only), keys: Object.keys(only) };
  return { results: Array.isArray(only) ? only : values };
}

export function convergence(...args: unknown[]): Figure {
  const { values, options } = splitOptions(args, (last) => historyOf(last) !== undefined);
  const { names, ...style } = readOptions("convergence", CONVERGENCE_OPTIONS, options);
  const { results, keys } = unwrap(values);
  const given = namesFor(names, results.length, "convergence: names", "runs") ?? keys;
  const own = distinctNames(results.map(ownName));
  const runs = results.map((result, k): Run => {
    const history = historyOf(result);
    if (history)
      return {
        history,
        name: given?.[k] ?? (results.length === 1 ? undefined : (own?.[k] ?? `run ${k + 1}`)),
      };
    throw new InputError(
      `convergence: run ${k + 1} must be a matching, a report, or a matrix straight from a solver; got ${describeValue(result)}.`,
    );
  });
  const { measure } = style;
  if (measure && !runs.some(({ history }) => history.some((entry) => entry[measure] !== undefined))) {
    throw new InputError(`convergence: no run recorded "${measure}".`);
  }
  return withWarnings(Figure.convergence(runs, style), results);
}
