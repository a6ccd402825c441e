import { InputError } from "../../common/errors.ts";
import { isPlainObject, readOptions } from "../../common/options.ts";
import { attachedFigure, Figure } from "../figure.ts";
import { figuresInRow } from "../figureOf.ts";
import { betaName, distinctNames, interval, nameList, namesFor, numbersIn, splitOptions, TITLE } from "./arguments.ts";

export const SIDE_BY_SIDE_OPTIONS = {
  title: TITLE,
  titles: nameList("One for each value. By default, the β of solvers' results, where each has its own."),
  range: interval("One colour scale for all the matrices. Plans share one anyway."),
};

const MOST_VALUES = 24;

/** A result that is an object, such as a report, has more keys than the options do. */
function isResult(last: object): boolean {
  const keys = Object.keys(last);
  return attachedFigure(last) !== undefined || (keys.length > 1 && !keys.some((key) => key in SIDE_BY_SIDE_OPTIONS));
}

export function sideBySide(...args: unknown[]): Figure {
  const { values: given, options } = splitOptions(args, isResult);
  const { title, titles, range } = readOptions("sideBySide", SIDE_BY_SIDE_OPTIONS, options);
  const [only] = given;
  const isCollection = given.length === 1 && (Array.isArray(only) || isPlainObject(only)) && !attachedFigure(only);
  const values = isCollection ? Object.values(only) : given;
  if (values.length === 0 || values.length > MOST_VALUES) {
    throw new InputError(`sideBySide shows from 1 to ${MOST_VALUES} values; got ${values.length}.`);
  }
  const keys = isCollection && !Array.isArray(only) ? Object.keys(only) : undefined;
  const betas = values.length > 1 ? distinctNames(values.map(betaName)) : undefined;
  const names = namesFor(titles, values.length, "sideBySide: titles", "values") ?? keys ?? betas;
  return Figure.group(figuresInRow(values, names, numbersIn(range)), { title, direction: "row" });
}
