// The library inside a user's program: required, and bundled by esbuild.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { matFiles } from "../formats/matFiles.ts";
import { BZIP2 } from "../formats/samples.ts";
import { ROOT } from "../support/source.ts";

const NAMES = "{ barabasiAlbert, configure, loadGraph, matchMany, plot, save, shuffle, softassign }";
const PROGRAM = `
const { gzipSync } = process.getBuiltinModule("node:zlib");
process.getBuiltinModule("node:fs").writeFileSync("g.edges.gz", gzipSync("a b\\nb c\\n"));
const attempt = (work) => { try { return work(); } catch (error) { return error.name + ": " + error.message; } };
let threads = 0;
process.on("worker", () => threads++);
configure({ threads: 2 });
const identity = Array.from({ length: 600 }, (_, i) => Array.from({ length: 600 }, (_, j) => Number(i === j)));
const corner = softassign(identity, 2).get(0, 0);
setImmediate(() => {
  const threaded = threads > 0;
  const G = barabasiAlbert(120, 4, { seed: 1 });
  console.log(JSON.stringify({
    corner,
    threaded,
    edges: ["g.edges.gz", "g.csv.bz2"].map((name) => loadGraph(name).edges),
    groups: matchMany([G, shuffle(G), shuffle(G)]).groups.length,
    hdf5: attempt(() => loadGraph("g.mat").edges),
    png: attempt(() => void save("plot.png", plot([1, 2, 3]), { width: 200, dpi: 96 })),
  }));
});`;
const ALWAYS = {
  corner: expect.closeTo(Math.E ** 2 / (Math.E ** 2 + 599), 6),
  threaded: true,
  edges: [2, 1],
  groups: 120,
};

function project(context) {
  const { folder } = matFiles(context, 'save73("g.mat", {"A": RING})');
  writeFileSync(join(folder, "g.csv.bz2"), BZIP2.firstRows);
  const installed = join(folder, "node_modules", "softassign");
  mkdirSync(join(installed, ".."));
  symlinkSync(ROOT, installed, "junction");
  return { folder, installed };
}

function run(folder, program) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [program], { cwd: folder, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function expectEverything(folder, program) {
  expect(run(folder, program)).toEqual({ ...ALWAYS, hdf5: 5 });
  expect(PNG.sync.read(readFileSync(join(folder, "plot.png"))).width).toBe(200);
}

test("the library can be required", (context) => {
  const { folder } = project(context);
  writeFileSync(join(folder, "program.cjs"), `const ${NAMES} = require("softassign");${PROGRAM}`);
  expectEverything(folder, "program.cjs");
});

test.for([
  ["cjs", "out/program.cjs"],
  ["esm", "out/program.mjs"],
])("bundled to %s it works, and names what it lacks once the package is gone", async ([format, outfile], context) => {
  const { folder, installed } = project(context);
  const { warnings } = await build({
    stdin: { contents: `import ${NAMES} from "softassign";${PROGRAM}`, resolveDir: folder },
    outfile: join(folder, outfile),
    format,
    platform: "node",
    bundle: true,
    minify: true,
    preserveSymlinks: true,
  });
  expect(warnings).toEqual([]);
  expectEverything(folder, outfile);

  unlinkSync(installed);
  const refusal = (cause) => expect.stringMatching(`^InputError: .*${cause}.*Install softassign ${version} beside`);
  const without = (cause) => ({ ...ALWAYS, hdf5: refusal(cause), png: refusal(cause) });
  expect(run(folder, outfile)).toEqual(without("bundlers leave out"));

  mkdirSync(installed);
  writeFileSync(join(installed, "package.json"), '{"version": "0.0.1"}');
  expect(run(folder, outfile)).toEqual(without("the installed softassign is 0.0.1"));
});
