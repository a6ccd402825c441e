import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import type { Scope } from "../scope.ts";
import { callMath } from "./builtins.ts";
import { TAKES_CALLBACK } from "./callbacks.ts";
import { type Formula, formulaOf, functionOf } from "./formula.ts";
import { readIndex, sizesOf, withIndex } from "./indexing.ts";
import { readProperty, withProperty } from "./properties.ts";
import { range } from "./shapes.ts";
import { type Call, childrenOf, type Expression, type Index, type Operation } from "./syntax.ts";
import { type Callable, describeShape, isTrue, listOrMatrix } from "./values.ts";

/** It is also the commonest name for a counter. */
const IMAGINARY_UNIT = "i";

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

/** Evaluates the expressions of one cell, inside the functions whose parameters are `locals`. */
export class Evaluator {
  constructor(
    private readonly scope: Scope,
    /** Where in this cell each error arose. */
    private readonly failures: WeakMap<object, number> = new WeakMap(),
    private readonly locals?: Map<string, unknown>,
  ) {}

  evaluate(node: Expression): unknown {
    try {
      return this.compute(node);
    } catch (error) {
      if (error instanceof Error && !this.failures.has(error)) this.failures.set(error, node.at);
      throw error;
    }
  }

  offsetOf(error: unknown): number | undefined {
    return error instanceof Error ? this.failures.get(error) : undefined;
  }

  /** A function with these parameters and this body. It sees variables as they are when it is called. */
  define(name: string, parameters: readonly string[], body: Expression): Callable {
    const run = (bindings: Iterable<[string, unknown]>): unknown => {
      throwIfInterrupted();
      return this.inside(bindings).evaluate(body);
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
      case "name":
        return this.locals?.has(node.name)
          ? this.locals.get(node.name)
          : this.scope.lookUp(node.name, this.locals?.keys());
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
    }
  }

  private all(nodes: readonly Expression[]): unknown[] {
    return nodes.map((node) => this.evaluate(node));
  }

  private inside(bindings: Iterable<[string, unknown]>): Evaluator {
    const locals = new Map(this.locals);
    for (const [name, value] of bindings) locals.set(name, value);
    return new Evaluator(this.scope, this.failures, locals);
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
    const first = this.evaluate(operands[0]);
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
    if (unknowns.size > 1) unknowns.delete(IMAGINARY_UNIT);
    return unknowns.size === 1 ? this.define("expression", [...unknowns], node) : this.evaluate(node);
  }

  private unknownsIn(node: Expression): string[] {
    if (node.kind !== "name") return childrenOf(node).flatMap((child) => this.unknownsIn(child));
    if (node.name === IMAGINARY_UNIT) return this.variable(node.name) === undefined ? [node.name] : [];
    return node.name === "end" || this.locals?.has(node.name) || this.scope.knows(node.name) ? [] : [node.name];
  }

  private indicesInto(value: unknown, { indices }: Index): unknown[] {
    const sizes = sizesOf(value, indices.length);
    return indices.map((index, k) =>
      index.kind === "constant" ? index.value : this.inside([["end", sizes[k]]]).evaluate(index),
    );
  }

  private read(node: Index): unknown {
    const value = this.evaluate(node.object);
    if (node.optional && isAbsent(value)) return undefined;
    const indices = this.indicesInto(value, node);
    const [key] = indices;
    return typeof key === "string" && indices.length === 1
      ? readProperty(value, key, node.optional)
      : readIndex(value, indices);
  }

  /** `a.b[1] = 2` copies b and then a, and binds the name to the copy. */
  private assign(target: Expression, value: unknown): unknown {
    if (target.kind === "name") return this.set(target.name, value);
    if (target.kind !== "index") throw new InputError("Only a variable, or a part of one, can be assigned to.");
    const whole = this.evaluate(target.object);
    const indices = this.indicesInto(whole, target);
    const [key] = indices;
    this.assign(
      target.object,
      typeof key === "string" ? withProperty(whole, key, value) : withIndex(whole, indices, value),
    );
    return value;
  }
}
