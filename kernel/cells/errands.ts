import { InputError } from "../common/errors.ts";
import { Graph } from "../graph/graph.ts";
import { sharesNames } from "../matching/differences/pairedBy.ts";
import { answererOf, REVISED } from "../outputs/detail.ts";
import { Figure } from "../outputs/figure.ts";
import type { Errand } from "../protocol/session.ts";
import type { Scope } from "./scope.ts";

/** The value to show. */
export function runErrand(errand: Errand, scope: Scope): unknown {
  if (errand.kind === "sharesNames") {
    const [a, b] = errand.variables.map((name) => scope.variable(name));
    return a instanceof Graph && b instanceof Graph && !a.picture && sharesNames(a, b);
  }
  const revised = answererOf(errand.id)?.[REVISED];
  if (!revised) throw new InputError("The kernel no longer has this matching. Make it again: the decisions are kept.");
  return new Figure(revised(errand.standing));
}
