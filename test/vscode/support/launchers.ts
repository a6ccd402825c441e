// Two ways to run the API suite on the packaged extension. Each gives its report and the notebook that it saved.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { unzipSync } from "fflate";
import { messageOf } from "../../../kernel/common/errors.ts";
import { ROOT } from "../../support/source.ts";
import { Editor } from "./window.ts";

/** The suite goes inside the extension's folder, or the editor would not give it the `vscode` module. */
async function unpackWithSuite({ vsix, profile }) {
  for (const [name, contents] of Object.entries(unzipSync(readFileSync(vsix)))) {
    const path = join(profile, "unpacked", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  const extensionDevelopmentPath = join(profile, "unpacked", "extension");
  const extensionTestsPath = join(extensionDevelopmentPath, "suite.cjs");
  const entryPoints = [join(ROOT, "test", "vscode", "api", "suite.ts")];
  await build({ entryPoints, outfile: extensionTestsPath, bundle: true, platform: "node", external: ["vscode"] });
  return { extensionDevelopmentPath, extensionTestsPath };
}

function resultsIn(folder) {
  const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  return { report: read("report.json"), saved: read("saved.ipynb") };
}

const downloadDesktop = () => downloadAndUnzipVSCode({ cachePath: join(ROOT, ".cache", "vscode"), timeout: 5000 });

async function onDesktop(vscodeExecutablePath, { profile }, paths) {
  const [folder, user, extensions] = ["project", "user", "extensions"].map((name) => join(profile, `vscode-${name}`));
  mkdirSync(folder, { recursive: true });
  const launchArgs = [folder, `--user-data-dir=${user}`, `--extensions-dir=${extensions}`];
  await runTests({ vscodeExecutablePath, ...paths, launchArgs });
  return resultsIn(folder);
}

async function inCodeServer(server, paths) {
  const editor = new Editor(server);
  let exit = () => {};
  const exited = new Promise((resolve) => {
    exit = resolve;
  });
  const watchdog = setTimeout(exit, 400_000, "timeout");
  const log = [];
  try {
    await editor.start({
      payload: Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${server.host}${encodeURI(path)}`]),
      // The workbench calls these two when it runs a suite.
      beforeLoad: async (page) => {
        await page.exposeFunction("codeAutomationLog", (_level, parts) => void log.push(parts.join(" ")));
        await page.exposeFunction("codeAutomationExit", exit);
      },
    });
    const status = await exited;
    if (status !== 0) throw new Error(`The suite ended with status ${status}:\n${log.slice(-20).join("\n")}`);
    return resultsIn(editor.folder);
  } finally {
    clearTimeout(watchdog);
    await editor.stop();
  }
}

/** Desktop VS Code where it can be downloaded and shown, else code-server. A run that fails is never made up for. */
export async function launch({ download, runOnDesktop, runInCodeServer }, env = process.env) {
  const hasScreen = process.platform !== "linux" || env.DISPLAY || env.WAYLAND_DISPLAY;
  if (env.SOFTASSIGN_EDITOR === "desktop") return runOnDesktop(await download());
  if (env.SOFTASSIGN_EDITOR === "code-server" || !hasScreen) return runInCodeServer();
  return download().then(runOnDesktop, (error) => {
    console.warn(`Desktop VS Code cannot be downloaded (${messageOf(error)}), so the suite runs in code-server.`);
    return runInCodeServer();
  });
}

/** `undefined` if neither editor can be had. */
export async function runApiSuite(server) {
  const paths = await unpackWithSuite(server);
  return launch({
    download: downloadDesktop,
    runOnDesktop: (executable) => onDesktop(executable, server, paths),
    runInCodeServer: () => (server.missing ? undefined : inCodeServer(server, paths)),
  });
}
