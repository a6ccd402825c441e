// What esbuild makes, for the build and the watch alike. Each `NAME.entry.ts` under kernel/ becomes dist/NAME.js, under
// extension/ dist/NAME.cjs, and under webview/ dist/webview/NAME.js. Paths are relative to the project's folder.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

function entriesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".entry.ts"));
  return Object.fromEntries(files.map((file) => [basename(file, ".entry.ts"), join(folder, file)]));
}

/** Outside node_modules, Node warns the user of each `new Buffer(size)`. */
const withoutBufferConstructor = {
  name: "without-buffer-constructor",
  setup: ({ onLoad }) =>
    onLoad({ filter: /seek-bzip.lib.\w+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Buffer(", "Buffer.alloc("),
    })),
};

/**
 * Bundled CommonJS packages require Node's own modules, which are found from any path. `import.meta.url` would be
 * empty once a user has bundled the library to CommonJS.
 */
const REQUIRE = 'import __nodeModule from"node:module";const require=__nodeModule.createRequire(process.execPath);';

/** The options of each esbuild run, by the folder of its source. */
export const bundleOptions = () => ({
  kernel: {
    bundle: true,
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
    banner: { js: REQUIRE },
    plugins: [withoutBufferConstructor],
  },
  extension: {
    bundle: true,
    entryPoints: entriesIn("extension"),
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  },
  webview: {
    bundle: true,
    entryPoints: entriesIn("webview"),
    outdir: "dist/webview",
    format: "esm",
    target: "es2022",
    loader: { ".css": "text" },
  },
});
