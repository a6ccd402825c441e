// npm 12 refuses git URLs and install scripts unless told otherwise. It needs a newer Node than we do, so it gets its own.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { need } from "./programs.ts";
import { ROOT } from "./source.ts";

const CACHE = join(ROOT, ".cache", "npm12");
const PACKAGES = ["npm@12.2.3", `node-${process.platform}-${process.arch}@24.24.0`];

/** `env`, with npm 12 and its Node first on PATH. They are installed on first need. */
export function withNpm12(context, env) {
  const isInstalled = () => existsSync(join(CACHE, "node_modules", ".package-lock.json"));
  if (!isInstalled()) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(join(CACHE, "package.json"), '{"private":true}');
    const command = `npm install --ignore-scripts --no-audit --no-fund --loglevel=error ${PACKAGES.join(" ")}`;
    spawnSync(command, { cwd: CACHE, env, shell: true, stdio: ["ignore", "ignore", "inherit"] });
  }
  need(context, isInstalled(), "npm 12");
  return { ...env, PATH: [join(CACHE, "node_modules", ".bin"), env.PATH].join(delimiter) };
}
