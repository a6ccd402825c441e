// Gathers a function, its grid and every variable that it reads into a job.

import type { CellScope } from "../cellFunction.ts";
import { formulaOf } from "../math/formula.ts";
import { namesIn, SEED } from "../math/names.ts";
import type { Expression } from "../math/syntax.ts";
import { readFunction } from "../typescript/portable.ts";
import { CannotTravel, encode } from "./codec.ts";
import { hashOf, type Job, type Manifest } from "./job.ts";
import type { Task } from "./task.ts";

export type FunctionDescription =
  | { readonly language: "builtin"; readonly name: string }
  | { readonly language: "typescript"; readonly source: string }
  | {
      readonly language: "softassign";
      readonly name: string;
      readonly parameters: readonly string[];
      readonly body: Expression;
    };

export interface PackedJob extends Job {
  /** Why no other thread can run it, to follow "it". Its `id` then covers only what can travel. */
  readonly tie?: string;
  readonly usesTypeScript: boolean;
}

/** Moving a sweep within its cell must not make it another sweep. */
function withoutPositions(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(withoutPositions);
  if (typeof node !== "object" || node === null) return node;
  return Object.fromEntries(
    Object.entries(node).map(([key, part]) => [key, key === "at" ? 0 : withoutPositions(part)]),
  );
}

class Packer {
  readonly blobs = new Map<string, string>();
  /** Grows as functions are described. */
  readonly variables = new Map<string, unknown>();
  tie?: string;
  usesTypeScript = false;

  constructor(
    private readonly scope: CellScope,
    private readonly task: Task,
    private readonly replace?: (part: unknown) => unknown,
  ) {}

  /** Stores a value, and returns its hash. */
  store(value: unknown, name: string): string {
    try {
      return this.storeText(JSON.stringify(encode(value, (inner) => this.describe(inner), this.replace)));
    } catch (error) {
      if (!(error instanceof CannotTravel)) throw error;
      this.tie ??= `uses ${name}, which holds ${error.message}`;
      return "";
    }
  }

  storeText(text: string): string {
    const hash = hashOf(text);
    this.blobs.set(hash, text);
    return hash;
  }

  private need(name: string, value: unknown): void {
    if (value === undefined) return;
    if (!this.variables.has(name)) this.variables.set(name, value);
    else if (!Object.is(this.variables.get(name), value)) this.tie ??= `uses two variables that are both named ${name}`;
  }

  private describe(value: (...args: never[]) => unknown): FunctionDescription {
    const { name } = value;
    if (this.scope.builtin(name) === value) return { language: "builtin", name };
    const formula = formulaOf(value);
    if (formula) {
      const { expression, parameters } = formula;
      const isBare = value === this.task.target && this.task.passing === "variables";
      const bound = isBare ? [SEED, ...this.task.grid.axes.map((axis) => axis.name)] : parameters;
      for (const read of namesIn([expression]).reads)
        if (!bound.includes(read.name)) this.need(read.name, formula.variable(read.name));
      return { language: "softassign", name, parameters, body: withoutPositions(expression) as Expression };
    }
    const source = String(value);
    const { reads, tie } = readFunction(source);
    this.tie ??= tie;
    this.usesTypeScript = true;
    for (const read of reads) this.need(read, this.scope.variable(read));
    return { language: "typescript", source };
  }
}

export function packJob(scope: CellScope, task: Task, replace?: (part: unknown) => unknown): PackedJob {
  const packer = new Packer(scope, task, replace);
  const [target, grid] = [packer.store(task.target, "a function"), packer.store(task.grid, "a grid")];
  const variables: [string, string][] = [];
  for (const [name, value] of packer.variables) variables.push([name, packer.store(value, name)]);
  const manifest: Manifest = { target, grid, passing: task.passing, variables: Object.fromEntries(variables) };
  const id = packer.storeText(JSON.stringify(manifest));
  return { id, blobs: packer.blobs, tie: packer.tie, usesTypeScript: packer.usesTypeScript };
}
