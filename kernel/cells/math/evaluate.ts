import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted, warn } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { withConstantMatrices } from "../../numeric/runtime/residence.ts";
import type { Scope } from "../scope.ts";
import { callMath } from "./builtins.ts";
import { TAKES_CALLBACK } from "./callbacks.ts";
import { type Formula, formulaOf, functionOf } from "./formula.ts";
import { readIndex, sizesOf, withIndex } from "./indexing.ts";
import { timesTransposed } from "./linearAlgebra.ts";
import { discard, isOwnedBy, KEEPS_NOTHING, own, share, shareEverything } from "./ownership.ts";
import { readProperty, withProperty } from "./properties.ts";
import { range } from "./shapes.ts";
import { type Frame, runStatements } from "./statements.ts";
import {
  type Call,
  childrenOf,
  type Expression,
  type Index,
  type Name,
  type Operation,
  type Procedure,
} from "./syntax.ts";
import { type Callable, describeShape, isTrue, listOrMatrix } from "./values.ts";

/** Constants that stand for the entry in `map(v, i^2)`, unless another name can. The later has the stronger claim. */
const YIELDING_CONSTANTS: readonly string[] = ["Inf", "i"];

const mentionsEnd = (node: Expression): boolean =>
  node.kind === "name" ? node.name === "end" : childrenOf(node).some(mentionsEnd);

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

/** Evaluates the expressions of one cell, inside the functions whose parameters are `locals`. */
export class Evaluator {
  /** In a function of several lines, nobody expects an assignment to reach outside. */
  private hasOwnVariables = false;

  constructor(
    private readonly scope: Scope,
    /** Where in this cell each error arose. */
    private readonly failures: WeakMap<object, number> = new WeakMap(),
    private readonly locals?: Map<string, unknown>,
    /** The locals that the innermost function binds itself. */
    private readonly parameters: readonly string[] = [],
  ) {}

  evaluate(node: Expression): unknown {
    try {
      const value = this.compute(node);
      if (typeof value === "function" && !formulaOf(value) && this.scope.builtin(value.name) !== value)
        shareEverything();
      return value;
    } catch (error) {
      throw this.placed(error, node);
    }
  }

  /** Only a whole statement changes or replaces what a variable owns, since no expression around it can be using that. */
  perform(node: Expression, hidden: boolean): unknown {
    if (node.kind !== "assignment") return this.evaluate(node);
    const { target } = node;
    const isNew = this.keepsNothing(node.value);
    const value = this.evaluate(node.value);
    try {
      const old = target.kind === "name" ? this.variable(target.name) : undefined;
      this.assign(target, value, true);
      if (isOwnedBy(old, this)) discard(old);
      if (target.kind === "name" && hidden && isNew) own(value, this);
      return value;
    } catch (error) {
      throw this.placed(error, node);
    }
  }

  /** For running statements here. `perform` evaluates those that are expressions. */
  frame(perform: Frame["perform"]): Frame {
    return {
      perform,
      set: (name, value) => this.set(name, value),
      read: (node, use) => {
        try {
          return use(this.evaluate(node));
        } catch (error) {
          throw this.placed(error, node);
        }
      },
    };
  }

  offsetOf(error: unknown): number | undefined {
    return error instanceof Error ? this.failures.get(error) : undefined;
  }

  /** A function with these parameters and this body. It sees variables as they are when it is called. */
  define(name: string, parameters: readonly string[], body: Expression): Callable {
    // The function may outlive this call, and keeps the variables that the call took over from those around it.
    for (const value of this.locals?.values() ?? []) if (!isOwnedBy(value, this)) share(value);
    const run = (bindings: readonly [string, unknown][]): unknown => {
      throwIfInterrupted();
      return withConstantMatrices(() => this.inside(bindings).evaluate(body));
    };
    const formula: Formula = {
      expression: body,
      parameters,
      variable: (variable) => this.variable(variable),
      evaluate: (bindings) => run(Object.entries(bindings)),
    };
    return functionOf(name, formula, (...args) => run(parameters.map((parameter, k) => [parameter, args[k]])));
  }

  private compute(node: Expression): unknown {
    switch (node.kind) {
      case "constant":
        return node.value;
      case "name": {
        const value = this.lookUp(node.name);
        share(value);
        return value;
      }
      case "list":
        return listOrMatrix(this.all(node.items));
      case "fields":
        return Object.fromEntries(node.keys.map((key, k) => [key, this.evaluate(node.values[k])]));
      case "range":
        return range(...(this.all(node.bounds) as [unknown, unknown]));
      case "operation":
        return this.operate(node);
      case "choice":
        return this.evaluate(isTrue(this.evaluate(node.condition)) ? node.ifTrue : node.ifFalse);
      case "call":
        return this.call(node);
      case "index":
        return this.read(node);
      case "assignment":
        return this.assign(node.target, this.evaluate(node.value));
      case "definition": {
        const defined = this.define(node.name, node.parameters, node.body);
        return this.set(node.name, defined);
      }
      case "procedure":
        return this.runProcedure(node);
    }
  }

