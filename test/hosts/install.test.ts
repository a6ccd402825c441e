// Installs the package as users do, from a copy of the source, into folders with a space and an accent in their names.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BZIP2 } from "../formats/samples.ts";
import { withNpm12 } from "../support/npm12.ts";
import { needProgram } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";
import { copyOfSource, ROOT } from "../support/source.ts";
import { notebookOf, SMALL_PAIR } from "./support.ts";

const SLOW = { timeout: 600_000 };

// What `npm test` puts in the environment would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name)),
);
/** Through a shell, since on Windows npm is a batch file. */
const shell = (cwd, command, options = {}) =>
  execSync(command, { cwd, env, ...options, encoding: "utf8", stdio: "pipe" });
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" });
const INSTALL = "npm install --prefer-offline --no-audit --no-fund";

const CONSUMER = `
import { InputError, loadGraph, type Matching, type Matrix, match, plot, save, softassign } from "softassign";

const plan: Matrix = softassign([[1, 0], [0, 1]], 2, { tolerance: 1e-12 });
const result: Matching = match(loadGraph("a.txt"), loadGraph("b é.txt"));
save("plot.svg", plot([1, 2], { a: { y: [3, 4], errorBars: 1 } }, { yRange: [0, 5] }), { width: "8cm" });
export const answers = { corner: plan.get(0, 0), partner: result.pairs[0].target, refused: false };
try {
  // @ts-expect-error: the declarations know the options.
  softassign([[1]], 2, { tolerence: 1 });
} catch (error) {
  answers.refused = error instanceof InputError;
}`;

function consumerFolder() {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [] };
  return scratchFolder({
    ...SMALL_PAIR,
    "g.csv.bz2": BZIP2.firstRows,
    "package.json": '{"private": true, "type": "module"}',
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["consumer.ts"] }),
    "consumer.ts": CONSUMER,
    "n.ipynb": notebookOf(["table = sweep(2 * x, {x: [1, 2]});", "%%ts\nconsole.log(table.length)"]),
  });
}

/** A library that is loaded on demand has come along, and makes no noise. */
function expectBzip2(folder, command) {
  const { stdout, stderr } = spawnSync(process.execPath, [command, "info", "g.csv.bz2", "--json"], { cwd: folder });
  expect([String(stderr), JSON.parse(stdout).edges]).toEqual(["", 1]);
}

/** The rasteriser and its fonts have come along. */
function expectPng(folder, command) {
  const code = 'save("plot.png", plot(1:3, {title: "β"}), {width: 200, dpi: 96})';
  const { stderr } = spawnSync(process.execPath, [command, "eval", code], { cwd: folder });
  expect([String(stderr), PNG.sync.read(readFileSync(join(folder, "plot.png"))).width]).toEqual(["", 200]);
}

/** `files` are paths within the package, and `read` gives the text of one. */
function expectLean(files, read) {
  expect(files.filter((name) => name.endsWith(".map"))).toEqual([]);
  const notebooks = files.filter((name) => /examples.[^/\\]+\.ipynb$/.test(name));
  expect(notebooks.length).toBeGreaterThanOrEqual(10);
  expect(notebooks.flatMap((name) => JSON.parse(read(name)).cells.flatMap(({ outputs = [] }) => outputs))).toEqual([]);
}

function expectWorkingInstall(folder) {
  expectPng(folder, "node_modules/softassign/dist/cli.js");
  expectBzip2(folder, "node_modules/softassign/dist/cli.js");
  const matched = shell(folder, 'npx --no softassign match a.txt "b é.txt" --truth truth.csv --json');
  expect(JSON.parse(matched)).toMatchObject({ accuracy: 1, conservedEdges: 10 });
  expect(node(folder, "node_modules/softassign/dist/cli.js", "run", "n.ipynb")).toBe("2\n");

  const compiled = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: folder });
  expect([compiled.status, String(compiled.stdout)]).toEqual([0, ""]);
  const answers = node(
    folder,
    "-e",
    'import("./consumer.js").then(({ answers }) => console.log(JSON.stringify(answers)))',
  );
  expect(JSON.parse(answers)).toEqual({
    corner: expect.closeTo(1 / (1 + Math.exp(-2)), 9),
    partner: "A",
    refused: true,
  });
  const installed = join(folder, "node_modules", "softassign");
  expectLean(readdirSync(installed, { recursive: true }), (name) => readFileSync(join(installed, name), "utf8"));
  const shipped = readdirSync(installed);
  expect(shipped).toEqual(expect.arrayContaining(["LICENSE", "docs", "examples"]));
  expect(shipped.filter((name) => ["kernel", "extension", "webview", ".ci"].includes(name))).toEqual([]);
}

