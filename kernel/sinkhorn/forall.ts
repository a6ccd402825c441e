// Random testing with shrinking (Claessen and Hughes, "QuickCheck", ICFP 2000), for claims about matrices.
import { InputError, Interrupted } from "../common/errors.ts";
import { progress, warn, withMonitor } from "../common/monitor.ts";
import {
  choice,
  count,
  custom,
  describeValue,
  type Options,
  readOptions,
  type Settings,
  seed,
} from "../common/options.ts";
import { Random } from "../common/random.ts";
import { Matrix } from "../numeric/matrix.ts";
import { CHECK_OPTIONS, type Check, check } from "./check.ts";
import { Comparisons, watching } from "./comparisons.ts";

const KINDS = ["matrix", "vector", "number"] as const;
type Kind = (typeof KINDS)[number];

export const FORALL_OPTIONS = {
  trials: count(100, "How many random cases to try."),
  minSize: count(1, "The fewest rows of a matrix."),
  maxSize: count(undefined, "The most rows of a matrix; 5 more than `minSize` if unset."),
  entries: choice(["positive", "real"], "positive", "The numbers to draw."),
  kinds: custom<readonly Kind[]>(
    '("matrix" | "vector" | "number")[]',
    'a list of "matrix", "vector" and "number"',
    (value) => Array.isArray(value) && value.length > 0 && value.every((kind) => KINDS.includes(kind)),
    "What each argument of the claim is; all are square matrices if unset. A vector is a column.",
  ),
  seed,
  ...CHECK_OPTIONS,
};

type ForallSettings = Settings<typeof FORALL_OPTIONS>;
type Argument = Matrix | number;
/** It gives a `check`, true or false, or its two sides in a list. */
export type Claim = (...args: never[]) => unknown;
type Verdict = Check | { readonly holds: boolean; readonly difference?: undefined };

export interface Forall {
  readonly holds: boolean;
  /** The cases tried, up to the first that failed. */
  readonly trials: number;
  /** The claim's arguments in the smallest and simplest case found to fail. */
  readonly counterexample?: Argument[];
  /** What the claim gave there. */
  readonly check?: Verdict;
}

/** Shrinking stops after this many more cases, since a claim may be slow. */
const SHRINKING_TRIALS = 300;
/** Once one comparison holds, `and` may go on to some that were not made before. */
const FURTHER_COMPARISONS = 1000;

function verdictOf(answer: unknown, tolerance: number): Verdict {
  if (typeof answer === "boolean") return { holds: answer };
  if (typeof (answer as Partial<Check> | undefined)?.holds === "boolean") return answer as Verdict;
  if (Array.isArray(answer) && answer.length === 2) return check(answer[0], answer[1], { tolerance });
  throw new InputError(
    `forall: the claim must give check(left, right), or true or false; it gave ${describeValue(answer)}.`,
  );
}

/** A claim that is false gets a second hearing, in which sides that differ by a solver's own error are equal. */
function judged(answer: () => unknown, tolerance: number): Verdict {
  const exact = new Comparisons(tolerance);
  const first = watching(exact, answer);
  if (first !== false || exact.count === 0) return verdictOf(first, tolerance);
  const lenient = new Comparisons(tolerance, exact.count + FURTHER_COMPARISONS);
  if (watching(lenient, answer) === true) return { holds: true };
  return lenient.violation === undefined ? { holds: false } : { holds: false, difference: lenient.violation };
}

/** Entries of one case are all moderate, all of many sizes, or all small whole numbers, which make ties. */
function randomCase(
  kinds: readonly Kind[],
  size: number,
  entries: ForallSettings["entries"],
  random: Random,
): Matrix[] {
  const draws = [() => 1 - random.uniform(), () => Math.exp(1.5 * random.normal()), () => 1 + random.below(4)];
  const draw = draws[random.below(draws.length)];
  const sign = (): number => (entries === "real" && random.below(2) ? -1 : 1);
  return kinds.map((kind) => {
    // A lone number is often an exponent, so it stays where powers cannot overflow.
    if (kind === "number") return Matrix.filled(1, 1, sign() * 4 ** (2 * random.uniform() - 1));
    return Matrix.build(size, kind === "matrix" ? size : 1, () => sign() * draw());
  });
}

