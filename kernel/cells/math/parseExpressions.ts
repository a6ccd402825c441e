import type * as mathjs from "mathjs";
import { messageOf } from "../../common/errors.ts";
import { withBackslashCause } from "../backslashes.ts";
import { CellSyntaxError } from "../source.ts";
import { Cursor } from "./cursor.ts";
import { library } from "./library.ts";
import type { Expression } from "./syntax.ts";

const COMPARISONS: Readonly<Record<string, string>> = {
  equal: "==",
  unequal: "!=",
  smaller: "<",
  larger: ">",
  smallerEq: "<=",
  largerEq: ">=",
};

/** Turns the nodes of mathjs into our `Expression`s. It must visit them in the order of the source. */
class Translator {
  constructor(private readonly cursor: Cursor) {}

  translate(node: mathjs.MathNode): Expression {
    const { cursor } = this;
    const is = library();
    if (is.isConstantNode(node)) return this.constant(node.value);
    if (is.isParenthesisNode(node)) return this.translate(node.content);
    if (is.isOperatorNode(node)) return this.operation(node);
    if (is.isRelationalNode(node)) return this.chain(node);
    if (is.isAccessorNode(node)) return this.index(node.object, node.index, node.optionalChaining);
    if (is.isRangeNode(node)) return this.range(node);
    if (is.isObjectNode(node)) return this.fields(node);
    if (is.isSymbolNode(node)) {
      const { name } = node;
      return { kind: "name", name, at: name === "end" ? cursor.take(name) : cursor.takeName(name) };
    }
    if (is.isArrayNode(node)) return { kind: "list", at: cursor.peek("[") ?? cursor.here, items: this.all(node.items) };
    if (is.isConditionalNode(node)) {
      const [condition, ifTrue, ifFalse] = this.all([node.condition, node.trueExpr, node.falseExpr]);
      return { kind: "choice", at: condition.at, condition, ifTrue, ifFalse };
    }
    if (is.isFunctionNode(node)) {
      const callee = this.translate(node.fn);
      const optional = "optional" in node && node.optional === true;
      return { kind: "call", at: callee.at, callee, args: this.all(node.args), optional };
    }
    if (is.isAssignmentNode(node)) {
      const target = node.index ? this.index(node.object, node.index, false) : this.translate(node.object);
      return { kind: "assignment", at: target.at, target, value: this.translate(node.value) };
    }
    const { name, params, expr } = node as mathjs.FunctionAssignmentNode;
    const [at] = [name, ...params].map((token) => cursor.takeName(token));
    return { kind: "definition", at, name, parameters: params, body: this.translate(expr) };
  }

  private all(nodes: readonly mathjs.MathNode[]): Expression[] {
    return nodes.map((node) => this.translate(node));
  }

  private constant(value: unknown): Expression {
    const { cursor } = this;
    if (Number.isFinite(value)) return { kind: "constant", value, at: cursor.here };
    return {
      kind: "constant",
      value,
      at: typeof value === "string" ? cursor.takeText(value) : cursor.take(`${value}`),
    };
  }

  private operation({
    op,
    fn,
    args,
    implicit,
  }: mathjs.OperatorNode<mathjs.OperatorNodeOp, mathjs.OperatorNodeFn>): Expression {
    const isPrefix = args.length === 1 && op !== "!" && (op as string) !== "'";
    const before = isPrefix ? [] : [this.translate(args[0])];
    const at = implicit ? before[0].at : this.cursor.take(op);
    return { kind: "operation", at, operators: [fn], operands: [...before, ...this.all(args.slice(before.length))] };
  }

  private chain({ conditionals, params }: mathjs.RelationalNode): Expression {
    const operands = params.map((operand, k) => {
      if (k > 0) this.cursor.take(COMPARISONS[conditionals[k - 1]]);
      return this.translate(operand);
    });
    return { kind: "operation", at: operands[0].at, operators: conditionals, operands };
  }

  private index(node: mathjs.MathNode, { dimensions, dotNotation }: mathjs.IndexNode, optional: boolean): Expression {
    const object = this.translate(node);
    const indices = this.all(dimensions);
    return { kind: "index", at: dotNotation ? indices[0].at : object.at, object, indices, optional };
  }

  private range({ start, step, end }: mathjs.RangeNode): Expression {
    const first = this.translate(start);
    const at = this.cursor.peek(":") ?? first.at;
    const stride = step ? [this.translate(step)] : [];
    return { kind: "range", at, bounds: [first, this.translate(end), ...stride] };
  }

  private fields({ properties }: mathjs.ObjectNode): Expression {
    const at = this.cursor.peek("{") ?? this.cursor.here;
    const keys = Object.keys(properties);
    const values = keys.map((key) => {
      this.cursor.takeText(key);
      return this.translate(properties[key]);
    });
    return { kind: "fields", at, keys, values };
  }
}

/** What people type out of habit from other languages. */
function hintFor(code: string, offset: number): string {
  const around = code.slice(Math.max(offset - 1, 0), offset + 2);
  if (around.includes("**")) return " Write ^ for a power, or .^ entry by entry.";
  if (/&&|\|\|/.test(around)) return " Write and, or.";
  if (around.includes("~=")) return " Write != for unequal.";
  if (/[-+*/]=/.test(around)) return " Write it in full, as in x = x + 1.";
  if (code[offset] === "=" && /(?:^|[\n;])\s*\[[^\]]*\]\s*$/.test(code.slice(0, offset)))
    return " Several results come as one object: r = f(x), and then r.name.";
  if (code[offset] === "=" && /\b(?:for|while|if|elseif)\b[^\n;]* \w+ *$/.test(code.slice(0, offset)))
    return " Put a comma or a line end before a block's first statement.";
  if (around.includes("//") || code[offset] === "%") return " A comment starts with #.";
  if (around.startsWith("@", Math.min(offset, 1))) return " The matrix product is *.";
  return /\[[^\]]*\d +$/.test(code.slice(0, offset)) ? " Put commas between the entries of a row." : "";
}

function syntaxError(error: unknown, code: string, start: number): CellSyntaxError {
  const { char = 1 } = error as { char?: number };
  const offset = Math.min(start + char - 1, code.trimEnd().length);
  const message = messageOf(error)
    .replace(/ \(char \d+\)$/, "")
    .replace(/^Syntax error in part "(.).*/su, 'Unexpected character "$1"')
    .replace(
      /^Column dimensions mismatch \((\d+) !== (\d+)\)/,
      "The matrix is ragged: a row has $1 entries, and row 1 has $2",
    );
  return new CellSyntaxError(`${message}.${hintFor(code, offset)}`, offset);
}

/** Statements with no blocks, from a span of the cell. */
export function parseExpressions(
  cell: string,
  start = 0,
  end = cell.length,
): { expression: Expression; hidden: boolean }[] {
  const math = library();
  const code = cell.slice(0, end);
  let root: mathjs.MathNode;
  try {
    root = math.parse(code.slice(start).replace(/[\r\ufeff]/g, " "));
  } catch (error) {
    throw withBackslashCause(syntaxError(error, code, start), { code: cell, language: "softassign" });
  }
  if (math.isConstantNode(root) && root.value === undefined) return [];
  const translator = new Translator(new Cursor(code, start));
  const blocks = math.isBlockNode(root) ? root.blocks : [{ node: root, visible: true }];
  return blocks.map(({ node, visible }) => ({ expression: translator.translate(node), hidden: !visible }));
}
