// npm run package [-- OUTPUT.vsix] [--no-build]: builds the extension, and packs it as softassign.vsix.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { unzipSync } from "fflate";
import { ZipFile } from "yazl";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values, positionals } = parseArgs({ allowPositionals: true, options: { "no-build": { type: "boolean" } } });
const packagePath = resolve(positionals[0] ?? resolve(root, "softassign.vsix"));

if (!values["no-build"]) await import("./build.mjs");
await createVSIX({
  cwd: root,
  packagePath,
  // The bundles hold every library that the extension uses.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

// The TypeScript server loads a plugin only from node_modules, which vsce leaves out.
const files = unzipSync(readFileSync(packagePath));
files["extension/node_modules/softassign-cells/index.js"] = files["extension/dist/typescriptPlugin.cjs"];
// yazl compresses with Node's zlib, which packs these files 7% smaller than fflate does.
const zip = new ZipFile();
for (const [name, bytes] of Object.entries(files)) zip.addBuffer(Buffer.from(bytes), name);
zip.end();
writeFileSync(packagePath, await buffer(zip.outputStream));
console.log(`Wrote ${packagePath} (${(statSync(packagePath).size / 1e6).toFixed(2)} MB).`);