function triedAtSize(size: number, trial: () => Verdict): Verdict {
  try {
    return trial();
  } catch (error) {
    if (error instanceof InputError)
      error.message += ` (forall was trying the size ${size}×${size}; minSize sets the least.)`;
    throw error;
  }
}

/** A simpler case may lie outside the claim's domain, as a singular matrix does. */
function failsCleanly(judge: () => Verdict): boolean {
  try {
    return !judge().holds;
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    return false;
  }
}

/** Numbers that are easier to read than `value`, the easiest first. */
function simplerThan(value: number): number[] {
  const rounded = [1, 2, 3].map((digits) => Number(value.toPrecision(digits)));
  const candidates = [...new Set([1, 2, 3, ...(value < 0 ? [-1, -2] : []), ...rounded, value])];
  return candidates.slice(0, candidates.indexOf(value));
}

/** Simplifies entry after entry, in place, as long as the case keeps failing. */
function shrink(values: readonly Matrix[], stillFails: () => boolean): void {
  let budget = SHRINKING_TRIALS;
  for (let changed = true; changed; ) {
    changed = false;
    for (const { data } of values) {
      data.forEach((original, k) => {
        const works = (simpler: number): boolean => {
          data[k] = simpler;
          return budget-- > 0 && stillFails();
        };
        if (simplerThan(original).some(works)) changed = true;
        else data[k] = original;
      });
    }
  }
}

function search(
  claim: Claim,
  kinds: readonly Kind[],
  settings: ForallSettings,
  onTrial: (done: number) => void,
): Forall {
  const { trials, minSize, maxSize = minSize + 5 } = settings;
  if (maxSize < minSize) throw new InputError(`forall: maxSize is ${maxSize}, which is less than minSize, ${minSize}.`);
  const random = new Random(settings.seed, "forall");
  // Copies, since a claim written in TypeScript could change its arguments.
  const argumentsOf = (values: Matrix[]): Argument[] =>
    values.map((value, k) => (kinds[k] === "number" ? value.data[0] : value.clone()));
  const answer = (values: Matrix[]): unknown => claim(...(argumentsOf(values) as never[]));
  const judge = (values: Matrix[]): Verdict => judged(() => answer(values), settings.tolerance);

  for (let trial = 0; trial < trials; trial++) {
    onTrial(trial);
    // Sizes only grow, so the first failure is among the smallest.
    const size = minSize + Math.floor((trial * (maxSize - minSize + 1)) / trials);
    const values = randomCase(kinds, size, settings.entries, random);
    if (triedAtSize(size, () => judge(values)).holds) continue;
    shrink(values, () => failsCleanly(() => judge(values)));
    return { holds: false, trials: trial + 1, counterexample: argumentsOf(values), check: judge(values) };
  }
  return { holds: true, trials };
}

/** Tries a claim on seeded random matrices, one for each of its parameters. */
export function forall(claim: Claim, options?: Options<typeof FORALL_OPTIONS>): Forall {
  if (typeof claim !== "function") {
    throw new InputError(
      `forall: the claim must be a function, such as f(X, Y) = check(…); got ${describeValue(claim)}.`,
    );
  }
  const settings = readOptions("forall", FORALL_OPTIONS, options);
  const kinds = settings.kinds ?? new Array<Kind>(Math.max(claim.length, 1)).fill("matrix");
  const warnings: string[] = [];
  const monitor = { progress: undefined, warn: (message: string) => warnings.push(message) };
  const quietClaim: Claim = (...args) => withMonitor(monitor, () => claim(...args));
  const result = search(quietClaim, kinds, settings, (done) =>
    progress({ task: "forall", fraction: done / settings.trials }),
  );
  if (warnings.length > 0)
    warn(`forall: the trials gave warnings, ${warnings.length} in all. The first: ${warnings[0]}`);
  return result;
}
