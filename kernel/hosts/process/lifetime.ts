import { spawnSync } from "node:child_process";
import { win32 } from "node:path";

/** The exit status of a kernel process that has used up its memory. */
export const OUT_OF_MEMORY_STATUS = 112;

/**
 * Where there are process groups, the kernel leads its own: a terminal's Ctrl-C then reaches the host alone, and
 * programs that a cell started end with the kernel.
 */
export const HAS_PROCESS_GROUPS = process.platform !== "win32";

const TASKKILL_MS = 5000;

/** On Windows, Node ends the kernel's own children with it, but not theirs: a program that a shell runs would stay. */
function killTreeOnWindows(pid: number): void {
  const taskkill = win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
  spawnSync(taskkill, ["/T", "/F", "/PID", String(pid)], { stdio: "ignore", windowsHide: true, timeout: TASKKILL_MS });
}

/** Ends a kernel process at once, whatever its threads are blocked in, and the programs that its cells started. */
export function killKernel(pid: number): void {
  // The tree is found through its root, so this comes first.
  if (!HAS_PROCESS_GROUPS && process.permission?.has("child") !== false) killTreeOnWindows(pid);
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** Completes "The kernel …", from how its process ended and the last that it wrote to standard error. */
export function causeOfExit(status: number | null, signal: string | null, lastWords: string): string {
  if (status === OUT_OF_MEMORY_STATUS || /out of memory|allocation failed|invalid (array|size)/i.test(lastWords)) {
    return "ran out of memory";
  }
  if (signal === "SIGKILL") return "was killed, perhaps by the system for using too much memory";
  return signal ? `died of the signal ${signal}` : `exited with status ${status}`;
}