  private placed(error: unknown, { at }: Expression): unknown {
    if (error instanceof Error && !this.failures.has(error)) this.failures.set(error, at);
    return error;
  }

  private lookUp(name: string): unknown {
    return this.locals?.has(name) ? this.locals.get(name) : this.scope.lookUp(name, this.locals?.keys());
  }

  /** For a use that does not keep the value, so that a variable stays its only holder. */
  private borrow(node: Expression): unknown {
    return node.kind === "name" && isOwnedBy(this.variable(node.name), this)
      ? this.variable(node.name)
      : this.evaluate(node);
  }

  private keepsNothing(node: Expression): boolean {
    if (node.kind === "operation") return KEEPS_NOTHING.has(node.operators[0]);
    const callee = node.kind === "call" ? node.callee : undefined;
    return callee?.kind === "name" && KEEPS_NOTHING.has(callee.name) && this.isBuiltin(callee);
  }

  /** The arguments of something that keeps nothing. Those made for it alone are dead once it has used them. */
  private consume(nodes: readonly Expression[], use: (values: unknown[]) => unknown): unknown {
    const temporaries: unknown[] = [];
    const values = nodes.map((node) => {
      // Asked only now, since an earlier argument may have defined a function that hides a built-in one.
      const isNew = this.keepsNothing(node);
      const value = this.borrow(node);
      if (isNew) temporaries.push(value);
      return value;
    });
    throwIfInterrupted();
    const result = use(values);
    for (const value of temporaries) discard(value);
    return result;
  }

  private runProcedure({ body, results }: Procedure): unknown {
    this.hasOwnVariables = true;
    runStatements(
      body,
      this.frame((expression) => this.perform(expression, true)),
    );
    const resultOf = (result: Name): unknown => {
      if (this.locals?.has(result.name)) return this.evaluate(result);
      throw this.placed(new InputError(`The function ended without setting its result, ${result.name}.`), result);
    };
    if (results.length <= 1) return results.map(resultOf)[0];
    return Object.fromEntries(results.map((result) => [result.name, resultOf(result)]));
  }

  private all(nodes: readonly Expression[]): unknown[] {
    return nodes.map((node) => this.evaluate(node));
  }

  private inside(bindings: readonly [string, unknown][]): Evaluator {
    const locals = new Map(this.locals);
    for (const [name, value] of bindings) locals.set(name, value);
    return new Evaluator(
      this.scope,
      this.failures,
      locals,
      bindings.map(([name]) => name),
    );
  }

  private variable(name: string): unknown {
    return this.locals?.has(name) ? this.locals.get(name) : this.scope.variable(name);
  }

  private set(name: string, value: unknown): unknown {
    if (this.locals) this.locals.set(name, value);
    else this.scope.set(name, value);
    return value;
  }

  private operate({ operators, operands }: Operation): unknown {
    const [operator] = operators;
    const [left] = operands;
    if (operator === "multiply" && left.kind === "operation" && left.operators[0] === "ctranspose")
      return timesTransposed(this.evaluate(left.operands[0]), this.evaluate(operands[1]), callMath);
    if (operators.length === 1 && KEEPS_NOTHING.has(operator) && operator !== "and" && operator !== "or")
      return this.consume(operands, (values) => callMath(operator, values));
    const first = this.evaluate(left);
    if (operator === "nullish") return first ?? this.evaluate(operands[1]);
    const isDecisive = (operator === "and" || operator === "or") && !isMatrix(first) && !isList(first);
    if (isDecisive && Boolean(first) === (operator === "or")) return Boolean(first);
    const values = [first, ...this.all(operands.slice(1))];
    throwIfInterrupted();
    if (operators.length === 1) return callMath(operator, values);
    const links = operators.map((comparison, k) => callMath(comparison, values.slice(k, k + 2)));
    return links.reduce((holds, link) => callMath("and", [holds, link]));
  }

  /** A variable that holds no function does not hide one: `entropy = entropy(S)` can run twice. */
  private callee(node: Expression): unknown {
    if (node.kind !== "name" || typeof this.variable(node.name) === "function") return this.evaluate(node);
    return this.scope.builtin(node.name) ?? this.evaluate(node);
  }

