// npm test: installs what is missing, builds, and runs every test. Arguments go to vitest, to pick tests by file name.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { installAndBuild, node } from "./setup.mjs";

// apt works while npm and the build do.
const apt = spawn(process.execPath, [".ci/debian.mjs"], { stdio: "inherit" });
installAndBuild();
await once(apt, "exit");

const filters = process.argv.slice(2);
const vitest = [
  "node_modules/vitest/vitest.mjs",
  "run",
  ...(filters.length > 0 ? ["--passWithNoTests"] : []),
  ...filters,
];
node(...vitest);
node(...vitest, "--config", "test/vscode/vitest.config.ts");
