import { InputError } from "../common/errors.ts";
import { isPlainObject } from "../common/options.ts";
import { Random } from "../common/random.ts";
import { didYouMean } from "../common/suggest.ts";
import type { CellContext, CellFunction, CellOutputs, CellScope } from "./cellFunction.ts";
import { helpOn } from "./help.ts";
import { callMath, isMathFunction, mathNames } from "./math/builtins.ts";
import { libraryConstant, SYMBOLIC } from "./math/library.ts";
import { keywordProblem } from "./math/lines.ts";
import { RANDOM_FUNCTIONS } from "./math/random.ts";
import type { Callable } from "./math/values.ts";
import { resolvePath } from "./paths.ts";
import { CELL_FUNCTIONS } from "./registry.ts";
import { argumentCountProblem, requiredCount } from "./signature.ts";

const REGISTRY = new Map(CELL_FUNCTIONS.map((described) => [described.name, described]));

/** The arguments with `seed` among their options, unless the caller chose one. */
function seeded(described: CellFunction, args: readonly unknown[], seed: number): unknown[] {
  const last = args.at(-1);
  if (args.length > requiredCount(described) && isPlainObject(last))
    return args.with(-1, { ...last, seed: last.seed ?? seed });
  const repeats = described.parameters.some(({ repeated }) => repeated);
  const count = repeats ? args.length : described.parameters.length;
  return args.length > count ? [...args] : [...Array.from({ length: count }, (_, k) => args[k]), { seed }];
}

/** The names that cells of both languages share: the user's variables, then the registry, then mathjs. */
export class Scope implements CellScope {
  /** Its own properties are the variables. TypeScript cells read and write it directly. */
  readonly variables: Record<string, unknown> = Object.setPrototypeOf({}, null);
  private readonly builtins = new Map<string, Callable>();
  private context: CellContext = this.contextFor(new Random(0));

  /** With no folder, cell functions cannot reach files. */
  constructor(readonly folder?: string) {}

  /** Draws with no seed depend on the cell's text alone, so they are the same at each run and in any order of cells. */
  enterCell(code: string, outputs?: CellOutputs): void {
    this.context = { ...this.contextFor(new Random(0, code.replaceAll("\r", "").trim())), outputs };
  }

  /** Runs one point of a sweep. */
  withSeed<Result>(seed: number, work: () => Result): Result {
    const outer = this.context;
    this.context = { ...this.contextFor(new Random(seed, "sweep")), seed };
    try {
      return work();
    } finally {
      this.context = outer;
    }
  }

  has(name: string): boolean {
    return Object.hasOwn(this.variables, name);
  }

  variable(name: string): unknown {
    return this.has(name) ? this.variables[name] : undefined;
  }

  set(name: string, value: unknown): void {
    this.variables[name] = value;
  }

  knows(name: string): boolean {
    return this.has(name) || (this.builtin(name) ?? libraryConstant(name)) !== undefined;
  }

  lookUp(name: string, locals?: Iterable<string>): unknown {
    if (this.has(name)) return this.variables[name];
    const found = this.builtin(name) ?? libraryConstant(name);
    if (found === undefined) throw this.unknownName(name, locals);
    return found;
  }

  unknownName(name: string, others: Iterable<string> = []): InputError {
    const misplaced = keywordProblem(name);
    if (misplaced) return new InputError(misplaced);
    const known = [...others, ...Object.keys(this.variables), ...REGISTRY.keys(), ...mathNames()];
    // Any short name is one slip away from any other.
    const candidates = name.length > 2 ? known : known.filter((other) => other.toLowerCase() === name.toLowerCase());
    return new InputError(`"${name}" is not defined.${didYouMean(name, candidates)}`);
  }

  help(topic: unknown): string {
    return helpOn(topic, this);
  }

  /** The function of the registry or of mathjs with this name, whatever variable hides it. */
  builtin(name: string): Callable | undefined {
    let found = this.builtins.get(name);
    if (found) return found;
    found = this.bind(name);
    if (found) this.builtins.set(name, Object.defineProperty(found, "name", { value: name }));
    return found;
  }

  leavesUnevaluated(called: { readonly name: string }, position: number): boolean {
    return (
      REGISTRY.get(called.name)?.parameters[position]?.unevaluated === true && called === this.builtin(called.name)
    );
  }

  private bind(name: string): Callable | undefined {
    const described = REGISTRY.get(name);
    if (described) return (...args) => this.call(described, args);
    if (Object.hasOwn(RANDOM_FUNCTIONS, name)) return (...args) => RANDOM_FUNCTIONS[name](this.context.random, ...args);
    // mathjs evaluates text for these, and a scope with no files is one that runs what others send.
    if (this.folder === undefined && SYMBOLIC.has(name)) return undefined;
    return isMathFunction(name) ? (...args) => callMath(name, args) : undefined;
  }

  private call(described: CellFunction, args: readonly unknown[]): unknown {
    const problem = argumentCountProblem(described, args.length);
    if (problem) throw new InputError(problem);
    const { seed } = this.context;
    // A `seed` with no default marks a function that draws from `context.random`, which follows the sweep already.
    const needsSeed = seed !== undefined && described.options?.seed?.default !== undefined;
    return described.run(this.context, ...((needsSeed ? seeded(described, args, seed) : args) as never[]));
  }

  private contextFor(random: Random): CellContext {
    return {
      random,
      resolvePath: (path) => resolvePath(this.folder, path),
      scope: this,
    };
  }
}
