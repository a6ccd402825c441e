import { count, flag, positive, type Settings } from "../common/options.ts";
import { START_OPTION } from "./dualPotentials.ts";
import { MARGINAL_OPTIONS } from "./marginals.ts";

export const STOPPING_OPTIONS = {
  tolerance: positive(1e-10, "The largest error of a row or column sum, as a share of the largest sum."),
  maxIterations: count(10_000, "The iterations after which it gives up, and warns."),
};

export const BALANCE_OPTIONS = {
  ...STOPPING_OPTIONS,
  accelerate: flag(true, "With false: Sinkhorn's passes alone, with no transitions and no Newton steps."),
  stable: flag(true, "With false: the formula as printed, which can underflow and overflow."),
};

export const WARM_OPTIONS = { ...BALANCE_OPTIONS, ...START_OPTION };

export type BalanceSettings = Settings<typeof BALANCE_OPTIONS>;

export const SINKHORN_OPTIONS = { ...BALANCE_OPTIONS, ...MARGINAL_OPTIONS };
