// Runs statements: those of a cell, of a block, or of a function of several lines.
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { type Control, type Expression, type For, isControl, type Jump, type Statement } from "./syntax.ts";
import { dense, describeShape, isTrue } from "./values.ts";

/** Where statements have their effects. */
export interface Frame {
  /** Evaluates a statement that is an expression. */
  perform(expression: Expression, hidden: boolean): void;
  /** An error in `use` is placed at the expression too. */
  read<Result>(expression: Expression, use: (value: unknown) => Result): Result;
  set(name: string, value: unknown): void;
}

type Leap = Jump["word"] | undefined;

function itemsOf(values: unknown): Iterable<unknown> {
  if (isList(values)) return values;
  if (typeof values === "number") {
    throw new InputError(`A loop runs over a list; got the number ${values}. Write 1:n to count.`);
  }
  if (isMatrix(values) && Math.min(values.rows, values.cols) <= 1) return dense(values).data;
  const hint = isMatrix(values) ? " Run over 1:size(X, 1) for its rows, or 1:size(X, 2) for its columns." : "";
  throw new InputError(`A loop runs over a list; got ${describeShape(values)}.${hint}`);
}

function runFor({ variable, values, body }: For, frame: Frame): Leap {
  for (const item of frame.read(values, itemsOf)) {
    frame.set(variable.name, item);
    const leap = runStatements(body, frame);
    if (leap === "break") break;
    if (leap === "return") return leap;
  }
  return undefined;
}

function runControl(node: Control, frame: Frame): Leap {
  if (node.kind === "jump") return node.word;
  if (node.kind === "for") return runFor(node, frame);
  if (node.kind === "if") return runStatements(frame.read(node.condition, isTrue) ? node.body : node.otherwise, frame);
  while (frame.read(node.condition, isTrue)) {
    const leap = runStatements(node.body, frame);
    if (leap === "break") break;
    if (leap === "return") return leap;
  }
  return undefined;
}

/** Gives the jump that ended them early, if one did. */
export function runStatements(statements: readonly Statement[], frame: Frame): Leap {
  throwIfInterrupted();
  for (const { expression, hidden } of statements) {
    if (!isControl(expression)) frame.perform(expression, hidden);
    const leap = isControl(expression) ? runControl(expression, frame) : undefined;
    if (leap) return leap;
  }
  return undefined;
}
