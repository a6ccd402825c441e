// mathjs itself: its parser, and every function that has no fast path, reached by converting the values.
import { inspect } from "node:util";
import { addScalarDependencies, all, create, equalScalarDependencies, factory, type MathJsInstance } from "mathjs";
import { InputError, Interrupted, messageOf } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { isList, isPlainObject } from "../../common/options.ts";
import { requireHeap } from "../../common/resources.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { type Callable, dense, listOrMatrix } from "./values.ts";

/** Units, and what would evaluate text outside the cell's scope or reach into mathjs. */
const LEFT_OUT = new Set(
  "unit createUnit splitUnit to toBest evaluate compile parse parser config typed help reviver replacer chain".split(
    " ",
  ),
);
export const SYMBOLIC: ReadonlySet<string> = new Set(
  "derivative simplify simplifyCore simplifyConstant rationalize resolve symbolicEqual leafCount".split(" "),
);
const CONSTANTS = new Set("Inf pi PI e E tau phi i LN2 LN10 LOG2E LOG10E SQRT2 SQRT1_2".split(" "));
const NEEDED_BY_CONSTANTS = /^\??(config|Unit|BigNumber|Complex)$/;
const ADDITIONS_PER_INTERRUPT_CHECK = 4096;
/** An entry is a boxed number in a nested array, and mathjs copies its input. */
const BYTES_PER_ENTRY = 64;
/** By default mathjs takes numbers within 1e-15 for equal, and the small entries of a plan would not be above 0. */
const CONFIG = { absTol: 0 };

/** The long algorithms of mathjs all add numbers through `addScalar`, which makes it the place to interrupt them. */
const createAddScalar = factory("addScalar", ["typed"], ({ typed }) => {
  const plain = (create(addScalarDependencies) as unknown as { addScalar: { signatures: object } }).addScalar;
  let additions = 0;
  return (typed as Callable)("addScalar", {
    ...plain.signatures,
    "number,number": (x: number, y: number): number => {
      if (++additions % ADDITIONS_PER_INTERRUPT_CHECK === 0) throwIfInterrupted();
      return x + y;
    },
  });
});

/** mathjs compares two texts as numbers, which refuses "a" == "a" and takes the node "007" for "7". */
const createEqualScalar = factory("equalScalar", ["typed"], ({ typed }) => {
  const plain = (create(equalScalarDependencies, CONFIG) as unknown as { equalScalar: { signatures: object } })
    .equalScalar;
  return (typed as Callable)("equalScalar", {
    ...plain.signatures,
    "string,string": (x: string, y: string): boolean => x === y,
  });
});

let instance: MathJsInstance | undefined;

export function library(): MathJsInstance {
  if (instance) return instance;
  const math = create({ ...all, createAddScalar, createEqualScalar }, CONFIG);
  for (const number of [math.complex(0, 0), math.fraction(0)]) {
    Object.getPrototypeOf(number)[inspect.custom] = function (this: unknown): string {
      return math.format(this, { precision: 14 });
    };
  }
  instance = math;
  return math;
}

/** The functions as mathjs's own expressions see them, counting from 1. */
function namespace(): Record<string, unknown> {
  return (library().expression as unknown as { mathWithTransform: Record<string, unknown> }).mathWithTransform;
}

function toLibrary(value: unknown): unknown {
  if (isMatrix(value)) {
    requireHeap(BYTES_PER_ENTRY * value.rows * value.cols, `Handing a ${value.shape} matrix to mathjs`);
    return library().matrix(dense(value).toArray());
  }
  if (isList(value)) return Array.from(value, (item) => (isMatrix(item) ? dense(item).toArray() : item));
  if (typeof value === "function") return (...args: unknown[]) => toLibrary(value(...args.map(fromLibrary)));
  return value;
}

function fromLibrary(value: unknown): unknown {
  if (library().isMatrix(value)) return fromLibrary(value.toArray());
  if (Array.isArray(value)) return listOrMatrix(value.map((item) => (Array.isArray(item) ? item : fromLibrary(item))));
  if (library().isNode(value)) return value.toString();
  if (!isPlainObject(value)) return value;
  // The decompositions carry a `toString` of their own.
  const fields = Object.entries(value).filter(([, field]) => typeof field !== "function");
  return Object.fromEntries(fields.map(([key, field]) => [key, fromLibrary(field)]));
}

function plainError(name: string, error: unknown): unknown {
  if (error instanceof InputError || error instanceof Interrupted) return error;
  const message = messageOf(error)
    .replace(/^Unexpected type of argument in function \w+ \(expected: .*, actual: (\w+).*\)$/, "cannot take this $1")
    .replace(/^Too (few|many) arguments in function .*/, "too $1 arguments");
  return new InputError(`${name}: ${message.replace(/\.$/, "")}.`);
}

export function callLibrary(name: string, args: readonly unknown[]): unknown {
  try {
    const found = namespace()[name] as Callable;
    // The forms that take unevaluated arguments are for mathjs's own evaluator.
    const called = "rawArgs" in found ? (Reflect.get(library(), name) as Callable) : found;
    return fromLibrary(called(...args.map(toLibrary)));
  } catch (error) {
    throw plainError(name, error);
  }
}

/** What mathjs does for one plain number, without its conversions and dispatch. */
export function libraryRule(name: string): (x: number) => unknown {
  const { signatures } = namespace()[name] as { signatures?: Record<string, (x: number) => unknown> };
  const direct = signatures?.number;
  if (!direct) return (x) => callLibrary(name, [x]);
  return (x) => {
    try {
      return direct(x);
    } catch (error) {
      throw plainError(name, error);
    }
  };
}

export function libraryConstant(name: string): unknown {
  if (name === "Inf") return Number.POSITIVE_INFINITY;
  return CONSTANTS.has(name) ? namespace()[name] : undefined;
}

/** Asking a name for its type would build it, which takes half a second for all. Its factory tells as much. */
const FUNCTION_NAMES = new Set(
  Object.values(all as unknown as Record<string, { fn: string; dependencies: string[] }>)
    .filter(({ dependencies }) => dependencies.some((needed) => !NEEDED_BY_CONSTANTS.test(needed)))
    .map(({ fn }) => fn)
    .filter((name) => !CONSTANTS.has(name)),
);

export function isLibraryFunction(name: string): boolean {
  return FUNCTION_NAMES.has(name) && !LEFT_OUT.has(name) && Object.hasOwn(namespace(), name);
}

export function libraryNames(): string[] {
  return [...new Set([...CONSTANTS, ...[...FUNCTION_NAMES].filter(isLibraryFunction)])];
}

/** Importing `docs` from mathjs instead would make every bundle build all its functions as it loads. */
export function libraryDocs(name: string): { readonly syntax?: readonly string[]; readonly description?: string } {
  try {
    return ((namespace().help as Callable)(name) as { doc: object }).doc;
  } catch {
    return {};
  }
}
