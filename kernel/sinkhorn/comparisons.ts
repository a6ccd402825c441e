// Lets forall look inside a claim that gives only true or false, at the comparisons which decided it.

export class Comparisons {
  /** How many have been made. One of two matrices counts once. */
  count = 0;
  /** By how much the sides differed, at most, in the last comparison that did not hold. */
  violation?: number;

  constructor(
    private readonly tolerance: number,
    /** Only so many are lenient, so that a loop which waits for a small error still ends. */
    private readonly lenientCount = 0,
  ) {}

  /** The next comparison's rule: `exact`, but with sides within the tolerance of `check` taken as equal. */
  next(exact: (x: number, y: number) => boolean): (x: number, y: number) => boolean {
    const tolerance = this.count++ < this.lenientCount ? this.tolerance : 0;
    let violation = 0;
    return (x, y) => {
      const gap = x === y ? 0 : Math.abs(x - y);
      const holds = gap / Math.max(1, Math.abs(x), Math.abs(y)) <= tolerance ? exact(x, x) : exact(x, y);
      if (!holds) this.violation = violation = Math.max(violation, gap);
      return holds;
    };
  }
}

let current: Comparisons | undefined;

export function watchedComparisons(): Comparisons | undefined {
  return current;
}

export function watching<Result>(comparisons: Comparisons, work: () => Result): Result {
  const outer = current;
  current = comparisons;
  try {
    return work();
  } finally {
    current = outer;
  }
}