let source = "";
beforeAll(() => {
  source = copyOfSource();
  const cell = { source: "1", execution_count: 1, outputs: [{ output_type: "stream", name: "stdout", text: "1" }] };
  writeFileSync(join(source, "examples", "saved.ipynb"), notebookOf([cell]));
});
afterAll(() => rmSync(source, { recursive: true, force: true }));

test("the npm pack tarball gives the command and a typed library, also with no optional package", SLOW, () => {
  const folder = consumerFolder();
  shell(source, `npm pack --pack-destination "${folder}"`);
  shell(folder, `${INSTALL} --omit=optional "./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}"`);
  expectWorkingInstall(folder);
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !/^[.@]/.test(name))).toEqual(["softassign"]);
  const install = () => node(folder, "node_modules/softassign/dist/cli.js", "jupyter", "install");
  expect(install).toThrow(/error: Jupyter needs the optional package zeromq/);
});

test("so does a git URL under npm 12, which builds it and brings the optional packages", SLOW, (context) => {
  needProgram(context, "git");
  const git = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
  shell(source, `git init --quiet && git add --all && ${git} commit --quiet --no-verify --message source`);
  const folder = consumerFolder();
  const npm12 = { env: { ...withNpm12(context, env), JUPYTER_DATA_DIR: join(folder, "jupyter") } };
  const url = `"git+file://${source.replaceAll("\\", "/")}"`;
  expect(() => shell(folder, `${INSTALL} ${url}`, npm12)).toThrow("EALLOWGIT");
  shell(folder, `${INSTALL} --allow-git=root ${url}`, npm12);
  expectWorkingInstall(folder);
  shell(folder, "npx --no softassign jupyter install", npm12);
  expect(readdirSync(join(folder, "jupyter", "kernels"))).toEqual(["softassign"]);
  const queue = 'console.log(typeof require("bullmq").Queue, typeof require("ioredis").Redis)';
  expect(node(join(folder, "node_modules", "softassign"), "-e", queue)).toBe("function function\n");
});

test(
  "the .vsix is under 5 MB, has no native code, names what it bundles, and runs with nothing beside it",
  SLOW,
  () => {
    const folder = consumerFolder();
    const vsix = join(folder, "the extension.vsix");
    node(ROOT, ".ci/package.mjs", vsix, "--no-build");
    expect(statSync(vsix).size).toBeLessThan(5e6);

    const files = unzipSync(readFileSync(vsix));
    expect(Object.keys(files).filter((name) => /\.(node|dll|so|dylib|exe|ts)$/.test(name))).toEqual([]);
    const textOf = (name) => Buffer.from(files[`extension/${name}`]).toString();
    expectLean(Object.keys(files), (name) => Buffer.from(files[name]).toString());
    expect(textOf("LICENSE.txt")).toContain("MIT License");
    const notices = textOf("dist/THIRD-PARTY-NOTICES.txt");
    for (const name of [
      "mathjs",
      "munkres-js",
      "vscode-languageclient",
      "@vscode/webview-ui-toolkit",
      "h5wasm",
      "seek-bzip",
      "@resvg/resvg-wasm",
      "dejavu-fonts-ttf",
    ])
      expect(notices).toContain(`\n${name} `);
    expect(notices).not.toMatch(/^(zeromq|bullmq|vitest) /m);

    const mentioned = textOf("package.json").match(/(?<=")(\.\/)?(dist|extension|docs|examples)\/[^"]+/g);
    const needed = mentioned
      .map((path) => `extension/${path.replace("./", "")}`)
      .filter((path) => !path.endsWith(".d.ts"));
    expect(needed.filter((path) => !files[path])).toEqual([]);

    for (const [name, bytes] of Object.entries(files)) {
      mkdirSync(join(folder, name, ".."), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
    expectBzip2(folder, "extension/dist/cli.js");
    expectPng(folder, "extension/dist/cli.js");
    expect(node(folder, "extension/dist/cli.js", "run", "n.ipynb")).toBe("2\n");
  },
);
