import { AIPFP } from "./fixedPoint/aipfp.ts";
import { ASM } from "./fixedPoint/asm.ts";
import { DSPFP } from "./fixedPoint/dspfp.ts";
import { FAQ } from "./fixedPoint/faq.ts";
import { GA } from "./fixedPoint/ga.ts";
import { SCG } from "./fixedPoint/scg.ts";
import { MAGNA } from "./genetic/magna.ts";
import { GWL } from "./gromov/gwl.ts";
import { SGWL } from "./gromov/sgwl.ts";
import type { Method } from "./method.ts";
import { GRASP } from "./spectral/grasp.ts";

/** The paper's algorithm and its baselines. */
export const PUBLISHED_METHODS: readonly Method[] = [ASM, DSPFP, GA, AIPFP, SCG, GWL, SGWL, MAGNA, GRASP, FAQ];
