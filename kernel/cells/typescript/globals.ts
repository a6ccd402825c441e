import type { InputError } from "../../common/errors.ts";
import { Graph } from "../../graph/graph.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { Plan } from "../../sinkhorn/plan.ts";
import { CELL_FUNCTIONS } from "../registry.ts";
import type { Scope } from "../scope.ts";

const CLASSES = { Matrix, Plan, SparseMatrix, Graph };

/** What `import … from "softassign"` gives a cell. */
export function ownModule(scope: Scope): Record<string, unknown> {
  return { ...CLASSES, ...Object.fromEntries(CELL_FUNCTIONS.map(({ name }) => [name, scope.builtin(name)])) };
}

/** Puts behind the variables, as their prototype: `extras`, our classes, JavaScript's globals, and the built-ins. */
export function exposeGlobals(scope: Scope, extras: Readonly<Record<string, unknown>>): void {
  const isGlobal = (name: string): boolean => name in globalThis && !(name in Object.prototype);
  const fallback = new Proxy(Object.create(null), {
    has: (_, name) => typeof name === "string" && (isGlobal(name) || scope.builtin(name) !== undefined),
    get: (_, name) => {
      if (typeof name !== "string") return undefined;
      const builtin = scope.builtin(name);
      if (!builtin && !isGlobal(name)) throw unknownName(scope, name);
      const value = isGlobal(name) ? Reflect.get(globalThis, name) : builtin;
      // A loop that calls `Math.exp` should not come through this trap each time.
      if (builtin || /^[A-Z]|^undefined$/.test(name)) known[name] = value;
      return value;
    },
  });
  const known: Record<string, unknown> = Object.setPrototypeOf({ ...CLASSES, ...extras, Math }, fallback);
  Object.setPrototypeOf(scope.variables, known);
}

function unknownName(scope: Scope, name: string): InputError {
  return Object.assign(scope.unknownName(name, Object.getOwnPropertyNames(globalThis)), { name: "ReferenceError" });
}
