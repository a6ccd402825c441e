// Finds files at run time. This code runs from source in tests, from dist/, or inside a bundle of a user's program.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { version } from "../../package.json";

/** In a CommonJS bundle, `import.meta` is empty. */
const THIS_FILE: string = import.meta.url ? fileURLToPath(import.meta.url) : __filename;

/** Loads a module at the time of the call, unseen by bundlers. */
export const requireAtRunTime: NodeJS.Require = createRequire(THIS_FILE);

/** Another version will not do, since what its threads expect of their callers may differ. */
function installedDist(): string {
  const remedy = `Install softassign ${version} beside ${THIS_FILE}, or mark it as external in the bundler`;
  let manifest: string;
  try {
    manifest = requireAtRunTime.resolve("softassign/package.json");
  } catch {
    throw new Error(`its code is in a file that bundlers leave out. ${remedy}`);
  }
  const installed: string = requireAtRunTime(manifest).version;
  if (installed !== version) throw new Error(`the installed softassign is ${installed}. ${remedy}`);
  return join(dirname(manifest), "dist");
}

/** The built file of `NAME.entry.ts`, for a worker or a child process. Throws if a user's bundle has lost it. */
export function bundlePath(name: string): string {
  const file = `${name}.js`;
  if (THIS_FILE.endsWith(".ts")) return join(dirname(THIS_FILE), "..", "..", "dist", file);
  const beside = join(dirname(THIS_FILE), file);
  return existsSync(beside) ? beside : join(installedDist(), file);
}
