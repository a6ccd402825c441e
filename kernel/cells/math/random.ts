// The random functions of mathjs, drawing from the cell's seeded stream.
import { InputError } from "../../common/errors.ts";
import { isList } from "../../common/options.ts";
import type { Random } from "../../common/random.ts";
import { asNumber } from "../../numeric/arguments.ts";
import { buildSized } from "./shapes.ts";

type RandomFunction = (stream: Random, ...args: unknown[]) => unknown;

/** Takes `([size], [[min], max])`. */
function between(name: string, finish: (value: number) => number): RandomFunction {
  return (stream, ...args) => {
    const size = isList(args[0]) ? args[0] : undefined;
    const bounds = args.slice(size ? 1 : 0).map((bound) => asNumber(bound, `${name}: a bound`));
    if (bounds.length > 2) throw new InputError(`${name} takes a size such as [3, 3], a minimum and a maximum.`);
    const [min, max] = bounds.length === 2 ? bounds : [0, bounds[0] ?? (name === "random" ? 1 : 2)];
    const draw = (): number => finish(min + (max - min) * stream.uniform());
    return size ? buildSized(name, [size], draw) : draw();
  };
}

function pickRandom(stream: Random, ...[items, count, ...rest]: unknown[]): unknown {
  if (!isList(items) || items.length === 0 || isList(count) || rest.length > 0) {
    throw new InputError("pickRandom takes a list, and how many to pick from it.");
  }
  const pick = (): unknown => items[stream.below(items.length)];
  return count === undefined ? pick() : Array.from({ length: asNumber(count, "pickRandom: the count") }, pick);
}

export const RANDOM_FUNCTIONS: Readonly<Record<string, RandomFunction>> = {
  random: between("random", (value) => value),
  randomInt: between("randomInt", Math.floor),
  pickRandom,
};
