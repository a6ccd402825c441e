// Builds dist/. Each `NAME.entry.ts` under kernel/ becomes dist/NAME.js, and under webview/ dist/webview/NAME.js.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildRoutines } from "./build-routines.mjs";
import { writeNotices } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function entriesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".entry.ts"));
  return Object.fromEntries(files.map((file) => [basename(file, ".entry.ts"), join(folder, file)]));
}

const common = { bundle: true, minifyWhitespace: true, minifySyntax: true, logLevel: "warning", metafile: true };

/** Outside node_modules, Node warns the user of each `new Buffer(size)`. */
const withoutBufferConstructor = {
  name: "without-buffer-constructor",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Buffer(", "Buffer.alloc("),
    })),
};

await buildRoutines();
rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: entriesIn("kernel"),
    outdir: "dist",
    platform: "node",
    target: "node20",
    format: "esm",
    // Dynamic imports become chunks of their own, so the command starts without mathjs.
    splitting: true,
    loader: { ".wasm": "file", ".ttf": "file" },
    assetNames: "libraries/[name]",
    external: ["zeromq", "bullmq", "ioredis"],
    banner: {
      js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
    },
  }),
  // What `requireLibrary` loads.
  build({
    ...common,
    entryPoints: { "seek-bzip": "seek-bzip" },
    outdir: "dist/libraries",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    target: "node20",
    plugins: [withoutBufferConstructor],
  }),
  build({
    ...common,
    entryPoints: entriesIn("extension"),
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  build({
    ...common,
    entryPoints: entriesIn("webview"),
    outdir: "dist/webview",
    format: "esm",
    target: "es2022",
    loader: { ".css": "text" },
  }),
]);
writeNotices(bundles.map(({ metafile }) => metafile));
if (existsSync("dist/cli.js")) chmodSync("dist/cli.js", 0o755);
