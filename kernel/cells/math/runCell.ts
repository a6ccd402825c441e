import { warn } from "../../common/monitor.ts";
import { withConstantMatrices } from "../../numeric/runtime/residence.ts";
import type { CellRun } from "../cellRun.ts";
import { CellFailure } from "../failure.ts";
import { notReplaceable, type Overrides } from "../parameters.ts";
import type { Scope } from "../scope.ts";
import { positionAt } from "../source.ts";
import { doubtsIn } from "./doubts.ts";
import { Evaluator } from "./evaluate.ts";
import { namesIn } from "./names.ts";
import { parseMath } from "./parse.ts";
import { runStatements } from "./statements.ts";
import { type Control, type Expression, isControl, type Statement } from "./syntax.ts";

function targetOf(node: Expression | Control): string | undefined {
  return node.kind === "assignment" && node.target.kind === "name" ? node.target.name : undefined;
}

/** A parameter replaces `n = 10`, and leaves `n = n + 1` to work on it. */
function withParameter(node: Expression | Control, parameters: Overrides): Expression | Control {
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
  const statements = parseMath(code);
  for (const { message } of doubtsIn(code)) warn(message);
  const evaluator = new Evaluator(scope);
  let value: unknown;
  const runTopLevel = ({ expression: top, hidden }: Statement): void => {
    const frame = evaluator.frame((expression, hidden) => {
      // A slider stands at the top level, where it runs once.
      run?.beginStatement(isControl(top) ? undefined : targetOf(expression), hidden);
      value = evaluator.perform(expression, hidden);
      run?.showResult(value);
    });
    try {
      runStatements([{ expression: withParameter(top, parameters), hidden }], frame);
    } catch (error) {
      throw new CellFailure(error, positionAt(code, evaluator.offsetOf(error) ?? top.at));
    }
  };
  for (const statement of statements) withConstantMatrices(() => runTopLevel(statement));
  return value;
}
