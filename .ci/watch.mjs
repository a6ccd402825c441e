// npm run watch: writes dist/ with source maps, and again after each change. .vscode/tasks.json reads what it prints.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";
import { buildExamples } from "./build-examples.mjs";
import { buildRoutines } from "./build-routines.mjs";
import { bundleOptions } from "./bundles.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const ASSEMBLYSCRIPT = resolve("kernel/numeric/wasm");

/** esbuild never reads the AssemblyScript, or the helper thread's entry, so it is told to watch them. */
const routines = {
  name: "routines",
  setup({ onStart, onLoad }) {
    onStart(async () => {
      try {
        // Compiling takes seconds, in which a file may be saved again.
        while (await buildRoutines());
        return undefined;
      } catch ({ message }) {
        return { errors: [{ text: message }] };
      }
    });
    onLoad({ filter: /library\.entry\.ts$/ }, () => ({
      watchDirs: [ASSEMBLYSCRIPT],
      watchFiles: [
        resolve("kernel/numeric/runtime/helperThread.ts"),
        ...readdirSync(ASSEMBLYSCRIPT).map((name) => join(ASSEMBLYSCRIPT, name)),
      ],
    }));
  },
};

const bundles = bundleOptions();
bundles.kernel.plugins.push(routines);
const unfinished = new Set(Object.keys(bundles));

function print(severity, { text, location }) {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : "";
  console.log(`${place}${severity}: ${text}`);
}

/** The bundles are built side by side, and reported as one. */
const reporter = (name) => ({
  name: "reporter",
  setup({ onStart, onEnd }) {
    onStart(() => {
      if (unfinished.size === 0) console.log("Build started");
      unfinished.add(name);
    });
    onEnd(({ errors, warnings }) => {
      for (const error of errors) print("error", error);
      for (const warning of warnings) print("warning", warning);
      unfinished.delete(name);
      if (unfinished.size === 0) console.log("Build finished");
    });
  },
});

console.log("Build started");
buildExamples();
for (const [name, { plugins = [], ...options }] of Object.entries(bundles)) {
  const build = await context({
    ...options,
    sourcemap: true,
    logLevel: "silent",
    plugins: [reporter(name), ...plugins],
  });
  await build.watch();
}