  private call({ callee, args, optional }: Call): unknown {
    const called = this.callee(callee);
    if (optional && isAbsent(called)) return undefined;
    const name = callee.kind === "name" ? callee.name : "This";
    if (typeof called !== "function") {
      const hint = isMatrix(called) || isList(called) ? " Indices go in square brackets." : " Write * to multiply.";
      throw new InputError(`${name} is ${describeShape(called)}, not a function.${hint}`);
    }
    const parameters = formulaOf(called)?.parameters;
    if (parameters && parameters.length !== args.length) {
      const expected = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
      throw new InputError(`${called.name}(${parameters.join(", ")}) takes ${expected}; got ${args.length}.`);
    }
    if (KEEPS_NOTHING.has(name) && called === this.scope.builtin(name))
      return this.consume(args, (values) => called(...values));
    const takesCallback = called === this.scope.builtin(name) && TAKES_CALLBACK.has(name);
    const values = args.map((arg, k) => {
      if (this.scope.leavesUnevaluated(called, k)) return this.unevaluated(arg);
      return takesCallback && k > 0 && k === args.length - 1 ? this.callback(arg) : this.evaluate(arg);
    });
    throwIfInterrupted();
    return called(...values);
  }

  private namesFunction(node: Expression): boolean {
    return node.kind === "definition" || (node.kind === "name" && typeof this.variable(node.name) === "function");
  }

  private unevaluated(node: Expression): unknown {
    return this.namesFunction(node) ? this.inside([]).evaluate(node) : this.define("expression", [], node);
  }

  /** In `map(v, x^2)` the one name that is not defined stands for the entry. */
  private callback(node: Expression): unknown {
    if (node.kind === "name" || node.kind === "definition") return this.inside([]).evaluate(node);
    const unknowns = new Set(this.unknownsIn(node));
    for (const name of YIELDING_CONSTANTS) if (unknowns.size > 1) unknowns.delete(name);
    if (unknowns.size === 0) for (const name of this.builtinOperandsIn(node)) unknowns.add(name);
    return unknowns.size === 1 ? this.define("expression", [...unknowns], node) : this.evaluate(node);
  }

  private unknownsIn(node: Expression): string[] {
    if (node.kind !== "name") return childrenOf(node).flatMap((child) => this.unknownsIn(child));
    if (YIELDING_CONSTANTS.includes(node.name)) return this.variable(node.name) === undefined ? [node.name] : [];
    return node.name === "end" || this.locals?.has(node.name) || this.scope.knows(node.name) ? [] : [node.name];
  }

  /** No operator takes a function, so in `map(v, outer^2)` the name is free to stand for the entry. */
  private builtinOperandsIn(node: Expression): string[] {
    const operands = node.kind === "call" ? node.args : childrenOf(node);
    return operands.flatMap((child) => {
      if (child.kind !== "name") return this.builtinOperandsIn(child);
      const isFree = this.variable(child.name) === undefined && this.scope.builtin(child.name) !== undefined;
      return isFree && (node.kind !== "call" || this.isBuiltin(node.callee)) ? child.name : [];
    });
  }

  private isBuiltin(node: Expression): boolean {
    return node.kind === "name" && this.variable(node.name) === undefined;
  }

  private indicesInto(value: unknown, { indices }: Index): unknown[] {
    const sizes = sizesOf(value, indices.length);
    return indices.map((index, k) =>
      mentionsEnd(index) ? this.inside([["end", sizes[k]]]).evaluate(index) : this.evaluate(index),
    );
  }

  private read(node: Index): unknown {
    const value = this.borrow(node.object);
    if (node.optional && isAbsent(value)) return undefined;
    const indices = this.indicesInto(value, node);
    const [key] = indices;
    return typeof key === "string" && indices.length === 1
      ? readProperty(value, key, node.optional)
      : readIndex(value, indices);
  }

  /** `a.b[1] = 2` copies b and then a, and binds the name to the copy. */
  private assign(target: Expression, value: unknown, isStatement = false): unknown {
    if (target.kind === "name") {
      const { name } = target;
      if (
        this.locals &&
        !this.hasOwnVariables &&
        !this.parameters.includes(name) &&
        this.variable(name) !== undefined
      ) {
        warn(
          `The assignment to ${name} lasts only for one call of the function, and leaves ${name} as it was. To change it, write a loop: for k = 1:n … end.`,
        );
      }
      return this.set(name, value);
    }
    if (target.kind !== "index") throw new InputError("Only a variable, or a part of one, can be assigned to.");
    const whole = this.borrow(target.object);
    const indices = this.indicesInto(whole, target);
    const [key] = indices;
    const changed =
      typeof key === "string"
        ? withProperty(whole, key, value)
        : withIndex(whole, indices, value, isStatement && isOwnedBy(whole, this));
    this.assign(target.object, changed);
    if (target.object.kind === "name") own(changed, this);
    return value;
  }
}
