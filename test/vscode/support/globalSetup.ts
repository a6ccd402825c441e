// Packages the extension, installs it in a clean profile, and starts the editor's server.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../support/source.ts";
import { findChromium } from "./chromium.ts";
import { installCodeServer, installExtension, startCodeServer } from "./codeServer.ts";

/** The name of what cannot be had, if anything. */
function prepare() {
  if (process.env.SOFTASSIGN_EDITOR === "desktop") return "code-server";
  if (!findChromium()) return "Chromium";
  try {
    installCodeServer();
    return undefined;
  } catch (error) {
    // Nothing may skip in CI, so the run ends here, with the cause.
    if (process.env.CI) throw error;
    console.warn(error.message);
    return "code-server";
  }
}

/** `missing` names what cannot be had; there is no `host` then. */
export async function serveEditor() {
  const missing = prepare();
  const profile = realpathSync(mkdtempSync(join(tmpdir(), "softassign-editor-")));
  const vsix = join(profile, "softassign.vsix");
  execFileSync(process.execPath, [join(ROOT, ".ci", "package.mjs"), vsix], { stdio: "pipe" });
  if (!missing) installExtension(profile, vsix);
  const codeServer = missing ? undefined : await startCodeServer(profile);
  const stop = async () => {
    await codeServer?.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  return { server: { host: codeServer?.host, profile, vsix, missing }, stop };
}

/** Once for the whole run. */
export default async function setup(project) {
  const { server, stop } = await serveEditor();
  project.provide("editor", server);
  return stop;
}
