/** Draws after `delay` ms and then every `interval` ms, but in a twentieth of the time at most, however large the drawing. */
export function throttled<Args extends unknown[]>(
  draw: (...args: Args) => void,
  interval: number,
  delay = interval,
): typeof draw {
  let next = performance.now() + delay;
  return (...args) => {
    const started = performance.now();
    if (started < next) return;
    draw(...args);
    const ended = performance.now();
    next = ended + Math.max(interval, 20 * (ended - started));
  };
}
