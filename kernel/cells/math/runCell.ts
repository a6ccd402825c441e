import { throwIfInterrupted } from "../../common/monitor.ts";
import type { CellRun } from "../cellRun.ts";
import { CellFailure } from "../failure.ts";
import { notReplaceable, type Overrides } from "../parameters.ts";
import type { Scope } from "../scope.ts";
import { positionAt } from "../source.ts";
import { Evaluator } from "./evaluate.ts";
import { namesIn } from "./names.ts";
import { parseMath } from "./parse.ts";
import type { Expression } from "./syntax.ts";

function targetOf(node: Expression): string | undefined {
  return node.kind === "assignment" && node.target.kind === "name" ? node.target.name : undefined;
}

/** A parameter replaces `n = 10`, and leaves `n = n + 1` to work on it. */
function withParameter(node: Expression, parameters: Overrides): Expression {
  if (parameters.size === 0) return node;
  const { reads, writes } = namesIn([node]);
  const isUpdated = (name: string): boolean =>
    node.kind !== "definition" && reads.some((read) => read.name === name && !read.called);
  const replaced = writes.filter(({ name }) => parameters.has(name) && !isUpdated(name));
  const stray = replaced.find(({ name }) => name !== targetOf(node));
  if (stray) throw notReplaceable(stray.name, stray.start);
  if (node.kind !== "assignment" || replaced.length === 0) return node;
  return { ...node, value: { kind: "constant", at: node.at, value: parameters.get(replaced[0].name) } };
}

/** Runs the statements in turn, and returns the last one's value. Without a `run`, nothing is shown. */
export function runMathCell(code: string, scope: Scope, parameters: Overrides, run?: CellRun): unknown {
  const evaluator = new Evaluator(scope);
  let value: unknown;
  for (const { expression, hidden } of parseMath(code)) {
    try {
      throwIfInterrupted();
      run?.beginStatement(targetOf(expression), hidden);
      value = evaluator.evaluate(withParameter(expression, parameters));
      run?.showResult(value);
    } catch (error) {
      throw new CellFailure(error, positionAt(code, evaluator.offsetOf(error) ?? expression.at));
    }
  }
  return value;
}
