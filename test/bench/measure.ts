import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function secondsOf(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs `softassign … --json`: its output, and the peak memory of the whole process. */
export function runCommand(...args) {
  const run = spawnSync(process.execPath, ["--import", REPORT_PEAK, CLI, ...args, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(run.stderr);
  const peaks = [...run.stderr.matchAll(/^peak (\d+)$/gm)].map(([, kilobytes]) => kilobytes / 1024);
  return { output: JSON.parse(run.stdout), peakMB: Math.max(...peaks) };
}

/** Prints one figure beside its target: `{atLeast}`, `{atMost}` or neither. A miss fails the run. */
export function record(label, value, unit, { atLeast, atMost, detail } = {}) {
  const met = value >= (atLeast ?? value) && value <= (atMost ?? value);
  if (!met) process.exitCode = 1;
  const bound = atLeast !== undefined ? `≥ ${atLeast}` : atMost !== undefined ? `≤ ${atMost}` : "";
  const target = bound && `target ${bound}${met ? "" : "  MISSED"}`;
  console.log(
    [label.padEnd(52), `${Number(value.toPrecision(4))} ${unit}`.padEnd(12), target.padEnd(16), detail ?? ""]
      .join(" ")
      .trimEnd(),
  );
}
