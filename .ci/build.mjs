// npm run build: writes dist/ as it ships, minified and with no source maps.
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildExamples } from "./build-examples.mjs";
import { buildRoutines } from "./build-routines.mjs";
import { bundleOptions } from "./bundles.mjs";
import { writeNotices } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const RELEASE = { minifyWhitespace: true, minifySyntax: true, logLevel: "warning", metafile: true };

await buildRoutines();
rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all(Object.values(bundleOptions()).map((options) => build({ ...options, ...RELEASE })));
buildExamples();
writeNotices(bundles.map(({ metafile }) => metafile));
chmodSync("dist/cli.js", 0o755);
