import { InputError } from "../common/errors.ts";
import { describeValue } from "../common/options.ts";
import type { PairsLike } from "./pairs.ts";
import { Matching } from "./result.ts";
import { judgeFor, score } from "./truth.ts";

/** The share of nodes matched to their true partner. */
export function accuracy(result: Matching, truth?: PairsLike | "names"): number {
  if (!(result instanceof Matching))
    throw new InputError(`accuracy: expected a matching; got ${describeValue(result)}.`);
  const judge = truth === undefined ? undefined : judgeFor(result.source, result.target, truth);
  const share = judge ? score(judge, result.image).accuracy : result.metrics.accuracy;
  if (share !== undefined) return share;
  throw new InputError(
    'accuracy: the true pairs are not known. Pass them, or write accuracy(result, "names") if equal names belong together.',
  );
}
