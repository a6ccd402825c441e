import type { Places } from "./level.ts";
import { repulsion } from "./repulsion.ts";

const STEPS = 12;
/** Each step is this much longer than the last, since the densest clusters burst open first. */
const GROWTH = 1.7;
/** The area that all nodes gain together, in unit discs. */
const GAIN = 0.75;

/**
 * Springs crush a dense cluster into a dot. Letting the nodes flow apart for a while gives each the same extra area,
 * and keeps its neighbours around it. The places should fill about a unit disc.
 */
export function spread(places: Places): void {
  const { x, y } = places;
  const mass = new Float64Array(x.length).fill(1);
  const duration = GAIN / (2 * x.length);
  for (let step = 0; step < STEPS; step++) {
    const time = (duration * (GROWTH - 1)) / GROWTH ** (STEPS - step);
    const push = repulsion(places, mass, time);
    for (let node = 0; node < x.length; node++) {
      x[node] += time * push.x[node];
      y[node] += time * push.y[node];
    }
  }
}
