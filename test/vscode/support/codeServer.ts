// code-server is VS Code's own workbench and extension host, served to a browser. It comes from npm.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/source.ts";

const CACHE = process.env.SOFTASSIGN_EDITOR_CACHE ?? join(ROOT, ".cache", "code-server");
/** code-server needs a newer Node than we do, so it gets its own. */
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;
const PACKAGES = ["code-server@4.139.1", `${NODE_PACKAGE}@24.24.0`, "typescript@5.9.3"];
const NODE = join(CACHE, "node_modules", NODE_PACKAGE, "bin", "node");
const SERVER = join(CACHE, "node_modules", "code-server");
const WORKBENCH = join(SERVER, "lib", "vscode");
/** Desktop VS Code brings a TypeScript server, which looks into cells too. This one has to be given one. */
export const TYPESCRIPT = join(CACHE, "node_modules", "typescript", "lib");

/** About a minute and 1 GB, once. */
export function installCodeServer() {
  if (existsSync(join(WORKBENCH, "node_modules", ".package-lock.json"))) return;
  console.log(`Installing code-server in ${CACHE}`);
  mkdirSync(CACHE, { recursive: true });
  // Without a package.json of its own, npm would install into the project.
  writeFileSync(join(CACHE, "package.json"), '{"private":true}');
  // `npm test` passes its own settings down, the project's folder among them.
  const { npm_config_local_prefix: _, ...env } = process.env;
  const install = (cwd, ...args) =>
    execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", ...args], {
      cwd,
      env,
    });
  install(CACHE, "--save-exact", ...PACKAGES);
  install(WORKBENCH, "--omit=dev");
}

function command(profile, ...args) {
  const folders = ["--user-data-dir", join(profile, "user"), "--extensions-dir", join(profile, "extensions")];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: profile, XDG_DATA_HOME: profile };
  return [NODE, [join(SERVER, "out", "node", "entry.js"), ...folders, ...args], { env }];
}

export function installExtension(profile, vsix) {
  const [node, args, options] = command(profile, "--install-extension", vsix);
  execFileSync(node, args, { ...options, stdio: "pipe" });
}

/** Serves on a free port of the loopback interface. */
export async function startCodeServer(profile) {
  const server = spawn(
    ...command(
      profile,
      ...["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"],
      ...["--vscode-option", "enable-smoke-test-driver"],
    ),
  );
  const exited = once(server, "exit");
  let log = "";
  const host = await new Promise((resolve, reject) => {
    exited.then(() => reject(new Error(`code-server stopped:\n${log}`)));
    const read = (text) => {
      log = (log + text).slice(-10_000);
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
  });
  const stop = async () => {
    server.kill();
    await exited;
  };
  return { host, stop };
}
